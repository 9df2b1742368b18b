"""`hunmorph tag`."""

import sys
from functools import partial
from typing import Annotated

import typer

from spacy_hunmorph.cli.options import (
    CORPUS_FORMATS,
    Encoding,
    EquivalenceFile,
    InputFormat,
    Keep,
    Model,
    Output,
    Rescore,
    Tolerant,
    load_model,
    load_tokenizer,
)
from spacy_hunmorph.cli.tables import print_table


def tag(
    files: Annotated[list[str] | None, typer.Argument(help="Files or folders. Default: standard input.")] = None,
    model: Model = "hu",
    output: Output = "-",
    source_format: InputFormat = None,
    target_format: Annotated[
        str | None,
        typer.Option("--to", help=f"table, {CORPUS_FORMATS}. Default: conllu; table on a terminal."),
    ] = None,
    keep: Keep = False,
    confidence: Annotated[bool, typer.Option("--confidence", help="Note confidence and alternatives in MISC.")] = False,
    tolerant: Tolerant = False,
    equivalences: EquivalenceFile = None,
    rescore: Rescore = True,
    encoding: Encoding = None,
) -> None:
    """Tag and lemmatize text, tokens or a corpus file."""
    from purepos.annotation.proposals import retagged
    from purepos.terminal import with_progress
    from spacy_hunmorph.cli.inputs import Inputs
    from spacy_hunmorph.corpus import write_corpus

    bundle = load_model(model, rescore)
    tagger, standardise = bundle.tagger, bundle.standardiser(equivalences or tolerant)
    records = Inputs(partial(load_tokenizer, model), tagger, source_format, encoding).read(files or ["-"])
    tagged = (retagged(tagger, record, keep, confidence, standardise) for record in records)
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
