from collections.abc import Callable

from purepos.counts.corpus_counts import Counts
from purepos.counts.tables import Numbers
from purepos.hmm.vocabulary import Vocabulary
from purepos.options import Options, Tuning
from purepos.support.stash import Flat

class LemmaGuesser:
    tables: tuple[Flat, ...]
    def __init__(
        self,
        counts: Counts,
        lemma_kind: Callable[[str], int] | None,
        classes: Numbers,
        options: Options,
        tuning: Tuning,
    ) -> None: ...
    def count(self, vocabulary: Vocabulary, sign: int) -> None: ...
    def read_endings_from(self, vocabulary: Vocabulary) -> None: ...
