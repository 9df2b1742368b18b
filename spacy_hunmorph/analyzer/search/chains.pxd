from .affixes cimport Search
from .trie cimport Letter


cdef int find_chains(Search* search, const Letter* text, int length) except -1 nogil
