"""Corpora in every format of `purepos`, and in spaCy's DocBin besides. Only DocBin imports spaCy."""

from collections.abc import Iterable, Iterator

import purepos
from purepos import Record
from purepos.formats.corpus import as_records, corpus_files, format_by_name
from purepos.formats.text import Source
from purepos.tokens import Sentence

__all__ = ["read_corpus", "write_corpus"]


def read_corpus(source: Source, format: str | None = None, encoding: str | None = None) -> Iterator[Record]:
    """`purepos.read_corpus` with the further format "docbin"."""
    for file in corpus_files(source):
        if (format or format_by_name(file)) == "docbin":
            from spacy_hunmorph.pipeline.docbin import read_records

            yield from read_records(file)
        else:
            yield from purepos.read_corpus(file, format, encoding)


def write_corpus(
    sentences: Iterable[Sentence], target: Source, format: str | None = None, encoding: str | None = None
) -> None:
    """`purepos.write_corpus` with the further format "docbin"."""
    if (format or format_by_name(target)) == "docbin":
        from spacy_hunmorph.pipeline.docbin import write_records

        write_records(as_records(sentences), target)
    else:
        purepos.write_corpus(sentences, target, format, encoding)
