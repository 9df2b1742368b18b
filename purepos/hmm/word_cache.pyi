from collections.abc import Callable, Iterable, Sequence
from enum import IntEnum

from purepos.hmm.common_words import CommonWords
from purepos.hmm.emissions import Emissions
from purepos.hmm.word import Word

class Boundary(IntEnum):
    INSIDE = -1
    UNDECIDED = 0
    START = 1

class CachedForm: ...

class WordCache:
    common_words: CommonWords
    def __init__(
        self,
        emissions: Emissions,
        usual_case: Callable[[str], tuple[str, bool]],
        seems_abbreviation: Callable[[str], bool],
        stops: frozenset[str],
        limit: int,
    ) -> None: ...
    def __len__(self) -> int: ...
    def of(self, texts: Iterable[object]) -> list[CachedForm] | None: ...
    def prepare(self, forms: list[CachedForm]) -> int: ...
    def words(self, forms: list[CachedForm]) -> list[Word]: ...
    def starts(self, forms: list[CachedForm], spaces: Sequence[bool] | None = None) -> list[int]: ...
