"""The affix rules indexed for going forwards, as generation, guessing and suggestion do.

These only propose members; `is_word` lets the kernel judge each, so all modes agree on what a word is.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from spacy_hunmorph.analyzer import time_limit
from spacy_hunmorph.analyzer.data.conditions import attach, fits
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.readings import AffixedEntry
from spacy_hunmorph.analyzer.search.word_search import CAPITALISED, NO_COMPOUNDS, TITLE, find_readings

Chain = tuple[int, ...]  # numbers of rules, from the stem outwards


class RuleIndex:
    """Inner rules form chains and outer ones do not: suffixes and prefixes, or with COMPLEXPREFIXES the reverse."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self.affixes = dictionary.grammar.affixes
        self.flag_sets = dictionary.grammar.flag_sets
        self.mirrored = "COMPLEXPREFIXES" in dictionary.grammar.switches
        self.inner: dict[int, list[int]] = {}  # by flag
        self.outer: dict[int, list[int]] = {}
        for number, affix in enumerate(self.affixes):
            side = self.inner if affix.is_prefix == self.mirrored else self.outer
            side.setdefault(affix.flag, []).append(number)

    def following(self, side: dict[int, list[int]], flag_sets: Iterable[int]) -> Iterator[int]:
        """The rules on one side that any of the flag sets allows."""
        for flag in sorted(set[int]().union(*(self.flag_sets[flags] for flags in flag_sets)) & side.keys()):
            yield from side[flag]

    def member(self, row: int, chain: Chain, outer: Chain) -> AffixedEntry:
        return AffixedEntry(row, chain, outer) if self.mirrored else AffixedEntry(row, outer, chain)

    def apply(self, form: str, chain: Chain) -> str | None:
        """The form with a chain of rules applied, or None if one of them does not fit."""
        for number in chain:
            if not fits(self.affixes[number], form):
                return None
            form = attach(self.affixes[number], form)
        return form

    def is_word(self, form: str, member: AffixedEntry) -> bool:
        """Whether the search reads the form as this very entry with these rules."""
        time_limit.check()
        found = find_readings(self._dictionary.index.tables, form, NO_COMPOUNDS | CAPITALISED | TITLE)
        return (form, (member,)) in (found or ())

    def strippings(self, form: str, is_prefix: bool) -> Iterator[tuple[str, list[int]]]:
        """Each base that taking one affix off leaves, with the rules that fit it, whatever their flags."""
        time_limit.check()
        groups = self._by_text[is_prefix]
        for size in range(min(len(form) - 1, self._longest) + 1):
            append, rest = (
                (form[:size], form[size:]) if is_prefix else (form[len(form) - size :], form[: -size or None])
            )
            for strip, numbers in groups.get(append, {}).items():
                yield strip + rest if is_prefix else rest + strip, numbers

    def suffix_chains(self, form: str) -> Iterator[tuple[str, Chain]]:
        """Each stem and chain of one or two suffixes whose texts and flags could have made a form."""
        affixes = self.affixes
        for base, numbers in self.strippings(form, False):
            yield from ((base, (number,)) for number in numbers)
            outer: defaultdict[int, list[int]] = defaultdict(list)
            for number in numbers:
                if affixes[number].flag in self._followers and fits(affixes[number], base):
                    outer[affixes[number].flag].append(number)
            for stem, inner_numbers in self.strippings(base, False) if outer else ():
                for inner in inner_numbers:
                    for flag in sorted(outer.keys() & self.flag_sets[affixes[inner].continuation]):
                        yield from ((stem, (inner, number)) for number in outer[flag])

    @cached_property
    def _by_text(self) -> dict[bool, dict[str, dict[str, list[int]]]]:
        index: dict[bool, dict[str, dict[str, list[int]]]] = {False: {}, True: {}}
        for number, affix in enumerate(self.affixes):
            index[affix.is_prefix].setdefault(affix.append, {}).setdefault(affix.strip, []).append(number)
        return index

    @cached_property
    def _longest(self) -> int:
        return max((len(affix.append) for affix in self.affixes), default=0)

    @cached_property
    def _followers(self) -> set[int]:
        continuations = {affix.continuation for affix in self.affixes if not affix.is_prefix}
        return set[int]().union(*(self.flag_sets[flags] for flags in continuations))
