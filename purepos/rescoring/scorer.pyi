import numpy as np
from numpy.typing import NDArray

from purepos.hmm.lattice import Lattice
from purepos.options import Tuning
from purepos.rescoring.context import SentenceContext
from purepos.rescoring.templates import FeatureExtractor

def prior_context(lattice: Lattice, extractor: FeatureExtractor) -> SentenceContext: ...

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
    def rescore(self, lattice: Lattice, prior: SentenceContext | None) -> int: ...
