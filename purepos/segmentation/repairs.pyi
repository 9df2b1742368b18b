from enum import IntEnum

from purepos.segmentation.classifier import Evidence, Judge
from purepos.segmentation.text import Text
from purepos.spellings.characters import Alphabet

class Question(IntEnum):
    LOST_SPACE = 0
    GOES_ON = 1
    OWN_HYPHEN = 2
    CAPITAL = 3

def repair(text: Text, judge: Judge, evidence: Evidence, alphabet: Alphabet) -> None: ...
