from typing import Any

import numpy as np
from numpy.typing import NDArray

from purepos.hmm.lemma_guesser import LemmaGuesser
from purepos.rescoring.context import SentenceContext, TagTable

_Floats = NDArray[np.float32]
_Numbers = NDArray[np.int32]

WIDTH: int
ROWS: int
MEASURE_COUNT: int
FIRST_HASH: int

def inputs(context: SentenceContext, prior: SentenceContext | None, tags: TagTable, lemmas: LemmaGuesser) -> Any: ...
def embed(table: _Floats, rows: _Numbers, weights: _Floats, sizes: _Numbers) -> _Floats: ...
def descend(
    table: _Floats, squares: _Floats, rows: _Numbers, weights: _Floats, sizes: _Numbers, gradients: _Floats, rate: float
) -> None: ...
