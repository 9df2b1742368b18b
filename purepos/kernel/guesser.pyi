from purepos.kernel.vocabulary import Vocabulary
from purepos.options import Options, Tuning

class Guesser:
    def __init__(self, vocabulary: Vocabulary, tag_count: int, options: Options, tuning: Tuning) -> None: ...
