from collections.abc import Iterable
from enum import IntEnum

class Shape(IntEnum):
    LOWER = 0
    OPENING = 1
    TITLE = 2
    CAPITALS = 3
    MIXED = 4
    DIGITS = 5
    SYMBOL = 6
    SHAPE_COUNT = 7

def fold(word: str) -> str: ...
def shared_length(first: str, second: str) -> int: ...
def text_key(text: str) -> int: ...
def folded_key(text: str) -> int: ...
def shapes(words: Iterable[str]) -> list[int]: ...
