from purepos.counts.tables import Numbers
from purepos.hmm.lemma_guesser import LemmaGuesser
from purepos.hmm.vocabulary import Vocabulary
from purepos.options import Tuning

class LemmaCandidates:
    def __init__(
        self, vocabulary: Vocabulary, lemma_guesser: LemmaGuesser, classes: Numbers, tuning: Tuning
    ) -> None: ...
