from spacy_hunmorph.segmenter.classifier import Evidence, Judge
from spacy_hunmorph.segmenter.text import Text

def find_sentences(text: Text, judge: Judge, evidence: Evidence) -> list[int]: ...
