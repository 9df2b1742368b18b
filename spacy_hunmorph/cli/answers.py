"""Prints a dictionary's answers about words, a tab-separated line for each."""

from collections.abc import Callable, Iterable
from typing import Any

from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.cli.tables import NOTHING, print_json, print_line
from spacy_hunmorph.models import DICTIONARY


def print_answers(
    words: Iterable[str],
    ask: Callable[[str], list[Any]],
    json_key: str | bool,
    cells: Callable[[Any], Iterable[str]] = lambda answer: [str(answer)],
) -> None:
    """Prints the answers for each word. They are printed as JSON if there is a key for them."""
    for word in words:
        answers = ask(word)
        if json_key:
            values = [answer if isinstance(answer, str) else answer.to_dict() for answer in answers]
            print_json({"word": word, json_key: values})
        else:
            for row in [list(cells(answer)) for answer in answers] or [[NOTHING]]:
                print_line([word, *row])


def plain_question(arguments: list[str]) -> Callable[[], None] | None:
    """Returns the work of "analyze WORD…" or "stem WORD…" with no option but -d, or None for any other command line.

    This spares the import of Typer: one word of hu_HU takes 180 ms this way, and 300 ms through Typer.
    """
    command, words, dictionary = "".join(arguments[:1]), arguments[1:], DICTIONARY
    if at := next((at for at, word in enumerate(words[:-1], 1) if word in ("-d", "--dictionary")), 0):
        dictionary, words = words[at], words[: at - 1] + words[at + 1 :]
    if command not in ("analyze", "stem") or not words or any(word.startswith("-") for word in words):
        return None
    return lambda: print_answers(words, getattr(Analyzer.load(dictionary), command), False)
