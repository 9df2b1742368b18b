from array import array

import numpy as np
from numpy.typing import NDArray

from purepos.tokens import Analyzer
from spacy_hunmorph.segmenter.lexicon import CorpusLexicon

class Judge:
    needs_facts: bool

class Classifier(Judge):
    def __init__(self, features: NDArray[np.uint32], weights: NDArray[np.float32]) -> None: ...

class Recorder(Judge):
    features: array[int]
    sizes: array[int]
    defaults: array[float]
    labels: array[int]
    sources: array[int]
    targets: array[int]
    graph_starts: array[int]
    answers: dict[int, int]

class Evidence:
    def __init__(self, lexicon: CorpusLexicon, analyzer: Analyzer | None, lookups: dict[str, int]) -> None: ...
