"""Writes and reads the comment that says where a sentence came from: "# source_place = texts/a.txt, letter 3456"."""

import re
from dataclasses import replace

from purepos.formats.record import Record

_place = re.compile(r"# source_place = (.*), letter (\d{1,12})\Z").match
_unprintable = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")


def placed(record: Record, file: str, start: int) -> Record:
    """Adds the comment. `start` is the number of letters before the sentence in its file, as `recutting` counts."""
    comment = f"# source_place = {_unprintable.sub('?', file)}, letter {start + 1}"
    return replace(record, comments=[*(line for line in record.comments if not _place(line)), comment])


def place_of(record: Record) -> tuple[str, int] | None:
    """Returns the file and the start that `placed` noted, if there is such a comment."""
    return next(((found[1], int(found[2]) - 1) for found in map(_place, record.comments) if found), None)
