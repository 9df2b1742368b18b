from collections.abc import Sequence

from purepos.counts.tables import CountTable, Numbers
from purepos.options import Backoff

class Transitions:
    def __init__(
        self,
        ngrams: CountTable,
        classes: Numbers,
        order: int,
        backoffs: Sequence[Backoff],
    ) -> None: ...
