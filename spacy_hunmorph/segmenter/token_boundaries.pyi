from spacy_hunmorph.segmenter.classifier import Evidence, Judge
from spacy_hunmorph.segmenter.text import Text

def find_tokens(
    text: Text, judge: Judge, evidence: Evidence, is_legacy: bool, unpunctuated: dict[str, int] | None = None
) -> None: ...
