from collections.abc import Callable

from purepos.kernel.guesser import Guesser
from purepos.kernel.lemmas import Lemmatizer
from purepos.kernel.neighbours import Neighbours
from purepos.kernel.vocabulary import Vocabulary
from purepos.options import Options, Tuning
from purepos.tally import Numbers
from purepos.tokens import Token

class Word:
    size: int
    tokens: list[Token | None]
    text: str
    form: str
    shape: int
    def candidate(self, number: int) -> tuple[int, float]: ...

class Emissions:
    def __init__(
        self,
        vocabulary: Vocabulary,
        guesser: Guesser,
        lemmatizer: Lemmatizer,
        before: Neighbours,
        after: Neighbours,
        ranks: Numbers,
        analyzer: Callable[[str], list[tuple[str, tuple[str, ...]]]],
        keys: Callable[[tuple[str, ...]], tuple[int, int, int]],
        options: Options,
        tuning: Tuning,
    ) -> None: ...
    def word(
        self, text: str, is_opening: bool, allowed: dict[int, float] | None = None, is_weighted: bool = False
    ) -> Word: ...
