from collections.abc import Iterable

from purepos.segmentation.classifier import Evidence, Judge
from purepos.segmentation.legacy.split_rules import SplitRule
from purepos.segmentation.text import Text

class Splitter:
    def __init__(self, rules: Iterable[SplitRule]) -> None: ...
    def find_splits(self, text: Text, judge: Judge, evidence: Evidence) -> dict[int, int]: ...
