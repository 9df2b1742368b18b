"""Plain text: a file that is one document, or one that has a document or a sentence on each line."""

from collections.abc import Iterator
from itertools import chain

from purepos.formats.text import tidy
from spacy_hunmorph.documents.document import Document, File, Passage
from spacy_hunmorph.segmenter.paragraphs import paragraph_lines


def read_text(file: File) -> Iterator[Passage]:
    """Each paragraph comes as soon as it is known to have ended."""
    document, is_empty = Document(file.title, is_named=not file.is_alone), True
    for lines in paragraph_lines(file.lines()):
        is_empty = False
        yield Passage(document, "".join(lines))
    if is_empty:
        yield Passage(document, "")


def read_sentences(file: File) -> Iterator[Passage]:
    """Each line is a sentence of one document, and a blank line ends a paragraph."""
    document, is_continued = Document(file.title, is_named=not file.is_alone), False
    for line in chain(file.lines(), [""]):  # an empty file is a document too
        yield Passage(document, line, is_continued=is_continued)
        is_continued = bool(tidy(line).strip())


def read_lines(file: File) -> Iterator[Passage]:
    """A blank line is an empty document, so that the ids are the numbers of the lines."""
    return (Passage(Document(file.numbered(at)), line.rstrip("\r\n")) for at, line in enumerate(file.lines(), 1))
