"""Defines `hunmorph tag`."""

import sys
import warnings
from typing import Annotated

import typer

from spacy_hunmorph.cli.options import (
    CORPUS_FORMATS,
    Columns,
    Encoding,
    EquivalenceFile,
    Header,
    IdColumn,
    InputFormat,
    JoinParticles,
    Keep,
    LexiconFile,
    Model,
    Rescore,
    SecondPass,
    Sheet,
    TextColumn,
    Tolerant,
)


def tag(
    files: Annotated[list[str] | None, typer.Argument(help="Files or folders. Default: standard input.")] = None,
    model: Model = "hu",
    output: Annotated[
        str, typer.Option("--output", "-o", help="A file, or a folder that ends in /. Default: standard output.")
    ] = "-",
    source_format: InputFormat = None,
    target_format: Annotated[
        str | None,
        typer.Option(
            "--to",
            help=f"table, csv, tsv, xlsx, parquet, jsonl, cwb, xml, {CORPUS_FORMATS}. "
            "Default: as the name says, else conllu.",
        ),
    ] = None,
    keep: Keep = False,
    confidence: Annotated[bool, typer.Option("--confidence", help="Note confidence and alternatives in MISC.")] = False,
    tolerant: Tolerant = False,
    equivalences: EquivalenceFile = None,
    rescore: Rescore = True,
    second_pass: SecondPass = True,
    join_particles: JoinParticles = None,
    lexicon: LexiconFile = None,
    encoding: Encoding = None,
    jobs: Annotated[
        int | None,
        typer.Option("--jobs", "-j", min=1, help="Processes to share the work. Default: a core each, for large files."),
    ] = None,
    text_column: TextColumn = None,
    id_column: IdColumn = None,
    columns: Columns = None,
    sheet: Sheet = None,
    header: Header = None,
    offsets: Annotated[bool, typer.Option("--offsets", help="Note each token's TokenRange in MISC.")] = False,
    add_lemmas: Annotated[
        bool, typer.Option("--add-lemmas", help="Write the input's own table, with a column of lemmas.")
    ] = False,
) -> None:
    """Tag and lemmatize text, documents, tokens or a corpus file."""
    from spacy_hunmorph.cli.progress import Progress
    from spacy_hunmorph.cli.watcher import Watcher
    from spacy_hunmorph.documents import targets
    from spacy_hunmorph.documents.document import Layout
    from spacy_hunmorph.documents.tables.kinds import KINDS
    from spacy_hunmorph.documents.tagging import Settings, job_for
    from spacy_hunmorph.models.names import has_trees_or_entities, model_files
    from spacy_hunmorph.standalone import NamedModel

    on_screen = output == "-" and sys.stdout.isatty()
    format = targets.output_format(output, target_format, list(KINDS) if add_lemmas else targets.OUTPUT_FORMATS)
    if not add_lemmas:
        format = format or (targets.SCREEN if on_screen and not offsets else "conllu")
    for option, is_given, formats in (
        ("--confidence", confidence, (targets.SCREEN, "conllu", "conllup")),
        ("--offsets", offsets, ("conllu", "conllup", *KINDS)),
    ):
        if is_given and (add_lemmas or format not in formats):
            raise ValueError(f"{'--add-lemmas' if add_lemmas else f'the format {format}'} has no place for {option}")
    holds_trees = not add_lemmas and format in ("conllu", "conllup", "docbin", "jsonl")
    named = NamedModel(model, rescore, second_pass, join_particles, lexicon, holds_trees)
    layout = Layout(source_format, named.encoding(encoding), text_column, id_column, columns, sheet, header, keep)
    others = [*map(str, model_files(model)), *filter(None, [equivalences, lexicon])]
    outputs = targets.planned(files or ["-"], output, format, layout, add_lemmas, others)
    if not (add_lemmas or holds_trees) and has_trees_or_entities(model):
        warnings.warn(f"the format {format} has no place for the pipeline's trees and entities", stacklevel=1)
    job = job_for(
        Settings(named, layout, None if add_lemmas else format, equivalences or tolerant, confidence, offsets)
    )
    sources = [file.source for target in outputs for file in target.files]
    with Progress(sources, is_quiet=on_screen or not files) as progress:
        job.run(outputs, jobs, Watcher(progress, None if equivalences or tolerant else job.tagger, confidence))
