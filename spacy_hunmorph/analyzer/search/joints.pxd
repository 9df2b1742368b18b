from .affixes cimport Form, Search
from .tables cimport Dictionary, Run
from .trie cimport Letter

cdef bint holds(const Dictionary* d, Run run, const Letter* text, int length) noexcept nogil
cdef int count_syllables(const Dictionary* d, const Letter* text, int length) noexcept nogil
cdef bint letters_clash(const Dictionary* d, const Letter* text, int length, int joint) noexcept nogil
cdef bint carries(const Dictionary* d, const Form* form, int flag) noexcept nogil
cdef bint pattern_forbids(
    const Dictionary* d, const Letter* text, int length, int joint, const Form* left, const Form* right
) noexcept nogil
cdef bint is_misspelling(Search* search, const Letter* text, int length) except -1 nogil
cdef bint is_near_entry(const Dictionary* d, const Letter* text, int length) noexcept nogil
