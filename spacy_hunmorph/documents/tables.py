"""CSV and TSV as spreadsheets save them: in, a document a row; out, a token a row."""

import csv
import io
import re
import warnings
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, islice
from typing import TextIO

from purepos.errors import CorpusError
from purepos.formats.record import Record
from purepos.formats.surface import record_of, surface_tokens, text_of
from purepos.formats.text import MAX_LINE_LENGTH, tidy
from purepos.tokens import Token, normalise
from spacy_hunmorph.documents.document import Document, File, Passage, as_text
from spacy_hunmorph.documents.fields import SAMPLE_ROWS, Fields, is_prose
from spacy_hunmorph.documents.offsets import Finder

TOKEN_COLUMNS = "document", "paragraph", "sentence", "form", "lemma", "upos", "xpos", "feats", "start", "end"
_SEPARATORS, _NO_SEPARATOR = "\t;,|", "\x1f"
_LONGEST_TITLE = 10  # lines

_declared_separator = re.compile(r'"?sep=(.)"?\s*\Z').match  # Excel's own first line
_NAME = r'(?:"[^"]{0,60}"|(?:[^\W\d][\w.:/()%#-]*(?: [\w.:/()%#-]+){0,3})?)'
is_header = re.compile(rf"sep=.|{_NAME}([,;\t|]){_NAME}(?:\1{_NAME})*").fullmatch
_is_formula = re.compile(r"'*[=+\-@\t\r＝＋－＠]").match


def separator_of(lines: Sequence[str]) -> str | None:
    """The one that gives the most of these first rows the same number of cells, at least two."""

    def fit(separator: str) -> tuple[float, int]:
        sizes = [len(row) for row in csv.reader(lines, delimiter=separator) if row]
        return (round(sizes.count(sizes[0]) / len(sizes), 1), sizes[0]) if sizes and sizes[0] > 1 else (0, 0)

    csv.field_size_limit(MAX_LINE_LENGTH)
    best = max(_SEPARATORS, key=fit)
    return best if fit(best)[0] else None


def is_table(lines: Sequence[str]) -> bool:
    """Whether these first lines are rows of one width. The last may be cut off inside a cell."""
    sizes = [len(row) for row in csv.reader(lines, delimiter=separator_of(lines) or _NO_SEPARATOR) if row]
    return len(sizes) > 1 and sizes[0] > 1 and len(set(sizes[:-1] if len(sizes) > 2 else sizes)) == 1


def read(file: File) -> Iterator[Passage]:
    """The first row names the columns. A table of tokens, as `write` makes it, is a corpus."""
    start, first = list(islice(lines := file.lines(), SAMPLE_ROWS)), 1
    if start and (declared := _declared_separator(start[0])):
        separator, start, first = declared[1], start[1:], 2
    else:
        if title := _title_length(start, file.layout.text_column or "text"):
            warnings.warn(
                f"{file.name}: the columns are named in line {title + 1}, and the lines above are left out",
                stacklevel=1,
            )
            start, first = start[title:], first + title
        separator = separator_of(start) or _NO_SEPARATOR
    rows = _rows(chain(start, lines), separator, file.name, first)
    if (header := next((row for row in rows if any(row[1])), None)) is None:
        return
    names = _distinct(header[1])
    if {"sentence", "form"} <= set(names) and not file.layout.text_column:
        yield from _token_passages((_cells(row, names, file.name) for row in rows if any(row[1])), file)
        return
    if file.wants_labels:
        return
    if _lacks_header(header[1], file):
        names, rows = [str(at) for at in range(1, len(names) + 1)], chain([header], rows)
    table = (_cells(row, names, file.name) for row in rows if row[1] or len(names) == 1)
    sample = list(islice(table, SAMPLE_ROWS))
    fields = Fields(file, names, sample)
    for number, row in enumerate(chain(sample, table), 1):
        yield from fields.passages(row, number)


def _title_length(lines: list[str], text_column: str) -> int:
    """The number of lines above the row of names, such as a title or the date of an export."""
    widest = 0
    for at, line in enumerate(lines[:_LONGEST_TITLE]):
        cells = [cell.strip(' "').lower() for cell in re.split(f"[{_SEPARATORS}]", line.strip()) if cell.strip(' "')]
        if text_column.lower() in cells or (len(cells) > max(1, 2 * widest) and is_header(line.strip())):
            return at if widest and len(cells) > widest and is_header(line.strip()) else 0
        widest = max(widest, len(cells))
    return 0


def _lacks_header(cells: list[str], file: File) -> bool:
    """A column may have a long name, such as the question of a survey, so only its number says that there is none."""
    asked = file.layout.text_column or "1" * (len(cells) == 1)
    return asked.isdecimal() and asked not in cells and is_prose(cells[int(asked) - 1 : int(asked)])


def _distinct(header: list[str]) -> list[str]:
    names: dict[str, None] = {}
    for number, cell in enumerate(header, 1):
        name = tidy(cell).strip() or str(number)
        names[f"{name} ({number})" if name in names else name] = None
    return list(names)


def _cells(row: tuple[int, list[str]], names: list[str], file: str) -> dict[str, str]:
    number, cells = row
    if any(cell.strip() for cell in cells[len(names) :]):
        raise CorpusError(f"{file}, line {number}: {len(cells)} cells under {len(names)} columns; is a quote missing?")
    return dict(zip(names, cells + [""] * len(names), strict=False))


def _rows(lines: Iterator[str], separator: str, name: str, number: int) -> Iterator[tuple[int, list[str]]]:
    """Each with the number of its first line. A row that breaks the rules of quoting was saved with none."""
    again, taken, width = deque[str](), list[str](), 0

    def feed() -> Iterator[str]:
        while (line := again.popleft() if again else next(lines, None)) is not None:
            taken.append(line)
            yield line

    reader = csv.reader(feed(), delimiter=separator, strict=True)
    while True:
        try:
            if (cells := next(reader, None)) is None:
                return
        except csv.Error:
            cells = taken[0].rstrip("\r\n").split(separator)
            if (width and len(cells) != width) or (separator != "\t" and taken[0].count('"') % 2):
                raise CorpusError(f"{name}, line {number}: a quoted cell is not closed, or has text after it") from None
            again.extendleft(reversed(taken[1:]))
            del taken[1:]
            reader = csv.reader(feed(), delimiter=separator, strict=True)
        yield number, cells
        number, width = number + len(taken), width or len(cells)
        taken.clear()


def _token_passages(rows: Iterable[dict[str, str]], file: File) -> Iterator[Passage]:
    for name, own in groupby(rows, lambda row: row.get("document")):
        document, paragraph = Document(_unguarded(name or file.title)), None
        for (number, _), sentence in groupby(own, lambda row: (row.get("paragraph"), row["sentence"])):
            if record := _record([row for row in sentence if row["form"].strip()]):
                yield Passage(document, text_of(surface_tokens(record)), [record], number == paragraph)
                paragraph = number


def _record(rows: list[dict[str, str]]) -> Record:
    tokens = []
    for row, following in zip(rows, [*rows[1:], {}], strict=False):
        form, lemma, upos, xpos, feats = (_unguarded(row.get(name, "").strip()) for name in Token._fields)
        word = Token(normalise(form), normalise(lemma) or None, upos or None, xpos or None, feats if upos else None)
        tokens.append((word.form, [word], not row.get("end") or row["end"] != following.get("start")))
    return record_of(tokens)


def _guarded(cell: str) -> str:
    """A spreadsheet would take "=A1" or "-ban" for a formula."""
    return f"'{cell}" if _is_formula(cell) else cell


def _unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _is_formula(cell) else cell


def render(separator: str, passage: Passage, records: list[Record]) -> list[list[str]]:
    """For each sentence, the end of each row: all but the place in the document, which only `write` knows."""
    finder, sentences = Finder(passage.text), []
    for record in records:
        rows = (
            [*(_guarded(cell or "") for cell in token), passage.start + start, passage.start + end]
            for start, end, token, _, _ in finder.pieces(record)
        )
        sentences.append(_lines(rows, separator))
    return sentences


def write(separator: str, rendered: Iterable[tuple[Passage, list[list[str]]]], output: TextIO) -> None:
    """Paragraphs and sentences are numbered from 1 in each document."""
    output.write(separator.join(TOKEN_COLUMNS) + "\n")
    for document, own in groupby(rendered, lambda pair: pair[0].document):
        (name,), paragraph, number = _lines([[_guarded(as_text(document.id))]], separator), 0, 0
        for passage, sentences in own:
            paragraph += bool(sentences) and not (passage.is_continued and paragraph)
            for number, lines in enumerate(sentences, number + 1):  # noqa: B020
                start = separator.join([name, str(paragraph), str(number), ""])
                output.write("".join(f"{start}{line}\n" for line in lines))


def _lines(rows: Iterable[Sequence[object]], separator: str) -> list[str]:
    """Without their ends. The writer quotes a cell that holds any character of the end that it is given."""
    csv.writer(text := io.StringIO(), delimiter=separator, lineterminator="\r\n\ud800").writerows(rows)
    return text.getvalue().split("\r\n\ud800")[:-1]
