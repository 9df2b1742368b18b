from purepos.hmm.vocabulary import Vocabulary
from purepos.options import Options, Tuning

class TagGuesser:
    def __init__(self, vocabulary: Vocabulary, tag_count: int, options: Options, tuning: Tuning) -> None: ...
