from collections.abc import Callable

from purepos.model.lemma_counts import LemmaCounts
from purepos.options import Options, Tuning

class LemmaGuesser:
    def __init__(
        self, counts: LemmaCounts, lemma_kind: Callable[[str], int] | None, options: Options, tuning: Tuning
    ) -> None: ...
