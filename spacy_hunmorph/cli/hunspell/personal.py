"""The user's own words, in the files where Hunspell keeps them."""

import os
from pathlib import Path

from purepos.formats.output import replacing
from purepos.formats.text import read_written_lines
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.analyzer.readers.resaved import is_unicode


class PersonalList:
    """Gives the analyzer the words of `.hunspell_NAME`, at home and here, and of a named list if there is one."""

    def __init__(self, analyzer: Analyzer, named: str | None) -> None:
        self._analyzer, self._unsaved = analyzer, list[str]()
        home, usual = Path(os.path.expanduser("~")), f".hunspell_{analyzer.name.partition(',')[0]}"
        files = [home / usual, home / (named or usual), Path(named or usual)]
        self._file = files[0] if not named else next(filter(Path.is_file, reversed(files[1:])), files[2])
        for file in dict.fromkeys(map(os.path.realpath, filter(Path.is_file, files))):
            analyzer.add_words(file)

    def add(self, line: str) -> None:
        """A word, or "word/model", to be saved with the rest."""
        self._analyzer.add_words([line])
        self._unsaved.append(line)

    def save(self) -> None:
        """Appends, so that what another editor has saved meanwhile stays."""
        if not self._unsaved:
            return
        data = self._file.read_bytes() if self._file.exists() else b""
        lines = list(read_written_lines(self._file)) if data else []
        new = "".join(f"{line}\n" for line in dict.fromkeys(self._unsaved) if line not in lines)
        if b"\0" not in data and (data.isascii() or is_unicode(data)):
            with open(self._file, "ab") as file:
                file.write(b"\n" * (data[-1:] not in b"\r\n") + new.encode())
        else:
            with replacing(self._file) as rewritten:
                rewritten.write(("".join(f"{line}\n" for line in lines) + new).encode())
        self._unsaved = []
