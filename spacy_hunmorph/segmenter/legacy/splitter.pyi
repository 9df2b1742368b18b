from collections.abc import Iterable

from spacy_hunmorph.segmenter.classifier import Evidence, Judge
from spacy_hunmorph.segmenter.legacy.split_rules import SplitRule
from spacy_hunmorph.segmenter.text import Text

class Splitter:
    def __init__(self, rules: Iterable[SplitRule]) -> None: ...
    def find_splits(self, text: Text, judge: Judge, evidence: Evidence) -> dict[int, int]: ...
