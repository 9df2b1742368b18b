import numpy as np
from numpy.typing import NDArray

from purepos.decode.lattice import Lattice

GENERAL_PREDICTORS: int

def predictors(lattice: Lattice, kinds: NDArray[np.intc], width: int) -> NDArray[np.float32]: ...
