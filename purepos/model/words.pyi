from collections.abc import Callable, Iterable, Sequence

from purepos.model.common_words import CommonWords
from purepos.model.form import Form
from purepos.model.tags import Emissions
from purepos.model.word import Word
from purepos.spellings.standard import Spellings
from purepos.tokens import Token

class WordTable:
    spellings: Spellings
    common_words: CommonWords
    mark_token: Callable[[str], Token | None] | None
    limit_word: Callable[[Word, str, bool], Word] | None
    def __init__(
        self,
        emissions: Emissions,
        spellings: Spellings,
        stops: frozenset[str],
        mark_token: Callable[[str], Token | None] | None,
        limit: int,
    ) -> None: ...
    def lookup(
        self, text: str, is_opening: bool, allowed: dict[int, float] | None = None, is_weighted: bool = False
    ) -> Word: ...
    def __len__(self) -> int: ...
    def of(self, texts: Iterable[object]) -> list[Form] | None: ...
    def prepare(self, forms: list[Form]) -> int: ...
    def words(self, forms: list[Form]) -> list[Word]: ...
    def text(self, sentences: list[list[Form]]) -> list[list[Word]]: ...
    def strange(
        self, sentences: list[list[Form]], words: list[list[Word]], least_seen: float
    ) -> tuple[int, list[str]]: ...
    def variant(self, text: str, is_opening: bool) -> Word: ...
    def starts(self, forms: list[Form], spaces: Sequence[bool] | None = None) -> list[int]: ...
