from collections.abc import Iterable, Sequence

from purepos.segmentation.classifier import Evidence, Judge
from purepos.segmentation.clitics import Clitic
from purepos.segmentation.habits import Habits
from purepos.segmentation.split import Split
from purepos.segmentation.text import Text

def choice_of(end: int, words: Sequence[str]) -> int: ...

class WordFinder:
    def __init__(self, clitics: Iterable[Clitic], habits: Habits) -> None: ...
    def find_words(self, text: Text, judge: Judge, evidence: Evidence) -> dict[int, Split]: ...
