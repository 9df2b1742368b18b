"""Holds all that a segmenter has learned, and its stored form: hashes, counts and weights, and no sentence."""

import zlib
from typing import Any, NamedTuple

import numpy as np
import srsly
from numpy.typing import NDArray

from purepos.support.byte_planes import from_planes, to_planes
from spacy_hunmorph.segmenter import special_cases
from spacy_hunmorph.segmenter.clitics import Clitic, Side
from spacy_hunmorph.segmenter.habits import Habits
from spacy_hunmorph.segmenter.legacy.split_rules import SplitRule
from spacy_hunmorph.segmenter.lexicon import CorpusLexicon
from spacy_hunmorph.segmenter.special_cases import Cases

VERSION = 2  # of the features
_LARGEST_WEIGHT = 1000
_CLASSIFIERS = "tokens", "sentences", "splits", "repairs"
_PLAIN = "rules", "clitics", "habits", "special_cases", "version", "letters"


class Weights(NamedTuple):
    """Holds one classifier. A weight's precision says how much evidence it rests on, so that learning can go on."""

    features: NDArray[np.uint32]  # in ascending order
    values: NDArray[np.float16]
    precisions: NDArray[np.float16]


_NO_WEIGHTS = Weights(np.empty(0, np.uint32), np.empty(0, np.float16), np.empty(0, np.float16))
_NO_CASES: Cases = {}
_NO_LETTERS: dict[str, int] = {}


class SegmentationModel(NamedTuple):
    """With nothing learned, the classifiers follow their default rules."""

    tokens: Weights = _NO_WEIGHTS
    sentences: Weights = _NO_WEIGHTS
    splits: Weights = _NO_WEIGHTS
    rules: tuple[SplitRule, ...] = ()  # in version 1, in place of the clitics and the habits
    lexicon: CorpusLexicon = CorpusLexicon.of([])
    clitics: tuple[Clitic, ...] = ()
    habits: Habits = Habits()
    special_cases: Cases = _NO_CASES
    version: int = VERSION
    repairs: Weights = _NO_WEIGHTS
    letters: dict[str, int] = _NO_LETTERS  # how often the corpus has each character

    @property
    def is_legacy(self) -> bool:
        """Tells whether the model is of version 1, which splits tokens by `rules` and learns no more."""
        return self.version == 1

    def to_bytes(self) -> bytes:
        """Returns the model as compressed msgpack, for a part of a file."""
        weights = {name: list(map(to_planes, getattr(self, name))) for name in _CLASSIFIERS}
        plain = {name: getattr(self, name) for name in _PLAIN}
        return zlib.compress(srsly.msgpack_dumps({**weights, **plain, "lexicon": self.lexicon.packed()}))

    @classmethod
    def unpacked(cls, stored: dict[str, Any]) -> "SegmentationModel":
        """Makes a model of the data that `to_bytes` compressed, and checks all that a kernel will rely on."""
        version, letters, cases = stored["version"], stored["letters"], stored["special_cases"]
        if version not in range(1, VERSION + 1):
            raise ValueError(f"its features are of version {version}, which this release lacks")
        if not all(isinstance(key, str) and len(key) == 1 and type(count) is int for key, count in letters.items()):
            raise ValueError("its letters are malformed")
        tokens, sentences, splits, repairs = (_weights(*stored[name]) for name in _CLASSIFIERS)
        return cls(
            tokens,
            sentences,
            splits,
            tuple(map(SplitRule.checked, stored["rules"])),
            CorpusLexicon.unpacked(stored["lexicon"]),
            tuple(_clitic(*clitic) for clitic in stored["clitics"]),
            Habits.checked(stored["habits"]),
            {string: special_cases.checked(string, tuple(map(tuple, pieces))) for string, pieces in cases.items()},
            version,
            repairs,
            letters,
        )


def _weights(features: bytes, values: bytes, precisions: bytes) -> Weights:
    weights = Weights(
        from_planes(features, np.uint32), from_planes(values, np.float16), from_planes(precisions, np.float16)
    )
    is_sound = (abs(weights.values) < _LARGEST_WEIGHT).all() and np.isfinite(weights.precisions).all()
    if len({len(array) for array in weights}) != 1 or not is_sound or not (weights.precisions > 0).all():
        raise ValueError("its weights are malformed")
    return weights


def _clitic(side: int, surface: str, words: Any, lent: str, is_multiword: bool, is_inner: bool) -> Clitic:
    if {type(text) for text in (surface, lent, *words)} != {str} or not (surface and words and all(words)):
        raise ValueError("a clitic is malformed")
    return Clitic(Side(side).value, surface, tuple(words), lent, bool(is_multiword), bool(is_inner))
