"""A description's files, and what its four configuration files declare."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from purepos.errors import CorpusError
from purepos.formats.decoding import is_legacy
from purepos.formats.text import read_lines, read_start
from spacy_hunmorph.analyzer.readers.resaved import windows_or_iso
from spacy_hunmorph.hunlex.errors import DescriptionError, Place, Source, Warnings, did_you_mean, error
from spacy_hunmorph.hunlex.options import Options
from spacy_hunmorph.hunlex.parse.tokens import WORD, Token

MAX_FILE_CHARACTERS = 200_000_000


class Folder:
    """The texts of a description, with its declared morphs, features, usages and tag blocks."""

    def __init__(self, path: str | os.PathLike[str], options: Options, warnings: Warnings) -> None:
        self._path, self._options, self._warnings = Path(path), options, warnings
        if not self._path.is_dir():
            raise DescriptionError(f"{path} is not a folder; a description is one with a grammar and a lexicon")
        self.grammar = self._source("grammar")
        names = sorted(file.name for file in self._path.iterdir() if re.fullmatch(r"([^.].*\.)?lexicon", file.name))
        self.lexicons = [self._source(name) for name in names or ["lexicon"]]

        self.levels: dict[str, int] = {}
        self.resets: set[str] = set()
        self.declarations: dict[str, Place] = {}
        for name, numbers in self._numbered("morph.conf", 2):
            level = numbers[0] if numbers else options.max_level
            self.levels.setdefault(name.text, min(max(level, options.min_level), options.max_level))
            self.declarations.setdefault(name.text, name.place)
            self.resets.update([name.text] * any(numbers[1:]))
        features = sorted({token.text for line in self._lines("phono.conf") for token in line})
        self.features = {name: 1 << number for number, name in enumerate(features)}
        self.usages = {name.text: "".join(t.text for t in tag) for name, *tag in self._lines("usage.conf")}
        blocks = {name.text: any(numbers) for name, numbers in self._numbered("annot.conf", 1)}
        self.known_blocks = set(blocks)
        enabled = {name for name, is_on in blocks.items() if is_on or name == "USAGE"}
        self.tag_blocks = enabled if options.tags is None else set(options.tags)

        _check("usage qualifier", options.exclude_usage, self.usages, "usage.conf")
        _check("morph", [*options.exclude_morphs, *options.keep_morphs], self.levels, "morph.conf")
        _check("feature", options.ignore_features, self.features, "phono.conf")
        _check("tag block", options.tags or (), blocks, "annot.conf")
        self.signature = self._read(Path(options.signature)) if options.signature else None

    def _source(self, name: str) -> Source:
        if not (self._path / name).is_file():
            raise DescriptionError(f"{self._path} has no file {name}" + "; it may be empty" * name.endswith(".conf"))
        return self._read(self._path / name)

    def _read(self, file: Path) -> Source:
        """What is not Unicode is in the language's own encoding."""
        try:
            return _decoded(file, self._options.encoding or "utf-8")
        except CorpusError as problem:
            data = read_start(file, MAX_FILE_CHARACTERS)
            if self._options.encoding or "not UTF-8" not in str(problem) or not is_legacy(data):
                raise
        encoding = windows_or_iso(data)
        self._warnings.setdefault(encoding, f"{file.name} and others like it are not UTF-8; reading them as {encoding}")
        return _decoded(file, encoding)

    def _lines(self, name: str) -> Iterator[list[Token]]:
        source = self._source(name)
        for line in re.finditer(r"^[^#\n]+", source.text, re.MULTILINE):
            words = re.finditer(r"\S+", line[0])
            if tokens := [Token(WORD, word[0], source, line.start() + word.start()) for word in words]:
                yield tokens

    def _numbered(self, name: str, most: int) -> list[tuple[Token, list[int]]]:
        rows: list[tuple[Token, list[int]]] = []
        for token in (token for line in self._lines(name) for token in line):
            if not re.fullmatch(r"-?[0-9]{1,9}", token.text):
                rows.append((token, []))
            elif rows and len(rows[-1][1]) < most:
                rows[-1][1].append(int(token.text))
            else:
                raise error(token.place, f"a number too many; a name comes first, with at most {most} after it")
        return rows


def _decoded(file: Path, encoding: str) -> Source:
    lines, size = [], 0
    for line in read_lines(file, encoding):
        lines.append(line)
        if (size := size + len(line) + 1) > MAX_FILE_CHARACTERS:
            raise DescriptionError(f"{file} has more than {MAX_FILE_CHARACTERS:,} characters")
    return Source(str(file), "\n".join(lines))


def _check(kind: str, names: Iterable[str], declared: Iterable[str], file: str) -> None:
    for name in sorted(set(names) - set(declared)):
        raise DescriptionError(f"there is no {kind} {name!r}; {did_you_mean(name, declared, f'see {file}')}")
