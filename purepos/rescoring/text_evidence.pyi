from collections.abc import Sequence

from purepos.hmm.word import Word

class TextEvidence:
    def __init__(self, sentences: Sequence[list[Word]]) -> None: ...
