"""`hunmorph tag`."""

import sys
import warnings
from collections.abc import Iterable
from contextlib import closing
from operator import itemgetter
from typing import TYPE_CHECKING, Annotated

import typer

from spacy_hunmorph.cli.options import (
    CORPUS_FORMATS,
    Columns,
    Encoding,
    EquivalenceFile,
    IdColumn,
    InputFormat,
    JoinParticles,
    Keep,
    Layers,
    Model,
    Rescore,
    SecondPass,
    TextColumn,
    Tolerant,
)
from spacy_hunmorph.cli.tables import print_table

if TYPE_CHECKING:
    from purepos import Record
    from spacy_hunmorph.cli.inputs import Part
    from spacy_hunmorph.cli.jobs import Job
    from spacy_hunmorph.cli.progress import Progress
    from spacy_hunmorph.cli.workers import Workers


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
            "--to", help=f"table, jsonl, csv, tsv, cwb, xml, {CORPUS_FORMATS}. Default: as the name says, else conllu."
        ),
    ] = None,
    keep: Keep = False,
    confidence: Annotated[bool, typer.Option("--confidence", help="Note confidence and alternatives in MISC.")] = False,
    tolerant: Tolerant = False,
    equivalences: EquivalenceFile = None,
    rescore: Rescore = True,
    second_pass: SecondPass = True,
    join_particles: JoinParticles = None,
    encoding: Encoding = None,
    jobs: Annotated[int, typer.Option("--jobs", "-j", min=1, help="Processes to share the work.")] = 1,
    text_column: TextColumn = None,
    id_column: IdColumn = None,
    columns: Columns = None,
    offsets: Annotated[bool, typer.Option("--offsets", help="Note each token's TokenRange in MISC.")] = False,
) -> None:
    """Tag and lemmatize text, documents, tokens or a corpus file."""
    from spacy_hunmorph.cli import outputs
    from spacy_hunmorph.cli.accents import AccentCheck
    from spacy_hunmorph.cli.jobs import Settings, job_for
    from spacy_hunmorph.cli.progress import Progress
    from spacy_hunmorph.documents.document import Layout
    from spacy_hunmorph.models.names import has_trees_or_entities

    on_screen = output == "-" and sys.stdout.isatty()
    format = outputs.format_of(output, target_format, on_screen and not offsets)
    if confidence and format not in ("table", "conllu", "conllup"):
        raise ValueError(f"the format {format} has no place for --confidence")
    if offsets and format not in ("conllu", "conllup", "jsonl", "csv", "tsv"):
        raise ValueError(f"the format {format} has no place for --offsets")
    layers, layout = (
        Layers(rescore, second_pass, join_particles),
        Layout(source_format, encoding, text_column, id_column, columns),
    )
    job = job_for(Settings(model, layers, equivalences or tolerant, keep, confidence, layout, format, offsets))
    if format not in ("conllu", "conllup", "docbin", "jsonl") and has_trees_or_entities(model):
        warnings.warn(f"the format {format} has no place for the pipeline's trees and entities", stacklevel=1)
    sources = files or ["-"]
    with closing(job.workers(jobs)) as workers, Progress(sources, is_quiet=on_screen or not files) as progress:
        parts = map(progress.watching, map(_with_text if offsets else lambda part: part, job.files(sources)))
        parts = parts if equivalences or tolerant else map(AccentCheck(job.tagger).watching, parts)
        if format == "table":
            _print(job.records(parts, workers), confidence)
        elif not outputs.is_folder(output):
            _write(job, parts, workers, output, format, progress)
        else:
            for target, part in zip(outputs.file_for_each(sources, output, format), parts, strict=True):
                _write(job, [part], workers, target, format, progress)


def _with_text(part: "Part") -> "Part":
    if part.passages is None:
        raise ValueError(f"{part.name} has tokens and no running text, so there is nothing for --offsets to count in")
    return part


def _print(records: Iterable["Record"], confidence: bool) -> None:
    for record in records:
        rows = (
            (t.form, t.lemma or "", t.upos or "", t.xpos or "", (t.feats or "").replace("|", " "))
            + (notes.get("Confidence", ""),) * confidence
            for t, notes in zip(record, record.annotations(), strict=True)
        )
        print_table(("Word", "Lemma", "UPOS", "XPOS", "Features") + ("Confidence",) * confidence, rows)


def _write(
    job: "Job", parts: Iterable["Part"], workers: "Workers", target: str, format: str, progress: "Progress"
) -> None:
    from purepos.formats.output import open_output
    from spacy_hunmorph.cli.jobs import TEXT_FORMATS
    from spacy_hunmorph.cli.outputs import DOCUMENT_WRITERS
    from spacy_hunmorph.corpus import write_corpus

    if writer := DOCUMENT_WRITERS.get(format):
        with open_output(target) as stream:
            writer.write((own[1:] for own in progress.counting(job.rendered(parts, workers), itemgetter(0))), stream)
    elif workers.are_several and format in TEXT_FORMATS:
        with open_output(target) as stream:
            for _, text in progress.counting(job.texts(parts, workers), itemgetter(0)):
                stream.write(text)
    else:
        write_corpus(progress.counting(job.records(parts, workers), len), target, format)
