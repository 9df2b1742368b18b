"""The `hunmorph` command. Each subcommand imports what it needs when it runs, so that all start quickly."""

from functools import partial

import typer

from spacy_hunmorph.cli import evaluate, tag, train

app = typer.Typer(
    help="Morphological analysis, tagging and lemmatization over Hunspell dictionaries.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (tag.tag, train.train, evaluate.evaluate):
    app.command()(command)


def main() -> None:
    from purepos.terminal import run

    run("hunmorph", partial(app, prog_name="hunmorph"))
