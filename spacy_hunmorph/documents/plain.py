"""Plain text: a file that is one document, or one that has a document on each line."""

from collections.abc import Iterator

from purepos.segmentation.paragraphs import paragraph_lines
from spacy_hunmorph.documents.document import Document, File, Passage


def read_text(file: File) -> Iterator[Passage]:
    """Each paragraph comes as soon as it is known to have ended."""
    document, is_empty = Document(file.title, is_named=not file.is_alone), True
    for lines in paragraph_lines(file.lines()):
        is_empty = False
        yield Passage(document, "".join(lines))
    if is_empty:
        yield Passage(document, "")


def read_lines(file: File) -> Iterator[Passage]:
    """A blank line is an empty document, so that the ids are the numbers of the lines."""
    return (Passage(Document(file.numbered(at)), line.rstrip("\r\n")) for at, line in enumerate(file.lines(), 1))
