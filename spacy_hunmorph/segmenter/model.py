"""All that a segmenter has learned, and its stored form. It holds hashes, counts and weights, and no sentence."""

import zlib
from typing import Any, NamedTuple

import numpy as np
import srsly
from numpy.typing import NDArray

from purepos.errors import ModelError
from purepos.formats.inflating import inflate
from purepos.support.byte_planes import from_planes, to_planes
from spacy_hunmorph.segmenter import special_cases
from spacy_hunmorph.segmenter.clitics import Clitic, Side
from spacy_hunmorph.segmenter.habits import Habits
from spacy_hunmorph.segmenter.legacy.letters import estimated_letters
from spacy_hunmorph.segmenter.legacy.split_rules import SplitRule
from spacy_hunmorph.segmenter.lexicon import Column, Lexicon
from spacy_hunmorph.segmenter.special_cases import Cases

VERSION = 2  # of the features. A model keeps the one that it was first fitted with.
_LARGEST_WEIGHT = 1000


class Weights(NamedTuple):
    """One classifier. A weight's precision says how much evidence it rests on, so that learning can go on from it."""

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
    lexicon: Lexicon = Lexicon.of([])
    clitics: tuple[Clitic, ...] = ()
    habits: Habits = Habits()
    special_cases: Cases = _NO_CASES
    version: int = VERSION
    repairs: Weights = _NO_WEIGHTS
    letters: dict[str, int] = _NO_LETTERS  # how often the corpus has each character

    @property
    def is_legacy(self) -> bool:
        """Whether it is of version 1."""
        return self.version == 1

    def to_bytes(self) -> bytes:
        """For a part of a file, whose header has the version."""
        return zlib.compress(srsly.msgpack_dumps(self.packed()))

    @classmethod
    def from_bytes(cls, data: bytes, name: str) -> "SegmentationModel":
        """The reverse of `to_bytes`. `name` stands for the file in error messages."""
        try:
            return cls.unpacked(srsly.msgpack_loads(inflate(data)))
        except (ValueError, TypeError, KeyError, AttributeError) as error:
            raise ModelError(f"{name} is damaged: {error}") from None

    def packed(self) -> dict[str, Any]:
        """As plain data."""
        weights = {
            name: list(map(to_planes, getattr(self, name))) for name in ("tokens", "sentences", "splits", "repairs")
        }
        columns = [self.lexicon.keys, *self.lexicon.rows.T]
        plain = {
            name: getattr(self, name) for name in ("rules", "clitics", "habits", "special_cases", "version", "letters")
        }
        return {**weights, **plain, "lexicon": list(map(to_planes, columns))}

    @classmethod
    def unpacked(cls, stored: dict[str, Any]) -> "SegmentationModel":
        """The reverse of `packed`. It checks all that a kernel will rely on."""
        keys, *columns = (from_planes(column, np.uint32) for column in stored["lexicon"])
        rows = np.column_stack(columns)
        if rows.shape != (len(keys), len(Column)):
            raise ValueError("its lexicon is malformed")
        tokens, sentences, splits = (_weights(*stored[name]) for name in ("tokens", "sentences", "splits"))
        if (version := stored.get("version", 1)) not in range(1, VERSION + 1):
            raise ValueError(f"its features are of version {version}, which this release lacks")
        cases = stored.get("special_cases", {}).items()
        rules, lexicon = tuple(_rule(*rule) for rule in stored["rules"]), Lexicon(keys, rows)
        clitics = tuple(_clitic(*clitic) for clitic in stored.get("clitics", ()))
        if (letters := stored.get("letters")) is None:
            letters = estimated_letters(
                lexicon, [*(own.front + own.ending for own in rules), *(own.surface for own in clitics)]
            )
        if not all(
            isinstance(letter, str) and len(letter) == 1 and type(count) is int for letter, count in letters.items()
        ):
            raise ValueError("its letters are malformed")
        return cls(
            tokens,
            sentences,
            splits,
            rules,
            lexicon,
            clitics,
            Habits.checked(stored.get("habits", Habits())),
            {string: special_cases.checked(string, tuple(map(tuple, own))) for string, own in cases},
            version,
            _weights(*stored["repairs"]) if "repairs" in stored else _NO_WEIGHTS,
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


def _rule(front: str, ending: str, before: Any, tail: str, after: Any, has_host: bool, is_multiword: bool) -> SplitRule:
    words = [*before, *after]
    if {type(text) for text in (front, ending, tail, *words)} != {str} or not all(words) or len(words) + has_host < 2:
        raise ValueError("a rule for multiword tokens is malformed")
    return SplitRule(front, ending, tuple(before), tail, tuple(after), bool(has_host), bool(is_multiword))
