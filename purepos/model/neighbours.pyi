from purepos.counts.tables import CountTable, Numbers
from purepos.support.table_cache import Flat

class Neighbours:
    tables: tuple[Flat, ...]
    starts: Numbers
    def __init__(self, base: CountTable, change: CountTable, classes: Numbers, smoothing_weight: float) -> None: ...
    def count(self, table: CountTable) -> None: ...
