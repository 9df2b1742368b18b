"""Which engine opens which dictionary. A new engine is added here, and nowhere else.

Every engine is built from a state, so opening a dictionary and restoring a saved one take the same path. To add one:

1. Subclass `protocol.Engine`. Its `state()` has a key that no other engine's has, such as "humor".
2. Put that key in `BUILDERS`, with a function that builds the engine from such a state.
3. Let `find_state` recognise the names or files that it is for.
"""

import os
from collections.abc import Callable

from spacy_hunmorph.analyzer.engines.compiled import CompiledEngine
from spacy_hunmorph.analyzer.engines.hunspell import HunspellEngine
from spacy_hunmorph.analyzer.engines.protocol import Engine, State
from spacy_hunmorph.analyzer.errors import DictionaryError
from spacy_hunmorph.analyzer.readers.locate import locate
from spacy_hunmorph.analyzer.search.dictionary import Dictionary


def find_state(name: str | os.PathLike[str], max_suffixes: int) -> State:
    """The state of the dictionary with this name or path. Its "name" is what error messages call it."""
    file, dic = locate(name)
    if file.suffix == ".humor":
        return {"name": str(file).removesuffix(".humor"), "humor": file.read_bytes()}
    aff_dic = {"aff": file.read_bytes(), "dic": dic.read_bytes(), "max_suffixes": max_suffixes}
    return {"name": str(file).removesuffix(".aff"), **aff_dic}


def build_engine(state: State) -> Engine:
    """The engine that a state describes."""
    for key, build in BUILDERS.items():
        if key in state:
            return build(state)
    raise DictionaryError("the dictionary is of a kind that this release has no engine for")


def _aff_dic_engine(state: State) -> Engine:
    if not isinstance(state["aff"], bytes) or not isinstance(state["dic"], bytes):
        raise TypeError("Analyzer() takes the bytes of two files; Analyzer.load() takes a name or a path")
    dictionary = Dictionary(state["aff"], state["dic"], state["name"], state["max_suffixes"])
    return CompiledEngine(dictionary) if dictionary.grammar.is_hunlex else HunspellEngine(dictionary)


def _allomorph_engine(state: State) -> Engine:
    # Imported late, as any engine should be that most runs do not need, so that commands start quickly.
    from spacy_hunmorph.analyzer.engines.allomorphs.engine import AllomorphEngine

    return AllomorphEngine(state["humor"], state["name"])


BUILDERS: dict[str, Callable[[State], Engine]] = {"aff": _aff_dic_engine, "humor": _allomorph_engine}
