from collections.abc import Callable

from purepos.model.lemmas import Lemmas
from purepos.model.word import Word
from purepos.tokens import Tag, Token

class TokenMaker:
    def __init__(
        self,
        lemmas: Lemmas,
        token_type: type[Token],
        tags: list[Tag | None],
        respell: Callable[[str], str] | None,
        complete: Callable[[Word, int], tuple[str | None, Tag]] | None,
    ) -> None: ...
    def __call__(self, word: Word, reading: int) -> Token: ...
