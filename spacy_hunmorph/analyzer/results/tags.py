"""What generation compares: the tags of a member, in a form that ignores how its rules are cut."""

from functools import lru_cache
from typing import NamedTuple

from spacy_hunmorph.analyzer.data.fields import SURFACE_PREFIX_KEYS, parse_fields
from spacy_hunmorph.analyzer.data.grammar import Affix
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.readings import AffixedEntry


class Tags(NamedTuple):
    """Values without their identifiers, since an irregular form's is:NOM is a regular one's ts:NOM."""

    chain: tuple[str, ...] = ()  # of ds: and is:, in order
    derived: int = 0  # how many of them reach to the last derivation
    terminal: tuple[str, ...] = ()  # of ts:, which any later suffix cancels
    inflecting: frozenset[str] = frozenset()  # of ip: and tp:, such as the superlative's
    lexical: str = ""  # prefixes that make another word, such as preverbs

    def then(self, more: "Tags") -> "Tags":
        """These tags, followed by those of one more rule."""
        return Tags(
            self.chain + more.chain,
            len(self.chain) + more.derived if more.derived else self.derived,
            more.terminal if more.chain else self.terminal + more.terminal,
            self.inflecting | more.inflecting,
            more.lexical + self.lexical,
        )

    @property
    def sequence(self) -> tuple[str, ...]:
        return self.chain + self.terminal


@lru_cache(maxsize=1 << 16)
def tags_in(description: str, bare_is_inflection: bool = True) -> Tags:
    """Text without an identifier counts as inflection in a rule, but not in an entry, where it is a category."""
    tags = Tags()
    fields = parse_fields(description)
    for (key, value), (next_key, _) in zip(fields, (*fields[1:], ("", "")), strict=False):
        if key in ("ds", "is", "fl") or (not key and bare_is_inflection):
            tags = tags.then(Tags((value,), int(key == "ds")))
        elif key == "ts":
            tags = tags.then(Tags(terminal=(value,)))
        elif key in ("ip", "tp") and next_key not in SURFACE_PREFIX_KEYS:
            # Before sp:, such a field would only say what kind of prefix that is.
            tags = tags.then(Tags(inflecting=frozenset([value])))
        elif key in SURFACE_PREFIX_KEYS:
            tags = tags._replace(lexical=tags.lexical + value)
    return tags


def rule_tags(dictionary: Dictionary, affix: Affix) -> Tags:
    """A rule without fields goes by its flag, so "walk" can follow "jumped" in any dictionary."""
    if not affix.is_prefix or "COMPLEXPREFIXES" in dictionary.grammar.switches:
        return tags_in(affix.description or f"fl:{dictionary.grammar.flag_sets.name(affix.flag)}")
    tags = tags_in(affix.description, False)
    return tags if tags.inflecting or tags.lexical or tags.chain else tags._replace(lexical=affix.append)


def entry_tags(dictionary: Dictionary, row: int) -> Tags:
    """The tags that an entry has before any rule applies."""
    return tags_in(dictionary.description(row), False)


def member_tags(dictionary: Dictionary, member: AffixedEntry) -> Tags:
    """The tags of an entry with all its rules."""
    row, prefixes, suffixes = member
    tags = entry_tags(dictionary, row)
    for number in prefixes + suffixes if "COMPLEXPREFIXES" in dictionary.grammar.switches else suffixes + prefixes:
        tags = tags.then(rule_tags(dictionary, dictionary.grammar.affixes[number]))
    return tags
