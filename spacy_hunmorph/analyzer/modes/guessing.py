"""Analyses by analogy for a word whose stem the dictionary lacks.

Each way to take affixes off leaves a supposed stem. It is as likely as the entries with the needed flag are to
end like it, and the entry that ends most like it lends its analysis: "blogokban" goes like "dialógokban".
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import islice
from math import log
from os.path import commonprefix
from typing import NamedTuple

from spacy_hunmorph.analyzer.data.conditions import fits
from spacy_hunmorph.analyzer.data.grammar import Mark
from spacy_hunmorph.analyzer.results.tags import rule_tags
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.readings import AffixedEntry, Reading
from spacy_hunmorph.analyzer.search.rule_index import Chain, RuleIndex

MAX_GUESSES = 10
_SHORTEST_STEM = 2
_MODELS_TRIED = 12
_MAX_CUTS = 100_000
_ANY_FLAG = -1
_UNFIT = (Mark.FORBIDDENWORD | Mark.ONLYINCOMPOUND).value

_ANY_LETTER = 0.08  # the probability of a letter that no entry has in this place
_SMOOTHING_WEIGHT = 6
# Log-probabilities, checked on the words of NerKor's training split that hu_HU lacks.
_AFFIX_LETTER = -0.3
_AFFIX = -3.0
_ALLOMORPH = -1.5
_AFTER_HYPHEN = 12.0  # the writer of "Grammy-re" has shown where the stem ends


class Analogy(NamedTuple):
    """A known word that an unknown one goes like: "dialógokban", with "dialó" replaced by "blo"."""

    reading: Reading  # of the known word
    known_start: str
    new_start: str


class Guesser:
    """Guesses from the entries that the dictionary had when this was made."""

    def __init__(self, dictionary: Dictionary, rules: RuleIndex) -> None:
        self._dictionary = dictionary
        self._rules = rules
        words = dictionary.lexicon.words
        self._backwards = sorted((word[::-1], row) for row, word in enumerate(words) if word and " " not in word)
        self._models = cache(self._find_models)

    def guess(self, word: str) -> Iterator[Analogy]:
        """The known words that this one may go like, the likeliest first."""
        casing = self._dictionary.casing
        is_name = casing.lower(word[:1]) != word[:1]
        weigh = cache(self._weigh)
        scored = []
        for stem, prefixes, suffixes in islice(self._cuts(word), _MAX_CUTS):
            affixes = [self._rules.affixes[number] for number in suffixes + prefixes]
            flag = affixes[0].flag if affixes else _ANY_FLAG
            score = weigh(stem, flag, is_name) + sum(_AFFIX + _AFFIX_LETTER * len(a.append) for a in affixes)
            score += _AFTER_HYPHEN * (bool(suffixes) and stem.endswith("-"))
            scored.append((score, stem, flag, prefixes, suffixes))
        scored.sort(key=lambda item: -item[0])
        found = []
        for score, stem, flag, prefixes, suffixes in scored[: 10 * MAX_GUESSES]:
            for analogy, is_allomorph in islice(self._analogies(stem, flag, is_name, prefixes, suffixes), 1):
                found.append((score + _ALLOMORPH * is_allomorph, analogy))
        return (analogy for _, analogy in sorted(found, key=lambda item: -item[0]))

    def _cuts(self, word: str) -> Iterator[tuple[str, Chain, Chain]]:
        rules = self._rules
        starts: list[tuple[str, Chain]] = [(word, ())]
        for base, numbers in rules.strippings(word, True):
            # Any other prefix may as well be part of the unknown stem.
            inflecting = (n for n in numbers if not rule_tags(self._dictionary, rules.affixes[n]).lexical)
            starts += [(base, (number,)) for number in inflecting]
        for base, prefixes in starts:
            for stem, suffixes in [(base, ()), *rules.suffix_chains(base)]:
                if len(stem) >= _SHORTEST_STEM and (not suffixes or fits(rules.affixes[suffixes[0]], stem)):
                    yield stem, prefixes, suffixes

    def _find_models(self, flag: int, is_name: bool) -> list[tuple[str, int]]:
        """The entries that have a flag, spelled backwards and sorted. A name may go like any word."""
        dictionary = self._dictionary
        unfit = _UNFIT | (Mark.NEEDAFFIX.value if flag == _ANY_FLAG else 0)
        suits = [
            not marks & unfit and (flag == _ANY_FLAG or flag in flags)
            for marks, flags in zip(dictionary.index.marks, dictionary.grammar.flag_sets.sets, strict=False)
        ]
        flag_sets = dictionary.lexicon.flag_sets
        found = [item for item in self._backwards if suits[flag_sets[item[1]]]]
        return [item for item in found if item[0][-1].isupper() == is_name] or found

    def _weigh(self, stem: str, flag: int, is_name: bool) -> float:
        """The log-probability of a new entry with this spelling and flag."""
        models, backwards = self._models(flag, is_name), stem[::-1]
        if not models:
            return -1e9
        score, start, end = log(len(models) / len(self._backwards)), 0, len(models)
        for size in range(1, len(backwards) + 1):
            if start == end:
                return score + log(_ANY_LETTER) * (len(backwards) - size + 1)
            before, (start, end) = end - start, _range(models, backwards[:size], start, end)
            score += log((end - start + _SMOOTHING_WEIGHT * _ANY_LETTER) / (before + _SMOOTHING_WEIGHT))
        return score

    def _analogies(
        self, stem: str, flag: int, is_name: bool, prefixes: Chain, suffixes: Chain
    ) -> Iterator[tuple[Analogy, bool]]:
        """First by the commonest kind of entry among those that end like the stem; and whether it is an allomorph."""
        dictionary, models, backwards = self._dictionary, self._models(flag, is_name), stem[::-1]
        at = bisect_left(models, (backwards,))
        near = models[max(0, at - _MODELS_TRIED) : at + _MODELS_TRIED]
        sizes = {row: min(len(commonprefix([text, backwards])), len(stem) - 1) for text, row in near}
        votes = Counter[str]()
        for row, size in sizes.items():
            votes[dictionary.facts(row).grammar] += 2**size
        for row in sorted(sizes, key=lambda row: (-votes[dictionary.facts(row).grammar], -sizes[row])):
            entry, lemma = dictionary.lexicon.words[row], dictionary.facts(row).stem
            member = AffixedEntry(row, prefixes, suffixes)
            front, form = entry[: len(entry) - sizes[row]], self._rules.apply(entry, suffixes + prefixes)
            strip = self._rules.affixes[suffixes[0]].strip if suffixes else ""
            is_regular = len(strip) <= sizes[row] and (lemma or entry).startswith(front)
            if suffixes and stem.endswith("-"):  # the hyphen must not stay on the lemma
                is_regular &= sizes[row] > 0 and not (lemma or entry).endswith("-")
            if form and is_regular and self._rules.is_word(form, member):
                yield Analogy(Reading(form, (member,)), front, stem[: len(stem) - sizes[row]]), bool(lemma)


def _range(models: list[tuple[str, int]], ending: str, start: int, end: int) -> tuple[int, int]:
    return bisect_left(models, (ending,), start, end), bisect_left(models, (ending + "\U0010ffff",), start, end)
