from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from purepos.decode.context import SentenceContext
from purepos.decode.features import FeatureExtractor
from purepos.model.word import Word
from purepos.tokens import Token

class TrainingSet:
    def __len__(self) -> int: ...
    def collect(
        self,
        extractor: FeatureExtractor,
        context: SentenceContext,
        prior: SentenceContext | None,
        tags: Sequence[int],
        lemmas: Sequence[str],
        make_token: Callable[[Word, int], Token],
    ) -> None: ...
    def descend(
        self,
        order: NDArray[np.int64],
        weights: NDArray[np.float32],
        dense_weights: NDArray[np.float32],
        bits: int,
        dense_rate: float,
        shared_rate: float,
        own_rate: float,
        lemma_rate: float,
    ) -> float: ...
