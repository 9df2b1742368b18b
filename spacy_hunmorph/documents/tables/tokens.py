"""The table of tokens: a row for each, with its place in its document. It is written by `tag`, and read as a corpus."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import Any, TypeVar

from purepos.formats.record import Record
from purepos.formats.surface import record_of, surface_tokens, text_of
from purepos.formats.text import Source
from purepos.tokens import Token, normalise
from spacy_hunmorph.documents.document import Document, Passage, as_text
from spacy_hunmorph.documents.finder import Finder
from spacy_hunmorph.documents.tables import delimited
from spacy_hunmorph.documents.tables.kinds import KINDS
from spacy_hunmorph.documents.tables.table import Table

COLUMNS = "document", "paragraph", "sentence", "form", "lemma", "upos", "xpos", "feats", "start", "end"

Sentence = TypeVar("Sentence")


def holds_tokens(table: Table) -> bool:
    """Tells whether a table is one of tokens, even if columns have been deleted. Its sentences are then numbers."""
    if table.file.layout.text_column or not {"sentence", "form"} <= set(table.names):
        return False
    numbers = [as_text(row.values["sentence"]).strip() for row in table.sample if row.values.get("sentence")]
    is_numbered = all(" " not in number and any(map(str.isdigit, number)) for number in numbers)
    return table.file.wants_labels or (is_numbered and "text" not in table.names)


def passages_of(table: Table) -> Iterator[Passage]:
    """Yields a passage for each sentence, with its labels."""
    clean = delimited.unguarded if table.kind in delimited.SEPARATORS else str
    texts = ({name: clean(as_text(cell).strip()) for name, cell in row.values.items()} for row in table.rows)
    for name, rows in groupby((row for row in texts if row["form"]), lambda row: row.get("document")):
        document, paragraph = Document(name or table.file.title), None
        for (number, _), sentence in groupby(rows, lambda row: (row.get("paragraph"), row["sentence"])):
            record = _record(list(sentence))
            yield Passage(document, text_of(surface_tokens(record)), [record], number == paragraph)
            paragraph = number


def _record(rows: list[dict[str, str]]) -> Record:
    tokens = []
    for row, following in zip(rows, [*rows[1:], {}], strict=False):
        form, lemma, upos, xpos, feats = (row.get(name, "") for name in Token._fields)
        word = Token(normalise(form), normalise(lemma) or None, upos or None, xpos or None, feats if upos else None)
        tokens.append((word.form, [word], not row.get("end") or row["end"] != following.get("start")))
    return record_of(tokens)


def render(passage: Passage, records: list[Record]) -> list[list[tuple[Any, ...]]]:
    """Returns each sentence's rows, from the column `form` on. Only `write` knows the place in the document."""
    finder, shift = Finder(passage.text), passage.start
    return [[(*own.token, shift + own.start, shift + own.end) for own in finder.pieces(record)] for record in records]


def write(kind: str, rendered: Iterable[tuple[Passage, list[list[tuple[Any, ...]]]]], target: Source) -> None:
    """Writes what `render` made."""
    rows = ((*place, *row) for place, sentence in _numbered(rendered) for row in sentence)
    KINDS[kind].write(kind, COLUMNS, rows, target)


def write_lines(separator: str, rendered: Iterable[tuple[Passage, list[list[str]]]], target: Source) -> None:
    """Writes what `token_lines.render_lines` made."""
    with delimited.open_table(target) as output:
        output.write(separator.join(COLUMNS) + "\n")
        name_of = lru_cache(maxsize=1)(lambda name: delimited.line_of([name], separator))
        for (name, paragraph, sentence), lines in _numbered(rendered):
            start = f"{name_of(name)}{separator}{paragraph}{separator}{sentence}{separator}"
            output.write(start + start.join(lines))


def _numbered(rendered: Iterable[tuple[Passage, list[Sentence]]]) -> Iterator[tuple[Sequence[Any], Sentence]]:
    """Paragraphs and sentences are numbered from 1 in each document."""
    for document, pairs in groupby(rendered, lambda pair: pair[0].document):
        paragraph = number = 0
        for passage, sentences in pairs:
            paragraph += bool(sentences) and not (passage.is_continued and paragraph)
            for sentence in filter(None, sentences):
                yield (document.id, paragraph, number := number + 1), sentence
