"""Paradigm defaulting: the likeliest ways to inflect a word that the dictionary lacks.

A paradigm is an entry's category, its inflecting flags and its allomorphs. It is as likely as the entries that end like
the word, in their letters and in their vowels, are to have it.

So "blogger" takes after the entries in "-ger", and, where those are few, after those in "-er".
"""

import os
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from functools import cache, lru_cache
from os.path import commonprefix
from pathlib import Path
from typing import NamedTuple

from purepos.formats.output import open_output
from purepos.formats.text import read_lines
from purepos.support.vowels import last_vowels
from purepos.tokens import normalise
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.analyzer.data.conditions import attach, fits
from spacy_hunmorph.analyzer.data.fields import parse_fields, value_of
from spacy_hunmorph.analyzer.data.grammar import Mark
from spacy_hunmorph.analyzer.data.lexicon import DicEntry
from spacy_hunmorph.analyzer.engines.aff_dic import AffDicEngine
from spacy_hunmorph.analyzer.readers.word_lists import Addition
from spacy_hunmorph.analyzer.search.additions import check_word, new_entries

SAMPLES = 10
_TRIED = 300  # paradigms
_SMOOTHING_WEIGHT = 1.5
_LONGEST_ENDING = 10
_UNFIT = (Mark.FORBIDDENWORD | Mark.ONLYINCOMPOUND | Mark.SUBSTANDARD | Mark.NEEDAFFIX).value


class _Key(NamedTuple):
    """What the entries of one paradigm have in common."""

    category: str
    allomorphs: Hashable  # for each, the ending that it loses, the one that it gains, and its inflecting flags


class Paradigm(NamedTuple):
    """A proposed way to inflect a word, with forms that tell it from the other proposals."""

    word: str
    like: str  # the entry that it inflects like
    category: str
    probability: float
    samples: tuple[str, ...]


class _Model(NamedTuple):
    word: str
    vowels: str  # the last two, backwards
    paradigm: _Key
    row: int


class Paradigms:
    """Proposes how a new word inflects, from the entries of an aff/dic pair."""

    def __init__(self, analyzer: Analyzer) -> None:
        if not isinstance(engine := analyzer.engine, AffDicEngine):
            raise ValueError("paradigms are proposed from an aff/dic pair; compile the description for hunspell")
        self._analyzer, self._dictionary, self._rules = analyzer, engine.dictionary, engine.rules
        self._chains = lru_cache(64)(lambda form: list(self._rules.suffix_chains(form)))
        self._inflections = cache(self._find_inflections)
        self._inflecting = frozenset(
            flag for flag, rules in self._rules.inner.items() if any(map(self._inflects, rules))
        )
        self.models = [model for row in range(len(self._dictionary.lexicon.words)) if (model := self._model(row))]

    def propose(
        self, word: str, forms: Iterable[str] = (), *, category: str | None = None, limit: int = 5
    ) -> list[Paradigm]:
        """Only paradigms that have all the known `forms`. `category` is a value of the dictionary's po: field."""
        if isinstance(forms, str):
            raise TypeError("forms is a list of words, not one string")
        word, known = normalise(word.strip()), [normalise(form) for form in forms]
        check_word(word)
        found: dict[tuple[str, frozenset[str]], Paradigm] = {}
        for probability, model in self._ranked(word, category):
            entries = new_entries(self._dictionary, Addition(word, model.word))
            if all(self._makes(entries, form) for form in known):
                own = self._forms(entries)
                new = Paradigm(word, model.word, self._category(model.row), 0, ())
                old = found.get(key := (new.category, frozenset(own)), new)
                found[key] = old._replace(probability=old.probability + probability)
                if len(found) > limit + 10:
                    break
        total = sum(paradigm.probability for paradigm in found.values())
        ranked = sorted(found.items(), key=lambda pair: -pair[1].probability)
        rivals = [forms for (_, forms), _ in ranked]
        return [
            paradigm._replace(probability=paradigm.probability / total, samples=_samples(forms - {word}, rivals))
            for (_, forms), paradigm in ranked[:limit]
        ]

    def add(self, paradigm: Paradigm, personal: str | os.PathLike[str] | None = None) -> None:
        """Add the word to the analyzer, and to the end of a personal word list if one is named."""
        if personal is not None:
            lines = list(read_lines(personal)) if Path(personal).exists() else []
            line = "/".join(text.replace("/", r"\/") for text in (paradigm.word, paradigm.like))
            with open_output(personal) as file:
                file.writelines(f"{text}\n" for text in [*lines, *[line] * (line not in lines)])
        self._analyzer.add(paradigm.word, paradigm.like)

    def inflected_forms(self, word: str, like: str) -> set[str]:
        """The forms with one inflecting rule that a word would have if it were added like an entry."""
        return self._forms(new_entries(self._dictionary, Addition(word, like)))

    def _model(self, row: int) -> _Model | None:
        """None for an entry with a homonym of another category: a word added like it would get both paradigms."""
        dictionary = self._dictionary
        word, flags = dictionary.lexicon.words[row], dictionary.lexicon.flag_sets[row]
        if dictionary.index.marks[flags] & _UNFIT or dictionary.facts(row).stem or " " in word:
            return None
        parts = []
        for other in dictionary.allomorphs(row):
            if not dictionary.facts(other).stem and self._category(other) != self._category(row):
                return None
            text = dictionary.lexicon.words[other]
            shared = len(commonprefix([word, text]))
            parts.append((word[shared:], text[shared:], self._inflections(dictionary.lexicon.flag_sets[other])))
        return (
            _Model(word, last_vowels(word.lower()), _Key(self._category(row), frozenset(parts)), row)
            if any(flags for _, _, flags in parts)
            else None
        )

    def _ranked(self, word: str, category: str | None) -> Iterator[tuple[float, _Model]]:
        """Each paradigm with its entry that ends most like the word."""
        models = [model for model in self.models if category in (None, model.paradigm.category)]
        if not models:
            raise ValueError(f"the dictionary has no entry to go by{f' with po:{category}' * bool(category)}")
        shares, nearest, vowels = dict[_Key, float](), dict[_Key, _Model](), last_vowels(word.lower())
        # Ever narrower contexts: so many last vowels and letters in common, and from the fourth on the same case.
        contexts = [(0, 0, False), (1, 0, False), (1, 1, False), (1, 1, True)]
        contexts += [(2, size, False) for size in range(1, min(len(word), _LONGEST_ENDING) + 1)]
        for vowel_count, size, narrows_case in contexts:
            ending = word[len(word) - size :]
            models = [m for m in models if m.vowels[:vowel_count] == vowels[:vowel_count] and m.word.endswith(ending)]
            if narrows_case:  # names go like names, where there are any
                models = [m for m in models if m.word[0].isupper() == word[0].isupper()] or models
            if not models:
                break
            counts = Counter(model.paradigm for model in models)
            smoothing = _SMOOTHING_WEIGHT * len(counts)
            shares = {
                key: (counts[key] + smoothing * shares.get(key, 0)) / (len(models) + smoothing)
                for key in (*shares, *counts)
            }
            nearest.update((model.paradigm, model) for model in sorted(models, key=lambda m: -len(m.word)))
        return ((share, nearest[key]) for key, share in sorted(shares.items(), key=lambda pair: -pair[1])[:_TRIED])

    def _category(self, row: int) -> str:
        return value_of(parse_fields(self._dictionary.facts(row).grammar), "po")

    def _inflects(self, number: int) -> bool:
        """hu_HU writes some derivations as is:, and tells them by the category that they lead to: is:i_PLACE_adj."""
        fields = parse_fields(self._rules.affixes[number].description)
        return not any(
            key in ("ds", "kp") or (key == "is" and value[-4:].islower() and "_" in value) for key, value in fields
        )

    def _find_inflections(self, flags: int) -> frozenset[int]:
        return self._rules.flag_sets[flags] & self._inflecting

    def _forms(self, entries: list[DicEntry]) -> set[str]:
        """The forms that one inflecting rule makes of these entries."""
        marks, forms = self._dictionary.index.marks, set[str]()
        for text, flags, _ in entries:
            for flag in sorted(self._inflections(flags)):
                for number in self._rules.inner[flag]:
                    affix = self._rules.affixes[number]
                    if (
                        text.endswith(affix.strip)
                        and not marks[affix.continuation] & _UNFIT
                        and fits(affix, text)
                        and self._inflects(number)
                    ):
                        forms.add(attach(affix, text))
        return forms

    def _makes(self, entries: list[DicEntry], form: str) -> bool:
        rules = self._rules
        return any(
            form == text
            or any(
                stem == text and rules.affixes[chain[0]].flag in rules.flag_sets[flags] and rules.apply(text, chain)
                for stem, chain in self._chains(form)
            )
            for text, flags, _ in entries
        )


def _samples(forms: frozenset[str], rivals: list[frozenset[str]]) -> tuple[str, ...]:
    """Short forms, and above all those that tell it from the paradigms that are most like it."""
    akin = [other for other in rivals if 4 * len(other & forms) > len(forms)]
    common = forms.intersection(*akin)
    texts = (form for form in forms if form[-1].isalpha())
    return tuple(sorted(texts, key=lambda form: (len(form) + 2 * (form in common), form))[:SAMPLES])
