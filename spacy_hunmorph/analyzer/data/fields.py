"""Morphological fields, such as "st:ház po:noun is:PLUR"."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

# "xx:value" as ("xx", "value"); text without an identifier as ("", text).
Field = tuple[str, str]

SURFACE_PREFIX_KEYS = ("sp", "pr")  # hu_HU writes pr: in some of its entries

_STEM = re.compile(r"(?<!\S)st:(\S+)")
_SURFACE_PREFIX = re.compile(rf"(?<!\S)(?:{'|'.join(SURFACE_PREFIX_KEYS)}):(\S+)")
_GRAMMAR = re.compile(r"(?<!\S)(?:(?:po|[dit][sp]):|(?!\S\S:))\S+")


class EntryFacts(NamedTuple):
    """What the stemmer and the guesser need of an entry's fields."""

    stem: str  # of st:, with its surface prefix; empty where the entry is its own stem
    grammar: str  # the fields that give its category and its tags, as text


def entry_facts(description: str) -> EntryFacts:
    """The stem and the grammar in an entry's field text."""
    stem = _STEM.search(description) if "st:" in description else None
    prefix = _SURFACE_PREFIX.search(description) if stem else None
    return EntryFacts(
        (prefix[1] if prefix else "") + (stem[1] if stem else ""), " ".join(_GRAMMAR.findall(description))
    )


@lru_cache(maxsize=65536)
def parse_fields(description: str) -> tuple[Field, ...]:
    """A field text as (identifier, value) pairs."""
    return tuple((text[:2], text[3:]) if text[2:3] == ":" else ("", text) for text in description.split())


def field_text(fields: Iterable[Field]) -> str:
    """The reverse of `parse_fields`."""
    return " ".join(f"{key}:{value}" if key else value for key, value in fields)


def value_of(fields: Iterable[Field], key: str) -> str:
    """The value of the first field with this identifier, or the empty text."""
    for field in fields:
        if field[0] == key:
            return field[1]
    return ""


def derivation(fields: Iterable[Field]) -> tuple[Field, ...]:
    """The ds: and is: fields up to the last derivational one."""
    kept = [field for field in fields if field[0] in ("ds", "is")]
    while kept and kept[-1][0] != "ds":
        kept.pop()
    return tuple(kept)


def ends_in_derivation(fields: Iterable[Field]) -> bool:
    """Whether there is a derivational suffix with no inflectional one after it."""
    return [key for key, _ in fields if key in ("ds", "is")][-1:] == ["ds"]
