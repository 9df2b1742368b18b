from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from purepos.kernel.context import Context
from purepos.kernel.evidence import Evidence
from purepos.kernel.lattice import Lattice
from purepos.kernel.word import Word
from purepos.tokens import Token

class Examples:
    def __len__(self) -> int: ...
    def collect(
        self,
        evidence: Evidence,
        lattice: Lattice,
        prior: Context | None,
        tags: Sequence[int],
        lemmas: Sequence[str],
        make_token: Callable[[Word, int], Token],
    ) -> None: ...
    def descend(
        self,
        order: NDArray[np.int64],
        weights: NDArray[np.float32],
        slopes: NDArray[np.float32],
        bits: int,
        rate: float,
        slope_rate: float,
    ) -> float: ...
