from collections.abc import Callable, Iterable

from purepos.kernel.emissions import Emissions
from purepos.kernel.word import Word

class Form: ...

class Forms:
    def __init__(
        self,
        emissions: Emissions,
        normalise: Callable[[str], str],
        usual_case: Callable[[str], tuple[str, bool]],
        stops: frozenset[str],
        limit: int,
    ) -> None: ...
    def __len__(self) -> int: ...
    def of(self, texts: Iterable[object]) -> list[Form] | None: ...
    def words(self, forms: list[Form]) -> list[Word]: ...
    def starts(self, forms: list[Form]) -> list[int]: ...
