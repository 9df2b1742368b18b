cimport cython

from purepos.model.edits cimport Edits
from purepos.model.neighbours cimport RatioList
from purepos.model.suffix_trie cimport Scores
from purepos.support.hash_table cimport Key


@cython.final
cdef class Workspace:
    cdef Scores tags, seen_tags, edits, stem_edits, category_edits, relatives
    cdef Key searched  # the word and the category that `category_edits`, `relatives` and `kinds` are for
    cdef dict kinds  # what the dictionary has said of lemmas
    cdef Edits word_edits, edits_of_stems
    cdef RatioList before, after
    cdef bint has_asked_analyzer
