cimport cython

from purepos.hmm.suffix_trie cimport Scores, SuffixTrie
from purepos.support.hash_table cimport HashTable, Key
from purepos.support.letters cimport Ending

cdef struct Likeness:  # of a lemma to those of the corpus in its category
    int letters  # the longest ending that it shares with any
    float count  # of the entries that have that ending


@cython.final
cdef class Kin:
    cdef SuffixTrie by_lemma
    cdef HashTable endings
    cdef Scores scores
    cdef const int[:, ::1] classes

    cdef Scores tags_of(self, Key lemma)
    cdef Likeness likeness(self, const Ending* lemma, int tag) noexcept
