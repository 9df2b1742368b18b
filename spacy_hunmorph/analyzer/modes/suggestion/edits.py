"""Spellings that a typical slip or a single edit would have turned into the word.

For "teh" these include "the" (a swap), "ten" (a change) and "tech" (an addition). Most of them are not words.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

from spacy_hunmorph.analyzer.data.grammar import Replacement
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.slips import entry_slips

MAX_RELATED = 600  # spellings from MAP, whose number grows exponentially with the word
_FARTHEST_MOVE = 4


class Edits:
    """Proposes spellings from a dictionary's REP, MAP and TRY lines."""

    def __init__(self, dictionary: Dictionary) -> None:
        grammar = dictionary.grammar
        self._slips: dict[str, list[Replacement]] = {}
        for slip in [*grammar.replacements, *entry_slips(grammar, dictionary.lexicon, dictionary.casing)]:
            self._slips.setdefault(slip.wrong, []).append(slip)
        self._slip_lengths = sorted(set(map(len, self._slips)))
        self._related: dict[str, list[str]] = {}
        for group in grammar.related_letters:
            for letters in group:
                self._related.setdefault(letters, []).extend(other for other in group if other != letters)
        self._related_lengths = sorted(set(map(len, self._related)))
        self.alphabet = "".join(dict.fromkeys(grammar.texts.get("TRY") or _letters_of(dictionary)))[:200]

    def replacements(self, word: str) -> Iterator[tuple[str, Replacement]]:
        """Each spelling that one listed replacement makes, with that replacement."""
        for at in range(len(word)):
            for length in self._slip_lengths:
                if at + length > len(word):
                    break
                for slip in self._slips.get(word[at : at + length], ()):
                    if (at == 0 or not slip.at_start) and (at + length == len(word) or not slip.at_end):
                        yield word[:at] + slip.right + word[at + length :], slip

    def related(self, word: str) -> Iterator[tuple[str, int]]:
        """With any number of letters swapped for their MAP relatives, the fewest first, and that number."""

        def swaps() -> Iterator[tuple[str, int]]:
            level, count = [(word, 0)], 0
            while level:
                previous, level, count = level, [], count + 1
                for text, start in previous:
                    for at in range(start, len(text)):
                        for length in self._related_lengths:
                            for other in self._related.get(text[at : at + length], ()):
                                level.append((text[:at] + other + text[at + length :], at + len(other)))
                                yield level[-1][0], count

        return islice(swaps(), MAX_RELATED)

    def distant(self, word: str) -> Iterator[str]:
        """Spellings with a letter moved a few places, two letters swapped, or a doubled pair dropped."""
        for at in range(len(word)):
            left, letter, rest = word[:at], word[at], word[at + 1 :]
            for far in range(2, min(_FARTHEST_MOVE, len(rest)) + 1):
                yield left + rest[:far] + letter + rest[far:]
                yield left + rest[far - 1] + letter + rest[: far - 1] + rest[far:]
                yield left + rest[far - 1] + rest[: far - 1] + letter + rest[far:]
            if word[at : at + 2] == word[at + 2 : at + 4]:
                yield left + word[at + 2 :]
        if len(word) in (4, 5):  # "ahev"
            yield word[1::-1] + word[2:-2] + word[:-3:-1]


def single_edits(word: str, alphabet: str) -> list[str]:
    """One letter added, dropped, changed or swapped."""
    found = []
    for at in range(len(word) + 1):
        left, right = word[:at], word[at:]
        rest = right[1:]
        found += [left + letter + right for letter in alphabet]
        if right:
            found += [left + letter + rest for letter in alphabet]
            found.append(left + rest)
        if len(right) > 1:
            found.append(left + right[1] + right[0] + right[2:])
    return found


def _letters_of(dictionary: Dictionary) -> str:
    letters = Counter("".join(dictionary.lexicon.words))
    return "".join(letter for letter, _ in letters.most_common(60) if letter != " ")
