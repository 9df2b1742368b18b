"""The `hunmorph` command."""

import sys
from importlib import import_module

from purepos.support.terminal import run
from spacy_hunmorph.cli.answers import plain_question


def main() -> None:
    """The entry point of the `hunmorph` command."""
    if sys.argv[1:2] == ["hunspell"]:  # its options are not Typer's kind
        run("hunmorph", lambda: import_module("spacy_hunmorph.cli.hunspell").command(sys.argv[2:]))
    run("hunmorph", plain_question(sys.argv[1:]) or _parse_and_run)


def _parse_and_run() -> int | None:
    app = import_module("spacy_hunmorph.cli.commands").application("".join(sys.argv[1:2]))
    status: int | None = app(prog_name="hunmorph", standalone_mode=False)
    return status


def __getattr__(name: str) -> object:
    if name != "app":
        raise AttributeError(f"module 'spacy_hunmorph.cli' has no attribute {name!r}")
    return import_module("spacy_hunmorph.cli.commands").application()
