from array import array
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

_Item = TypeVar("_Item")

def packed(items: Iterable[bytes]) -> tuple[bytes, array[int]]: ...

# It has the part of a list's interface that the analyzer uses.
def Column(block: Any, starts: Any, decode: Callable[[bytes], _Item]) -> list[_Item]: ...
