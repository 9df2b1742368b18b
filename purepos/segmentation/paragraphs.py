"""Which line breaks end a paragraph, and with it a sentence.

A line break does, unless the line seems to have been wrapped in the middle of a sentence: it has no final mark, and it
is long or the next line starts in lower case.
"""

import re
from collections.abc import Iterable, Iterator

_WRAPPED_LENGTH = 50  # a shorter line with no final mark is a heading or a list item
_LONGEST_PARAGRAPH = 100_000
_line_break = re.compile(r"(?<=\n)|(?<=\r)(?!\n)")


def paragraphs_of(lines: Iterable[str]) -> Iterator[str]:
    """The text of each paragraph, as soon as it is known to have ended."""
    return (text for group in _grouped(lines) if (text := " ".join(map(str.strip, group))))


def paragraph_pieces(text: str) -> Iterable[str]:
    """The text cut between paragraphs, with nothing left out."""
    return map("".join, _grouped(_line_break.split(text))) if "\n" in text or "\r" in text else [text]


def _grouped(lines: Iterable[str]) -> Iterator[list[str]]:
    held: list[str] = []
    size, is_long = 0, False
    for line in lines:
        content = line.strip()
        if held and not (content and size < _LONGEST_PARAGRAPH and (is_long or content[0].islower())):
            yield held
            held, size = [], 0
        held.append(line)
        size, is_long = size + len(content) + 1, len(content) >= _WRAPPED_LENGTH
        if not content or content[-1] in ".!?…":  # no need to wait for the next line, which may not be typed yet
            yield held
            held, size = [], 0
    if held:
        yield held
