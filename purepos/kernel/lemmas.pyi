from purepos.edits import Edit
from purepos.kernel.vocabulary import Vocabulary
from purepos.options import Options, Tuning
from purepos.tally import Numbers

class Lemmatizer:
    def __init__(
        self, vocabulary: Vocabulary, edits: list[Edit], classes: Numbers, options: Options, tuning: Tuning
    ) -> None: ...
