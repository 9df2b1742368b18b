"""The tags of a model, and the broader classes that its estimates back off to.

A tag's category is its part of speech. Its construction adds the features that bind it to its neighbours.
"""

import re
from collections.abc import Hashable
from functools import lru_cache

import numpy as np

from purepos.counts.corpus_counts import BOUNDARY, Counts, Lexicon
from purepos.hmm.vocabulary import Naming
from purepos.tokens import Tag, as_written

_SYNTACTIC_FEATURES = ("Case=", "VerbForm=", "PronType=", "Definite=")
_PIECES = re.compile(r"\[[^\]]*\]|[^\W_]+")


class Tagset:
    """Numbers are those of the counts. One more, `foreign`, stands for any tag that the corpus lacks."""

    def __init__(self, counts: Counts) -> None:
        self.tags = [*counts.tags, (None, None, "foreign")]
        self.written = list(map(as_written, self.tags))
        self.foreign = len(self.tags) - 1
        self.frequencies = np.bincount(counts.lexicon.rows[:, Lexicon.TAG], counts.lexicon.counts, len(self.tags))
        broader = [broader_classes(tag) for tag in self.tags]
        self.classes = np.array(
            [range(len(self.tags)), *(_numbered(column) for column in zip(*broader, strict=True))], np.int32
        ).T.copy()
        self.ranks = np.argsort(np.argsort([repr(tag) for tag in self.tags])).astype(np.int32)
        self.namings = np.array([_naming(upos) for upos, _, _ in self.tags], np.int8)
        self.used = {self.tags[number]: number for number in np.flatnonzero(self.frequencies).tolist()}
        # Which of UPOS, XPOS and FEATS the corpus has, stray values aside.
        filled = self.frequencies @ np.array([[value is not None for value in tag] for tag in self.tags])
        self.columns = (filled > 0.01 * self.frequencies.sum()).tolist()
        self.matching = lru_cache(maxsize=8192)(self._matching)

    def lacks_column(self, tag: Tag) -> bool:
        """Whether the tag leaves out a column that the corpus has."""
        return None in tag and any(value is None and has for value, has in zip(tag, self.columns, strict=True))

    def _matching(self, given: Tag, whole: bool = False) -> dict[int, float]:
        """The tags that agree with the given columns, each with a small prior. `whole` ones lack no column."""
        total = self.frequencies.sum()
        return {
            number: float(1e-4 * self.frequencies[number] / total)
            for tag, number in self.used.items()
            if all(
                mine is None or theirs in (None, mine)
                for mine, theirs in zip(self.written[number], as_written(given), strict=True)
            )
            and not (whole and self.lacks_column(tag))
        }


def _naming(upos: str | None) -> Naming:
    if not upos:
        return Naming.UNCLEAR
    return Naming.PROPER if upos == "PROPN" else Naming.COMMON


def _numbered(values: tuple[Hashable, ...]) -> list[int]:
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(value, len(numbers)) for value in values]


@lru_cache(maxsize=1 << 14)
def broader_classes(tag: Tag) -> tuple[Hashable, Hashable]:
    """The construction and the category: ("NOUN", "Case=Acc") and "NOUN" for an accusative plural noun."""
    upos, xpos, feats = tag
    if tag == BOUNDARY or not (upos or xpos):
        return tag, tag
    # An opaque tag such as "[/N][Pl][Acc]" or "N.Pl.Acc" tends to start with the category and end in the case.
    pieces = _PIECES.findall(xpos or "") or [xpos]
    category = upos or pieces[0]
    if feats is None:
        return (category, pieces[-1]), category
    return (category, *(f for f in feats.split("|") if f.startswith(_SYNTACTIC_FEATURES))), category


@lru_cache(maxsize=1 << 14)
def parts_of(tag: Tag) -> tuple[str, ...]:
    """The ways in which a rescorer sees a tag: whole, by its classes, and feature by feature."""
    upos, xpos, feats = tag
    construction, category = broader_classes(tag)
    parts = [f"category {category}", f"construction {construction}", *(feats.split("|") if feats else ())]
    parts += [f"piece {piece}" for piece in _PIECES.findall(xpos or "")]
    parts += [f"universal {upos} {feats}"] * bool(upos and xpos)
    return tuple(dict.fromkeys([f"whole {tag}", *parts]))
