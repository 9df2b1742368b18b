"""Spoils copies of a corpus's text in the ways that people type, as examples for `repairs`.

Each copy comes with its right answers: by offset, the question to which the answer there is yes.
"""

import re
from collections.abc import Iterator
from random import Random

from purepos.support.letters import fold
from spacy_hunmorph.segmenter.characters import class_name
from spacy_hunmorph.segmenter.repairs import Question

LOST_SPACES = 0.2  # the share of marks; more would make the classifier cut "index.hu"
HYPHENATED, BROKEN_AT_HYPHEN = 0.04, 0.3  # the share of long words, and of hyphens inside words

_spaces_after_marks = re.compile(r"(?<=[^\w\s]) ").finditer
_breakable = re.compile(r"(?<=\S)-(?P<space> )?(?=\w)|[^\W\d_]{4,}").finditer
_word_starts = re.compile(r"\b\w").finditer

Copy = tuple[str, dict[int, int]]


def spoilt_copies(text: str, chance: Random) -> Iterator[Copy]:
    """Yields a copy for each kind of slip. What a copy leaves as it was gives the examples whose answer is no."""
    yield _with_lost_spaces(text, chance)
    yield _wrapped(text, chance)
    if (lower := fold(text)) != text:
        yield lower, {word.start(): Question.CAPITAL for word in _word_starts(text) if word[0].isupper()}


def _with_lost_spaces(text: str, chance: Random) -> Copy:
    places = [
        space.start()
        for space in _spaces_after_marks(text)
        if class_name(text[space.start() - 1]) in ("FINAL", "PAUSE")
    ]
    return _edited(text, [(at, at + 1, "", {0: Question.LOST_SPACE}) for at in places if chance.random() < LOST_SPACES])


def _wrapped(text: str, chance: Random) -> Copy:
    edits: list[tuple[int, int, str, dict[int, int]]] = []
    for found in _breakable(text):
        if found["space"]:  # such a hyphen is rare, so each is an example
            edits.append((*found.span(), "-\n", {}))
        elif found[0] == "-" and chance.random() < BROKEN_AT_HYPHEN:
            edits.append((*found.span(), "-\n", {0: Question.OWN_HYPHEN, 1: Question.GOES_ON}))
        elif found[0] != "-" and chance.random() < HYPHENATED:
            at = chance.randrange(found.start() + 2, found.end() - 1)
            edits.append((at, at, "-\n", {1: Question.GOES_ON}))
    return _edited(text, edits)


def _edited(text: str, edits: list[tuple[int, int, str, dict[int, int]]]) -> Copy:
    """Applies edits. Each has its start, its end, the new text, and the answers by their offsets from its start."""
    pieces, answers, done, length = list[str](), dict[int, int](), 0, 0
    for start, end, new, questions in edits:
        length += start - done
        answers |= {length + at: question for at, question in questions.items()}
        pieces += text[done:start], new
        done, length = end, length + len(new)
    return "".join([*pieces, text[done:]]), answers
