from .tables cimport MAX_CHAIN, MAX_FORM, Dictionary, Rule, TableEntry
from .trie cimport Letter

cdef enum Place:
    ALONE
    NOT_LAST  # in a compound
    LAST
    BEFORE_HYPHEN  # first in a compound that the hyphen rule allows, where any suffix may stand

cdef struct Form:  # a stem with its affixes
    const TableEntry* entry
    const Rule* prefix
    int suffix_count
    const Rule* suffixes[MAX_CHAIN]  # from the stem outwards

cdef struct Member:  # a link in the chain of a compound's members
    int form
    int next

cdef struct Search:  # the scratch space of one call, so that threads can share a dictionary
    const Dictionary* d
    int options
    int work_left
    Form* forms
    int form_count
    int form_capacity
    Member* members
    int member_count
    int member_capacity
    int* found  # a stack of first members
    int found_count
    int found_capacity

cdef struct Path:  # how far a text runs along the trie of stems
    int reach
    int nodes[MAX_FORM + 1]

cdef void follow(const Dictionary* d, const Letter* text, int length, Path* path) noexcept nogil
cdef bint meets(const Dictionary* d, const Rule* rule, const Letter* edge, int length, int way) noexcept nogil
cdef int add_form(Search* search, const Form* form) except -1 nogil
cdef int add_bare(Search* search, const TableEntry* entry) except -1 nogil
cdef int strip_affixes(
    Search* search, const Letter* text, int length, const Path* path, Place place, int needed, int max_suffixes
) except -1 nogil
cdef int preferred(const Search* search, int start, int end) noexcept nogil


cdef inline int entry_at(const Dictionary* d, const Path* path, int length) noexcept nogil:
    """The first entry spelled as the first `length` letters of the path's text, or -1."""
    return d.stems.nodes[path.nodes[length]].value if length <= path.reach else -1
