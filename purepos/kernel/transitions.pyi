from collections.abc import Sequence

from purepos.tally import Numbers, Tally

class Transitions:
    def __init__(
        self,
        ngrams: Tally,
        classes: Numbers,
        order: int,
        links: Sequence[tuple[bool, tuple[int, ...], float]],
    ) -> None: ...
