"""From a word as written to the kernel's search: conversions, full stops, case and break points.

The kernel matches one exact spelling, so each spelling that the word may stand for is tried in turn. "HÁZ." is looked
up as "HÁZ", "Ház" and "ház", each with and without its stop. If none is a word, it is broken at its hyphens.
"""

import re
from collections.abc import Iterable
from itertools import islice, product

from purepos.tokens import normalise
from spacy_hunmorph.analyzer.search.breaks import Breaks
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.plain_words import PlainWords
from spacy_hunmorph.analyzer.search.readings import Reading, Verdict
from spacy_hunmorph.analyzer.search.word_search import (
    CAPITALISED,
    MAX_WORD_LENGTH,
    NO_COMPOUNDS,
    TITLE,
    check,
    find_readings,
)

MAX_BROKEN_READINGS = 64

_ACCEPTED, _UNKNOWN, _FORBIDDEN = Verdict.ACCEPTED, Verdict.UNKNOWN, Verdict.FORBIDDEN  # quicker to reach as globals
_is_number = re.compile(r"\d+(?:[-.,\u066b\u066c]\d+)*\Z").match


class Lookup:
    """Checks and reads words as people write them. It keeps nothing between calls."""

    def __init__(self, dictionary: Dictionary) -> None:
        grammar = dictionary.grammar
        self._dictionary = dictionary
        self._tables = dictionary.index.tables
        self._breaks = Breaks(grammar)
        letters = {*grammar.texts.get("IGNORE", ""), *dictionary.convert_input.telling_letters}
        rewritten = "".join(sorted(letter for letter in letters if letter < "\u0300"))
        # Most words hold none of these, and go straight to the kernel.
        self._needs_preparing = re.compile(f"[{re.escape(rewritten)}. \xa0\xad\u0300-\U0010ffff]").search
        self._rewritten = letters
        self.plain_words = PlainWords(self._tables, self._is_special, self._breaks.letters, self.accepts)

    def _is_special(self, letter: str) -> bool:
        """Whether a conversion, the tidying of a word or a rule of case may touch it."""
        if letter in self._rewritten or letter in ". İßΣ" or self._dictionary.casing.lower(letter) != letter.lower():
            return True
        return normalise(f"-{letter}") != f"-{letter}"

    def accepts(self, word: str, options: int = 0) -> bool:
        """Whether the word is right. `options` are the bits that `word_search` defines."""
        if word.islower() and not self._needs_preparing(word):
            verdict = check(self._tables, word, options)
            if verdict is not _UNKNOWN or not self._breaks.occurs_in(word):
                return verdict is _ACCEPTED
        return any(self._accepts(form, options, {}) for form in self.input_forms(word))

    def readings(self, word: str, options: int, exact: bool = False) -> list[Reading]:
        """The word's readings. `exact` turns off case folding and breaking."""
        if word.islower() and not self._needs_preparing(word):
            found = find_readings(self._tables, word, options)
            if found:
                return found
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
        if not self._needs_preparing(word):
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
            verdict = _ACCEPTED if not bare or _is_number(bare) else self._check(word, options)
            is_accepted = verdict is _ACCEPTED
            if verdict is _UNKNOWN and self._breaks.occurs_in(bare):
                is_accepted = any(
                    self._accepts(right, options, known) and self._accepts(left, options, known)
                    for left, _, right in self._breaks.splits(bare)
                )
            known[word] = is_accepted
        return known[word]

    def _check(self, word: str, options: int) -> Verdict:
        for spellings, case_options in self._spellings(word, options):
            forbidden = False
            for spelling in spellings:
                verdict = check(self._tables, spelling, case_options)
                if verdict is _ACCEPTED:
                    return verdict
                forbidden |= verdict is _FORBIDDEN
            if forbidden:
                return _FORBIDDEN
        return _UNKNOWN

    def _exact(self, word: str, options: int) -> list[Reading]:
        options |= 0 if word.islower() else CAPITALISED | TITLE
        return find_readings(self._tables, word, options) or []

    def _readings(self, word: str, options: int, known: dict[str, list[Reading]]) -> list[Reading]:
        if word not in known:
            found = self._whole_readings(word, options)
            if found == [] and self._breaks.occurs_in(word):
                found = self._broken_readings(word.rstrip("."), options, known)
            known[word] = found or []
        return known[word]

    def _whole_readings(self, word: str, options: int) -> list[Reading] | None:
        """The readings of the unbroken word in each case that it may stand for, or None if it is forbidden."""
        by_members: dict[object, Reading] = {}
        for spellings, case_options in self._spellings(word, options):
            forbidden = False
            for spelling in spellings:
                found = find_readings(self._tables, spelling, case_options)
                forbidden |= found is None
                for reading in found or ():
                    by_members.setdefault(reading.members, reading)
            if forbidden and not by_members:
                return None
        return list(by_members.values())

    def _broken_readings(self, word: str, options: int, known: dict[str, list[Reading]]) -> list[Reading]:
        def piece(text: str) -> list[Reading]:
            if not text:
                return [Reading("", ())]
            return self._readings(text, options, known) or ([Reading(text, (text,))] if _is_number(text) else [])

        for left, joiner, right in self._breaks.splits(word):
            joint = (joiner,) if joiner else ()
            pairs = product(piece(left), rights) if (rights := piece(right)) else ()
            found = [
                Reading(start + joiner + end, before + joint + after)
                for (start, before), (end, after) in islice(pairs, MAX_BROKEN_READINGS)
                if not all(isinstance(member, str) for member in before + after)
            ]
            if found:
                return found
        return []
