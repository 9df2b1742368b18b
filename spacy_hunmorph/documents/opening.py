"""Lists and opens the files and folders that a user names."""

import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import tee
from pathlib import Path
from typing import NamedTuple

from purepos.errors import CorpusError
from purepos.formats import corpus
from purepos.formats.record import Record
from purepos.formats.text import Source, exact_lines, name_of, read_chunks, text_blocks
from purepos.tokens import normalise
from spacy_hunmorph.documents import formats, recognition
from spacy_hunmorph.documents.document import File, Layout, Passage, opening_comments, placed
from spacy_hunmorph.documents.tables import tokens
from spacy_hunmorph.documents.tables.kinds import KINDS


class Listed(NamedTuple):
    """A file that is to be read."""

    source: Source
    title: str  # its path inside the folder that was given, or else the last part of its path
    is_alone: bool  # among the inputs, so that a row's number is name enough for a document


def listed(sources: Sequence[Source], is_output: Callable[[Path], bool] | None = None) -> list[Listed]:
    """Returns the files that these files and folders stand for. In a folder, the command's own output is left out."""
    found = [(file, source) for source in sources for file in corpus.corpus_files(source, is_output)]
    titles = [
        Path(name_of(file)).name if file is own else Path(file).relative_to(own).as_posix() for file, own in found
    ]
    if len(set(titles)) < len(titles):
        titles = [Path(name_of(file)).as_posix() for file, _ in found]
    is_alone = len(found) == 1 and not os.path.isdir(sources[0])
    pairs = zip(found, titles, strict=True)
    return [Listed(file, title.encode(errors="replace").decode(), is_alone) for (file, _), title in pairs]


def opened(file: Listed, layout: Layout, is_corpus: bool = False) -> tuple[str, File]:
    """Returns the name of a file's format, and the file. With `is_corpus` it is opened only for its labels."""
    (chunks, ahead), name = tee(read_chunks(file.source)), name_of(file.source)
    lines = exact_lines(text_blocks(ahead, name, layout.encoding, forgives=True))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".* is not UTF-8;")  # its reader says so, unless it declares its encoding
        format = recognition.format_of(file.source, layout, lines, is_corpus)
    return format, File(file.source, name, file.title, file.is_alone, chunks, layout, is_corpus or layout.keep)


def sentences_of(format: str, file: File) -> Iterator[Record]:
    """Yields the sentences of a corpus, or the labelled ones of a file of documents."""
    if format == "docbin":
        from spacy_hunmorph.pipeline.docbin import read_records  # it imports spaCy

        return read_records(file.source)
    if format in corpus.READERS:
        return corpus.READERS[format](file.corpus_lines(format), file.name, 1)
    return _labelled_sentences(format, file)


def _labelled_sentences(format: str, file: File) -> Iterator[Record]:
    is_empty = True
    for passage in placed(_labelled_passages(format, file)):
        for at, record in enumerate(filter(None, passage.records or ())):
            words = [token._replace(form=" ".join(normalise(token.form).split())) for token in record.tokens]
            yield replace(record, tokens=words, comments=[] if at else opening_comments(passage))
            is_empty = False
    if is_empty:
        known = ", ".join([*corpus.READERS, *(name for name, own in formats.FORMATS.items() if own.may_have_labels)])
        raise CorpusError(f"{file.name} is not an annotated corpus in a known format ({known})")


def _labelled_passages(format: str, file: File) -> Iterator[Passage]:
    if format in KINDS and format != "jsonl":
        table = KINDS[format].read(format, file._replace(layout=file.layout._replace(header=True)))
        return tokens.passages_of(table) if tokens.holds_tokens(table) else iter(())
    read = formats.FORMATS[format].read
    return read(file) if read and formats.FORMATS[format].may_have_labels else iter(())
