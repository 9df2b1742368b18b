from spacy_hunmorph.segmenter.classifier import Evidence, Judge
from spacy_hunmorph.segmenter.split import Split
from spacy_hunmorph.segmenter.text import Text

def find_unmarked_sentences(
    text: Text, splits: dict[int, Split], longest: int, judge: Judge, evidence: Evidence
) -> list[int]: ...
