"""A dictionary inside a stored file, so that a model runs on a machine that has none."""

import zlib

from purepos.formats.inflating import inflate
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.analyzer.engines.protocol import State

_FILES = {"aff", "dic", "humor"}


def packed(analyzer: Analyzer | None) -> State | None:
    """Plain data, with the dictionary's files compressed."""
    if analyzer is None:
        return None
    state = analyzer.to_state()
    return state | {file: zlib.compress(state[file], 1) for file in _FILES & state.keys()}


def unpacked(stored: State | None, loaded: Analyzer | None = None) -> Analyzer | None:
    """The reverse of `packed`. Where `loaded` is that very dictionary, it serves in place of a second copy."""
    if not stored:
        return None
    state: State = stored | {file: inflate(stored[file]) for file in _FILES & stored.keys()}
    state["additions"] = [tuple(addition) for addition in state.get("additions", ())]
    return loaded if loaded and loaded.to_state() == state else Analyzer.from_state(state)
