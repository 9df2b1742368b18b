"""`hunmorph tag`."""

import sys
from operator import itemgetter
from typing import Annotated

import typer

from spacy_hunmorph.cli.options import (
    CORPUS_FORMATS,
    Encoding,
    EquivalenceFile,
    InputFormat,
    JoinParticles,
    Keep,
    Layers,
    Model,
    Output,
    Rescore,
    SecondPass,
    Tolerant,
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
    second_pass: SecondPass = True,
    join_particles: JoinParticles = None,
    encoding: Encoding = None,
    jobs: Annotated[int, typer.Option("--jobs", "-j", min=1, help="Processes to share the work.")] = 1,
) -> None:
    """Tag and lemmatize text, tokens or a corpus file."""
    from purepos.formats.corpus import WRITERS, format_by_name
    from purepos.formats.output import open_output
    from purepos.support.terminal import with_progress
    from spacy_hunmorph.cli.jobs import TEXT_FORMATS, Settings, job_for
    from spacy_hunmorph.corpus import write_corpus

    on_screen = output == "-" and sys.stdout.isatty()
    format = target_format or ("table" if on_screen else format_by_name(output) or "conllu")
    if format not in ("table", "docbin", *WRITERS):
        raise ValueError(f"unknown output format {format!r}; choose from table, {CORPUS_FORMATS}")
    if confidence and format not in ("table", "conllu", "conllup"):
        raise ValueError(f"the format {format} has no place for --confidence")
    if format == "table" and output != "-":
        raise ValueError("a table is for the terminal; choose another format with --to")
    layers = Layers(rescore, second_pass, join_particles)
    job = job_for(Settings(model, layers, equivalences or tolerant, keep, confidence, source_format, encoding))
    sources, is_quiet = files or ["-"], on_screen or not files
    if format == "table":
        for record in job.records(sources, jobs):
            rows = (
                (t.form, t.lemma or "", t.upos or "", t.xpos or "", (t.feats or "").replace("|", " "))
                + (notes.get("Confidence", ""),) * confidence
                for t, notes in zip(record, record.annotations(), strict=True)
            )
            print_table(("Word", "Lemma", "UPOS", "XPOS", "Features") + ("Confidence",) * confidence, rows)
    elif jobs > 1 and format in TEXT_FORMATS:
        with open_output(output) as stream:
            texts = job.texts(sources, jobs, format)
            for _, text in texts if is_quiet else with_progress(texts, "Tagging", size=itemgetter(0)):
                stream.write(text)
    else:
        records = job.records(sources, jobs)
        write_corpus(records if is_quiet else with_progress(records, "Tagging"), output, format)
