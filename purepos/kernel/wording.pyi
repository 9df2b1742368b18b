from collections.abc import Callable, Sequence

from purepos.kernel.emissions import Emissions, Word
from purepos.tokens import Tag, Token

class TokenMaker:
    def __init__(
        self,
        emissions: Emissions,
        token_type: type[Token],
        tags: list[Tag | None],
        complete: Callable[[Word, int], tuple[str | None, Tag]],
        recase: Callable[[str, str, int, int, Sequence[str]], str] | None,
    ) -> None: ...
    def __call__(self, word: Word, number: int) -> Token: ...
