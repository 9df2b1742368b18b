"""Reads subtitles. The document's text is the speech, and a sentence may run over several cues."""

import re
from collections.abc import Iterator
from itertools import pairwise

from purepos.errors import CorpusError
from spacy_hunmorph.documents.cues import Cue, cues_of, is_timing
from spacy_hunmorph.documents.document import Document, File, Passage

__all__ = ["is_timing", "read"]

_MOST_LINES = 40  # of one paragraph, where the speech has no final marks
_MOST_ROLLED = 4  # the rows of a television's roll-up captions
_FLASH = 50  # milliseconds, in which nothing can be said
_PAUSE = 500  # milliseconds

_ends_sentence = re.compile(r"(?:[!?。！？♪]|(?<!\.)\.)[\"'”’»)\]]*\Z").search


def read(file: File) -> Iterator[Passage]:
    """Yields paragraphs, each of which ends with a cue whose sentence ends."""
    if not (cues := cues_of(file)):
        raise CorpusError(f"{file.name} has no subtitle with its times; --from text reads it as prose")
    document, held = Document(file.title), list[str]()
    for lines in _spoken(cues):
        held += lines
        if held and (_ends_sentence(held[-1]) or len(held) > _MOST_LINES):
            yield Passage(document, "\n".join(held) + "\n")
            held = []
    yield Passage(document, "".join(line + "\n" for line in held))


def _spoken(cues: list[Cue]) -> Iterator[list[str]]:
    """Yields the lines that each cue adds. Rolling captions show a line again, above the next one."""
    is_rolling = _is_rolling(cues)
    yield cues[0].lines
    for before, cue in pairwise(cues):
        yield cue.lines[_carried(before, cue) if is_rolling else 0 :]


def _is_rolling(cues: list[Cue]) -> bool:
    """Tells it from the whole file, since in a film one "No." may well answer another.

    YouTube shows each finished line for a flash. Other rolling captions carry lines over in most of their cues.
    """
    carrying = [(before, cue) for before, cue in pairwise(cues) if _follows(before, cue) and _carried(before, cue)]
    if any(0 < cue.end - cue.start <= _FLASH for _, cue in carrying):
        return True
    rolls = [(before, cue) for before, cue in carrying if before.lines[-len(cue.lines) :] != cue.lines]
    has_grown = any(_carried(before, cue) == len(before.lines) for before, cue in rolls)
    return 2 * len(rolls) >= len(cues) - 1 and (len(rolls) > 1 or has_grown)


def _carried(before: Cue, cue: Cue) -> int:
    """Returns how many of a cue's first lines are the last ones of the cue before.

    A full screen that rolls gains a line, so "no / no" after "no / no" is one more "no".
    """
    size = len(cue.lines)
    may_add_nothing = _follows(before, cue) and (size == 1 or size < len(before.lines) or cue.end - cue.start <= _FLASH)
    most = min(size if may_add_nothing else size - 1, _MOST_ROLLED)
    return next((count for count in range(most, 0, -1) if before.lines[-count:] == cue.lines[:count]), 0)


def _follows(before: Cue, cue: Cue) -> bool:
    return cue.start - before.end <= _PAUSE
