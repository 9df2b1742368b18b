from purepos.decode.lattice import Lattice
from purepos.decode.network import Inputs, Network
from purepos.model.model import Model
from purepos.options import Tuning

class SecondPass:
    def __init__(self, network: Network, model: Model, tuning: Tuning) -> None: ...
    def revise(self, lattices: list[Lattice], inputs: Inputs) -> None: ...
