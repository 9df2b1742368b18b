"""The tools that inflect, after Humor (Prószéky, Pál and Tihanyi 1994). Each stands alone; start at `inflection`.

`paradigms`, `thesaurus`, `bilingual` and `hyphenation` need only an analyzer, and `resources` finds their files.
`inflection`, `likely_forms`, `compounds` and `standardiser`, which chooses standard spellings, also need a tagger.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from spacy_hunmorph.humor.bilingual import BilingualDictionary
    from spacy_hunmorph.humor.hyphenation import Hyphenator
    from spacy_hunmorph.humor.inflection import Inflector
    from spacy_hunmorph.humor.likely_forms import LikelyForms
    from spacy_hunmorph.humor.paradigms import Paradigms
    from spacy_hunmorph.humor.thesaurus import Thesaurus
else:
    # Each tool is imported when it is first used, so that a command waits only for the libraries that it needs.
    _LATE = {
        "BilingualDictionary": "bilingual",
        "Hyphenator": "hyphenation",
        "Inflector": "inflection",
        "LikelyForms": "likely_forms",
        "Paradigms": "paradigms",
        "Thesaurus": "thesaurus",
    }

    def __getattr__(name: str) -> object:
        if name not in _LATE:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LATE[name]}"), name)


__all__ = ["BilingualDictionary", "Hyphenator", "Inflector", "LikelyForms", "Paradigms", "Thesaurus"]
