from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from purepos.counts.corpus_counts import Counts
from purepos.counts.tables import Numbers

class Naming(IntEnum):
    COMMON = 0
    PROPER = 1
    UNCLEAR = 2

class Vocabulary:
    def __init__(
        self,
        counts: Counts,
        weights: NDArray[np.int64],
        signature_keys: NDArray[np.uint64],
        name_tags: NDArray[np.int8],
    ) -> None: ...
    def casings(self, word: str) -> list[tuple[str, int, int]]: ...
    def tags_of(self, word: str) -> set[int]: ...
    def shape_counts(self, categories: Numbers) -> NDArray[np.float64]: ...
