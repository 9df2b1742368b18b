from purepos.counts.corpus_counts import Counts
from purepos.counts.tables import Numbers
from purepos.model.vocabulary import Vocabulary
from purepos.options import Options, Tuning
from purepos.support.table_cache import Flat

class LemmaCounts:
    tables: tuple[Flat, ...]
    def __init__(self, counts: Counts, classes: Numbers, options: Options, tuning: Tuning) -> None: ...
    def count(self, vocabulary: Vocabulary, sign: int) -> None: ...
    def read_endings_from(self, vocabulary: Vocabulary) -> None: ...
