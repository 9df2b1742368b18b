from collections.abc import Callable, Iterable

from purepos.hmm.emissions import Emissions
from purepos.hmm.word import Word

class CachedForm: ...

class WordCache:
    def __init__(
        self,
        emissions: Emissions,
        normalise: Callable[[str], str],
        usual_case: Callable[[str], tuple[str, bool]],
        stops: frozenset[str],
        limit: int,
    ) -> None: ...
    def __len__(self) -> int: ...
    def of(self, texts: Iterable[object]) -> list[CachedForm] | None: ...
    def words(self, forms: list[CachedForm]) -> list[Word]: ...
    def starts(self, forms: list[CachedForm]) -> list[int]: ...
