"""Reads the user's lexicon: a table of forms with the lemmas and tags that they must get."""

import os
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, NoReturn, TypeAlias

from purepos.decode.fixes import Fixes, Row
from purepos.errors import CorpusError
from purepos.formats.decoding import Encoding
from purepos.formats.text import read_chunks, tidy
from purepos.support.collector import without_collector
from purepos.tagger import Tagger
from purepos.tokens import UNIVERSAL_TAGS, distinct_features
from spacy_hunmorph.documents.document import File, Layout, as_text
from spacy_hunmorph.documents.formats import format_by_name
from spacy_hunmorph.documents.tables import delimited
from spacy_hunmorph.documents.tables.header import LONGEST_TITLE
from spacy_hunmorph.documents.tables.kinds import KINDS
from spacy_hunmorph.pipeline.cut_forms import cut_apart
from spacy_hunmorph.segmenter.segmenter import Segmenter

if TYPE_CHECKING:
    from spacy.language import Language

COLUMNS = "form", "lemma", "upos", "feats"
_NAMED_LINES = 5

# A file, or rows. A row is a sequence in the order of COLUMNS, a mapping with those keys, or a `purepos.Token`.
LexiconSource: TypeAlias = str | os.PathLike[str] | Iterable[Sequence[str | None] | Mapping[str, str | None]]
Lines: TypeAlias = Iterator[tuple[int, Sequence[Any]]]

_is_feature = re.compile(r"[^\s=|]+=[^\s=|]+").fullmatch


def give_lexicon(
    tagger: Tagger, source: LexiconSource, encoding: Encoding, segmenter: Segmenter | None, nlp: "Language | None"
) -> None:
    """Reads a lexicon into a tagger, in the place of any that it has. `nlp` is a pipeline with spaCy's tokenizer."""
    with without_collector():
        known_upos = (upos for upos, _, _ in tagger.tags if upos)
        tagger.fixes = _read(source, encoding, known_upos, partial(cut_apart, segmenter, nlp)) or None


def _read(
    source: LexiconSource, encoding: Encoding, known_upos: Iterable[str], cut_forms: Callable[[list[str]], set[str]]
) -> Fixes:
    """Returns the checked rows. `cut_forms` tells which forms the tokenizer would not leave whole."""
    if isinstance(source, str | os.PathLike):
        place, lines = f"{os.fspath(source)}, line", _lines_of_file(source, encoding)
    else:
        place, lines = "the lexicon, row", ((number, _cells_of(row)) for number, row in enumerate(source, 1))
    checker, numbers, rows = _Checker(place, known_upos), list[int](), list[Row]()
    for number, cells in lines:
        if row := checker.row(number, cells):
            numbers.append(number)
            rows.append(row)
    if cut := cut_forms([form or lemma or "" for form, lemma, _, _ in rows]):
        found = [(number, text) for number, row in zip(numbers, rows, strict=True) if (text := row[0] or row[1]) in cut]
        for number, text in found[:_NAMED_LINES]:
            warnings.warn(f"{place} {number}: the tokenizer cuts {text!r} apart, so list its pieces", stacklevel=1)
        if more := [str(number) for number, _ in found[_NAMED_LINES:]]:
            listed = ", ".join(more[:100]) + ", …" * (len(more) > 100)
            warnings.warn(f"{place}s {listed}: the tokenizer cuts these forms apart too", stacklevel=1)
    return Fixes(rows)


def _cells_of(row: Any) -> Sequence[Any]:
    if hasattr(row, "_asdict") and "form" in row._fields:
        row = row._asdict()
    if isinstance(row, Mapping):
        return [row.get(name) for name in COLUMNS] if "lemma" in row or "form" in row else [repr(row)]
    return [row] if isinstance(row, str) or not isinstance(row, Iterable) else list(row)


def _lines_of_file(path: str | os.PathLike[str], encoding: Encoding) -> Lines:
    """Yields each row's number, and its cells in the order of COLUMNS. With a header, further columns are ignored."""
    name, kind = os.fspath(path), format_by_name(path) or ""
    file = File(path, name, name, True, read_chunks(path), Layout(encoding=encoding, header=False))
    if kind in ("jsonl", "parquet"):
        yield from ((row.number, _cells_of(row.values)) for row in KINDS[kind].read(kind, file).rows)
        return
    lines: Lines = (
        ((row.number, [*row.values.values()]) for row in KINDS[kind].read(kind, file).rows)
        if kind == "xlsx"
        else delimited.cells_of(file)
    )
    start = list(islice(lines, LONGEST_TITLE))
    for at, (_, cells) in enumerate(start):
        names = [tidy(as_text(cell)).strip().lower() for cell in cells]
        if len(set(names) & set(COLUMNS)) > 1 or [*filter(None, names)] == ["lemma"]:
            places = [names.index(own) if own in names else -1 for own in COLUMNS]
            if "form" not in names and any(name not in (*COLUMNS, "") for name in names[:1]):
                raise CorpusError(f"{name}, line {start[at][0]}: the first column is {names[0]!r}; is it 'form'?")
            for number, cells in chain(start[at + 1 :], lines):
                yield number, [cells[place] if 0 <= place < len(cells) else "" for place in places]
            return
    yield from chain(start, lines)


class _Checker:
    def __init__(self, place: str, known_upos: Iterable[str]) -> None:
        self._place, self._known_upos = place, {*UNIVERSAL_TAGS, *known_upos}

    def row(self, number: int, cells: Sequence[Any]) -> Row | None:
        """Returns None for an empty row, and for a comment, which starts with "# "."""
        texts = [tidy(cell if type(cell) is str else as_text(cell)).strip() for cell in cells]
        form, lemma, upos, feats, *rest = *texts, "", "", "", ""
        if not (form or lemma or upos or feats) or form.startswith("# "):
            return None
        if not (lemma or (form and (upos or feats))) or any(rest):
            found = " | ".join(texts)[:80]
            self._refuse(number, f"expected a form, a lemma, and perhaps a UPOS and features, but found {found!r}")
        if upos not in self._known_upos and upos.upper() in self._known_upos:
            upos = upos.upper()
        if upos not in self._known_upos and upos not in ("", "_"):
            self._refuse(number, f"{upos!r} is no UPOS; choose from {', '.join(UNIVERSAL_TAGS)}")
        if feats and _features(feats) is None:
            self._refuse(number, f"features are written as Case=Acc|Number=Plur, unlike {feats!r}")
        lemma = "" if lemma == "_" != form else lemma  # as in CoNLL-U
        return _word(form), _word(lemma), None if upos in ("", "_") else upos, _features(feats) if feats else None

    def _refuse(self, number: int, reason: str) -> NoReturn:
        raise CorpusError(f"{self._place} {number}: {reason}")


def _word(cell: str) -> str | None:
    return (cell if cell.isalnum() else " ".join(delimited.unguarded(cell).split())) or None


@lru_cache(maxsize=1 << 12)
def _features(cell: str) -> str | None:
    features = cell.replace("|", " ").split()
    return "" if cell == "_" else distinct_features("|".join(features)) if all(map(_is_feature, features)) else None
