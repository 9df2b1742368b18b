from purepos.decode.context cimport SentenceContext, TaggedToken, TagTable
from purepos.decode.instance cimport Label
from purepos.model.lemma_counts cimport LemmaCounts
from purepos.model.paradigms cimport Paradigms
from purepos.model.suffix_trie cimport Scores
from purepos.model.word cimport Word
from purepos.support.hash_table cimport Key


cdef void describe_lemma(
    Label* label, const TaggedToken* token, const Key* tag, LemmaCounts lemmas, int number
) noexcept
cdef void compare_lemmas(
    Label* label, const TaggedToken* token, SentenceContext prior, int at, const Key* tag
) noexcept
cdef void describe_new_lemma(
    Label* label, SentenceContext context, int at, TagTable tags, LemmaCounts lemmas, bint is_lemma_choice
) noexcept
cdef void describe_paradigm(
    Label* label, Word word, TagTable tags, Paradigms paradigms, LemmaCounts lemmas, Scores others, bint is_lemma_choice
) noexcept
