"""The dictionary and the words that the commands of `words` work on."""

import sys
import unicodedata
from collections.abc import Iterator
from typing import Annotated

import typer

from spacy_hunmorph.analyzer import Analyzer

Words = Annotated[list[str] | None, typer.Argument(help="Default: the words of --input or of standard input.")]
Input = Annotated[list[str] | None, typer.Option("--input", "-i", help="A text or a word list; may be repeated.")]
Dictionary = Annotated[str, typer.Option("--dictionary", "-d", help="A name, or the path of an aff or dic file.")]
Personal = Annotated[list[str] | None, typer.Option("--personal", "-p", help="A personal word list.")]


def load_analyzer(dictionary: str, personal: list[str] | None = None) -> Analyzer:
    analyzer = Analyzer.load(dictionary)
    for file in personal or ():
        analyzer.add_words(file)
    return analyzer


def read_words(
    words: list[str] | None, files: list[str] | None, encoding: str | None, analyzer: Analyzer
) -> Iterator[str]:
    """Arguments count as they stand; in a text, punctuation around a word does not."""
    yield from words or ()
    for file in files or (() if words else ["-"]):
        from purepos.formats.text import read_lines

        for line in read_lines(file, encoding):
            yield from filter(None, (_bare(chunk, analyzer) for chunk in line.split()))
            if file == "-":  # a program at the other end may wait for the answer
                sys.stdout.flush()


def _bare(chunk: str, analyzer: Analyzer) -> str:
    """A mark stays where the dictionary needs it, as in "stb." or "'em"."""
    inner = [at for at, letter in enumerate(chunk) if unicodedata.category(letter)[0] != "P"]
    if not inner:
        return ""
    start, end = inner[0], inner[-1] + 1
    spellings = dict.fromkeys([chunk[start:end], chunk[start : end + 1], chunk[max(0, start - 1) : end]])
    return next(filter(analyzer.spell, spellings), chunk[start:end]) if len(spellings) > 1 else chunk
