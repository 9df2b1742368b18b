"""`hunmorph tag`."""

import sys
from typing import Annotated

import typer

from spacy_hunmorph.cli.options import CORPUS_FORMATS, Encoding, Model, Rescore, load_model
from spacy_hunmorph.cli.tables import print_table


def tag(
    files: Annotated[list[str] | None, typer.Argument(help="Files or folders. Default: standard input.")] = None,
    model: Model = "hu",
    output: Annotated[str, typer.Option("--output", "-o", help="Default: standard output.")] = "-",
    source_format: Annotated[
        str | None,
        typer.Option("--from", help=f"text, tokens (a sentence a line), {CORPUS_FORMATS}. Detected if not given."),
    ] = None,
    target_format: Annotated[
        str | None,
        typer.Option("--to", help=f"table, {CORPUS_FORMATS}. Default: conllu; table on a terminal."),
    ] = None,
    rescore: Rescore = True,
    encoding: Encoding = None,
) -> None:
    """Tag and lemmatize text, tokens or a corpus file."""
    from purepos.terminal import with_progress
    from spacy_hunmorph.cli.inputs import Inputs
    from spacy_hunmorph.corpus import write_corpus

    tagger = load_model(model, rescore).tagger
    records = Inputs(model, tagger, source_format, encoding).read(files or ["-"])
    tagged = (record.annotated(tagger.tag(record.words)) for record in records)
    on_screen = output == "-" and sys.stdout.isatty()
    if (target_format or ("table" if on_screen else "")) != "table":
        write_corpus(tagged if on_screen or not files else with_progress(tagged, "Tagging"), output, target_format)
    elif output != "-":
        raise ValueError("a table is for the terminal; choose another format with --to")
    else:
        for record in tagged:
            rows = (
                (t.form, t.lemma or "", t.upos or "", t.xpos or "", (t.feats or "").replace("|", " ")) for t in record
            )
            print_table(("Word", "Lemma", "UPOS", "XPOS", "Features"), rows)
