"""Analyzers that users write themselves: a table, and a function in spaCy's registry."""

import re

import catalogue

from spacy_hunmorph.analyzer.engines.outside.engine import OutsideEngine
from spacy_hunmorph.analyzer.engines.protocol import Engine, State
from spacy_hunmorph.analyzer.errors import DictionaryError
from spacy_hunmorph.analyzer.results.signatures import Candidate

_is_unimorph = re.compile(r"(?:N|V|ADJ|ADV|PROPN|PRO|NUM|DET|ART|AUX)(?:\.[A-Z]+)?[;|][A-Z0-9][^a-z=\s]*\s*").fullmatch


def forms_first(lines: list[str]) -> list[str]:
    """Returns a table's lines as word, lemma and tags, also where it has the lemma first, as UniMorph's do.

    Several forms share a lemma, so the column that repeats itself more has the lemmas. Where neither does, UniMorph's
    notation shows the order, unless the first column is the longer.
    """
    rows = [cells for line in lines if len(cells := line.split("\t")) > 1 and not line.startswith("#")]
    is_unimorph = [2 * sum(bool(_is_unimorph("".join(row[at : at + 1]))) for row in rows) > len(rows) for at in (1, 2)]
    form_at = 2 if is_unimorph[0] else 1  # SIGMORPHON's files have the features in the middle
    firsts, others = ([cell for row in rows for cell in row[at : at + 1]] for at in (0, form_at))
    lead = len(set(others)) - len(set(firsts)), len("".join(others)) - len("".join(firsts))
    if not (is_unimorph[0] or (is_unimorph[1] and lead >= (0, 0)) or len(set(others)) >= 2 * len(set(firsts)) > 4):
        return lines

    def turned(cells: list[str]) -> list[str]:
        tags = (cell.replace(";", " ") for cell in (*cells[1:form_at], *cells[form_at + 1 :]))
        return [cells[form_at], cells[0], *tags] if len(cells) > form_at else cells

    return [line if line.startswith("#") else "\t".join(turned(line.split("\t"))) for line in lines]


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
