"""A bounded cache that is a plain dictionary, for the places where `functools.lru_cache` does not fit.

A kernel reads a dictionary several times faster than it calls a cached function. And a cached method holds its object
in a cycle, which would keep a whole model in memory after learning has replaced it.
"""

from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


def remember(cache: dict[Key, Value], key: Key, value: Value, limit: int) -> Value:
    """Stores the value and returns it. A cache that holds `limit` values starts again."""
    if len(cache) >= limit:
        cache.clear()
    cache[key] = value
    return value
