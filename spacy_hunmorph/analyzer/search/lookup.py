"""From a word as written to the kernel's search: conversions, full stops, case and break points."""

import re
from collections.abc import Iterable
from itertools import islice, product
from typing import TypeAlias

from purepos.tokens import normalise
from spacy_hunmorph.analyzer.search.breaks import Breaks
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.word_search import (
    CAPITALISED,
    MAX_WORD_LENGTH,
    NO_COMPOUNDS,
    TITLE,
    check,
    readings,
)

# A lexicon row with the numbers of its prefix and suffix rules, each from the stem outwards.
RawMember: TypeAlias = tuple[int, tuple[int, ...], tuple[int, ...]]
# A spelling and its members. Text among them is a joiner, or a number that stands before one.
Reading: TypeAlias = tuple[str, tuple[RawMember | str, ...]]

MAX_BROKEN_READINGS = 64

_is_number = re.compile(r"[0-9]+(?:[-.,][0-9]+)*\Z").match


def last_member(reading: Reading) -> RawMember:
    return next(member for member in reversed(reading[1]) if not isinstance(member, str))


class Lookup:
    def __init__(self, dictionary: Dictionary) -> None:
        grammar = dictionary.grammar
        self._dictionary = dictionary
        self._tables = dictionary.index.tables
        self._breaks = Breaks(grammar)
        rewritten = grammar.texts.get("IGNORE", "") + "".join(
            pattern.removeprefix("_")[:1].replace("_", " ") for pattern, _ in grammar.input_conversions
        )
        # Most words hold none of these, and go straight to the kernel.
        self._needs_care = re.compile(f"[{re.escape(rewritten)}. \xa0\xad\u0300-\U0010ffff]").search

    def accepts(self, word: str, options: int = 0) -> bool:
        if word.islower() and not self._needs_care(word):
            verdict = check(self._tables, word, options)
            if verdict is not False or not self._breaks.occurs_in(word):
                return bool(verdict)
        return any(self._accepts(form, options, {}) for form in self.input_forms(word))

    def readings(self, word: str, options: int, exact: bool = False) -> list[Reading]:
        if word.islower() and not self._needs_care(word):
            found = readings(self._tables, word, options)
            if found:
                return [(word, members) for members in found]
            if not self._breaks.occurs_in(word):
                return []
        for form in self.input_forms(word):
            result = self._exact(form, options) if exact else self._readings(form, options, {})
            if result:
                return result
        return []

    def simplest_readings(self, word: str) -> list[Reading]:
        """As written if that is a word, so that "Kovács" is not also a smith."""
        return (
            self.readings(word, NO_COMPOUNDS, exact=True) or self.readings(word, NO_COMPOUNDS) or self.readings(word, 0)
        )

    def input_forms(self, word: str) -> list[str]:
        """The word converted for the dictionary; and with composed accents, if that is another word."""
        if len(word) > MAX_WORD_LENGTH:
            return []
        if not self._needs_care(word):
            return [word]
        dictionary = self._dictionary
        forms = dict.fromkeys((word, normalise(word)))
        return [dictionary.grammar.without_ignored(dictionary.convert_input(form)).strip(" ") for form in forms]

    def _spellings(self, word: str, options: int) -> Iterable[tuple[tuple[str, ...], int]]:
        """Groups of spellings that share a case. A final stop may end the sentence or be an abbreviation's."""
        bare = word.rstrip(".")
        for spelling, case_options in self._dictionary.casing.spellings(bare):
            yield ((spelling,) if bare == word else (spelling, spelling + ".")), options | case_options

    def _accepts(self, word: str, options: int, known: dict[str, bool]) -> bool:
        if word not in known:
            bare = word.rstrip(".")
            verdict = not bare or bool(_is_number(bare)) or self._check(word, options)
            if verdict is False and self._breaks.occurs_in(bare):
                verdict = any(
                    self._accepts(right, options, known) and self._accepts(left, options, known)
                    for left, _, right in self._breaks.splits(bare)
                )
            known[word] = bool(verdict)
        return known[word]

    def _check(self, word: str, options: int) -> bool | None:
        for spellings, case_options in self._spellings(word, options):
            forbidden = False
            for spelling in spellings:
                verdict = check(self._tables, spelling, case_options)
                if verdict:
                    return True
                forbidden |= verdict is None
            if forbidden:
                return None
        return False

    def _exact(self, word: str, options: int) -> list[Reading]:
        options |= 0 if word.islower() else CAPITALISED | TITLE
        return [(word, members) for members in readings(self._tables, word, options) or ()]

    def _readings(self, word: str, options: int, known: dict[str, list[Reading]]) -> list[Reading]:
        if word not in known:
            found = self._whole_readings(word, options)
            if found == [] and self._breaks.occurs_in(word):
                found = self._broken_readings(word.rstrip("."), options, known)
            known[word] = found or []
        return known[word]

    def _whole_readings(self, word: str, options: int) -> list[Reading] | None:
        spelling_of: dict[tuple[RawMember, ...], str] = {}
        for spellings, case_options in self._spellings(word, options):
            forbidden = False
            for spelling in spellings:
                found = readings(self._tables, spelling, case_options)
                forbidden |= found is None
                for members in found or ():
                    spelling_of.setdefault(members, spelling)
            if forbidden and not spelling_of:
                return None
        return [(spelling, members) for members, spelling in spelling_of.items()]

    def _broken_readings(self, word: str, options: int, known: dict[str, list[Reading]]) -> list[Reading]:
        def piece(text: str) -> list[Reading]:
            if not text:
                return [("", ())]
            return self._readings(text, options, known) or ([(text, (text,))] if _is_number(text) else [])

        for left, joiner, right in self._breaks.splits(word):
            joint = (joiner,) if joiner else ()
            pairs = product(piece(left), rights) if (rights := piece(right)) else ()
            found: list[Reading] = [
                (start + joiner + end, before + joint + after)
                for (start, before), (end, after) in islice(pairs, MAX_BROKEN_READINGS)
                if not all(isinstance(member, str) for member in before + after)
            ]
            if found:
                return found
        return []
