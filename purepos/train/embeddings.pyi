import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float32]
_Numbers = NDArray[np.int32]

def descend(
    table: _Floats, squares: _Floats, rows: _Numbers, weights: _Floats, sizes: _Numbers, gradients: _Floats, rate: float
) -> None: ...
