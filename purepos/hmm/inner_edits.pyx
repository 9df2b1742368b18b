"""Edits just after a word's first part, which its beginning foretells and its ending does not.

Afrikaans "opgevolg" loses the "ge" of its participle, to give "opvolg". Some corpora write a mark between the parts of
a lemma, as in Hungarian "fel+éled" and Finnish "kirja#kauppa". Such an edit comes on top of any edit of the ending.
"""

from purepos.support.hash_table cimport Key, cell_of, mix
from purepos.support.letters cimport hash_letter, lower

cdef enum:
    SHORTEST_PART = 2
    LONGEST_FIRST_PART = 16
    LONGEST_CUT = 3
    AFTER_CUT = 3  # letters that the word and the lemma must share there

cdef str MARKS = "+#_=|"
# Words that start alike by chance are not counted against a mark. So it is only offered, and wins where the corpus has
# the marked lemma or the rescorer finds for it.
cdef double MARKED = 0.3


cdef Py_ssize_t shared_from(str word, Py_ssize_t i, str lemma, Py_ssize_t j) noexcept:
    cdef Py_ssize_t n = 0
    while i + n < len(word) and j + n < len(lemma) and lower(word[i + n]) == lower(lemma[j + n]):
        n += 1
    return n


cdef InnerEdit inner_edit(str word, str lemma) noexcept:
    cdef Py_ssize_t cut, at = shared_from(word, 0, lemma, 0)
    if not SHORTEST_PART <= at <= min(LONGEST_FIRST_PART, len(lemma) - 1):
        return InnerEdit(0, 0, 0)
    if lemma[at] in MARKS:
        return InnerEdit(at if shared_from(word, at, lemma, at + 1) else 0, 0, <unsigned int>lemma[at])
    for cut in range(1, LONGEST_CUT + 1):
        if shared_from(word, at + cut, lemma, at) >= AFTER_CUT:
            while at > SHORTEST_PART and lower(word[at - 1]) == lower(word[at + cut - 1]):  # "opgegaan"
                at -= 1
            return InnerEdit(at, cut, 0)
    return InnerEdit(0, 0, 0)


cdef inline Key beginning(str word, int category, Py_ssize_t length) noexcept:
    cdef Key key = category
    cdef Py_ssize_t i
    for i in range(length):
        key = hash_letter(key, lower(word[i]))
    return key


cdef int count_inner_edit(HashTable table, str word, str lemma, int category, int sign) except -1:
    cdef InnerEdit edit = inner_edit(word, lemma)
    if edit.at:
        table.claim(mix(beginning(word, category, SHORTEST_PART), 0)).total += sign
        table.claim(mix(beginning(word, category, edit.at + edit.cut), edit.cut + edit.mark)).total += sign
    return 0


cdef inline void keep(InnerEdits* found, InnerEdit edit, double seen) noexcept:
    if seen and found.count < MAX_INNER_EDITS:
        found.edits[found.count] = edit
        found.shares[found.count] = MARKED * seen / (seen + 1.5) if edit.mark else seen / (seen + 1)
        found.count += 1


cdef void find_inner_edits(HashTable table, str word, int category, InnerEdits* found) noexcept:
    """Those that words of this category with the same beginning had, the longest beginning first."""
    cdef Py_ssize_t end, cut
    cdef Py_UCS4 mark
    cdef Key key
    found.count = 0
    if len(word) <= SHORTEST_PART or not cell_of(table, mix(beginning(word, category, SHORTEST_PART), 0)).total:
        return
    for end in range(min(len(word) - SHORTEST_PART, LONGEST_FIRST_PART + LONGEST_CUT), SHORTEST_PART - 1, -1):
        key = beginning(word, category, end)
        for mark in MARKS:
            keep(found, InnerEdit(end, 0, <unsigned int>mark), cell_of(table, mix(key, <unsigned int>mark)).total)
        for cut in range(1, LONGEST_CUT + 1):
            keep(found, InnerEdit(end - cut, cut, 0), cell_of(table, mix(key, cut)).total)
