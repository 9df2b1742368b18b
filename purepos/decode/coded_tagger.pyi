from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from purepos.tokens import Token

class CodedTagger:
    estimates: Any
    def __init__(
        self,
        estimates: Any,
        text_of: Callable[[int], str],
        code_of: Callable[[str], int],
        tag_codes: Callable[[str | None, str | None, str | None], tuple[int, int, int]],
    ) -> None: ...
    def __len__(self) -> int: ...
    def forget_tags(self) -> None: ...
    def prepare(self, codes: NDArray[np.uint64]) -> None: ...
    def texts(self, codes: NDArray[np.uint64], marks: NDArray[np.int64], spaces: NDArray[np.uint8]) -> list[str]: ...
    def tag(
        self,
        codes: NDArray[np.uint64],
        marks: NDArray[np.int64],
        spaces: NDArray[np.uint8],
        codes_last: bool,
        given: list[Token] | None = None,
    ) -> NDArray[np.uint64]: ...
