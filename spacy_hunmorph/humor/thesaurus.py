"""The inflecting thesaurus (Helyette), over LibreOffice's MyThes files."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from purepos.formats.text import read_lines, read_start
from purepos.tokens import normalise
from spacy_hunmorph.analyzer import Analysis, Analyzer
from spacy_hunmorph.analyzer.readers.encodings import codec_named
from spacy_hunmorph.analyzer.readers.locate import LIBREOFFICE_FOLDERS
from spacy_hunmorph.analyzer.search.casing import in_case_of
from spacy_hunmorph.humor.resources import find

_PLACES = ("/usr/share/mythes", *(f"{root}/{folders}" for root, folders in LIBREOFFICE_FOLDERS))
_REMARK = re.compile(r"\s*\([^()]*\)")


class Meaning(NamedTuple):
    """One sense of a word, with its synonyms in the word's own form."""

    stem: str
    label: str  # the file's own, such as a part of speech
    synonyms: tuple[str, ...]


class Thesaurus:
    """Gives synonyms that are inflected like the word that was looked up."""

    def __init__(self, analyzer: Analyzer, name: str | os.PathLike[str] | None = None) -> None:
        """A name such as "hu_HU", by default the dictionary's, or the path of a .dat file."""
        self._analyzer = analyzer
        places = (f"{place}/th_{{}}*.dat" for place in _PLACES)
        self._meanings = _read(
            find(name or analyzer.name, ".dat", places, "a MyThes package, such as Debian's mythes-hu")
        )

    def synonyms(self, word: str) -> list[Meaning]:
        """The word's meanings. Synonyms take its form and its case, and one that cannot is left out."""
        word = normalise(word)
        readings: list[tuple[str, Analysis | None]] = [(word, None)]
        readings += [(a.stem, a) for a in self._analyzer.analyze(word) if a.stem.lower() != word.lower()]
        found: dict[Meaning, None] = {}
        for stem, analysis in readings:
            for label, *texts in (line.split("|") for line in self._meanings.get(stem.lower(), ())):
                plain = (
                    text
                    for text in (_REMARK.sub("", text).strip() for text in texts)
                    if text.lower() not in ("", stem.lower())
                )
                forms = (in_case_of(word, form) for text in plain for form in self._inflected(text, analysis))
                if synonyms := tuple(dict.fromkeys(forms)):
                    found[Meaning(stem, label.strip("()- "), synonyms)] = None
        return list(found)

    def _inflected(self, phrase: str, example: Analysis | None) -> list[str]:
        """The phrase with its last inflectable word inflected like the example."""
        if example is None:
            return [phrase]
        words = phrase.split()
        for at in reversed(range(len(words))):
            if forms := self._analyzer.generate(words[at], like=example):
                return [" ".join([*words[:at], forms[0], *words[at + 1 :]])]
        return []


def _read(path: Path) -> dict[str, list[str]]:
    meanings: dict[str, list[str]] = {}
    lines = _lines(path)
    for number, line in lines:
        word, _, count = (cell.strip() for cell in line.rpartition("|"))
        if not re.fullmatch("[0-9]{1,6}", count):
            raise ValueError(f"{path}, line {number}: expected a word, | and the number of its meanings")
        own = [text for _, (_, text) in zip(range(int(count)), lines, strict=False)]
        if len(own) < int(count):
            raise ValueError(f"{path}, line {number}: the file ends before this word's meanings do")
        meanings.setdefault(word.lower(), []).extend(own)
    return meanings


def _lines(path: Path) -> Iterator[tuple[int, str]]:
    """After the first, which names the encoding. An editor may have made the file UTF-8 and left that line."""
    start = read_start(path)
    declared = codec_named(b"".join(start.split()[:1]).decode("latin-1"))
    is_legacy = declared not in (None, "utf-8") and "\ufffd" in start.decode(errors="replace")[:-1]
    lines = (
        (n, line.strip()) for n, line in enumerate(read_lines(path, declared if is_legacy else None), 1) if line.strip()
    )
    if not codec_named(next(lines, (0, ""))[1]):
        raise ValueError(f"{path}, line 1: a MyThes file starts with the name of its encoding")
    return lines
