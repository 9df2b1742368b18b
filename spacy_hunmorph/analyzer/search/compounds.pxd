from .affixes cimport Search
from .trie cimport Letter

cdef enum:  # search options
    OPTION_CAPITALISED = 1  # the word as written has a capital
    OPTION_TITLE = 2  # ... only the first, so entries that are there for all-capitals words do not count
    OPTION_RECASED = 4  # this spelling is not the written one, so KEEPCASE entries do not count
    OPTION_SUGGESTING = 8
    OPTION_FIRST = 16  # one compound analysis is enough
    OPTION_NO_COMPOUNDS = 32
    OPTION_ALL_COMPOUNDS = 64  # even where a simple analysis exists
    OPTION_GUESSING = 128  # through templates only

cdef int add_member(Search* search, int form, int next) except -1 nogil
cdef int add_found(Search* search, int member) except -1 nogil
cdef bint is_barred(const Search* search, int marks) noexcept nogil
cdef bint has_enough(const Search* search, int first_found) noexcept nogil
cdef int split_by_position(Search* search, const Letter* text, int length, bint before_hyphen) except -1 nogil
