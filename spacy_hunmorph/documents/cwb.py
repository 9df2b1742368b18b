"""Writes a vertical file for the Corpus Workbench and Sketch Engine. `purepos.formats.vertical` reads one."""

import re
from collections.abc import Iterable
from html import escape
from itertools import groupby
from typing import TextIO

from purepos.formats.record import Record
from purepos.formats.surface import merged, surface_tokens
from purepos.support.vowels import bare
from spacy_hunmorph.documents.document import Document, Passage, in_one_line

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
    """Each tag stands on a line of its own."""
    for document, own in groupby(rendered, lambda pair: pair[0].document):
        output.write(f"<doc {_attributes(document)}>\n")
        is_open = False
        for passage, text in own:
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
    return " ".join(f'{name}="{_escaped(value)}"' for name, value in values.items())


def _escaped(value: object) -> str:
    return escape(in_one_line(value), False).replace('"', "&quot;")
