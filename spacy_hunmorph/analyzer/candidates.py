"""Readings as a tagger wants them: a lemma, and features that say how the word is built.

The last feature is the one that a tagger backs off to. It holds the last member's part of speech or last
derivation, with the inflection after it; prefixes and earlier derivations stand before it. A dictionary
without such fields gives its flags and the rules that applied.
"""

from functools import lru_cache
from zlib import crc32

from spacy_hunmorph.analyzer.dictionary import Dictionary
from spacy_hunmorph.analyzer.fields import field_text, parse_fields, suffix_fields
from spacy_hunmorph.analyzer.lookup import Reading
from spacy_hunmorph.analyzer.stemming import Stemmer

Candidate = tuple[str, tuple[str, ...]]


class Candidates:
    def __init__(self, dictionary: Dictionary, stemmer: Stemmer) -> None:
        self._grammar = dictionary.grammar
        self._lexicon = dictionary.lexicon
        self._stemmer = stemmer
        self._features = lru_cache(maxsize=65536)(self._find_features)

    def __call__(self, readings: list[Reading]) -> list[Candidate]:
        found: dict[Candidate, None] = {}
        # "Ment" is a form of "megy"; it is no more a compound for having a capital.
        simple = [reading for reading in readings if len(reading[1]) == 1]
        for reading in simple or readings:
            members = reading[1]
            last = next(member for member in reversed(members) if not isinstance(member, str))
            row, prefixes, suffixes = last
            features, is_derived = self._features(
                self._lexicon.descriptions[row], self._lexicon.flag_sets[row], prefixes, suffixes
            )
            if len(members) > 1:
                features = ("compound" if members[-1] is last else "cut off", *features)
            found[self._stemmer.stem(reading), features] = None
            if is_derived:  # corpora differ in how much derivation their lemmas keep
                found[self._stemmer.stem(reading, keep_derivation=False), ("root", *features)] = None
        return list(found)

    def _find_features(
        self, description: bytes, flags: int, prefixes: tuple[int, ...], suffixes: tuple[int, ...]
    ) -> tuple[tuple[str, ...], bool]:
        grammar = self._grammar
        rules = [grammar.affixes[number] for number in prefixes + suffixes]
        texts = [rule.description for rule in rules]
        texts.insert(len(prefixes), grammar.description(description))
        fields = parse_fields(" ".join(texts))
        layers = [[field for field in fields if field[0] in ("po", "")]]
        for field in suffix_fields(fields):
            if field[0] == "ds":
                layers.append([])
            layers[-1].append(field)
        if not layers[-1]:
            paradigm = f"flags:{crc32(repr(sorted(grammar.flag_sets[flags])).encode()):x}"
            applied = " ".join(f"{grammar.flag_sets.name(rule.flag)}:{rule.append}" for rule in rules)
            return (paradigm, applied), False
        layers.insert(-1, [field for field in fields if field[0] in ("ip", "dp")])
        return tuple(field_text(layer) for layer in layers if layer), len(layers) > 2
