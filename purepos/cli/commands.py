"""Defines the `purepos` command, with the flags and formats of the Java original. See docs/purepos.md."""

from dataclasses import replace
from enum import Enum
from itertools import chain, islice
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option, Typer

from purepos.cli.configuration import Configuration, read_configuration
from purepos.cli.dump import tables
from purepos.cli.tagging import Job, read_table
from purepos.errors import CorpusError
from purepos.formats.classic import vertical_format
from purepos.formats.corpus import reader_of, sniff
from purepos.formats.output import check_not_input, open_output
from purepos.formats.text import name_of, read_written_lines
from purepos.options import LIMITS, Options
from purepos.support.terminal import with_progress
from purepos.tagger import Tagger

app = Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)

Command = Enum("Command", {"train": "train", "tag": "tag", "dump": "dump"})
Layout = Enum("Layout", {"ord": "ord", "vert": "vert"})
Transformation = Enum("Transformation", {"suffix": "suffix", "generalized": "generalized"})


@app.command(no_args_is_help=True, context_settings={"help_option_names": ["-h", "--help"]})
def purepos(
    command: Annotated[Command, Argument()],
    model: Annotated[Path, Option("-m", "--model", help="Training adds to a file that exists.")],
    source: Annotated[str, Option("-i", "--input-file")] = "-",
    target: Annotated[str, Option("-o", "--output-file")] = "-",
    encoding: Annotated[str | None, Option("-c", "--encoding", help="Of both. Default: UTF-8.")] = None,
    source_layout: Annotated[Layout, Option("-if", "--input-format")] = Layout.ord,
    target_layout: Annotated[Layout, Option("-of", "--output-format")] = Layout.ord,
    tag_order: Annotated[int | None, Option("-t", "--tag-order", help="1 to 3. Default: 2, trigrams.")] = None,
    emission_order: Annotated[int | None, Option("-e", "--emission-order", help="1 to 3. Default: 2.")] = None,
    suffix_length: Annotated[int | None, Option("-s", "--suffix-length", help="Default: 10.")] = None,
    rare_frequency: Annotated[int | None, Option("-r", "--rare-frequency", help="Default: 10.")] = None,
    transformation: Annotated[
        Transformation | None, Option("-l", "--lemma-transformation", help="Default: suffix.")
    ] = None,
    min_stem: Annotated[int | None, Option("-lt", "--lemma-threshold", help="Default: 2.")] = None,
    analyzer: Annotated[str, Option("-a", "--analyzer", help="none, integrated, or a table file.")] = "integrated",
    max_guessed: Annotated[int | None, Option("-g", "--max-guessed", help="Default: 10.")] = None,
    beam: Annotated[float | None, Option("-b", "--beam-theta", help="Default: 1000.")] = None,
    results: Annotated[int, Option("-n", "--max-results", min=1, max=10_000)] = 1,
    _: Annotated[bool, Option("-d", "--beam-decoder", help="Accepted; the n-best list is exact without it.")] = False,
    config_file: Annotated[Path | None, Option("-f", "--config-file", help="XML.")] = None,
) -> None:
    """Train a PurePos model on a corpus, tag text with one, or print its tables."""
    if command is not Command.train:
        check_not_input([target], [source, model, analyzer, *filter(None, [config_file])])
    configuration = read_configuration(config_file) if config_file else Configuration()
    counting = {
        "tag_order": tag_order,
        "emission_order": emission_order,
        "cut_prefixes": transformation and transformation is Transformation.generalized,
        "min_stem": min_stem,
    }
    given: dict[str, Any] = {
        **(counting if command is Command.train else {}),
        "suffix_length": suffix_length and min(suffix_length, LIMITS["suffix_length"][1]),
        "rare_frequency": rare_frequency,
        "max_guessed": max_guessed and min(max_guessed, LIMITS["max_guessed"][1]),
        "beam": beam,
        "suffix_weight": configuration.suffix_weight,
    }
    is_new = command is Command.train and not model.exists()
    tagger = Tagger(options=Options(cut_prefixes=False)) if is_new else Tagger.load(model)
    tagger.options = replace(tagger.options, **{key: value for key, value in given.items() if value is not None})
    if command is Command.train:
        _train(tagger, source, encoding, source_layout is Layout.vert, configuration)
        tagger.save(model)
        return
    if command is Command.dump:
        with open_output(target, encoding) as output:
            output.writelines(tables(tagger))
        return
    table = {} if analyzer in ("none", "integrated") else read_table(analyzer, encoding)
    job = Job(tagger, configuration, table, results, source_layout is Layout.vert, target_layout is Layout.vert)
    with open_output(target, encoding) as output:
        output.writelines(job.run(read_written_lines(source, encoding), name_of(source)))


def _train(tagger: Tagger, source: str, encoding: str | None, is_vertical: bool, configuration: Configuration) -> None:
    found, lines = sniff(source, encoding)
    if is_vertical and found in ("vertical", "hunpos"):
        format = found
    elif is_vertical:
        first = list(islice(lines, 200))
        format, lines = vertical_format([line.strip() for line in first], name_of(source)), chain(first, lines)
    elif found in ("vertical", "hunpos"):
        raise CorpusError(f"{name_of(source)} has a token on each line; add -if vert")
    else:
        format = found or "purepos"
    before = tagger.token_count
    records = with_progress(reader_of(format)(lines, name_of(source), 1), "Counting")
    tagger.learn(map(configuration.with_mapped_lemmas, records) if configuration.lemma_mappings else records)
    if tagger.token_count == before:
        raise CorpusError(f"no sentences in {name_of(source)}")
