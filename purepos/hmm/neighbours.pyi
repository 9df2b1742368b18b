from purepos.counts.tables import CountTable, Numbers

class Neighbours:
    def __init__(self, table: CountTable, word_count: int, classes: Numbers, smoothing_weight: float) -> None: ...
