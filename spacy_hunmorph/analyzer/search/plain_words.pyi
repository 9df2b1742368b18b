from collections.abc import Callable, Container

from spacy_hunmorph.analyzer.search.tables import Tables

class PlainWords:
    def __init__(
        self,
        tables: Tables,
        is_special: Callable[[str], object],
        break_letters: Container[str],
        in_full: Callable[[str], bool],
    ) -> None: ...
    def accepts(self, word: str) -> bool: ...
