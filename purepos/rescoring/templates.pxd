cimport cython

from purepos.hmm.kin cimport Kin
from purepos.hmm.lemma_candidates cimport LemmaCandidates
from purepos.hmm.lemma_guesser cimport LemmaGuesser
from purepos.hmm.word cimport Word
from purepos.rescoring.context cimport SentenceContext, TagTable, TaggedToken
from purepos.rescoring.instance cimport Instance, Label
from purepos.support.hash_table cimport HashTable


@cython.final
cdef class FeatureExtractor:
    cdef TagTable tags, prior_tags
    cdef LemmaGuesser lemma_guesser
    cdef HashTable translation
    cdef const double[::1] tag_counts
    cdef Kin kin
    cdef LemmaCandidates lemma_candidates
    cdef bint has_later_templates

    cdef void tag_instance(self, Instance* instance, SentenceContext context, SentenceContext prior, int at) noexcept
    cdef void lemma_instance(
        self, Instance* instance, SentenceContext context, SentenceContext prior, int at, int candidate
    ) noexcept
    cdef void describe_tag(self, Label* label, const TaggedToken* token, int candidate, float posterior) noexcept
    cdef void compare_with_prior(self, Label* label, const TaggedToken* token, SentenceContext prior, int at) noexcept
