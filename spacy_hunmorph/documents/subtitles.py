"""SubRip and WebVTT. The document's text is the speech, and a sentence may run over several cues."""

import html
import re
from collections.abc import Iterable, Iterator

from purepos.errors import CorpusError
from spacy_hunmorph.documents.document import Document, File, Passage

_MOST_LINES = 40  # of one paragraph, where the speech has no final marks

is_timing = re.compile(r"\s*(\d+:)?\d+:\d+[.,]\d+\s*-->").match
_styling = re.compile(r"</?[A-Za-z][^<>]{0,200}>|<\d[\d:.]{0,20}>|\{\\[^{}]{0,200}\}")
_ends_sentence = re.compile(r"(?:[!?。！？♪]|(?<!\.)\.)[\"'”’»)\]]*\Z").search


def read(file: File) -> Iterator[Passage]:
    """A paragraph ends with a cue whose sentence ends."""
    document, held, has_cues = Document(file.title), list[str](), False
    for cue in _cues(file.lines()):
        held, has_cues = held + cue, True
        if held and (_ends_sentence(held[-1]) or len(held) > _MOST_LINES):
            yield Passage(document, "\n".join(held) + "\n")
            held = []
    if not has_cues:
        raise CorpusError(f"{file.name} has no subtitle with its times; --from text reads it as prose")
    yield Passage(document, "".join(line + "\n" for line in held))


def _cues(lines: Iterable[str]) -> Iterator[list[str]]:
    """The lines after each timing. All else, such as a cue's number, a note or a style, stands outside them."""
    cue: list[str] | None = None
    for line in lines:
        if is_timing(line) or not line.strip():
            if cue is not None:
                yield cue[:-1] if line.strip() and cue[-1:] and cue[-1].isdigit() else cue  # no blank line before it
            cue = [] if line.strip() else None
        elif cue is not None and (speech := html.unescape(_styling.sub("", line)).strip()):
            cue.append(speech)
    if cue is not None:
        yield cue
