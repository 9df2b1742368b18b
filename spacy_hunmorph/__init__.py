"""Word analysis over Hunspell dictionaries, and the spaCy component built on it.

spaCy finds the component through an entry point, so importing this package does not import spaCy.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from spacy_hunmorph.analyzer import Analysis, Analyzer, DictionaryError, DictionaryNotFoundError, identify

if TYPE_CHECKING:
    from spacy_hunmorph.downloading.installer import download
    from spacy_hunmorph.loading import load
else:

    def __getattr__(name: str) -> object:
        if not (module := {"load": "loading", "download": "downloading.installer"}.get(name)):
            raise AttributeError(f"module 'spacy_hunmorph' has no attribute {name!r}")
        return getattr(import_module(f"spacy_hunmorph.{module}"), name)


__all__ = ["Analysis", "Analyzer", "DictionaryError", "DictionaryNotFoundError", "download", "identify", "load"]
