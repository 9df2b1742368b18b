"""Corpora in every format of `purepos`, in spaCy's DocBin, and in documents with labels. Only DocBin imports spaCy."""

from collections.abc import Iterable, Iterator

import purepos
from purepos import Record
from purepos.formats.corpus import as_records, format_by_name
from purepos.formats.decoding import Encoding
from purepos.formats.text import Source
from purepos.tokens import Sentence
from spacy_hunmorph.documents.document import Layout
from spacy_hunmorph.documents.opening import listed, opened, sentences_of

__all__ = ["read_corpus", "write_corpus"]


def read_corpus(
    source: Source, format: str | None = None, encoding: Encoding = None, *, columns: str | None = None
) -> Iterator[Record]:
    """`purepos.read_corpus` with the further formats "docbin", "jsonl", "xml", "csv", "tsv", "xlsx" and "parquet".

    `columns` names those of a vertical file, as in "form,xpos,lemma".
    """
    for file in listed([source]):
        yield from sentences_of(*opened(file, Layout(format, encoding, columns=columns), is_corpus=True))


def write_corpus(
    sentences: Iterable[Sentence], target: Source, format: str | None = None, encoding: str | None = None
) -> None:
    """`purepos.write_corpus` with the further format "docbin"."""
    if (format or format_by_name(target)) == "docbin":
        from spacy_hunmorph.pipeline.docbin import write_records

        write_records(as_records(sentences), target)
    else:
        purepos.write_corpus(sentences, target, format, encoding)
