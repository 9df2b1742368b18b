import re
from collections.abc import Callable, Iterable, Sequence

from purepos.tokens import Token

is_other_id: Callable[[str], re.Match[str] | None]

def blank_rows(tokens: Iterable[tuple[str, Sequence[Token], bool]]) -> tuple[list[Token], list[list[str]]]: ...
def filled_rows(rows: Iterable[Sequence[str]], tokens: Iterable[Token]) -> list[list[str]]: ...
def text_of_rows(rows: list[list[str]]) -> str: ...
