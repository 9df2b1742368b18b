"""Which engine opens which dictionary. A new engine is added here, and nowhere else.

Every engine is built from a state, so opening a dictionary and restoring a saved one take the same path. To add one:

1. Subclass `protocol.Engine`. Its `state()` has a key that no other engine's has, such as "humor".
2. Put that key in `BUILDERS`, with a function that builds the engine from such a state.
3. Let `find_state` recognise the names or files that it is for.
"""

import os
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path

from purepos.formats.text import read_lines
from spacy_hunmorph.analyzer.engines.compiled import CompiledEngine
from spacy_hunmorph.analyzer.engines.hunspell import HunspellEngine
from spacy_hunmorph.analyzer.engines.protocol import Engine, State
from spacy_hunmorph.analyzer.engines.several import SeveralEngines
from spacy_hunmorph.analyzer.errors import DictionaryError, DictionaryNotFoundError
from spacy_hunmorph.analyzer.readers.dic import extended
from spacy_hunmorph.analyzer.readers.locate import extension_dictionary, locate
from spacy_hunmorph.analyzer.search.dictionary import Dictionary


def find_state(name: str | os.PathLike[str], max_suffixes: int) -> State:
    """The state of the dictionary with this name or path. Its "name" is what error messages call it."""
    if isinstance(name, str) and "," in name and not any(map(os.path.exists, (name, f"{name}.aff", f"{name}.humor"))):
        return find_several(list(filter(None, name.split(","))), max_suffixes)
    kind, _, argument = os.fspath(name).partition(":")
    if argument and kind in ("pymorphy3", "voikko", "misc"):
        return {"name": os.fspath(name), kind: argument}
    if argument and kind == "simplemma":
        from spacy_hunmorph.analyzer.engines.outside.lemma_table import simplemma_state

        return simplemma_state(os.fspath(name), argument)
    if (path := os.path.expanduser(name)).lower().endswith((".hfstol", ".hfst", ".tsv", ".tsv.gz")):
        if not os.path.isfile(path):
            raise DictionaryNotFoundError(f"no such dictionary file: {path}")
        if ".tsv" in path[-7:].lower():
            from spacy_hunmorph.analyzer.engines.outside.own import forms_first

            return {"name": path, "table": "\n".join(forms_first(list(read_lines(path)))).encode()}
        return {"name": path, "hfst": Path(path).read_bytes()}
    file, dic = locate(name)
    if file.suffix == ".humor":
        return {"name": str(file).removesuffix(".humor"), "humor": file.read_bytes()}
    aff_dic = {"aff": file.read_bytes(), "dic": dic.read_bytes(), "max_suffixes": max_suffixes}
    return {"name": str(file).removesuffix(".aff"), **aff_dic}


def find_several(names: Sequence[str | os.PathLike[str]], max_suffixes: int) -> State:
    """The state of several dictionaries together. A dic file that has no aff file extends the dictionary before it."""
    states: list[State] = []
    for name in names:
        try:
            states.append(find_state(name, max_suffixes))
        except DictionaryNotFoundError:
            if not (states and "dic" in states[-1] and (file := extension_dictionary(os.fspath(name)))):
                raise
            states[-1]["dic"] = extended(states[-1]["dic"], file.read_bytes())
    if not states:
        raise DictionaryNotFoundError("no dictionary is named")
    named = [state | {"name": Path(state["name"]).name} for state in states]
    return {"name": ",".join(state["name"] for state in named), "several": named} if states[1:] else states[0]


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


def _several_engines(state: State) -> Engine:
    return SeveralEngines(list(map(build_engine, state["several"])), [own["name"] for own in state["several"]])


def _outside(module: str, function: str) -> Callable[[State], Engine]:
    return lambda state: getattr(import_module(f"spacy_hunmorph.analyzer.engines.outside.{module}"), function)(state)


BUILDERS: dict[str, Callable[[State], Engine]] = {
    "aff": _aff_dic_engine,
    "humor": _allomorph_engine,
    "several": _several_engines,
    "hfst": _outside("transducer", "engine"),
    "pymorphy3": _outside("libraries", "pymorphy3_engine"),
    "voikko": _outside("libraries", "voikko_engine"),
    "table": _outside("own", "table_engine"),
    "lemma_table": _outside("lemma_table", "engine"),
    "misc": _outside("own", "registered_engine"),
}
