from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from purepos.counts.tables import CountTable, Numbers
from purepos.options import Backoff
from purepos.support.table_cache import Flat

class Transitions:
    tables: tuple[Flat, ...]
    def __init__(
        self,
        frequencies: NDArray[np.float64],
        sentence_count: int,
        classes: Numbers,
        order: int,
        backoffs: Sequence[Backoff],
    ) -> None: ...
    def count(self, ngrams: CountTable) -> None: ...
