from collections.abc import Callable

from purepos.kernel.emissions import Emissions, Word
from purepos.kernel.transitions import Transitions
from purepos.tokens import Token

class Lattice:
    words: list[Word]
    def __init__(
        self, words: list[Word], transitions: Transitions, emissions: Emissions, memory: int, beam: float
    ) -> None: ...
    def tokens(self, make_token: Callable[[Word, int], Token]) -> list[Token]: ...
    def probabilities(self, position: int) -> list[float]: ...
    def graph(self) -> list[tuple[int, int, int, float]]: ...
