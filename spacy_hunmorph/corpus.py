"""Corpora in every format of `purepos`, in spaCy's DocBin, and in documents with labels. Only DocBin imports spaCy."""

from collections.abc import Iterable, Iterator

import purepos
from purepos import Record
from purepos.formats.corpus import as_records, format_by_name, reader_of
from purepos.formats.text import Source
from purepos.tokens import Sentence
from spacy_hunmorph.documents.document import Layout
from spacy_hunmorph.documents.formats import FORMATS
from spacy_hunmorph.documents.opening import labelled_sentences, opened

__all__ = ["read_corpus", "write_corpus"]


def read_corpus(
    source: Source, format: str | None = None, encoding: str | None = None, *, columns: str | None = None
) -> Iterator[Record]:
    """`purepos.read_corpus` with the further formats "docbin", "jsonl", "xml", "csv" and "tsv".

    `columns` names those of a vertical file, as in "form,xpos,lemma".
    """
    for found, file in opened([source], Layout(format, encoding, columns=columns), wants_labels=True):
        if found == "docbin":
            from spacy_hunmorph.pipeline.docbin import read_records

            yield from read_records(file.source)
        elif found in FORMATS:
            yield from labelled_sentences(found, file)
        else:
            yield from reader_of(found)(file.corpus_lines(found), file.name, 1)


def write_corpus(
    sentences: Iterable[Sentence], target: Source, format: str | None = None, encoding: str | None = None
) -> None:
    """`purepos.write_corpus` with the further format "docbin"."""
    if (format or format_by_name(target)) == "docbin":
        from spacy_hunmorph.pipeline.docbin import write_records

        write_records(as_records(sentences), target)
    else:
        purepos.write_corpus(sentences, target, format, encoding)
