cimport cython

from purepos.model.paradigms cimport Paradigms
from purepos.model.tags cimport Emissions
from purepos.model.lemma_counts cimport LemmaCounts
from purepos.model.word cimport Word
from purepos.decode.context cimport SentenceContext, TagTable, TaggedToken
from purepos.decode.instance cimport Instance, Label
from purepos.support.hash_table cimport HashTable


@cython.final
cdef class FeatureExtractor:
    cdef TagTable tags, prior_tags
    cdef LemmaCounts lemma_counts
    cdef HashTable translation
    cdef const double[::1] tag_counts
    cdef Paradigms paradigms
    cdef Emissions emissions

    cdef int tag_instance(self, Instance* instance, SentenceContext context, SentenceContext prior, int at) except -1
    cdef int lemma_instance(
        self, Instance* instance, SentenceContext context, SentenceContext prior, int at, int candidate
    ) except -1
    cdef void describe_tag(self, Label* label, const TaggedToken* token, int candidate, float posterior) noexcept
    cdef void compare_with_prior(self, Label* label, const TaggedToken* token, SentenceContext prior, int at) noexcept
