"""The `hunmorph` command. Each subcommand imports what it needs when it runs, so that all start quickly."""

from collections.abc import Callable
from functools import partial
from typing import Annotated

import typer

from spacy_hunmorph.cli import compile, evaluate, info, select, serve, tag, tools, train, words

app = typer.Typer(
    help="Morphological analysis, tagging and lemmatization over Hunspell dictionaries.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
_COMMANDS: tuple[Callable[..., None], ...] = (
    *(tag.tag, train.train, evaluate.evaluate, select.select, serve.serve, info.info, compile.compile),
    *(words.analyze, words.stem, words.spell, words.suggest, words.generate, words.guess, words.identify),
    *(tools.inflect, tools.paradigm, tools.synonyms, tools.lookup, tools.hyphenate),
)
for command in _COMMANDS:
    app.command()(command)


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(version("spacy-hunmorph"))
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    pass


def main() -> None:
    """The entry point of the `hunmorph` command."""
    from purepos.support.terminal import run

    run("hunmorph", partial(app, prog_name="hunmorph", standalone_mode=False))
