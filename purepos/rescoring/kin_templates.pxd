from purepos.hmm.kin cimport Kin
from purepos.hmm.lemma_candidates cimport LemmaCandidates
from purepos.hmm.word cimport Word
from purepos.rescoring.context cimport TagTable
from purepos.rescoring.instance cimport Label


cdef void describe_kin(
    Label* label, Word word, TagTable tags, Kin kin, LemmaCandidates lemmas, bint is_lemma_choice
) noexcept
