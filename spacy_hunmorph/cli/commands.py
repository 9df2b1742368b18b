"""Gives Typer the subcommands. Each imports what it needs when it runs, so that all start quickly."""

from importlib import import_module
from typing import Annotated

import typer

_MODULES = {
    **{name: name for name in ("tag", "train", "evaluate", "select", "serve", "info", "compile")},
    **dict.fromkeys(("download", "languages"), "languages"),
    **dict.fromkeys(("analyze", "stem", "spell", "suggest", "generate", "guess", "identify"), "words"),
    **dict.fromkeys(("inflect", "paradigm", "synonyms", "lookup", "hyphenate"), "tools"),
}


def application(asked: str = "") -> typer.Typer:
    """Builds the command. If `asked` names a subcommand, the others are left out, since each costs Typer time."""
    app = typer.Typer(
        help="Morphological analysis, tagging and lemmatization over Hunspell dictionaries.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_options)
    for name in [asked] if asked in _MODULES else _MODULES:
        app.command()(getattr(import_module(f"spacy_hunmorph.cli.{_MODULES[name]}"), name))
    app.command("hunspell", help="Stand in for the hunspell command, with its own options.")(_listed_only)
    return app


def _listed_only() -> None:
    """Stands for `hunspell` in the help. `cli.main` runs that command before Typer sees it."""


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(version("spacy-hunmorph"))
        raise typer.Exit


def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    pass
