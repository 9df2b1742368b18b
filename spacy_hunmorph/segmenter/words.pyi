from collections.abc import Iterable, Sequence

from spacy_hunmorph.segmenter.classifier import Evidence, Judge
from spacy_hunmorph.segmenter.clitics import Clitic
from spacy_hunmorph.segmenter.habits import Habits
from spacy_hunmorph.segmenter.split import Split
from spacy_hunmorph.segmenter.text import Text

def choice_of(end: int, words: Sequence[str]) -> int: ...

class WordFinder:
    def __init__(self, clitics: Iterable[Clitic], habits: Habits) -> None: ...
    def find_words(self, text: Text, judge: Judge, evidence: Evidence) -> dict[int, Split]: ...
