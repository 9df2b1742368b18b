"""Packs a dictionary into a stored file, so that a model runs on a machine that has none."""

import zlib
from collections.abc import Callable
from functools import partial

from purepos.formats.inflating import inflate
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.analyzer.engines.protocol import State

_FILES = {"aff", "dic", "humor", "hfst", "table"}


def packed(analyzer: Analyzer | None) -> State | None:
    """Returns the analyzer as plain data, with the dictionary's files compressed."""
    if analyzer is None:
        return None
    return _with_files(analyzer.to_state(), partial(zlib.compress, level=1))


def unpacked(stored: State | None, loaded: Analyzer | None = None) -> Analyzer | None:
    """Reverses `packed`. Where `loaded` is that very dictionary, it serves in place of a second copy."""
    if not stored:
        return None
    state = _with_files(stored, inflate)
    state["additions"] = [tuple(addition) for addition in state.get("additions", ())]
    return loaded if loaded and _plain(loaded.to_state()) == _plain(state) else Analyzer.from_state(state)


def _with_files(state: State, change: Callable[[bytes], bytes]) -> State:
    parts = {"several": [_with_files(part, change) for part in state["several"]]} if "several" in state else {}
    return state | parts | {file: change(state[file]) for file in _FILES & state.keys()}


def _plain(state: State) -> State:
    """msgpack does not tell the lists among a function's arguments from tuples."""
    return state | {"arguments": repr(state.get("arguments")).translate(str.maketrans("()", "[]"))}
