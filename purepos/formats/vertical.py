"""Vertical files: a token a line, with tabs between its columns, and perhaps markup such as <doc> and <s> around.

The columns are the word, the lemma and the tag, unless a first line names them, as in emtsv's files. A spreadsheet may
have quoted the cells. Markup stays with the sentence, so that it can be written back.
"""

import html
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TextIO

from purepos.errors import CorpusError
from purepos.formats.classic import is_markup, single_tag, spaced_lemma, vertical_lines
from purepos.formats.record import CONLLU_COLUMNS, Record
from purepos.formats.surface import record_of
from purepos.formats.text import tidy
from purepos.tokens import Token, sorted_features

_NAMES = {
    **dict.fromkeys(("form", "word", "token"), "FORM"),
    **dict.fromkeys(("xpos", "xpostag", "tag", "pos"), "XPOS"),
    **dict.fromkeys(("upos", "upostag"), "UPOS"),
    **{name: name.upper() for name in ("lemma", "feats", "wsafter", "head", "deprel")},
}
_CWB = "FORM", "LEMMA", "UPOS", "XPOS", "FEATS"  # as this project writes them
_GIVEN = "\0"  # starts a line of names that the user gave
_STRUCTURE = {"s", "p", "doc", "text", "corpus", "div", "head", "body", "file", "ab", "l", "u"}  # each ends a sentence
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&"}

_is_quoted = re.compile(r'"(?:[^"]|"")+"').fullmatch
_is_name = re.compile(r"[A-Za-z_][\w:.-]*").fullmatch
_tag_name = re.compile(r"</?([\w:.-]*)").match
_attributes = re.compile(r"""([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""").findall
_is_final = re.compile(r"[.!?…]+").fullmatch


def cells_of(line: str) -> list[str]:
    """Tidied, and without a spreadsheet's quotation marks or the empty cells that it adds."""
    cells = [cell.strip() for cell in tidy(line).strip().split("\t")]
    return [own[1:-1].replace('""', '"') if _is_quoted(own) else own for own in cells] if '"' in line else cells


def header_of(cells: Sequence[str]) -> list[str] | None:
    """The columns that this line names, if it is such a line."""
    names = [_NAMES.get(cell.lower(), cell.upper()) for cell in cells]
    known = sum(cell.lower() in _NAMES and cell.islower() for cell in cells) or sum(own in _CWB for own in cells)
    is_header = "FORM" in names and len(set(names)) == len(names) and all(map(_is_name, cells))
    return names if is_header and (known > 1 or list(cells) == ["form"]) else None


def with_columns(lines: Iterable[str], columns: str) -> Iterator[str]:
    """For a file whose columns the user has named, such as "word,tag,lemma". One named "_" is left out."""
    names = [_NAMES.get(name.lower(), name.upper()) for name in columns.replace(",", " ").split()]
    if names.count("FORM") != 1 or not all(map(_is_name, names)):
        raise CorpusError(f"the columns are names with commas between them, one of which is form, unlike {columns!r}")
    return chain([_GIVEN + "\t".join(names)], lines)


class _Sentence:
    def __init__(self) -> None:
        self.rows, self.markup = list[dict[str, str]](), dict[int, list[str]]()
        self.has_ended = False

    def add_markup(self, tag: str) -> None:
        self.markup.setdefault(len(self.rows), []).append(tag)
        if tag.replace(" ", "") == "<g/>" and self.rows:
            self.rows[-1]["WSAFTER"] = '""'


def read(lines: Iterable[str], name: str, first_line: int = 1, default: Sequence[str] = ()) -> Iterator[Record]:
    """A blank line ends a sentence, and so does any tag of structure. `default` has the columns that must be there."""
    columns, is_named, has_markup, marks_ends = list(default), False, False, False
    sentence, is_first = _Sentence(), True
    for number, line in enumerate(lines, first_line):
        if line[:1] == _GIVEN:
            columns, is_named = line[1:].split("\t"), True
            continue
        cells = cells_of(line)
        is_tag = len(cells) == 1 and bool(is_markup(cells[0]))
        element = _tag_name(cells[0])[1] if is_tag else None  # type: ignore[index]
        is_closing = is_tag and (cells[0][1] == "/" or element == "g")
        if sentence.rows and (sentence.has_ended or element in _STRUCTURE) and cells[0] and not is_closing:
            yield _record(sentence, has_markup)
            sentence = _Sentence()
        if is_tag or not cells[0]:
            has_markup, marks_ends = has_markup or is_tag, marks_ends or element == "s" or (not is_tag and not is_first)
            sentence.has_ended |= bool(sentence.rows) and (not is_tag or element in _STRUCTURE)
            sentence.add_markup(cells[0]) if is_tag else None
            continue
        if is_first and len(cells) == 1 and cells[0].startswith("# "):  # a comment
            continue
        if is_named:  # only then is a tab at the start an empty cell, and not an indent
            cells = [""] * (len(line) - len(line.lstrip("\t"))) + cells
        if is_first and (header := header_of(cells)):
            columns, is_named, is_first = columns if is_named else header, True, False
            continue
        columns, is_first = columns or _guessed_columns(cells), False
        if not is_named and not all([*cells, "", "", ""][: min(len(columns), 3)]):
            wanted = "word and tag" if len(columns) == 2 else "word, lemma and tag"
            fault = f"expected {wanted} separated by tabs, found {line[:80]!r}"
            raise CorpusError(f"{name}, line {number}: {fault}; is it another format?")
        if "&" in line and has_markup:
            cells = [re.sub("|".join(_ENTITIES), lambda found: _ENTITIES[found[0]], cell) for cell in cells]
        sentence.rows.append(row := dict(zip(columns, cells, strict=False)))
        if not row.get("FORM"):
            raise CorpusError(f"{name}, line {number}: there is no word in column {columns.index('FORM') + 1}")
        sentence.has_ended = len(columns) == 1 and not marks_ends and bool(_is_final(row["FORM"]))
    if sentence.rows:
        yield _record(sentence, has_markup)


def read_hunpos(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Record]:
    """The word and its tag. Further columns are ignored."""
    return read(lines, name, first_line, ("FORM", "XPOS"))


def _guessed_columns(cells: list[str]) -> list[str]:
    if len(cells) == len(_CWB) and (cells[4] == "_" or "=" in cells[4]) and (cells[2].isupper() or cells[2] == "_"):
        return list(_CWB)
    return ["FORM", "LEMMA", "XPOS"] if len(cells) > 1 else ["FORM"]


def _record(sentence: _Sentence, has_markup: bool) -> Record:
    words, rows = list(map(_word, sentence.rows)), sentence.rows
    extra = [name for name in rows[0] if name not in (*_CWB, "WSAFTER", "ID", "MISC", "_")]
    record = Record(words)
    if extra or any("WSAFTER" in row for row in rows):
        spaces = (row.get("WSAFTER") not in ('""', '""""""') for row in rows)
        record = record_of((word.form, [word], has_space) for word, has_space in zip(words, spaces, strict=True))
        record.columns = (*CONLLU_COLUMNS, *(name for name in extra if name not in CONLLU_COLUMNS))
        for cells, row in zip(record.rows, rows, strict=True):
            cells += ["_"] * (len(record.columns) - len(cells))
            for name in extra:
                cells[record.columns.index(name)] = row.get(name) or "_"
    record.comments = _comments(sentence.markup.get(0, []))
    record.markup = sentence.markup if has_markup else None
    return record


def _word(row: dict[str, str]) -> Token:
    form, lemma, upos, xpos, feats = (row.get(name) or None for name in _CWB)
    if "UPOS" in row:  # the conventions of CoNLL-U hold
        lemma, upos, xpos = (None if cell == "_" != form else cell for cell in (lemma, upos, xpos))
        feats = None if feats is None or upos is None else sorted_features(feats)
        return Token(form or "", lemma, None if upos == "_" else upos, None if xpos == "_" else xpos, feats)
    return Token(form or "", lemma and spaced_lemma(lemma, form or ""), None, xpos, feats and sorted_features(feats))


def _comments(tags: list[str]) -> list[str]:
    """CoNLL-U's, for the tags before a sentence."""
    comments: list[str] = []
    for tag in tags:
        if re.match(r"<(doc|text)[\s>]", tag) and (tag[1] == "d" or not comments):
            values = {key: " ".join(html.unescape(one or other).split()) for key, one, other in _attributes(tag)}
            comments = ["# newdoc" + (f" id = {name}" if (name := values.pop("id", "")) else "")]
            comments += [f"# meta::{key} = {value}" for key, value in values.items() if value]
        elif re.match(r"<p[\s>]", tag) and "# newpar" not in comments:
            comments.append("# newpar")
    return comments


def write(records: Iterable[Record], output: TextIO, has_lemmas: bool = True) -> None:
    """A blank line follows each sentence. In a file with markup, "<" and "&" in a cell are entities."""
    for record in records:
        lines = vertical_lines(record).split("\n")[:-1] if has_lemmas else _hunpos_lines(record)
        if record.markup is not None:
            texts, markup = [[html.escape(line, False)] for line in lines], record.markup
            lines = [line for at, own in enumerate([*texts, []]) for line in markup.get(at, []) + own]
        output.write("\n".join(lines) + "\n\n")


def _hunpos_lines(record: Record) -> list[str]:
    return [f"{' '.join(token.form.split())}\t{single_tag(token)}" for token in record]
