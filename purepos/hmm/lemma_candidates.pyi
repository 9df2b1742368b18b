import numpy as np
from numpy.typing import NDArray

from purepos.hmm.lemma_guesser import LemmaGuesser
from purepos.options import Tuning

class LemmaCandidates:
    def __init__(self, shape_counts: NDArray[np.float64], lemma_guesser: LemmaGuesser, tuning: Tuning) -> None: ...
