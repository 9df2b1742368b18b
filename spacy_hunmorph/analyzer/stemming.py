"""Stems at two depths: the root, and the last derived word ("lendül" and "lendülés" of "lendülésének")."""

from collections import defaultdict
from functools import cached_property
from os.path import commonprefix

from spacy_hunmorph.analyzer.conditions import attach, fits
from spacy_hunmorph.analyzer.dictionary import Dictionary
from spacy_hunmorph.analyzer.fields import Field, derivation, parse_fields, value_of
from spacy_hunmorph.analyzer.grammar import Affix, Mark
from spacy_hunmorph.analyzer.lookup import RawMember, Reading


class Stemmer:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._affixes = dictionary.grammar.affixes
        self._words = dictionary.lexicon.words
        self._plain_rules: dict[int, list[Affix]] = {}

    def stem(self, reading: Reading, keep_derivation: bool = True) -> str:
        """A compound's stem is its spelling, with the last member stemmed."""
        spelling, members = reading
        at = len(members) - 1
        while isinstance(last := members[at], str):
            spelling, at = spelling.removesuffix(last), at - 1
        stem = self._unprefixed_stem(last, keep_derivation)
        if at == 0:
            for number in last[1]:
                stem = _with_prefix(self._affixes[number], stem)
        else:
            for number in last[1]:
                stem = attach(self._affixes[number], stem)
            written = self.text(last)
            if spelling.endswith(written + "-") and not spelling.endswith(written):
                spelling = spelling[:-1]
            # A joint may have changed the member's first letters.
            shared = 0 if spelling.endswith(written) else len(commonprefix([written, stem]))
            stem = spelling[: max(0, len(spelling) - len(written) + shared)] + stem[shared:]
        return self._dictionary.convert_output(stem)

    def text(self, member: RawMember) -> str:
        row, prefixes, suffixes = member
        text = self._words[row]
        for number in suffixes + prefixes:
            text = attach(self._affixes[number], text)
        return text

    def _unprefixed_stem(self, member: RawMember, keep_derivation: bool) -> str:
        row, _, suffixes = member
        root, grammar = self._dictionary.facts(row)
        if keep_derivation:
            for at in range(len(suffixes) - 1, -1, -1):
                if "ds:" in self._affixes[suffixes[at]].description:
                    return self._derive(self.text((row, (), suffixes[:at])), suffixes[at])
            if "ds:" in grammar:
                return self._words[row]
        return root or self._words[row]

    def _derive(self, base: str, number: int) -> str:
        """Attach a derivational rule less any inflection that it brings along."""
        rules = self._plain_rules.get(number)
        if rules is None:
            rules = self._plain_rules[number] = self._find_plain_rules(self._affixes[number])
        return attach(next((rule for rule in rules if fits(rule, base)), self._affixes[number]), base)

    def _find_plain_rules(self, affix: Affix) -> list[Affix]:
        if self._is_plain(affix):
            return []
        rules = self._plain_derivations[derivation(parse_fields(affix.description))]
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
        is_bound = self._dictionary.index.marks[affix.continuation] & Mark.NEEDAFFIX.value
        return not is_bound and _ends_in_derivation(parse_fields(affix.description))

    @cached_property
    def _plain_derivations(self) -> defaultdict[tuple[Field, ...], list[Affix]]:
        rules = defaultdict(list)
        for affix in self._affixes:
            if "ds:" in affix.description and not affix.is_prefix and self._is_plain(affix):
                rules[derivation(parse_fields(affix.description))].append(affix)
        return rules


def _with_prefix(prefix: Affix, stem: str) -> str:
    """A prefix stays on the stem if its fields say that it makes a new word: "meg|mutat", "kétszáz|öt"."""
    fields = parse_fields(prefix.description)
    if surface := value_of(fields, "sp"):
        return surface + stem
    return attach(prefix, stem) if any(key in ("po", "dp") for key, _ in fields) else stem


def _ends_in_derivation(fields: tuple[Field, ...]) -> bool:
    return [key for key, _ in fields if key in ("ds", "is")][-1:] == ["ds"]
