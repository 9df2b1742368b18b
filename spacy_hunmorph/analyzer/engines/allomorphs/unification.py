"""Cuts a word into allomorphs. No string is transformed, and the one rule is that neighbours unify.

Two morphs unify if the left one offers the class and the shape that the right one needs. "cities" is cut into "cit" and
"ies" if "cit" offers the class of plural suffixes and the shape "has lost a y". "city" offers no such shape, so
"cityies" has no parse.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from spacy_hunmorph.analyzer.engines.allomorphs.lexicon import (
    END,
    PREFIX,
    STEM,
    SUFFIX,
    WHOLE,
    Allomorph,
    AllomorphLexicon,
)
from spacy_hunmorph.analyzer.search.word_search import MAX_WORD_LENGTH

MAX_MORPHS = 64  # of a member
MAX_STEPS = 50_000  # for one spelling
MAX_COMPOUNDS = 64
SHORTEST_MEMBER = 2

Morphs = tuple[Allomorph, ...]
Parse = tuple[Morphs, ...]  # a compound has several members


class AllomorphIndex:
    """The morphs of a lexicon, by their texts and by their lemmas."""

    def __init__(self, lexicon: AllomorphLexicon) -> None:
        self.sets = lexicon.sets
        self.prefixes_and_stems: dict[str, list[Allomorph]] = {}  # prefixes and stems, by text
        self.suffixes: dict[str, dict[int, list[Allomorph]]] = {}  # by text and needed class
        self.stems: defaultdict[str, list[Allomorph]] = defaultdict(list)  # by lemma
        self.modifier_classes = frozenset(head for morph in lexicon.morphs for head in morph.heads)
        for morph in lexicon.morphs:
            self.add(morph)
        self.longest_suffix = max(map(len, self.suffixes), default=0)
        self.unifying = lru_cache(1 << 16)(self._unifying)

    def _unifying(self, text: str, classes: int, shapes: int) -> list[Allomorph]:
        by_class, offered = self.suffixes[text], self.sets[shapes]
        needing = (morph for needed in sorted(by_class.keys() & self.sets[classes]) for morph in by_class[needed])
        return [morph for morph in needing if morph.needed_shape in offered]

    def may_stop(self, morph: Allomorph) -> bool:
        """Whether the word, or a member of a compound, may end after this morph."""
        return self.may_end(morph) or not self.modifier_classes.isdisjoint(self.sets[morph.classes])

    def add(self, morph: Allomorph) -> None:
        if morph.kind == SUFFIX:
            self.suffixes.setdefault(morph.text, {}).setdefault(morph.needed_class, []).append(morph)
        else:
            self.prefixes_and_stems.setdefault(morph.text, []).append(morph)
        if morph.kind == STEM:
            self.stems[morph.lemma].append(morph)

    def may_end(self, morph: Allomorph, needed_class: int = END) -> bool:
        return needed_class in self.sets[morph.classes] and WHOLE in self.sets[morph.shapes]


class Parser:
    """The search for one spelling. It owns its memo of partial results, and only reads the index."""

    def __init__(self, index: AllomorphIndex, word: str) -> None:
        self._index, self._word = index, word
        self._steps = MAX_STEPS if len(word) <= MAX_WORD_LENGTH else 0
        self._rows: dict[tuple[object, ...], list[tuple[int, Morphs]]] = {}
        self._known: dict[int, list[Parse]] = {}

    def parses(self, compounds: bool, all_compounds: bool, start: int = 0) -> list[Parse]:
        if start not in self._known:
            members = list(self._openings(start, (), ()))
            found: list[Parse] = [(m,) for end, m in members if end == len(self._word) and self._index.may_end(m[-1])]
            if compounds and (all_compounds or not found):
                found += islice(self._compounds(start, members, all_compounds), MAX_COMPOUNDS)
            self._known[start] = found
        return self._known[start]

    def _compounds(self, start: int, members: list[tuple[int, Morphs]], all_compounds: bool) -> Iterator[Parse]:
        index = self._index
        for end, left in members:
            offered = index.sets[left[-1].classes] & index.modifier_classes
            if (
                min(end - start, len(self._word) - end) >= SHORTEST_MEMBER
                and offered
                and index.may_end(left[-1], min(offered))
            ):
                rests = self.parses(True, all_compounds, end)
                yield from ((left, *rest) for rest in rests if any(not offered.isdisjoint(m.heads) for m in rest[0]))

    def _openings(self, at: int, before: Morphs, links: tuple[int, ...]) -> Iterator[tuple[int, Morphs]]:
        """Every member that starts here, with where it ends."""
        index, needed = self._index, before[-1].needed_shape if before else WHOLE
        for end in range(at, len(self._word) + 1 if self._steps > 0 and len(before) < MAX_MORPHS else 0):
            for morph in index.prefixes_and_stems.get(self._word[at:end], ()):
                self._steps -= 1
                if needed in index.sets[morph.fronts] and morph.kind == PREFIX:
                    yield from self._openings(end, (*before, morph), (*links, morph.link))
                elif needed in index.sets[morph.fronts]:
                    rows = self._endings(end, morph.classes, morph.shapes, links, 0)
                    self._steps -= len(rows)
                    yield from ((stop, (*before, morph, *row)) for stop, row in rows)

    def _endings(
        self, at: int, classes: int, shapes: int, links: tuple[int, ...], depth: int
    ) -> list[tuple[int, Morphs]]:
        """The rows of suffixes that unify with what a morph offers, and take up its links."""
        key = at, classes, shapes, links
        if key not in self._rows:
            index, word = self._index, self._word
            self._rows[key] = []  # a cycle of empty morphs ends here
            found: list[tuple[int, Morphs]] = [] if links else [(at, ())]
            for end in range(at, min(len(word), at + index.longest_suffix) + 1 if depth < MAX_MORPHS else 0):
                for morph in index.unifying(word[at:end], classes, shapes) if word[at:end] in index.suffixes else ():
                    if self._steps > 0 and (not morph.link or links[-1:] == (morph.link,)):
                        rows = self._endings(
                            end, morph.classes, morph.shapes, links[:-1] if morph.link else links, depth + 1
                        )
                        found += [(stop, (morph, *row)) for stop, row in rows if row or index.may_stop(morph)]
                        self._steps -= 1 + len(rows)
            self._rows[key] = found
        return self._rows[key]
