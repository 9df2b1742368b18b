from collections.abc import Sequence

from purepos.model.word import Word

class TextEvidence:
    def __init__(self, sentences: Sequence[list[Word]]) -> None: ...
