"""A limit on the modes that try rules forwards, whose work a dictionary with cycles can make endless.

It is one of time and not of steps, because the cost of a step varies a thousandfold with the dictionary.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from spacy_hunmorph.analyzer.errors import DictionaryError

MAX_SECONDS = 10.0  # of the processor's time, for one call

Item = TypeVar("Item")

_ends: ContextVar[tuple[float, float] | None] = ContextVar("ends", default=None)


@contextmanager
def limited() -> Iterator[None]:
    """Start the clock for one call, unless an enclosing call has done so. Each thread has its own clock."""
    earlier = _ends.set(_ends.get() or (time.monotonic() + MAX_SECONDS, time.thread_time() + MAX_SECONDS))
    try:
        yield
    finally:
        _ends.reset(earlier)


def each_limited(items: Iterator[Item]) -> Iterator[Item]:
    """The same items, with a fresh time limit for finding each."""
    while True:
        with limited():
            try:
                item = next(items)
            except StopIteration:
                return
        yield item


def check() -> None:
    """Raise DictionaryError if the current call has run out of time."""
    ends = _ends.get()
    if ends and time.monotonic() > ends[0] and time.thread_time() > ends[1]:  # the first clock is cheaper to read
        raise DictionaryError(
            f"the dictionary's rules combine in too many ways to try in {MAX_SECONDS:g} s; do its flags form a cycle?"
        )
