"""Affix stripping over Hunspell's aff/dic files. Start reading at `analyzer.Analyzer`."""

from spacy_hunmorph.analyzer.analyzer import Analyzer
from spacy_hunmorph.analyzer.errors import DictionaryError, DictionaryNotFoundError
from spacy_hunmorph.analyzer.identification import identify
from spacy_hunmorph.analyzer.results.analysis import Analysis

__all__ = ["Analysis", "Analyzer", "DictionaryError", "DictionaryNotFoundError", "identify"]
