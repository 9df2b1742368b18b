import numpy as np
from numpy.typing import NDArray

def merged(
    rows: NDArray[np.int32],
    counts: NDArray[np.int64],
    added: NDArray[np.int32],
    added_counts: NDArray[np.int64],
    sign: int,
) -> tuple[NDArray[np.int32], NDArray[np.int64]]: ...
def places_of(rows: NDArray[np.int32], firsts: NDArray[np.int32]) -> NDArray[np.intp]: ...
