import re
from collections.abc import Iterable, Iterator

from purepos.formats.record import Record

COLUMNS_LINE: re.Pattern[str]

def read_verbatim(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Record]: ...
