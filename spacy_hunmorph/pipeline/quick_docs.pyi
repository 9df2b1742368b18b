import numpy as np
from numpy.typing import NDArray

from spacy_hunmorph.segmenter.split import Split

def lay_out(
    text: str, starts: list[int], ends: list[int], sentence_starts: list[int], splits: dict[int, Split]
) -> tuple[list[str], list[bool], list[int]]: ...
def mark_among(codes: NDArray[np.uint64], ordered: NDArray[np.uint64], marks: NDArray[np.uint64]) -> None: ...
