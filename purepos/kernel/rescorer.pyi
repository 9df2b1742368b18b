import numpy as np
from numpy.typing import NDArray

from purepos.kernel.context import Context
from purepos.kernel.evidence import Evidence
from purepos.kernel.lattice import Lattice
from purepos.options import Tuning

def as_advice(lattice: Lattice, evidence: Evidence) -> Context: ...

class Rescorer:
    def __init__(
        self,
        evidence: Evidence,
        weights: NDArray[np.int8],
        slopes: NDArray[np.float32],
        bits: int,
        unit: float,
        tuning: Tuning,
    ) -> None: ...
    def rescore(self, lattice: Lattice, prior: Context | None) -> int: ...
