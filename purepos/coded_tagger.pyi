from collections.abc import Callable
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from purepos.rescoring.decoder import Decoder

class Boundary(IntEnum):
    INSIDE = -1
    UNDECIDED = 0
    START = 1

class CodedTagger:
    decoder: Decoder
    def __init__(
        self,
        decoder: Decoder,
        text_of: Callable[[int], str],
        code_of: Callable[[str], int],
        tag_codes: Callable[[str | None, str | None, str | None], tuple[int, int, int]],
    ) -> None: ...
    def __len__(self) -> int: ...
    def prepare(self, codes: NDArray[np.uint64]) -> None: ...
    def tag(self, codes: NDArray[np.uint64], marks: NDArray[np.int64], codes_last: bool) -> NDArray[np.uint64]: ...
