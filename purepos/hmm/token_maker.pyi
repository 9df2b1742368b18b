from collections.abc import Callable

from purepos.hmm.lemma_candidates import LemmaCandidates
from purepos.hmm.word import Word
from purepos.tokens import Tag, Token

class TokenMaker:
    def __init__(
        self,
        lemma_candidates: LemmaCandidates,
        token_type: type[Token],
        tags: list[Tag | None],
        complete: Callable[[Word, int], tuple[str | None, Tag]] | None,
    ) -> None: ...
    def __call__(self, word: Word, reading: int) -> Token: ...
