from purepos.hmm.lemma_guesser cimport LemmaGuesser
from purepos.rescoring.context cimport SentenceContext, TagTable
from purepos.rescoring.instance cimport Instance, Label


cdef void describe_new_word(Instance* instance, SentenceContext context, int at) noexcept
cdef void describe_agreement(Instance* instance, SentenceContext context, int at, TagTable tags) noexcept
cdef void describe_new_lemma(
    Label* label, SentenceContext context, int at, TagTable tags, LemmaGuesser lemmas, bint is_lemma_choice
) noexcept
