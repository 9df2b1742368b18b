"""Search control: which of a word's readings to give, and in what order (Trón et al. 2005, section 1.1)."""

from typing import Literal, get_args

from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.lookup import Reading

Search = Literal["first", "simple", "all"]
Order = Literal["shortest", "longest"]

_SEARCHES, _ORDERS = get_args(Search), get_args(Order)


def check_control(search: Search, order: Order | None) -> None:
    if search not in _SEARCHES or (order and order not in _ORDERS):
        raise ValueError(f"search is one of {_SEARCHES} and order one of {_ORDERS}, not {search!r} and {order!r}")


def check_depth(depth: str) -> None:
    if depth not in ("inflection", "derivation"):
        raise ValueError(f"depth is 'inflection' or 'derivation', not {depth!r}")


def select(
    dictionary: Dictionary,
    readings: list[Reading],
    search: Search = "simple",
    order: Order | None = None,
    blocking: bool = False,
) -> list[Reading]:
    check_control(search, order)
    if search != "all":  # one casing of the word may be simple and another a compound
        readings = [reading for reading in readings if len(reading[1]) == 1] or readings
    if blocking:
        readings = [reading for reading in readings if len(reading[1]) == 1 and not _rules(reading)] or readings
    if order:
        affixes, sign = dictionary.grammar.affixes, 1 if order == "shortest" else -1
        readings = sorted(readings, key=lambda r: (len(r[1]), sign * sum(len(affixes[n].append) for n in _rules(r))))
    return readings[:1] if search == "first" else readings


def _rules(reading: Reading) -> list[int]:
    return [number for member in reading[1] if not isinstance(member, str) for number in member[1] + member[2]]
