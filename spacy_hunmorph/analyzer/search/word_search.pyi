from typing import TypeAlias

from spacy_hunmorph.analyzer.search.tables import Tables

# A lexicon row, then the numbers of its prefix and suffix rules, each from the stem outwards.
_Member: TypeAlias = tuple[int, tuple[int, ...], tuple[int, ...]]

CAPITALISED: int
TITLE: int
RECASED: int
SUGGESTING: int
NO_COMPOUNDS: int
ALL_COMPOUNDS: int
GUESSING: int
MAX_WORD_LENGTH: int
MAX_CHAIN_LENGTH: int

def check(tables: Tables, word: str, options: int) -> bool | None: ...
def readings(tables: Tables, word: str, options: int) -> list[tuple[_Member, ...]] | None: ...
