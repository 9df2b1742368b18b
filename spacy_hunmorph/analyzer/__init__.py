"""Affix stripping over Hunspell's aff/dic files. Start reading at `analyzer.Analyzer`."""

from spacy_hunmorph.analyzer.analysis import Analysis
from spacy_hunmorph.analyzer.analyzer import Analyzer
from spacy_hunmorph.analyzer.errors import DictionaryError, DictionaryNotFoundError
from spacy_hunmorph.analyzer.identification import identify

__all__ = ["Analysis", "Analyzer", "DictionaryError", "DictionaryNotFoundError", "identify"]
