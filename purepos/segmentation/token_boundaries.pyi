from purepos.segmentation.classifier import Evidence, Judge
from purepos.segmentation.text import Text

def find_tokens(
    text: Text, judge: Judge, evidence: Evidence, is_legacy: bool, unpunctuated: dict[str, int] | None = None
) -> None: ...
