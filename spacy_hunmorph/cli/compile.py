"""Defines `hunmorph compile`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from spacy_hunmorph.cli.options import Encoding
from spacy_hunmorph.cli.tables import print_line

SHOWN_WARNINGS = 100


def compile(
    folder: Annotated[Path, typer.Argument(help="Holds grammar, the four conf files, and lexicon or *.lexicon.")],
    output: Annotated[str | None, typer.Option("--output", "-o", help="The files' name, less the extension.")] = None,
    target: Annotated[str, typer.Option(help="hunspell for aff and dic, or humor for allomorphs.")] = "hunspell",
    portable: Annotated[bool, typer.Option("--portable", help="Only what stock Hunspell reads rightly.")] = False,
    mode: Annotated[str, typer.Option(help="analysis, stemming or spelling.")] = "analysis",
    trace: Annotated[list[str] | None, typer.Option(help="Show how this word derives, or where it fails.")] = None,
    exclude_usage: Annotated[list[str] | None, typer.Option(help="Leave out what has these qualifiers.")] = None,
    exclude_morphs: Annotated[list[str] | None, typer.Option(help="Leave these morphs out.")] = None,
    keep_morphs: Annotated[list[str] | None, typer.Option(help="A stemmer does not strip these.")] = None,
    ignore_features: Annotated[list[str] | None, typer.Option(help="Conditions on these always hold.")] = None,
    tags: Annotated[list[str] | None, typer.Option(help="The tag blocks. Default: those of annot.conf.")] = None,
    min_level: Annotated[int, typer.Option(help="Morphs up to this level merge into the entries.")] = 0,
    max_level: Annotated[int, typer.Option(help="Morphs from this level on merge with each other.")] = 1000,
    stem_info: Annotated[
        str, typer.Option(help="LemmaWithTag, StemWithTag, Tag, Lemma, Stem or NoSteminfo.")
    ] = "LemmaWithTag",
    tag_delimiter: Annotated[str, typer.Option(help="Between the tags of merged rules.")] = "",
    lemma_delimiter: Annotated[str, typer.Option(help="Between a lemma and its tag.")] = "",
    signature: Annotated[Path | None, typer.Option(help="The legal feature structures; turns FS: on.")] = None,
    encoding: Encoding = None,
) -> None:
    """Compile a hunlex grammar and lexicon to a dictionary. Lists are joined by commas."""
    from purepos.support.terminal import busy
    from spacy_hunmorph import hunlex

    if output is None and not trace:
        raise ValueError("give --output for the dictionary, or --trace and a word")
    options = hunlex.Options(
        target=target,
        portable=portable,
        mode=mode,
        exclude_usage=_names(exclude_usage),
        exclude_morphs=_names(exclude_morphs),
        keep_morphs=_names(keep_morphs),
        ignore_features=_names(ignore_features),
        tags=None if tags is None else _names(tags),
        min_level=min_level,
        max_level=max_level,
        stem_info=stem_info,
        tag_delimiter=tag_delimiter,
        lemma_delimiter=lemma_delimiter,
        signature=signature,
        encoding=encoding,
    )
    for word in trace or ():
        for line in hunlex.trace(folder, word, options).split("\n"):
            print_line([line])
    if output is None:
        return
    with busy("Compiling"):
        report = hunlex.compile(folder, output, options)
    notes = [f"warning: {warning}" for warning in report.warnings[:SHOWN_WARNINGS]]
    notes += [f"and {len(report.warnings) - len(notes):,} more warnings"] * (len(report.warnings) > len(notes))
    notes += [f"left out: {omission}" for omission in report.omissions]
    units = ("stems", "affixes", "properties") if target == "humor" else ("entries", "rules", "flags")
    counts = (
        f"{count:,} {unit}" for count, unit in zip((report.entries, report.rules, report.flags), units, strict=True)
    )
    for note in (*notes, f"Wrote {' and '.join(map(str, report.files))}: {', '.join(counts)}"):
        print_line([note], sys.stderr)


def _names(lists: list[str] | None) -> list[str]:
    return [name for names in lists or () for name in names.replace(",", " ").split()]
