"""Reads the dictionary and the words that the commands of `words` work on."""

import os
import sys
import unicodedata
import warnings
from collections.abc import Iterator
from typing import Annotated

import typer

from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.analyzer.text.cutter import Cutter
from spacy_hunmorph.models import DICTIONARY

Words = Annotated[list[str] | None, typer.Argument(help="Default: the words of --input or of standard input.")]
Input = Annotated[list[str] | None, typer.Option("--input", "-i", help="A text or a word list; may be repeated.")]
Dictionary = Annotated[
    list[str] | None,
    typer.Option("--dictionary", "-d", help=f"A name or a path; repeat it for several. Default: {DICTIONARY}."),
]
Personal = Annotated[list[str] | None, typer.Option("--personal", "-p", help="A personal word list.")]


def load_analyzer(names: list[str] | None, personal: list[str] | None = None) -> Analyzer:
    analyzer = Analyzer.load(names or [DICTIONARY])
    for file in personal or ():
        analyzer.add_words(file)
    return analyzer


def read_words(
    words: list[str] | None, files: list[str] | None, encoding: str | None, analyzer: Analyzer
) -> Iterator[str]:
    """Yields arguments as they stand, and texts cut as Hunspell cuts them, but for apostrophes that a word needs."""
    for word in words or ():
        if "." in word and os.path.isfile(word):
            warnings.warn(f"{word} is taken as a word; to read that file, give -i {word}", stacklevel=1)
        yield word
    cutter = Cutter(analyzer.engine.word_characters, joins_apostrophes=True)
    for file in files or (() if words else ["-"]):
        from purepos.formats.code_pages import encoding_for
        from purepos.formats.text import read_lines

        for line in read_lines(file, encoding_for(analyzer.language, encoding)):
            for _, word in cutter.words(line):
                yield from filter(None, _parts(_bare(word, analyzer), analyzer))
            if file == "-":  # a program at the other end may wait for the answer
                sys.stdout.flush()


def _parts(word: str, analyzer: Analyzer) -> list[str]:
    """A word that is right only as the parts between its apostrophes is cut there."""
    parts = word.replace("’", "'").split("'")
    if len(parts) == 1:
        return parts
    spelling = analyzer.spelling_of(word)
    return [spelling] if spelling else parts if all(map(analyzer.spell, parts)) else [word]


def _bare(word: str, analyzer: Analyzer) -> str:
    """WORDCHARS may have marks, which stay at a word's edge only where it needs them, as "stb." does."""
    if word.isalpha():
        return word
    inner = [at for at, letter in enumerate(word) if unicodedata.category(letter)[0] != "P"]
    if not inner:
        return ""
    start, end = inner[0], inner[-1] + 1
    spellings = dict.fromkeys([word[start:end], word[start : end + 1], word[max(0, start - 1) : end]])
    return next(filter(analyzer.spell, spellings), word[start:end]) if len(spellings) > 1 else word
