from spacy_hunmorph.analyzer.search.readings import Reading
from spacy_hunmorph.analyzer.search.tables import Tables

# The options of a search, as bits.
CAPITALISED: int  # the word was written with a capital
TITLE: int  # its first letter is its only capital
RECASED: int  # this spelling has another case than the word as it was written
SUGGESTING: int  # leave out what may not be suggested
NO_COMPOUNDS: int
ALL_COMPOUNDS: int  # also where a simple reading exists
GUESSING: int  # match hunlex's templates for unknown stems

MAX_WORD_LENGTH: int
MAX_CHAIN_LENGTH: int

def find_readings(tables: Tables, word: str, options: int) -> list[Reading] | None: ...
