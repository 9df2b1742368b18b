from collections.abc import Callable

from purepos.kernel.answers import Answers
from purepos.kernel.word import Word
from purepos.tokens import Tag, Token

class TokenMaker:
    def __init__(
        self,
        answers: Answers,
        token_type: type[Token],
        tags: list[Tag | None],
        complete: Callable[[Word, int], tuple[str | None, Tag]],
    ) -> None: ...
    def __call__(self, word: Word, answer: int) -> Token: ...
