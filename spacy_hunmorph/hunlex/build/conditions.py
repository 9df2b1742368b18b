"""An affix rule's pattern as Hunspell wants it: letter classes, and the very letters that are clipped.

The pattern "[sx]\\|ch" becomes the two conditions "[sx]" and "ch". Clipping one letter off "[ae]" gives two rules, one
that strips "a" and one that strips "e".
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice

from spacy_hunmorph.analyzer.data.escapes import PATTERN_MARK, escape
from spacy_hunmorph.analyzer.data.patterns import ANY, Letters, Nodes, State, parse, rests_after, start
from spacy_hunmorph.analyzer.search.word_search import MAX_WORD_LENGTH

MAX_CONDITIONS = 32  # that one pattern is written out as
MAX_STRIPS = 100  # different texts that one CLIP may take off

_is_plain = re.compile(r"[^\s%\[\]^]*\Z").match


@lru_cache(maxsize=4096)
def alternatives(pattern: str, clip: int, is_prefix: bool) -> list[tuple[str, str]]:
    """Pairs of a strip and a pattern that together say the same. ValueError if the pattern leaves the strip open."""
    return [
        (strip, own) for own in _written_out(pattern, is_prefix) or [pattern] for strip in _strips(own, clip, is_prefix)
    ]


@lru_cache(maxsize=4096)
def condition(pattern: str) -> str:
    """A pattern as an aff file holds it: in Hunspell's notation if possible, and else marked and escaped."""
    nodes, *others = parse(pattern).branches
    classes = [node for node in nodes if isinstance(node, Letters)]
    text = None if others or len(classes) < len(nodes) else _plain(classes)
    return PATTERN_MARK + escape(pattern) if text is None or text.startswith(PATTERN_MARK) else text


def _plain(classes: Iterable[Letters]) -> str | None:
    """In Hunspell's notation, which has no escapes."""
    pieces = []
    for letters in classes:
        negated, listed = letters
        if not _is_plain(listed):
            return None
        is_bare = len(listed) == 1 and not negated and listed != "."
        pieces.append("." if letters == ANY else listed if is_bare else f"[{'^' * negated}{listed}]")
    return "".join(pieces) or "."


def _written_out(pattern: str, is_prefix: bool) -> list[str] | None:
    """As patterns of plain letter classes, if a few of those say the same."""
    found = list(islice(_paths(start(pattern, is_prefix).rests, ()), MAX_CONDITIONS + 1))
    paths = [path[:: 1 if is_prefix else -1] for path in found if path is not None]
    if len(paths) < len(found) or len(found) > MAX_CONDITIONS or None in map(_plain, paths):
        return None
    return sorted({"".join(map(_notation, path)) for path in paths})


def _paths(rests: frozenset[Nodes], path: tuple[Letters, ...]) -> Iterator[tuple[Letters, ...] | None]:
    for rest in rests:
        if not rest:
            yield path
        elif isinstance(rest[0], Letters) and len(path) < MAX_WORD_LENGTH:
            yield from _paths(rests_after(rest), (*path, rest[0]))
        else:
            yield None


def _notation(letters: Letters) -> str:
    listed = letters.listed.replace("-", "") + "-" * ("-" in letters.listed)
    return f"[{'^' * letters.negated}{listed}]" if listed else "."


def _strips(pattern: str, clip: int, is_prefix: bool) -> list[str]:
    found: list[tuple[str, State]] = [("", start(pattern, is_prefix))]
    for _ in range(clip):
        found = [(text + letter, state[letter]) for text, state in found for letter in _next_letters(state)]
        if not 0 < len(found) <= MAX_STRIPS or clip > MAX_WORD_LENGTH:
            raise ValueError
    return [text if is_prefix else text[::-1] for text, _ in found]


def _next_letters(state: State) -> list[str]:
    classes = [rest[0] for rest in state.rests if rest and isinstance(rest[0], Letters)]
    if state.is_met or any(letters.negated for letters in classes):
        raise ValueError
    return sorted({letter for letters in classes for letter in letters.listed})
