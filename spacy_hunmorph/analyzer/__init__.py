"""The morphological analyzer. Start reading at `analyzer.Analyzer`; a new back end plugs in at `engines.registry`.

Each line imports only from the lines above it, and none imports the tagger or spaCy.

    errors, time_limit
    data/            what a dictionary says
    readers/         its files, and how they are found
    search/          a word in, readings out
    results/         readings as analyses, and as signatures for a tagger
    modes/           stemming, generation, guessing, suggestion, tolerance
    engines/         one protocol, and the back ends that implement it
    analyzer         the facade, which holds an engine
    identification   a text's language and encoding
"""

from spacy_hunmorph.analyzer.analyzer import Analyzer
from spacy_hunmorph.analyzer.errors import DictionaryError, DictionaryNotFoundError
from spacy_hunmorph.analyzer.identification import identify
from spacy_hunmorph.analyzer.results.analysis import Analysis

__all__ = ["Analysis", "Analyzer", "DictionaryError", "DictionaryNotFoundError", "identify"]
