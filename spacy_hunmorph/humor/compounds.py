"""Splits a compound's lemma into the lemmas that a searcher would type: "mosógép" gives "mosó" and "gép".

A corpus may mark the joints in its lemmas, and a dictionary in its entries or by its rules. For a word that is only
listed whole, the members must be commoner in the corpus than the word itself (Koehn and Knight 2003).
"""

import re
import warnings
from bisect import bisect_left
from collections import Counter
from functools import lru_cache
from itertools import accumulate, islice, pairwise, takewhile
from math import log

from purepos import Tagger
from purepos.tokens import is_address, normalise
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.analyzer.data.fields import value_of
from spacy_hunmorph.analyzer.data.grammar import Mark

_SHORTEST_MEMBER, _LONGEST_WORD = 3, 80
_LINKS = "s", "e", "n", "es", "en", "er"  # between members; one counts only where the rest is a lemma
_HEADS = "NOUN", "ADJ", None
_MODIFIERS = *_HEADS, "VERB", "NUM"
_LEAST_COMPOUNDS = 0.05  # the share of a corpus's nouns that are two others, where its language writes compounds
_MARGIN = 2  # times as common as the word, which members must be on average

_Joints = tuple[int, ...]
_marked_joint = re.compile(r"(?<=[^\W_])[#-](?=[^\W_])")


class Compounds:
    """It only reads the tagger, and notices when that has learnt more."""

    def __init__(self, tagger: Tagger) -> None:
        self._tagger = tagger
        self._state: object = None

    def _start(self) -> None:
        state = self._tagger.estimates()
        self._analyzer = self._tagger.analyzer
        self._heads, self._modifiers, self._marked = Counter[str](), Counter[str](), dict[str, list[str]]()
        for _, lemma, (upos, _, _), count in state.model.counts.counted_words():
            members = _marked_joint.split(lemma) if "#" in lemma else [lemma]
            if len(members) > 1:
                self._marked["".join(members).lower()] = members
            for member in members:
                self._heads[member.lower()] += count * (upos in _HEADS)
                self._modifiers[member.lower()] += count * (upos in _MODIFIERS)
        nouns = [lemma for lemma, count in self._heads.items() if count and lemma.isalpha()]
        self._ordered = sorted(nouns)
        sample = nouns[:: 1 + len(nouns) // 2000]
        joined = sum(
            any(self._heads[own[:at]] and self._heads[own[at:]] for at in range(3, len(own) - 3)) for own in sample
        )
        self._has_listed_compounds = bool(self._marked) or joined > _LEAST_COMPOUNDS * len(sample)
        self._split, self._state = lru_cache(1 << 14)(self._members), state

    def parts(self, lemma: str, upos: str | None = None) -> list[str]:
        """The lemma alone if it is no compound. A name or a verb is split only where its joints are written."""
        if self._state is not self._tagger.estimates():
            self._start()
        if not (self._has_listed_compounds or self._has_compound_rules):
            notice = "neither the model's corpus nor its dictionary shows compounds, so words are split only at hyphens"
            warnings.warn(notice, stacklevel=3)
        pieces = (
            [lemma] if is_address(lemma.replace("#", "")) or lemma[:1] == "#" else _marked_joint.split(normalise(lemma))
        )
        is_open = upos in _HEADS and "#" not in lemma
        return [part for piece in pieces for part in (self._split(piece) if is_open else [piece])]

    @property
    def _has_compound_rules(self) -> bool:
        dictionary = getattr(getattr(self._analyzer, "engine", None), "dictionary", None)
        return bool(dictionary and dictionary.grammar.marks.keys() & {Mark.COMPOUNDFLAG, Mark.COMPOUNDBEGIN})

    def _members(self, lemma: str) -> list[str]:
        if not lemma.isalpha() or len(lemma) > _LONGEST_WORD:
            return [lemma]
        if marked := self._marked.get(lemma.lower()):
            return marked
        sure, possible, is_derived = self._dictionary_joints(lemma)
        if not sure and self._has_listed_compounds and not is_derived:
            inner = range(_SHORTEST_MEMBER, len(lemma) - _SHORTEST_MEMBER + 1)
            possible += [
                (at,)
                for at in inner
                if self._heads[lemma[at:].lower()] > 1 and self._weight(self._lemma_of(lemma[:at])) > 1
            ]
        possible = [joints for joints in possible if not self._is_inside_stem(lemma.lower(), joints[-1])]
        cuts = [[lemma[start:end] for start, end in pairwise([0, *own, None])] for own in sure or possible]
        splits = [[*map(self._lemma_of, members[:-1]), self._cased(members[-1])] for members in cuts]
        best = max(splits, key=lambda members: (-len(members), self._mean_weight(members)), default=None)
        if best and (sure or self._mean_weight(best) > log(_MARGIN * (self._heads[lemma.lower()] + 0.5))):
            # A member that is a word in its own right stays whole, as "vasút" does in "vasútállomás".
            return [
                part
                for own in best
                for part in ([own] if self._weight(own) or len(own) >= len(lemma) else self._split(own))
            ]
        return [lemma]

    def _is_inside_stem(self, lemma: str, joint: int) -> bool:
        """Tells whether a short head is only a stem's end and a suffix. "rablás" shows that "rabló" has no "ló"."""
        if len(lemma) - joint >= _SHORTEST_MEMBER:
            return False
        start = bisect_left(self._ordered, stem := lemma[: joint + 1])
        kin = takewhile(lambda other: other.startswith(stem), islice(self._ordered, start, None))
        return any(not other.startswith(lemma) and not self._weight(other[joint:]) for other in kin)

    def _dictionary_joints(self, lemma: str) -> tuple[list[_Joints], list[_Joints], bool]:
        """The offsets of those that it vouches for, and of those that its rules only allow in a word that it lists.

        And whether a suffix has made the word, as in "száll|ó", which is then no "szál" and "ló".
        """
        if not isinstance(self._analyzer, Analyzer):
            return [], [], False
        noted, by_rules, is_listed = list[_Joints](), list[_Joints](), False
        is_derived = False
        for analysis in self._analyzer.analyze(lemma, search="all"):
            *modifiers, head = members = analysis.members
            if (
                modifiers
                and min(len(own.text) for own in members) > 1
                and sum(len(own.text) for own in members) >= len(lemma)
            ):
                by_rules.append(tuple(accumulate(len(own.text) for own in modifiers)))
            elif not modifiers and len(analysis.stem) >= len(lemma):
                is_listed, is_derived = (
                    True,
                    is_derived or any(step.kind == "suffix" and step.append for step in head.steps),
                )
                if joints := _noted_joints(value_of(head.fields, "hy") or ""):
                    noted.append(joints)
        by_rules = [own for own in by_rules if own[-1] < len(lemma)]
        return (noted, by_rules * (not is_derived), is_derived) if is_listed else (by_rules, [], False)

    def _lemma_of(self, member: str) -> str:
        """Without an inflection or a linking letter, as German "Arbeits" has."""
        if self._weight(member) or self._is_lemma(member):
            return self._cased(member)
        shorter = [member[:-cut] for cut in (1, 2) if len(member) - cut >= _SHORTEST_MEMBER and member[-cut:] in _LINKS]
        known = [own for own in shorter if self._weight(own) or self._is_lemma(own)]
        return self._cased(max([*self._lemmas(member), *known], key=self._weight, default=member))

    def _lemmas(self, word: str) -> list[str]:
        return [lemma for lemma, _ in self._analyzer(word)] if self._analyzer else []

    def _is_lemma(self, word: str) -> bool:
        return word in self._lemmas(word) or word.capitalize() in self._lemmas(word.capitalize())

    def _cased(self, word: str) -> str:
        """With a capital if the dictionary has it only so, as a German noun."""
        is_capitalised = word.lower() not in self._lemmas(word.lower()) and word.capitalize() in self._lemmas(
            word.capitalize()
        )
        return word.capitalize() if is_capitalised else word

    def _weight(self, lemma: str) -> int:
        return self._modifiers[lemma.lower()]

    def _mean_weight(self, members: list[str]) -> float:
        return sum(log(self._weight(own) + 0.1) for own in members) / len(members)


def _noted_joints(field: str) -> _Joints:
    """Hunspell's field hy has the offset of the main joint, or the word with a bar at each and two at the main one."""
    if found := re.match(r"\d+", field):
        return (int(found[0]),)
    pieces = [re.sub(r"[\W_]", "", own) for own in field.split("||" if "||" in field else "|")]
    return tuple(accumulate(map(len, pieces[:-1])))
