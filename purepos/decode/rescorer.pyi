import numpy as np
from numpy.typing import NDArray

from purepos.decode.context import SentenceContext
from purepos.decode.features import FeatureExtractor
from purepos.decode.lattice import Lattice
from purepos.decode.text_evidence import TextEvidence
from purepos.options import Tuning

def context_of(lattice: Lattice, extractor: FeatureExtractor, text: TextEvidence | None) -> SentenceContext: ...

class Rescorer:
    def __init__(
        self,
        extractor: FeatureExtractor,
        weights: NDArray[np.int8],
        dense_weights: NDArray[np.float32],
        bits: int,
        unit: float,
        tuning: Tuning,
    ) -> None: ...
    def rescore(self, lattice: Lattice, prior: SentenceContext | None, text: TextEvidence) -> Lattice: ...
    def choose_tags(self, context: SentenceContext, prior: SentenceContext | None) -> int: ...
    def choose_lemmas(self, context: SentenceContext, prior: SentenceContext | None) -> int: ...
