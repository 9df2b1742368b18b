from collections.abc import Sequence
from enum import IntEnum

from purepos.support.stash import Arrays

class Kind(IntEnum):
    VERB = 1
    FINITE = 2
    NOUN = 4

def tag_arrays(keys: Sequence[Sequence[int]], kinds: Sequence[int], parts: Sequence[Sequence[int]]) -> Arrays: ...

class TagTable:
    def __init__(self, arrays: Arrays) -> None: ...

class SentenceContext: ...
