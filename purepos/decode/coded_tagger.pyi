from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from purepos.tokens import Token

class CodedTagger:
    estimates: Any
    has_gaps: bool
    def __init__(
        self,
        estimates: Any,
        text_of: Callable[[int], str],
        code_of: Callable[[str], int],
        tag_codes: Callable[[str | None, str | None, str | None], tuple[int, int, int]],
    ) -> None: ...
    def __len__(self) -> int: ...
    def forget_tags(self) -> None: ...
    def texts(self, rows: NDArray[np.uint64]) -> list[str]: ...
    def tag(
        self, texts: list[tuple[NDArray[np.uint64], list[Token] | None]], codes_last: bool
    ) -> list[NDArray[np.uint64]]: ...
