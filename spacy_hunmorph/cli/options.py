"""Options and loading steps that several subcommands share."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from purepos import Record
    from spacy_hunmorph.bundle import Bundle

CORPUS_FORMATS = "conllu, conllup, docbin, purepos, vertical or hunpos"

Model = Annotated[str, typer.Option("--model", "-m", help="A pipeline's folder, or hu for the bundled model.")]
Rescore = Annotated[bool, typer.Option(help="Use the model's rescorer, if it has one.")]
Encoding = Annotated[str | None, typer.Option(help="Of the input, if it is not UTF-8 and has no byte-order mark.")]
CorpusFormat = Annotated[str | None, typer.Option("--from", help=f"{CORPUS_FORMATS}. Detected if not given.")]


def load_model(model: str, rescore: bool = True) -> "Bundle":
    from spacy_hunmorph.bundle import AUTO, Bundle

    bundle = Bundle.create(model, AUTO, "xx")
    bundle.tagger.rescore &= rescore
    return bundle


def read_corpora(sources: list[str], format: str | None, encoding: str | None) -> Iterator["Record"]:
    from spacy_hunmorph.corpus import read_corpus

    return (record for source in sources for record in read_corpus(source, format, encoding))
