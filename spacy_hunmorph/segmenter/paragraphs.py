"""Decides which line breaks end a paragraph, and with it a sentence.

A line break does, unless the line seems to have been wrapped. One with no final mark was, if it is long, ends in a
hyphen, or has a line in lower case after it. One with a final mark, such as that of "dr.", was if it is as long as the
wrapped lines before it.
"""

import re
from collections.abc import Iterable, Iterator

from purepos.formats.text import tidy
from purepos.spellings.characters import without_invisible
from purepos.spellings.line_breaks import LINE_END_HYPHENS

_WRAPPED_LENGTH = 50  # a shorter line with no final mark is a heading or a list item
_WIDEST, _RAGGED = 120, 0.8  # columns that text is wrapped at, and the share of them that a full line has at least
_LONGEST_PARAGRAPH = 100_000
_line_break = re.compile(r"(?<=\n)|(?<=\r)(?!\n)")
_ends_in_hyphen = re.compile(rf"[^\s-][{LINE_END_HYPHENS}]").fullmatch


def paragraphs_of(lines: Iterable[str]) -> Iterator[str]:
    """Yields the tidied text of each paragraph, as soon as it is known to have ended."""
    return filter(None, (tidy(unwrapped("\n".join(held))).strip() for held in paragraph_lines(lines)))


def unwrapped(paragraph: str) -> str:
    """Puts a paragraph on one line, but for a break after a hyphen, which may be inside a word."""
    if "\n" not in paragraph and "\r" not in paragraph:
        return paragraph.strip()
    lines = filter(None, map(str.strip, _line_break.split(paragraph)))
    return "".join(line + ("\n" if _ends_in_hyphen(line[-2:]) else " ") for line in lines).strip()


def paragraph_pieces(text: str) -> Iterable[str]:
    """Cuts the text between paragraphs, and leaves nothing out."""
    return map("".join, paragraph_lines(_line_break.split(text))) if "\n" in text or "\r" in text else [text]


def paragraph_lines(lines: Iterable[str]) -> Iterator[list[str]]:
    """Yields the lines of each paragraph, and leaves none out."""
    held: list[str] = []
    size, length, width, is_open = 0, 0, 0, False
    for line in lines:
        content = without_invisible(line.strip()).strip()
        if held and not (content and size < _LONGEST_PARAGRAPH and (is_open or content[0].islower())):
            yield held
            held, size = [], 0
        if not held:
            width = 0 if length > width else width  # a longer line shows that the text is wrapped no more
        elif length <= _WIDEST and content[0].islower():
            width = max(width, length)
        held.append(line)
        length, is_marked = len(content), content[-1:] in ".!?…"
        is_full = max(_WRAPPED_LENGTH, _RAGGED * width) <= length <= width / _RAGGED
        size, is_open = size + length + 1, length >= _WRAPPED_LENGTH or bool(_ends_in_hyphen(line.rstrip()[-2:]))
        if is_marked and not is_full:  # no need to wait for the next line, which may not be typed yet
            yield held
            held, size = [], 0
    if held:
        yield held
