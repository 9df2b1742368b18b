from collections.abc import Sequence

from purepos.hmm.lattice import Lattice
from purepos.hmm.model import Model
from purepos.options import Tuning
from purepos.rescoring.network import Inputs, Network

class SecondPass:
    def __init__(self, network: Network, model: Model, tuning: Tuning) -> None: ...
    def revise(self, lattices: Sequence[Lattice], inputs: Inputs) -> None: ...
