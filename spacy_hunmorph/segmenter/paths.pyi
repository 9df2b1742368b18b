import numpy as np
from numpy.typing import NDArray

def expectations(
    scores: NDArray[np.float64],
    is_allowed: NDArray[np.uint8],
    sources: NDArray[np.int32],
    targets: NDArray[np.int32],
    starts: NDArray[np.int64],
) -> tuple[NDArray[np.float64], NDArray[np.float64]]: ...
