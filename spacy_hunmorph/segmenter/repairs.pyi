from enum import IntEnum

from purepos.spellings.characters import Alphabet
from spacy_hunmorph.segmenter.classifier import Evidence, Judge
from spacy_hunmorph.segmenter.text import Text

class Question(IntEnum):
    LOST_SPACE = 0
    GOES_ON = 1
    OWN_HYPHEN = 2
    CAPITAL = 3

def repair(text: Text, judge: Judge, evidence: Evidence, alphabet: Alphabet) -> None: ...
