import numpy as np
from numpy.typing import NDArray

from purepos.model.lemma_guesser import LemmaGuesser
from purepos.options import Tuning

class Lemmas:
    def __init__(self, shape_counts: NDArray[np.float64], guesser: LemmaGuesser, tuning: Tuning) -> None: ...
