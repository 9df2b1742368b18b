"""Readings as a tagger wants them: a lemma, and features that say how the word is built.

The last feature is the one that a tagger backs off to. It holds the last member's part of speech or last
derivation, with the inflection after it; prefixes and earlier derivations stand before it. A dictionary
without such fields gives its flags and the rules that applied.
"""

from functools import lru_cache
from zlib import crc32

from spacy_hunmorph.analyzer.dictionary import Dictionary
from spacy_hunmorph.analyzer.fields import entry_facts
from spacy_hunmorph.analyzer.lookup import RawMember, Reading
from spacy_hunmorph.analyzer.stemming import Stemmer

Candidate = tuple[str, tuple[str, ...]]


class Candidates:
    def __init__(self, dictionary: Dictionary, stemmer: Stemmer) -> None:
        self._dictionary = dictionary
        self._stem = stemmer.stem
        self._descriptions = [affix.description for affix in dictionary.grammar.affixes]
        self._paradigm = lru_cache(maxsize=1 << 14)(self._name_paradigm)

    def __call__(self, readings: list[Reading]) -> list[Candidate]:
        found: dict[Candidate, None] = {}
        descriptions, facts = self._descriptions, self._dictionary.facts
        # "Ment" is a form of "megy"; it is no more a compound for having a capital.
        for reading in [reading for reading in readings if len(reading[1]) == 1] or readings:
            members = reading[1]
            at = len(members) - 1
            while isinstance(last := members[at], str):
                at -= 1
            row, prefixes, suffixes = last
            text = facts(row)[1]
            for number in suffixes:
                text = f"{text} {descriptions[number]}"
            for number in prefixes:
                text = f"{_without_surface(descriptions[number])} {text}"
            features, is_derived = _features(text) or (self._rule_features(last), False)
            if len(members) > 1:
                features = ("compound" if members[-1] is last else "cut off", *features)
            found[self._stem(reading), features] = None
            if is_derived:  # corpora differ in how much derivation their lemmas keep
                found[self._stem(reading, False), ("root", *features)] = None
        return list(found)

    def _rule_features(self, member: RawMember) -> tuple[str, ...]:
        row, prefixes, suffixes = member
        grammar = self._dictionary.grammar
        rules = [grammar.affixes[number] for number in prefixes + suffixes]
        applied = " ".join([f"{grammar.flag_sets.name(rule.flag)}:{rule.append}" for rule in rules])
        return self._paradigm(self._dictionary.lexicon.flag_sets[row]), applied

    def _name_paradigm(self, flags: int) -> str:
        return f"flags:{crc32(repr(sorted(self._dictionary.grammar.flag_sets[flags])).encode()):x}"


@lru_cache(maxsize=1 << 12)
def _without_surface(description: str) -> str:
    """Hundreds of preverbs differ in sp: alone, and should share their entries in the cache below."""
    return entry_facts(description)[1]


@lru_cache(maxsize=1 << 15)
def _features(description: str) -> tuple[tuple[str, ...], bool] | None:
    """The features, and whether they hold a derivation; None if the fields say nothing of grammar."""
    layers: list[list[str]] = [[]]
    prefixes, terminal = [], []
    for field in description.split():
        key = field[:3]
        if key == "ts:":
            terminal.append(field)
        elif key == "ds:":
            layers.append([field])
            terminal.clear()
        elif key == "is:":
            layers[-1].append(field)
            terminal.clear()
        elif key in ("ip:", "dp:"):
            prefixes.append(field)
        elif key == "po:" or key[2:] != ":":
            layers[0].append(field)
    *earlier, last = layers
    if not last and not terminal:
        return None
    return tuple(" ".join(layer) for layer in (*earlier, prefixes, last + terminal) if layer), bool(earlier)
