"""The tags of a model, and the broader classes that its estimates back off to.

A tag's category is its part of speech. Its construction adds the features that bind it to its neighbours, and its
lexical class those that a lemma may keep in all its forms, such as a noun's gender.
"""

import re
from collections.abc import Hashable
from functools import cached_property, lru_cache, partial

import numpy as np

from purepos.counts.corpus_counts import BOUNDARY
from purepos.counts.ledger import Ledger
from purepos.model.vocabulary import Naming
from purepos.options import CATEGORY
from purepos.support.caches import remember
from purepos.support.table_cache import Arrays, TableCache
from purepos.tokens import Tag, as_written, feature_pairs, sorted_features

_FOREIGN: Tag = (None, None, "foreign")
_CACHED_MATCHES = 8192
_SYNTACTIC_FEATURES = ("Case=", "VerbForm=", "PronType=", "Definite=")
_LEXICAL_FEATURES = ("Gender=", "Animacy=", "NounClass=", "Aspect=", "PronType=", "NumType=", "NameType=", "Foreign=")
_PIECES = re.compile(r"\[[^\]]*\]|[^\W_]+")


class Tagset:
    """Numbers are those of the counts. One more, `foreign`, stands for any tag that the corpus lacks."""

    def __init__(self, ledger: Ledger, source: "Tagset | TableCache") -> None:
        """What follows from the tags alone is taken from `source`, if that has the same ones."""
        frequencies = ledger.tag_frequencies
        self.foreign = len(frequencies)
        self.frequencies = np.append(frequencies, 0)
        self._matches: dict[tuple[Tag, bool], dict[int, float]] = {}
        earlier = source if isinstance(source, Tagset) and source.foreign == self.foreign else None
        self.tags: list[Tag] = earlier.tags if earlier else [*ledger.base.tags.values[: self.foreign], _FOREIGN]
        cache = source if isinstance(source, TableCache) else TableCache()
        self._facts: Arrays = (
            earlier._facts if earlier else cache.arrays(f"tags{self.foreign}", partial(_facts, self.tags))
        )
        self.classes = np.asarray(self._facts["classes"]).reshape(len(self.tags), -1)
        self.ranks, self.namings = np.asarray(self._facts["ranks"]), np.asarray(self._facts["namings"])
        self.category_count = int(self.classes[:, CATEGORY].max()) + 1
        self.written: list[Tag] = earlier.written if earlier else list(self.tags)
        for number in () if earlier else np.flatnonzero(self._facts["is_rewritten"]).tolist():
            self.written[number] = as_written(self.tags[number])
        # Which of UPOS, XPOS and FEATS the corpus has, stray values aside.
        is_filled = np.asarray(self._facts["is_filled"]).reshape(-1, 3)
        has_column = (self.frequencies[:, None] * is_filled).sum(axis=0) > 0.01 * self.frequencies.sum()
        self.complete: list[Tag | None] = list(self.written)  # None for a tag that leaves out such a column
        for number in np.flatnonzero((has_column & ~is_filled).any(axis=1)).tolist():
            self.complete[number] = None

    @cached_property
    def used(self) -> dict[Tag, int]:
        """The numbers of the tags that have any count."""
        return {self.tags[number]: number for number in np.flatnonzero(self.frequencies).tolist()}

    def matching(self, given: Tag, whole: bool = False) -> dict[int, float]:
        """The tags that agree with the given columns, each with a small prior. `whole` ones lack no column."""
        found = self._matches.get((given, whole))
        if found is None:
            numbers = [number for number in self.used.values() if self.complete[number] or not whole]
            for column, value in enumerate(as_written(given)):
                if value is not None:
                    numbers = [number for number in numbers if self.written[number][column] in (None, value)]
            priors = 1e-4 * self.frequencies[numbers] / self.frequencies.sum()
            found = dict(zip(numbers, priors.tolist(), strict=True))
            remember(self._matches, (given, whole), found, _CACHED_MATCHES)
        return found

    def nearest(self, given: Tag) -> dict[int, float] | None:
        """Returns the tags that agree with the given columns or, if the corpus has none, those that agree in part."""
        upos, xpos, feats = given[0], given[1], given[2] and sorted_features(given[2])
        for tag in ((upos, xpos, feats), (upos, None, feats), (upos, xpos, None), (upos, None, None)):
            if tag != (None, None, None) and (allowed := self.matching(tag)):
                return allowed
        return None


def _facts(tags: list[Tag]) -> Arrays:
    broader = *zip(*map(broader_classes, tags), strict=True), tuple(map(_lexical_class, tags))
    return {
        "classes": np.array([range(len(tags)), *map(_numbered, broader)], np.int32).T.copy(),
        "ranks": np.argsort(sorted(range(len(tags)), key=list(map(repr, tags)).__getitem__)).astype(np.int32),
        "namings": np.array([_naming(upos) for upos, _, _ in tags], np.int8),
        "is_rewritten": np.array([as_written(tag) != tag for tag in tags]),
        "is_filled": np.array([(upos is not None, xpos is not None, feats is not None) for upos, xpos, feats in tags]),
    }


def _naming(upos: str | None) -> Naming:
    if not upos:
        return Naming.UNCLEAR
    return Naming.PROPER if upos == "PROPN" else Naming.COMMON


@lru_cache(maxsize=1 << 14)
def _lexical_class(tag: Tag) -> Hashable:
    return broader_classes(tag)[1], *(f for f in feature_pairs(tag[2]) if f.startswith(_LEXICAL_FEATURES))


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
    return (category, *(f for f in feature_pairs(feats) if f.startswith(_SYNTACTIC_FEATURES))), category


@lru_cache(maxsize=1 << 14)
def parts_of(tag: Tag) -> tuple[str, ...]:
    """The ways in which a rescorer sees a tag: whole, by its classes, and feature by feature."""
    upos, xpos, feats = tag
    construction, category = broader_classes(tag)
    parts = [f"category {category}", f"construction {construction}", *feature_pairs(feats)]
    parts += [f"piece {piece}" for piece in _PIECES.findall(xpos or "")]
    parts += [f"universal {upos} {feats}"] * bool(upos and xpos)
    return tuple(dict.fromkeys([f"whole {tag}", *parts]))
