"""The engine for an ordinary Hunspell dictionary."""

from functools import cached_property

from spacy_hunmorph.analyzer.engines.aff_dic import AffDicEngine
from spacy_hunmorph.analyzer.modes.generation import Generator
from spacy_hunmorph.analyzer.modes.stemming import Stemmer
from spacy_hunmorph.analyzer.results.derivation import Derivations
from spacy_hunmorph.analyzer.results.hunspell import Guess, HunspellAnalysis
from spacy_hunmorph.analyzer.results.signatures import Signatures
from spacy_hunmorph.analyzer.search.dictionary import Dictionary


class HunspellEngine(AffDicEngine):
    """Takes stems and tags from Hunspell's morphological fields, such as "st:ló po:noun is:PLUR"."""

    _analysis_type, _guess_type = HunspellAnalysis, Guess

    def __init__(self, dictionary: Dictionary) -> None:
        super().__init__(dictionary, stemmer := Stemmer(dictionary, Derivations(dictionary), Signatures(dictionary)))
        self.lemma_kind = stemmer.lemma_kind

    def generator(self) -> Generator:
        return self._generator

    @cached_property
    def _generator(self) -> Generator:
        return Generator(self.dictionary, self._lookup, self.rules, self._stemmer)
