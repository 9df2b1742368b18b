"""Search control: which of a word's readings to give, and in what order (Trón et al. 2005, section 1.1)."""

from typing import Literal, NamedTuple, get_args

from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.readings import Reading

Search = Literal["first", "simple", "all"]
Order = Literal["shortest", "longest"]

_SEARCHES, _ORDERS = get_args(Search), get_args(Order)


class SearchControl(NamedTuple):
    """The arguments of `Analyzer.analyze` that steer a search; its docstring explains them."""

    exact: bool = False
    compounds: bool = True
    search: Search = "simple"
    order: Order | None = None
    blocking: bool = False


DEFAULT_CONTROL = SearchControl()


def check_control(search: Search, order: Order | None) -> None:
    """Raise ValueError for a search or an order that does not exist."""
    if search not in _SEARCHES or (order and order not in _ORDERS):
        raise ValueError(f"search is one of {_SEARCHES} and order one of {_ORDERS}, not {search!r} and {order!r}")


def select(dictionary: Dictionary, readings: list[Reading], control: SearchControl = DEFAULT_CONTROL) -> list[Reading]:
    """The readings that the control asks for, in its order."""
    if control.search != "all":  # one casing of the word may be simple and another a compound
        readings = [reading for reading in readings if len(reading.members) == 1] or readings
    if control.blocking:
        readings = [reading for reading in readings if len(reading.members) == 1 and not _rules(reading)] or readings
    if control.order:
        affixes, sign = dictionary.grammar.affixes, 1 if control.order == "shortest" else -1
        readings = sorted(
            readings, key=lambda r: (len(r.members), sign * sum(len(affixes[n].append) for n in _rules(r)))
        )
    return readings[:1] if control.search == "first" else readings


def _rules(reading: Reading) -> list[int]:
    entries = (member for member in reading.members if not isinstance(member, str))
    return [number for entry in entries for number in entry.prefixes + entry.suffixes]
