"""Signatures: how a word is built, as a tuple of texts from which a tagger learns to predict tags.

The last text is the one that a tagger backs off to. It holds the last member's part of speech or last derivation,
with the inflection after it; prefixes and earlier derivations stand before it. So the fields "po:verb ds:able is:PLUR"
of "drinkables" give ("po:verb", "ds:able is:PLUR"). A dictionary without such fields gives its flags and the rules
that applied.
"""

from functools import cache, lru_cache
from typing import TypeAlias
from zlib import crc32

from purepos.support.caches import remember
from spacy_hunmorph.analyzer.data.fields import entry_facts
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.readings import AffixedEntry

Candidate: TypeAlias = tuple[str, tuple[str, ...]]  # a lemma and a signature

_CACHE_SIZE = 1 << 15


class Signatures:
    """Makes the signatures of one dictionary. The stemming kernel reads the cache `known` directly."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self.known: dict[tuple[str, ...], tuple[tuple[str, ...], bool]] = {}
        # Hundreds of preverbs differ in sp: alone, and should share their places in `known`.
        self.prefix_text = cache(lambda number: entry_facts(dictionary.grammar.affixes[number].description).grammar)
        self.paradigm = lru_cache(_CACHE_SIZE)(self._name_paradigm)

    def of_fields(self, descriptions: tuple[str, ...]) -> tuple[tuple[str, ...], bool]:
        """The signature of a member's prefixes, entry and suffixes, and whether it holds a derivation."""
        return remember(self.known, descriptions, _layers(" ".join(descriptions)), _CACHE_SIZE)

    def of_rules(self, member: AffixedEntry) -> tuple[str, ...]:
        """The signature of a member without fields: its entry's flags, and the rules that applied."""
        row, prefixes, suffixes = member
        grammar = self._dictionary.grammar
        rules = [grammar.affixes[number] for number in prefixes + suffixes]
        applied = " ".join([f"{grammar.flag_sets.name(rule.flag)}:{rule.append}" for rule in rules])
        return self.paradigm(self._dictionary.lexicon.flag_sets[row]), applied

    def _name_paradigm(self, flags: int) -> str:
        return f"flags:{crc32(repr(sorted(self._dictionary.grammar.flag_sets[flags])).encode()):x}"


def _layers(description: str) -> tuple[tuple[str, ...], bool]:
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
        return (), False
    return tuple(" ".join(layer) for layer in (*earlier, prefixes, last + terminal) if layer), bool(earlier)
