"""The analyzer's public face.

A word goes through `lookup` (conversions, case, break points) to the compiled search in `kernel`, and comes
back as readings: numbers of entries and rules. `analysis` and `kernel.stems` put those into words.
"""

import os
from pathlib import Path
from typing import Any

from spacy_hunmorph.analyzer.analysis import Analysis
from spacy_hunmorph.analyzer.derivation import Derivations
from spacy_hunmorph.analyzer.dictionary import Dictionary
from spacy_hunmorph.analyzer.features import Features
from spacy_hunmorph.analyzer.kernel.search import NO_COMPOUNDS
from spacy_hunmorph.analyzer.kernel.stems import Stemmer
from spacy_hunmorph.analyzer.locate import locate
from spacy_hunmorph.analyzer.lookup import Lookup


class Analyzer:
    """Spelling, analysis and stemming with one Hunspell dictionary."""

    def __init__(self, aff: bytes, dic: bytes, *, name: str = "dictionary", max_suffixes: int = 2) -> None:
        """Read a dictionary from the contents of its two files.

        `max_suffixes` is the longest chain of suffix rules; dictionaries written for Hunspell expect 2.
        """
        self.name = Path(name).name
        self._files = aff, dic
        self._max_suffixes = max_suffixes
        self._dictionary = Dictionary(aff, dic, name, max_suffixes)
        self._lookup = Lookup(self._dictionary)
        self._stemmer = Stemmer(self._dictionary, Derivations(self._dictionary), Features(self._dictionary))

    @classmethod
    def load(cls, name: str | os.PathLike[str], *, max_suffixes: int = 2) -> "Analyzer":
        """Open a dictionary by a name such as "hu_HU", or by a path with or without .aff or .dic."""
        aff, dic = locate(name)
        return cls(aff.read_bytes(), dic.read_bytes(), name=str(aff)[:-4], max_suffixes=max_suffixes)

    @property
    def language(self) -> str | None:
        """The code that LANG declares, or else the one that a name such as "en_US" starts with."""
        code = self._dictionary.grammar.language or self.name.replace("-", "_").partition("_")[0]
        return code if len(code) in (2, 3) and code.isalpha() and code.islower() else None

    def spell(self, word: str) -> bool:
        return self._lookup.accepts(word)

    def analyze(self, word: str, exact: bool = False, compounds: bool = True) -> list[Analysis]:
        """Every analysis; compounds only where nothing simpler exists.

        With `exact` there is no case folding and no breaking at hyphens.
        """
        readings = self._lookup.readings(word, 0 if compounds else NO_COMPOUNDS, exact)
        return [Analysis(self._dictionary, self._stemmer, reading) for reading in readings]

    def stem(self, word: str) -> list[str]:
        return list(dict.fromkeys(map(self._stemmer.stem, self._lookup.readings(word, 0))))

    def __call__(self, word: str) -> list[tuple[str, tuple[str, ...]]]:
        """The word's (lemma, features) pairs: the protocol through which a tagger sees an analyzer."""
        return self._stemmer.candidates(self._lookup.readings(word, 0))

    def __getstate__(self) -> dict[str, Any]:
        aff, dic = self._files
        return {"aff": aff, "dic": dic, "name": self.name, "max_suffixes": self._max_suffixes}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Analyzer.__init__(self, **state)
