from purepos.segmentation.classifier import Evidence, Judge
from purepos.segmentation.text import Text

def find_sentences(text: Text, judge: Judge, evidence: Evidence) -> list[int]: ...
