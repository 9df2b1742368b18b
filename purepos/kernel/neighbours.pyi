from purepos.tally import Numbers, Tally

class Neighbours:
    def __init__(self, tally: Tally, word_count: int, classes: Numbers, doubt: float) -> None: ...
