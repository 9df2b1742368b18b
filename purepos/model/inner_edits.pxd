from purepos.support.hash_table cimport HashTable

cdef struct InnerEdit:
    unsigned char at  # how many letters stay before it; 0 for no edit
    unsigned char cut
    unsigned char mark  # the ASCII character that comes in, or 0

cdef enum:
    MAX_INNER_EDITS = 3

cdef struct InnerEdits:
    int count
    InnerEdit edits[MAX_INNER_EDITS]
    double shares[MAX_INNER_EDITS]


cdef int count_inner_edit(HashTable table, str word, str lemma, int category, int sign) except -1
cdef void find_inner_edits(HashTable table, str word, int category, InnerEdits* found) noexcept
