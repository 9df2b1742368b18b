from .affixes cimport Search
from .trie cimport Letter

cdef int split_by_rules(Search* search, const Letter* text, int length) except -1 nogil
