"""A loaded aff/dic pair: what the files say, and the index over it."""

import os
import warnings
from array import array
from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property, partial
from zlib import crc32

from purepos.support.collector import without_collector
from purepos.support.disk_cache import CacheEntry
from purepos.support.table_cache import TableCache
from spacy_hunmorph.analyzer.data import flat
from spacy_hunmorph.analyzer.data.conversions import Conversion
from spacy_hunmorph.analyzer.data.fields import (
    EntryFacts,
    Field,
    derivation,
    ends_in_derivation,
    entry_facts,
    field_text,
    parse_fields,
)
from spacy_hunmorph.analyzer.data.grammar import PERSONAL_BAN, Affix, Grammar, Mark
from spacy_hunmorph.analyzer.data.lexicon import DicEntry, DicLexicon
from spacy_hunmorph.analyzer.readers.aff import read_grammar
from spacy_hunmorph.analyzer.readers.dic import read_lexicon
from spacy_hunmorph.analyzer.search.casing import Casing
from spacy_hunmorph.analyzer.search.index import Index
from spacy_hunmorph.analyzer.search.word_search import MAX_CHAIN_LENGTH

LEAST_CACHED = 100_000  # bytes; a smaller dictionary is read in no time
_ROWS = 1 << 32  # more than any lexicon has
_CODE = os.path.dirname(os.path.dirname(__file__))


class Dictionary:
    """Owns a grammar, a lexicon and their index. Everything else only reads them; `add` alone changes them."""

    @without_collector()
    def __init__(self, aff: bytes, dic: bytes, name: str, max_suffixes: int) -> None:
        self.aff, self.dic = aff, dic  # kept for saving
        self.max_suffixes = max(0, min(max_suffixes, MAX_CHAIN_LENGTH))
        is_large = len(aff) + len(dic) >= LEAST_CACHED
        cache = TableCache(CacheEntry("dictionary", aff, dic, str(self.max_suffixes), code=_CODE) if is_large else None)
        if cache.is_mapped:
            self.grammar, self.lexicon = flat.from_arrays(cache.arrays("files", dict))
        else:
            self.grammar, self.lexicon = _read(aff, dic, name)
            if cache.is_kept:
                cache.arrays("files", partial(flat.to_arrays, self.grammar, self.lexicon))
        self.casing = Casing(self.grammar)
        self.index = Index(self.grammar, self.lexicon, self.casing, self.max_suffixes, cache)
        if cache.is_mapped or cache.is_kept:  # or each process would go through all the rules and entries for them
            self._stem_keys = cache.array("stem_keys", lambda: self._stem_keys)
            self._derivation_keys = cache.array("derivation_keys", lambda: self._derivation_keys)
        cache.save()
        for notice in self.grammar.notices:
            warnings.warn(name + notice, stacklevel=1)
        self.convert_input = Conversion(self.grammar.input_conversions)
        self.convert_output = Conversion(self.grammar.output_conversions)

    def description(self, row: int) -> str:
        """An entry's field text."""
        return self.grammar.description(self.lexicon.descriptions[row])

    def facts(self, row: int) -> EntryFacts:
        """An entry's stem and grammar."""
        return entry_facts(self.description(row))

    def allomorphs(self, row: int) -> list[int]:
        """The entries of the same stem, this one first: "ló" and "lov", or "sing", "sang" and "sung"."""
        stem = self.facts(row).stem or self.lexicon.words[row]
        own = [other for other in self.index.rows_of(stem) if self.facts(other).stem in ("", stem)]
        rows = _numbers_under(stem, self._stem_keys)
        return list(dict.fromkeys([row, *own, *(other for other in rows if self.facts(other).stem == stem)]))

    @cached_property
    def _stem_keys(self) -> Sequence[int]:
        """For each entry that names its stem, that stem's key plus the row, in ascending order."""
        descriptions = self.lexicon.descriptions
        texts = {raw: self.grammar.description(raw) for raw in set(descriptions)}
        keys = {raw: _key(entry_facts(text).stem) for raw, text in texts.items() if "st:" in text}
        return array("q", sorted(keys[raw] + row for row, raw in enumerate(descriptions) if raw in keys))

    def deriving_suffixes(self, fields: tuple[Field, ...]) -> list[Affix]:
        """The suffix rules that have this `derivation`, and add no inflection after it."""
        rules = map(self.grammar.affixes.__getitem__, _numbers_under(field_text(fields), self._derivation_keys))
        return [rule for rule in rules if derivation(parse_fields(rule.description)) == fields]

    @cached_property
    def _derivation_keys(self) -> Sequence[int]:
        """As `_stem_keys`, for the numbers of those rules."""
        rules = enumerate(self.grammar.affixes)
        fields = {at: parse_fields(r.description) for at, r in rules if "ds:" in r.description and not r.is_prefix}
        found = (_key(field_text(derivation(own))) + at for at, own in fields.items() if ends_in_derivation(own))
        return array("q", sorted(found))

    def add(self, entries: list[DicEntry], forbidden: bool) -> None:
        """Add entries. Allowing a spelling lifts an earlier ban on it, and a ban covers every homonym."""
        flag_sets = self.grammar.flag_sets
        self.index.tables.take_over()
        for word, flags, description in entries:
            self.lexicon.words.append(word)
            self.lexicon.flag_sets.append(
                flag_sets.number_of(flag_sets[flags] | {PERSONAL_BAN}) if forbidden else flags
            )
            self.lexicon.descriptions.append(description)
            self.index.withdraw(word, 0 if forbidden else Mark.FORBIDDENWORD)
        self.index.catch_up()
        vars(self).pop("_stem_keys", None)


def _key(text: str) -> int:
    return (crc32(text.encode(errors="replace")) >> 2) * _ROWS


def _numbers_under(text: str, keys: Sequence[int]) -> list[int]:
    """With those of any other text that has the same key."""
    least = _key(text)
    return [key - least for key in keys[bisect_left(keys, least) : bisect_left(keys, least + _ROWS)]]


def _read(aff: bytes, dic: bytes, name: str) -> tuple[Grammar, DicLexicon]:
    grammar = read_grammar(aff, f"{name}.aff")
    lexicon = read_lexicon(dic, f"{name}.dic", grammar)
    grammar.notices = [notice.removeprefix(name) for notice in grammar.notices]  # the cache goes by content alone
    return grammar, lexicon
