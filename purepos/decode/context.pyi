from collections.abc import Sequence
from enum import IntEnum

from purepos.support.table_cache import Arrays

class Kind(IntEnum):
    VERB = 1
    FINITE = 2
    NOUN = 4
    ADPOSITION = 8
    MODIFIER = 16
    NOMINAL = 32
    CONJUNCTION = 64

def tag_arrays(
    keys: Sequence[Sequence[int]],
    kinds: Sequence[int],
    parts: Sequence[Sequence[int]],
    agreeing: Sequence[Sequence[int]],
) -> Arrays: ...

class TagTable:
    def __init__(self, arrays: Arrays) -> None: ...

class SentenceContext: ...
