from purepos.segmentation.classifier import Evidence, Judge
from purepos.segmentation.split import Split
from purepos.segmentation.text import Text

def find_unmarked_sentences(
    text: Text, splits: dict[int, Split], longest: int, judge: Judge, evidence: Evidence
) -> list[int]: ...
