"""Analyzers that users write themselves: a table, and a function in spaCy's registry."""

import catalogue

from spacy_hunmorph.analyzer.engines.outside.engine import OutsideEngine
from spacy_hunmorph.analyzer.engines.protocol import Engine, State
from spacy_hunmorph.analyzer.errors import DictionaryError
from spacy_hunmorph.analyzer.results.signatures import Candidate


def table_engine(state: State) -> Engine:
    """Of the lines under "table": a word, a lemma and any tags, separated by tabs."""
    rows: dict[str, list[Candidate]] = {}
    for number, line in enumerate(state["table"].decode().split("\n"), 1):
        word, *cells = map(_unquoted, line.split("\t"))
        if word and cells and cells[0]:
            rows.setdefault(word, []).append((cells[0], (" ".join(" ".join(cells[1:]).replace("|", " ").split()),)))
        elif line.strip() and not word.startswith("#"):
            raise DictionaryError(
                f"{state['name']}, line {number}: expected a word, a lemma and tags, separated by tabs"
            )
    return OutsideEngine(lambda word: rows.get(word, ()), {"table": state["table"]}, folds_case=True)


def _unquoted(cell: str) -> str:
    """A spreadsheet may put a cell in quotes. A quotation mark alone, or a pair of them, is a word."""
    cell = cell.strip()
    return cell[1:-1].replace('""', '"') if len(cell) > 2 and cell[0] == '"' == cell[-1] else cell


def registered_engine(state: State) -> Engine:
    """Of the function that is registered under the name in "misc", unless "function" has it already.

    The name is only looked up, among what is registered or installed as an entry point, so a file cannot make us import
    a module of its choice.
    """
    name, arguments, function = state["misc"], state.get("arguments", {}), state.get("function")
    if function is None:
        try:
            make = catalogue.Registry(("spacy", "misc"), entry_points=True).get(name)
        except catalogue.RegistryError:
            raise DictionaryError(
                f"no function is registered as {name!r}: import the module that registers it, or install the package "
                "that has it as a spacy_misc entry point"
            ) from None
        function = make(**arguments)
    if not callable(function):
        raise DictionaryError(f"{name} must return a function from a word to (lemma, features) pairs")
    return OutsideEngine(function, {"misc": name, "arguments": arguments}, folds_case=False)
