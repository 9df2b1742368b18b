"""A grammar and a lexicon as flat arrays, for the disk cache. Their long lists are decoded item by item, on demand."""

import json
from array import array
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from purepos.support.table_cache import Arrays
from spacy_hunmorph.analyzer.data.columns import Column, packed
from spacy_hunmorph.analyzer.data.flags import FlagSets
from spacy_hunmorph.analyzer.data.grammar import Affix, CompoundPattern, Grammar, Mark, Replacement
from spacy_hunmorph.analyzer.data.lexicon import DicLexicon

Item = TypeVar("Item")

_LONG_FIELDS = "flag_sets", "affixes", "description_aliases"
# What JSON does not bring back as it was.
_ROW_TYPES: dict[str, Callable[[Any], Any]] = {
    "compound_pairs": tuple,
    "compound_rules": lambda rule: list(map(tuple, rule)),
    "compound_patterns": CompoundPattern._make,
    "replacements": Replacement._make,
    "phonetic_rules": tuple,
    "input_conversions": tuple,
    "output_conversions": tuple,
}


def to_arrays(grammar: Grammar, lexicon: DicLexicon) -> Arrays:
    """All that the two hold."""
    short = {name: value for name, value in vars(grammar).items() if name not in _LONG_FIELDS}
    short |= {"switches": sorted(grammar.switches), "marks": list(grammar.marks.items())}
    return {
        "grammar": json.dumps([short, grammar.flag_sets.notation]).encode(),
        "entry_flags": array("i", lexicon.flag_sets),
        **_column("flag_sets", (array("i", flags).tobytes() for flags in grammar.flag_sets.sets)),
        **_column("affixes", map(_packed_affix, grammar.affixes)),
        **_column("aliases", grammar.description_aliases),
        **_column("words", map(str.encode, lexicon.words)),
        **_column("descriptions", lexicon.descriptions),
    }


def from_arrays(arrays: Arrays) -> tuple[Grammar, DicLexicon]:
    """The reverse of `to_arrays`."""

    def column(name: str, decode: Callable[[bytes], Item]) -> list[Item]:
        return Column(arrays[name], arrays[f"{name}.starts"], decode)

    short, notation = json.loads(bytes(arrays["grammar"]))
    short |= {name: list(map(make, short[name])) for name, make in _ROW_TYPES.items()}
    short |= {"switches": set(short["switches"]), "marks": {Mark(mark): flag for mark, flag in short["marks"]}}
    grammar = Grammar(
        flag_sets=FlagSets(notation, column("flag_sets", lambda raw: frozenset(array("i", raw)))),
        affixes=column("affixes", _affix),
        description_aliases=column("aliases", bytes),
        **short,
    )
    (entry_flags := array("i")).frombytes(arrays["entry_flags"].cast("B"))
    return grammar, DicLexicon(column("words", bytes.decode), entry_flags, column("descriptions", bytes))


def _column(name: str, items: Iterable[bytes]) -> dict[str, Any]:
    return dict(zip((name, f"{name}.starts"), packed(items), strict=True))


def _packed_affix(affix: Affix) -> bytes:
    """No text holds the separator, a byte that UTF-8 never has."""
    numbers = b"%d %d %d %d" % (affix.is_prefix, affix.flag, affix.cross_product, affix.continuation)
    return b"\xff".join([numbers, *map(str.encode, (affix.strip, affix.append, affix.condition, affix.description))])


def _affix(raw: bytes) -> Affix:
    numbers, *texts = raw.split(b"\xff")
    is_prefix, flag, cross_product, continuation = map(int, numbers.split())
    strip, append, condition, description = map(bytes.decode, texts)
    return Affix(bool(is_prefix), flag, bool(cross_product), strip, append, condition, continuation, description)
