"""What a rule does to a form, and how two rules merge into one."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import regex

from spacy_hunmorph.analyzer.data.patterns import Group, Letters, Node, Repeat, holds, parse, start

PATTERN_SECONDS = 2


class Side(NamedTuple):
    """Where the pattern matches at an edge, `clip` letters come off and the text goes on."""

    text: str = ""
    clip: int = 0
    pattern: str = ""


class Affixing(NamedTuple):
    """An operation that adds a prefix, a suffix or both."""

    prefix: Side | None
    suffix: Side | None

    def side(self, is_prefix: bool) -> Side | None:
        return self.prefix if is_prefix else self.suffix


class Substitution(NamedTuple):
    """An operation that rewrites every match of a pattern. Unless it may be idle, it must change something."""

    pattern: str
    template: str
    may_be_idle: bool


Operation: TypeAlias = Affixing | Substitution
Form: TypeAlias = str | Operation  # a stem, or what is to be done to one

EMPTY = Side()
NOTHING = Affixing(None, EMPTY)


class MergeError(Exception):
    """Two rules cannot be merged. The caller adds their place to the message."""


def combine(form: Form, operation: Operation) -> Form | None:
    """An operation applied to a stem, or merged with an earlier operation. None where a pattern fails."""
    if isinstance(form, str):
        return perform(operation, form)
    if form == NOTHING:
        return operation
    if isinstance(form, Substitution):
        raise MergeError("this is merged after a substitution that has no text to work on; give that one PASS: true")
    if isinstance(operation, Substitution):
        suffix = form.suffix or EMPTY
        text = perform(operation, suffix.text)
        return None if text is None else Affixing(form.prefix, suffix._replace(text=text))
    sides = []
    for is_prefix, own, new in zip((True, False), form, operation, strict=True):
        if own is None or new is None or own == EMPTY:
            sides.append(new or own)
        elif (text := _attach(new, own.text, is_prefix)) is None:
            return None
        else:
            sides.append(Side(text, own.clip, own.pattern))
    return Affixing(*sides)


def perform(operation: Operation, text: str) -> str | None:
    """The text after the operation, or None where a pattern fails."""
    if isinstance(operation, Substitution):
        pattern, template, may_be_idle = operation
        result = _timed(_compiled(pattern).sub, template, text) if pattern else template
        return str(result) if may_be_idle or result != text else None
    prefix, suffix = operation
    prefixed = text if prefix is None else _attach(prefix, text, True)
    return prefixed if suffix is None or prefixed is None else _attach(suffix, prefixed, False)


def may_follow(operation: Form, last_letter: str) -> bool:
    """False only if the operation cannot apply to any form that ends in this letter."""
    if not isinstance(operation, Affixing) or operation.prefix or not operation.suffix:
        return True
    return bool(start(operation.suffix.pattern, False).after(last_letter).rests)


def _attach(side: Side, text: str, is_prefix: bool) -> str | None:
    added, clip, pattern = side
    if pattern and not (holds(pattern, is_prefix, text) and (is_prefix or _is_rightmost(pattern, text))):
        return None
    if clip > len(text):
        raise MergeError(f"CLIP: {clip} is more than {text!r}, the text that this is merged with; add a MATCH")
    return added + text[clip:] if is_prefix else text[: len(text) - clip] + added


def _is_rightmost(pattern: str, text: str) -> bool:
    """Whether the match that starts furthest to the right is one that reaches the end."""
    if _always_reaches_end(pattern):
        return True
    matches = (_timed(_compiled(pattern).match, text, at) for at in reversed(range(len(text))))
    return next((found.end() == len(text) for found in matches if found), False)


@lru_cache(maxsize=4096)
def _always_reaches_end(pattern: str) -> bool:
    branches = parse(pattern).branches
    is_fixed = len(branches) == 1 and all(isinstance(node, Letters | str) for node in branches[0])
    return is_fixed or all(branch[-1:] == ("$",) for branch in branches)


def _timed(search: Callable[..., Any], *arguments: object) -> Any:
    try:
        return search(*arguments, timeout=PATTERN_SECONDS)
    except TimeoutError:
        raise MergeError(f"this pattern took over {PATTERN_SECONDS} s on one form; take a * out of it") from None


def python_template(template: str, pattern: str) -> str:
    """The template in the notation of `regex`."""
    if not pattern:
        return template

    def translated(found: "regex.Match[str]") -> str:
        if not found[1].isdecimal():
            return (found[1] or "\\").replace("\\", r"\\")
        if int(found[1]) > _compiled(pattern).groups:
            raise ValueError(rf"the pattern has no group {found[1]}; a group is written \(...\)")
        return rf"\g<{found[1]}>"

    return regex.sub(r"\\(.?)", translated, template)


@lru_cache(maxsize=4096)
def _compiled(pattern: str) -> "regex.Pattern[str]":
    return regex.compile(_notation(parse(pattern))[1:-1], regex.DOTALL)


def _notation(node: Node) -> str:
    if isinstance(node, Group):
        return "(" + "|".join("".join(map(_notation, branch)) for branch in node.branches) + ")"
    if isinstance(node, Repeat):
        return _notation(node.node) + node.sign
    if isinstance(node, str):
        return node
    return f"[{'^' * node.negated}{regex.escape(node.listed)}]" if node.listed else "."
