"""Word analysis over Hunspell dictionaries, and the spaCy component built on it.

spaCy finds the component through an entry point, so importing this package does not import spaCy.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from spacy_hunmorph.analyzer import Analysis, Analyzer, DictionaryError, DictionaryNotFoundError, identify
    from spacy_hunmorph.downloading.installer import download
    from spacy_hunmorph.loading import load
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'spacy_hunmorph' has no attribute {name!r}")
        module = {"load": "loading", "download": "downloading.installer"}.get(name, "analyzer")
        return getattr(import_module(f"spacy_hunmorph.{module}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = ["Analysis", "Analyzer", "DictionaryError", "DictionaryNotFoundError", "download", "identify", "load"]
