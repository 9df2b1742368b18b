"""Numbers stored as all their first bytes, then all their second ones, and so on, which compresses better."""

from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray


def to_planes(numbers: NDArray[Any]) -> bytes:
    """Returns the bytes of the numbers, with the plane of the lowest bytes first."""
    return numbers.astype(numbers.dtype.newbyteorder("<")).view(np.uint8).reshape(-1, numbers.itemsize).T.tobytes()


def from_planes(data: bytes, kind: DTypeLike) -> NDArray[Any]:
    """Returns the numbers of that type which `to_planes` stored."""
    dtype = np.dtype(kind)
    planes = np.frombuffer(data, np.uint8).reshape(dtype.itemsize, -1)
    return planes.T.flatten().view(dtype.newbyteorder("<")).astype(dtype, copy=False)
