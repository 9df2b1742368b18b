"""The derived word within an inflected one: "lendülés" in "lendülésének", whose root is "lendül".

It is the form up to the last suffix with a ds: field. One rule may bring inflection along with the derivation, so the
nearest rule that has the same derivation and nothing after it is applied instead.
"""

from functools import cache
from os.path import commonprefix

from spacy_hunmorph.analyzer.data.conditions import attach, fits
from spacy_hunmorph.analyzer.data.fields import Field, derivation, ends_in_derivation, parse_fields, value_of
from spacy_hunmorph.analyzer.data.grammar import Affix, Mark
from spacy_hunmorph.analyzer.search.dictionary import Dictionary

_NEEDS_AFFIX = Mark.NEEDAFFIX.value


class Derivations:
    """Finds derived words for the stemmer, and caches the rules that it has chosen."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._affixes = dictionary.grammar.affixes
        self._plain_rules: dict[int, list[Affix]] = {}
        self._free_rules = cache(self._find_free_rules)
        self._kept_prefixes: dict[int, Affix | None] = {}

    def with_prefix(self, number: int, stem: str) -> str:
        """The stem with this prefix rule applied, if the prefix makes a new word."""
        if number not in self._kept_prefixes:
            self._kept_prefixes[number] = _kept_prefix(self._affixes[number])
        prefix = self._kept_prefixes[number]
        return attach(prefix, stem) if prefix else stem

    def derived_entry(self, row: int) -> str:
        """For an entry that is itself derived, and may be inflected or bound, the allomorph that is neither."""
        dictionary = self._dictionary
        words, fields = dictionary.lexicon.words, parse_fields(dictionary.description(row))
        if ends_in_derivation(fields) and not self._is_bound(dictionary.lexicon.flag_sets[row]):
            return words[row]
        plain = [
            words[other]
            for other in dictionary.allomorphs(row)
            if derivation(theirs := parse_fields(dictionary.description(other))) == derivation(fields)
            and ends_in_derivation(theirs)
            and not self._is_bound(dictionary.lexicon.flag_sets[other])
        ]
        return max(plain, key=lambda word: len(commonprefix([word, words[row]])), default=words[row])

    def derive(self, base: str, number: int) -> str:
        """Attach a derivational rule less any inflection that it brings along."""
        rules = self._plain_rules.get(number)
        if rules is None:
            rules = self._plain_rules[number] = self._find_plain_rules(self._affixes[number])
        for rule in rules:
            if fits(rule, base):
                return attach(rule, base)
        return attach(self._affixes[number], base)

    def _find_plain_rules(self, affix: Affix) -> list[Affix]:
        if self._is_plain(affix):
            return []
        rules = self._free_rules(derivation(parse_fields(affix.description)))
        return sorted(
            rules,
            key=lambda rule: (
                rule.strip != affix.strip,
                -len(commonprefix([rule.append, affix.append])),
                rule.flag != affix.flag,
                len(rule.append),
            ),
        )

    def _is_plain(self, affix: Affix) -> bool:
        return not self._is_bound(affix.continuation) and ends_in_derivation(parse_fields(affix.description))

    def _is_bound(self, flags: int) -> bool:
        return bool(self._dictionary.index.marks[flags] & _NEEDS_AFFIX)

    def _find_free_rules(self, fields: tuple[Field, ...]) -> list[Affix]:
        return [rule for rule in self._dictionary.deriving_suffixes(fields) if not self._is_bound(rule.continuation)]


def _kept_prefix(prefix: Affix) -> Affix | None:
    """A prefix stays on the stem if its fields say that it makes a new word: "meg|mutat", "kétszáz|öt"."""
    fields = parse_fields(prefix.description)
    if surface := value_of(fields, "sp"):
        return prefix._replace(strip="", append=surface)
    return prefix if any(key in ("po", "dp") for key, _ in fields) else None
