"""Cuts a file into runs that workers can take. They parse what they can, since that takes as long as tagging does."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import TypeVar

from purepos.formats.conllu_lines import COLUMNS_LINE
from purepos.formats.text import tidy
from spacy_hunmorph.documents.inputs import Inputs, Part
from spacy_hunmorph.documents.workers import until_fault

BATCH_CHARACTERS = 100_000
BATCH_LINES = 10_000
BATCH_SENTENCES = 500
_PASSAGE_CHARACTERS = 50  # what each counts for beside its text, so that empty ones fill a batch too
_CUT_BY_LINES = "conllu", "conllup", "purepos"

Item = TypeVar("Item")


def batches_of(file: Part, inputs: Inputs, keeps_labels: bool) -> Iterator[Part]:
    """Where labels are kept it matters what "_" in FEATS means, which only the file's start tells, so it is parsed."""
    empty, faults = Part(file.format, file.name), list[Exception]()
    if file.passages is not None:
        passages = until_fault(file.passages, faults)
        while run := _long_run(passages, lambda passage: len(passage.text) + _PASSAGE_CHARACTERS):
            yield empty._replace(passages=run)
    elif file.format == "tokens" or (file.format in _CUT_BY_LINES and not keeps_labels):
        yield from _cut(file)
    else:
        records = until_fault(inputs.records(file), faults)
        while batch := list(islice(records, BATCH_SENTENCES)):
            yield empty._replace(records=batch)
    if faults:
        raise faults[0]


def _cut(file: Part) -> Iterator[Part]:
    """Cuts between sentences. The line that names CoNLL-U Plus's columns is repeated in each part."""
    is_by_line = file.format in ("tokens", "purepos")
    rest, first, header = iter(file.lines), 1, list[str]()
    while lines := _long_run(rest, len) if is_by_line else _short_lines(rest):
        yield file._replace(lines=header + lines, first_line=first - len(header))
        first += len(lines)
        if file.format.startswith("conllu") and "columns" in "".join(lines):
            header = [line for line in header + lines if COLUMNS_LINE.match(tidy(line).strip())][-1:]


def _long_run(rest: Iterator[Item], size_of: Callable[[Item], int]) -> list[Item]:
    items, size = [], 0
    while size < BATCH_CHARACTERS and (item := next(rest, None)) is not None:
        items.append(item)
        size += size_of(item) + 1
    return items


def _short_lines(rest: Iterator[str]) -> list[str]:
    """The file has a token a line, and looking at each would take a tenth of the time that the workers do."""
    lines = list(islice(rest, BATCH_LINES))
    while not _ends_sentence(lines) and (line := next(rest, None)) is not None:
        lines.append(line)
    return lines


def _ends_sentence(lines: list[str]) -> bool:
    """A blank line ends one, but not after a comment, which belongs to the words that follow."""
    return len(lines) > 1 and not lines[-1].strip() and lines[-2].strip()[:1] not in ("", "#")
