"""Writes a vertical file for the Corpus Workbench and Sketch Engine. `purepos.formats.vertical` reads one."""

import re
import warnings
from collections.abc import Iterable
from html import escape
from itertools import groupby
from textwrap import shorten
from typing import TextIO

from purepos.formats.record import Record
from purepos.formats.surface import merged, surface_tokens
from purepos.support.vowels import bare
from spacy_hunmorph.documents.document import Document, Passage, in_one_line

_LONGEST_LINE = 65_533  # bytes; with its end, this is all that cwb-encode takes
_LEAST_VALUE = 200  # bytes; rather than cut every value shorter, a <doc> leaves out its last attributes

_cut_entity = re.compile(r"&\w*\Z")
_unfit_for_a_name = re.compile(r"[^a-z0-9_]+")


def render(passage: Passage, records: list[Record]) -> str:
    """The columns are the word, the lemma, UPOS, XPOS and FEATS."""
    lines = []
    for record in records:
        lines.append("<s>")
        for form, words, has_space in surface_tokens(record):
            is_spelled = len(words) == 1 or "".join(word.form for word in words) == form
            for word in words if is_spelled else [merged(form, words)]:
                lines += "\t".join(" ".join(escape(cell or "_", False).split()) for cell in word), "<g/>"
            del lines[len(lines) - has_space :]
        lines.insert(len(lines) - (lines[-1] == "<g/>"), "</s>")
    return "".join(line + "\n" for line in lines)


def write(rendered: Iterable[tuple[Passage, str]], output: TextIO) -> None:
    """Each tag stands on a line of its own. A line that is too long for cwb-encode is shortened, with a warning."""
    for document, own in groupby(rendered, lambda pair: pair[0].document):
        output.write(f"<doc {_attributes(document)}>\n")
        is_open = False
        for passage, text in own:
            if _size(text) > _LONGEST_LINE:  # here and not in `render`, since a worker's warning may reach nobody
                text = "\n".join(_fitted_token(line, document) for line in text.split("\n"))
            if text:
                output.write(("" if is_open and passage.is_continued else "</p>\n" * is_open + "<p>\n") + text)
                is_open = True
        output.write("</p>\n" * is_open + "</doc>\n")


def _attributes(document: Document) -> str:
    """CWB takes names in lower-case ASCII only."""
    values = {"id": document.id}
    for key, value in document.meta.items():
        name = _unfit_for_a_name.sub("_", "".join(map(bare, key.lower()))).strip("_")
        name = name if name[:1].isalpha() else f"field_{name or len(values)}"
        values[name if name not in values else f"{name}_{len(values)}"] = value
    escaped = {name: _escaped(value) for name, value in values.items()}
    if (fitted := _fitted_attributes(escaped)) != escaped:
        names = [name for name in escaped if fitted.get(name) != escaped[name]]
        _warn(document, f"its metadata ({shorten(', '.join(names), 80, placeholder=' ...')})")
    return " ".join(f'{name}="{value}"' for name, value in fitted.items())


def _fitted_attributes(values: dict[str, str]) -> dict[str, str]:
    room, promised, kept = _LONGEST_LINE - len("<doc>"), 0, dict[str, str]()
    for name, value in values.items():
        frame, least = len(f' {name}=""'), min(_size(value), _LEAST_VALUE)
        if frame + least <= room - promised:
            room, promised, kept[name] = room - frame, promised + least, value
    return dict(zip(kept, _shortened(list(kept.values()), room), strict=True))


def _fitted_token(line: str, document: Document) -> str:
    if _size(line) <= _LONGEST_LINE:
        return line
    _warn(document, f"the token that starts with {line[:20]!r}")
    return "\t".join(_shortened(line.split("\t"), _LONGEST_LINE - line.count("\t")))


def _shortened(values: list[str], room: int) -> list[str]:
    """Cuts the longest values to one size, so that all fit in this many bytes. No letter or entity is cut in two."""
    for at, size in enumerate(sorted(map(_size, values))):
        if size > (share := room // (len(values) - at)):
            return [
                value if _size(value) <= share else _cut_entity.sub("", _bytes(value)[:share].decode(errors="ignore"))
                for value in values
            ]
        room -= size
    return values


def _bytes(text: str) -> bytes:
    return text.encode(errors="backslashreplace")


def _size(text: str) -> int:
    return len(_bytes(text))


def _warn(document: Document, what: str) -> None:
    limit = f"cwb-encode takes lines of up to {_LONGEST_LINE + 1:,} bytes"
    warnings.warn(f"document {in_one_line(document.id)[:80]}: shortened {what}, since {limit}", stacklevel=1)


def _escaped(value: object) -> str:
    return escape(in_one_line(value), False).replace('"', "&quot;")
