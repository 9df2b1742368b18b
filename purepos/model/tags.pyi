from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from purepos.counts.tables import Numbers
from purepos.model.lemmas import Lemmas
from purepos.model.neighbours import Neighbours
from purepos.model.tag_guesser import TagGuesser
from purepos.model.vocabulary import Vocabularies
from purepos.model.word import Word
from purepos.options import Options, Tuning

class Emissions:
    prior_counts_of: Callable[[str, bool], dict[int, float]] | None
    def __init__(
        self,
        vocabularies: Vocabularies,
        guesser: TagGuesser,
        lemmas: Lemmas,
        before: Neighbours,
        after: Neighbours,
        ranks: Numbers,
        analyzer: Callable[[str], list[tuple[str, tuple[str, ...]]]],
        options: Options,
        tuning: Tuning,
    ) -> None: ...
    def word(
        self, text: str, is_opening: bool, allowed: dict[int, float] | None = None, is_weighted: bool = False
    ) -> Word: ...
    def lemma_features(
        self, text: str, is_opening: bool, tag: int, right: str
    ) -> tuple[NDArray[np.float64], int | None]: ...
