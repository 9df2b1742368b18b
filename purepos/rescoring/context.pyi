from collections.abc import Sequence
from enum import IntEnum

class Kind(IntEnum):
    VERB = 1
    FINITE = 2
    NOUN = 4

class TagTable:
    def __init__(self, keys: Sequence[Sequence[int]], kinds: Sequence[int], parts: Sequence[Sequence[int]]) -> None: ...

class SentenceContext: ...
