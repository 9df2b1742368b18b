"""The corrected corpus on disk. It is the only record: the model is learned from it again at every start."""

import os
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import repeat
from pathlib import Path

from filelock import FileLock, Timeout

from purepos import CorpusError, Record
from purepos.formats import conllu
from purepos.formats.conllu_lines import read_verbatim
from purepos.formats.corpus import format_by_name
from purepos.formats.output import append, replacing
from purepos.formats.sentence_ids import SentenceIds, renamed, sentence_id
from purepos.formats.text import read_lines, read_written_lines, split_lines, tidy
from spacy_hunmorph.service.pool import Span

VERSION = 1

_MARK = "# hunmorph_review = "
_own_comment = re.compile(r"# (hunmorph_review|corrected) = ").match
_CORRECTED = re.compile(r"^# corrected = (\d{1,9}) of (\d{1,9})$", re.MULTILINE)


@dataclass
class Entry:
    """A saved sentence, with its lines as they stand in the file."""

    record: Record = field(compare=False)
    text: str
    corrected: int | None  # how many corrections it has had, if it was reviewed
    name: str  # its sent_id, which no other in the file has

    @cached_property
    def span(self) -> Span:
        return Span.of(self.record)

    @cached_property
    def searched(self) -> str:
        """Its lines as a query is spelled."""
        return tidy(self.text).lower()


def entry_of(record: Record, corrected: int | None = None) -> Entry:
    """A sentence as it would be saved. It has the tokens that will be read back, so a restart learns the same."""
    counts = [] if corrected is None else [f"# corrected = {min(corrected, len(record))} of {len(record)}"]
    comments = [f"{_MARK}{VERSION}", *counts, *(line for line in record.comments if not _own_comment(line))]
    return parsed(_entry(replace(record, comments=comments), SentenceIds()).text)


def parsed(text: str) -> Entry:
    """The entry that has these lines."""
    (record,) = read_verbatim(split_lines(text), "the sentence")
    return _entry_with(record, text)


def _entry(record: Record, ids: SentenceIds) -> Entry:
    record = replace(record, comments=ids.named(record.comments))
    return _entry_with(record, conllu.joined(*conllu.sentence_parts(record), SentenceIds()))


def _entry_with(record: Record, text: str) -> Entry:
    found = _CORRECTED.search(text)
    return Entry(record, text, int(found[1]) if found else None, sentence_id(record.comments) or "")


@contextmanager
def opened(path: Path) -> Iterator["Journal"]:
    """The journal in a file, locked against other processes for as long as it is open."""
    if path.suffix.lower() == ".gz" or format_by_name(path) not in (None, "conllu"):
        raise ValueError(f"the output is a plain CoNLL-U file, so it cannot be {path.name}")
    path = Path(os.path.realpath(path))
    if not path.parent.is_dir() or (path.exists() and not path.is_file()):
        raise ValueError(f"cannot write {path}: it must be a file in a folder that exists")
    try:
        lock = FileLock(path.with_name(f".{path.name}.lock")).acquire(timeout=0)
    except Timeout:
        raise ValueError(f"another hunmorph serve is writing {path}") from None
    with lock:
        yield Journal(path)


class Journal:
    """Its caller sees to it that one thread writes at a time."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.entries: list[Entry] = []
        self._stamp = 0, 0  # its size and its time
        if path.exists():
            self._set_aside_torn_end()
            self.entries = self._read()
        self._write(self.entries)
        self.named = {entry.name: entry for entry in self.entries}
        self.reviewed = _reviewed(self.entries)  # the page shows their sums after every step

    def new_entries(self, records: Iterable[Record], corrected: int | None = None) -> list[Entry]:
        """Each under its own sent_id, or else its number, with a suffix if the file has that name."""
        entries: dict[str, Entry] = {}
        for number, record in enumerate(records, len(self.entries) + 1):
            name = sentence_id(record.comments) or str(number)
            while name in self.named or name in entries:
                name = f"{name}-{number}"
            entries[name] = entry_of(replace(record, comments=renamed(record.comments, name)), corrected)
        return list(entries.values())

    def change(self, changes: Mapping[str, Entry | None], places: Mapping[str, int]) -> None:
        """Puts sentences, or none, under these names. A new one goes to its place, or to the end.

        They are on disk when this returns. If it fails, the file is as it was.
        """
        self._check_untouched()
        new = [entry for name, entry in changes.items() if entry and name not in self.named]
        if len(new) == len(changes) and not places:
            try:
                append(self.path, "".join(entry.text for entry in new).encode(), self._stamp[0])
            finally:
                self._stamp = self._current_stamp()
            self.entries, self.reviewed = self.entries + new, self.reviewed + _reviewed(new)
            self.named.update((entry.name, entry) for entry in new)
            return
        entries = [kept for entry in self.entries if (kept := changes.get(entry.name, entry))]
        for entry in new:
            entries.insert(places.get(entry.name, len(entries)), entry)
        self._write(entries)
        self.entries, self.named = entries, {entry.name: entry for entry in entries}
        self.reviewed = _reviewed(entries)

    def _read(self) -> list[Entry]:
        records = list(read_verbatim(read_written_lines(self.path), str(self.path)))
        if not records and any(map(str.strip, read_lines(self.path))):
            raise CorpusError(f"{self.path} holds something other than CoNLL-U sentences")
        for line in (line for record in records for line in record.comments):
            if line.startswith(_MARK) and line != f"{_MARK}{VERSION}":
                raise CorpusError(f"{self.path} has {line[2:]}, and this release reads up to {VERSION}; upgrade it")
        return list(map(_entry, records, repeat(SentenceIds())))

    def _write(self, entries: list[Entry]) -> None:
        """However an editor saved the file, it is UTF-8 from here on, and ends where a sentence can follow."""
        data = "".join(entry.text for entry in entries).encode()
        if not self.path.exists() or self.path.stat().st_size != len(data) or self.path.read_bytes() != data:
            with replacing(self.path) as file:
                file.write(data)
        self._stamp = self._current_stamp()

    def _current_stamp(self) -> tuple[int, int]:
        status = self.path.stat()
        return status.st_size, status.st_mtime_ns

    def _check_untouched(self) -> None:
        if not self.path.exists() or self._current_stamp() != self._stamp:
            raise OSError(f"another program has changed {self.path.name}; restart the service to take that in")

    def _set_aside_torn_end(self) -> None:
        """A crash may leave the start of a sentence whose writing was never confirmed."""
        data = self.path.read_bytes()
        start = data.rfind(b"\n\n") + 2 if b"\n\n" in data else 0
        end = data[start:]
        if end and b"\r" not in end and _MARK.encode().startswith(end[: len(_MARK)]) and not _is_whole(end):
            aside = self.path.with_name(f"{self.path.name}.torn")
            with open(aside, "ab") as file:
                file.write(end + b"\n\n")
            os.truncate(self.path, start)
            warnings.warn(f"the last sentence of {self.path.name} was cut short; it is now in {aside}", stacklevel=2)


def _reviewed(entries: list[Entry]) -> list[tuple[int, int]]:
    """The corrections and the tokens of each sentence that was reviewed."""
    return [(entry.corrected, len(entry.record)) for entry in entries if entry.corrected is not None]


def _is_whole(end: bytes) -> bool:
    text = end.decode(errors="replace")
    try:
        words = "".join(word for record in read_verbatim(split_lines(text), "") for word in record.words)
    except CorpusError:
        return False
    if counts := _CORRECTED.search(text):
        return bool(re.search(rf"^{counts[2]}\t", text, re.MULTILINE))
    written = re.search(r"^# text = (.*)$", text, re.MULTILINE)
    return bool(words) and (not written or len(words) >= len("".join(written[1].split())))
