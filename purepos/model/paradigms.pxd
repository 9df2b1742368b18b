cimport cython

from purepos.model.suffix_trie cimport Scores, SuffixTrie
from purepos.support.hash_table cimport HashTable, Key
from purepos.support.letters cimport Ending

cdef struct Likeness:  # of a lemma to those of the corpus in its category
    int letters  # the longest ending that it shares with any
    float count  # of the entries that have that ending


@cython.final
cdef class Paradigms:
    cdef SuffixTrie by_lemma
    cdef HashTable endings
    cdef const int[:, ::1] classes

    cdef void tags_of(self, Key lemma, Scores scores) noexcept
    cdef Likeness likeness(self, const Ending* lemma, int tag) noexcept
