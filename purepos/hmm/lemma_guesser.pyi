from purepos.counts.lemma_edits import Edit
from purepos.counts.tables import Numbers
from purepos.hmm.vocabulary import Vocabulary
from purepos.options import Options, Tuning
from purepos.support.stash import Flat

class LemmaGuesser:
    tables: tuple[Flat, ...]
    def __init__(self, edits: list[Edit], classes: Numbers, options: Options, tuning: Tuning) -> None: ...
    def count(self, vocabulary: Vocabulary, sign: int) -> None: ...
    def read_endings_from(self, vocabulary: Vocabulary) -> None: ...
