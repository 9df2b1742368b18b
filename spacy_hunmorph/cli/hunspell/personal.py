"""Keeps the user's own words in the files where Hunspell keeps them."""

import os
import warnings
from pathlib import Path

from purepos.formats.decoding import encoding_of
from purepos.formats.output import replacing
from purepos.formats.text import read_written_lines
from spacy_hunmorph.analyzer import Analyzer


class PersonalList:
    """The list gives the analyzer the words of `.hunspell_NAME`, at home and here, and of any named list."""

    def __init__(self, analyzer: Analyzer, named: str | None) -> None:
        self._analyzer, self._unsaved = analyzer, list[str]()
        home, usual = Path(os.path.expanduser("~")), f".hunspell_{analyzer.name.partition(',')[0]}"
        files = [home / usual, home / (named or usual), Path(named or usual)]
        self._file = files[0] if not named else files[2] if os.path.isfile(files[2]) else files[1]
        self.failure = ""  # of the last attempt to save
        for file in dict.fromkeys(map(os.path.realpath, filter(os.path.isfile, files))):
            try:
                self._read(file)
            except (OSError, ValueError) as error:
                warnings.warn(f"the word list {file} is left out: {error}", stacklevel=1)

    def _read(self, file: str) -> None:
        """Reads a list line by line, so that one faulty line does not take an editor's spelling check away."""
        for number, line in enumerate(read_written_lines(file, forgives=True), 1):
            try:
                with warnings.catch_warnings(record=True) as notices:
                    self._analyzer.add_words([line])
                problems: list[object] = [notice.message for notice in notices]
            except ValueError as error:
                problems = [error]
            for problem in problems:
                warnings.warn(f"{file}, line {number}: {str(problem).partition(': ')[2]}", stacklevel=1)

    def add(self, line: str) -> None:
        """Adds a word, or "word/model", to be saved with the rest."""
        self._analyzer.add_words([line])
        self._unsaved.append(line)

    def save(self) -> None:
        """Saves the new words. If that fails, they stay for the next try."""
        try:
            if self._unsaved:
                self._append()
            self.failure = ""
        except (OSError, ValueError) as error:
            self.failure = (
                f"{len(self._unsaved)} words were not saved in {self._file}: {getattr(error, 'strerror', error)}"
            )

    def _append(self) -> None:
        """Adds the new words to the file, and keeps what another editor has saved meanwhile."""
        data = self._file.read_bytes() if self._file.exists() else b""
        is_plain = encoding_of(data) == "utf-8"
        lines = list(read_written_lines(self._file, forgives=is_plain)) if data else []
        new = "".join(f"{line}\n" for line in dict.fromkeys(self._unsaved) if line not in lines)
        if is_plain:
            with open(self._file, "ab") as file:
                file.write(b"\n" * (data[-1:] not in b"\r\n") + new.encode())
        else:
            with replacing(self._file) as rewritten:
                rewritten.write(("".join(f"{line}\n" for line in lines) + new).encode())
        self._unsaved = []
