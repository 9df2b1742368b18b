"""Starts the `hunmorph` command."""

import sys
from importlib import import_module

from purepos.support.terminal import run


def main() -> None:
    """Runs the `hunmorph` command. Nothing slow is imported until `run` has taken charge of Ctrl-C."""
    if sys.argv[1:2] == ["hunspell"]:  # its options are not Typer's kind
        run("hunmorph", lambda: _hunspell(sys.argv[2:]))
    run("hunmorph", _parse_and_run)


def hunspell_main() -> None:
    """Runs the `hunmorph-hunspell` command."""
    run("hunmorph-hunspell", lambda: _hunspell(sys.argv[1:]))


def _hunspell(words: list[str]) -> None:
    import_module("spacy_hunmorph.cli.hunspell").command(words)


def _parse_and_run() -> int | None:
    from spacy_hunmorph.cli.answers import plain_question

    if answer := plain_question(sys.argv[1:]):
        return answer()
    app = import_module("spacy_hunmorph.cli.commands").application("".join(sys.argv[1:2]))
    status: int | None = app(prog_name="hunmorph", standalone_mode=False)
    return status
