from typing import Any

import numpy as np
from numpy.typing import NDArray

from purepos.decode.context import SentenceContext, TagTable
from purepos.model.lemma_counts import LemmaCounts

_Floats = NDArray[np.float32]
_Numbers = NDArray[np.int32]

WIDTH: int
ROWS: int
MEASURE_COUNT: int
FIRST_HASH: int

def inputs(
    contexts: list[SentenceContext], priors: list[SentenceContext | None], tags: TagTable, lemmas: LemmaCounts
) -> Any: ...
def embed(table: _Floats, rows: _Numbers, weights: _Floats, sizes: _Numbers) -> _Floats: ...
