"""Word analysis over Hunspell dictionaries, and the spaCy component built on it.

spaCy finds the component through an entry point, so importing this package does not import spaCy.
"""

from spacy_hunmorph.analyzer import Analysis, Analyzer, DictionaryError, DictionaryNotFoundError, identify

__all__ = ["Analysis", "Analyzer", "DictionaryError", "DictionaryNotFoundError", "identify"]
