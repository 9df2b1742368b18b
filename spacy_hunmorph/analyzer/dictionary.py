"""A loaded aff/dic pair: what the files say, and the index over it."""

from spacy_hunmorph.analyzer.affix_file import read_grammar
from spacy_hunmorph.analyzer.casing import Casing
from spacy_hunmorph.analyzer.conversions import Conversion
from spacy_hunmorph.analyzer.fields import EntryFacts, entry_facts
from spacy_hunmorph.analyzer.index import Index
from spacy_hunmorph.analyzer.lexicon import read_lexicon


class Dictionary:
    def __init__(self, aff: bytes, dic: bytes, name: str, max_suffixes: int) -> None:
        self.grammar = read_grammar(aff, f"{name}.aff")
        self.lexicon = read_lexicon(dic, f"{name}.dic", self.grammar)
        self.casing = Casing(self.grammar)
        self.index = Index(self.grammar, self.lexicon, self.casing, max_suffixes)
        self.convert_input = Conversion(self.grammar.input_conversions)
        self.convert_output = Conversion(self.grammar.output_conversions)

    def description(self, row: int) -> str:
        return self.grammar.description(self.lexicon.descriptions[row])

    def facts(self, row: int) -> EntryFacts:
        return entry_facts(self.description(row))
