from purepos.counts.lemma_edits import Edit
from purepos.counts.tables import Numbers
from purepos.hmm.vocabulary import Vocabulary
from purepos.options import Options, Tuning

class LemmaGuesser:
    def __init__(
        self, vocabulary: Vocabulary, edits: list[Edit], classes: Numbers, options: Options, tuning: Tuning
    ) -> None: ...
