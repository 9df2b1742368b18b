from collections.abc import Callable

from purepos.kernel.answers import Answers
from purepos.kernel.guesser import Guesser
from purepos.kernel.neighbours import Neighbours
from purepos.kernel.vocabulary import Vocabulary
from purepos.kernel.word import Word
from purepos.options import Options, Tuning
from purepos.tally import Numbers

class Emissions:
    adviser: Callable[[str, bool], dict[int, float]] | None
    def __init__(
        self,
        vocabulary: Vocabulary,
        guesser: Guesser,
        answers: Answers,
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
