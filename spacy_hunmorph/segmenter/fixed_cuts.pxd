from spacy_hunmorph.segmenter.classifier cimport Evidence
from spacy_hunmorph.segmenter.text cimport Character, Text

cdef enum Cut:
    JOINED
    APART
    OPEN  # for the classifier to decide

cdef struct Pieces:  # around a mark: in "Kft.-t" the stop has the pieces "Kft" and ""
    int left  # where the letters and digits before the mark start
    int mark
    int after  # the same as `mark` where there is no mark
    int right  # where those after it end


cdef Pieces pieces_at(Text text, int i) noexcept
cdef bint continues_chain(Text text, int hyphen, Evidence evidence) noexcept
cdef bint groups_digits(const Character* at, int i) noexcept
cdef bint parts_paired_marks(Text text, int i, Evidence evidence) noexcept
cdef Cut at_foreign_mark(Text text, int i, Evidence evidence, dict letters) except *
cdef int stop_of_phrase(Text text, Evidence evidence) except -2
