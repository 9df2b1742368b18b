"""Humor (Prószéky, Pál and Tihanyi 1994): fault tolerance, the allomorph engine, and the tools that inflect."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from spacy_hunmorph.humor.bilingual import BilingualDictionary
    from spacy_hunmorph.humor.hyphenation import Hyphenator
    from spacy_hunmorph.humor.inflection import Inflector
    from spacy_hunmorph.humor.paradigms import Paradigms
    from spacy_hunmorph.humor.thesaurus import Thesaurus
else:
    # The tools import the analyzer, which itself imports parts of this package.
    _LATE = {
        "BilingualDictionary": "bilingual",
        "Hyphenator": "hyphenation",
        "Inflector": "inflection",
        "Paradigms": "paradigms",
        "Thesaurus": "thesaurus",
    }

    def __getattr__(name: str) -> object:
        if name not in _LATE:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LATE[name]}"), name)


__all__ = ["BilingualDictionary", "Hyphenator", "Inflector", "Paradigms", "Thesaurus"]
