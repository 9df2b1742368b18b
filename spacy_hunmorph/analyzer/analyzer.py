"""The analyzer's public face.

A word goes through `lookup` (conversions, case, break points) to the compiled search in `kernel`, and comes
back as readings: numbers of entries and rules. `analysis` and `kernel.stems` put those into words. The other
modes are built when they are first used.
"""

import os
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import cycle, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from purepos.formats.text import read_lines  # the project's one way to decode text; it loads no tagger
from purepos.tokens import normalise
from spacy_hunmorph.analyzer import time_limit
from spacy_hunmorph.analyzer.engines.compiled import (
    CompiledAnalysis,
    CompiledGenerator,
    CompiledGuess,
    CompiledStemmer,
    template_guesses,
)
from spacy_hunmorph.analyzer.modes.generation import Generator
from spacy_hunmorph.analyzer.modes.guessing import MAX_GUESSES, Analogy, Guesser
from spacy_hunmorph.analyzer.modes.stemming import Stemmer
from spacy_hunmorph.analyzer.modes.suggestion.similarity import accepted
from spacy_hunmorph.analyzer.modes.suggestion.suggester import Suggester
from spacy_hunmorph.analyzer.modes.tag_generation import TagGenerator
from spacy_hunmorph.analyzer.modes.tolerance.equivalences import Equivalences, Tolerance, equivalences_text
from spacy_hunmorph.analyzer.readers.locate import language_in_name, locate
from spacy_hunmorph.analyzer.results.analysis import Analysis, Guess, Stems
from spacy_hunmorph.analyzer.results.derivation import Derivations
from spacy_hunmorph.analyzer.results.signatures import Features
from spacy_hunmorph.analyzer.search.additions import Addition, new_entries, parse_word_list
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.lookup import Lookup
from spacy_hunmorph.analyzer.search.rule_index import Rules
from spacy_hunmorph.analyzer.search.selection import Order, Search, check_depth, select
from spacy_hunmorph.analyzer.search.word_search import ALL_COMPOUNDS, NO_COMPOUNDS, SUGGESTING

if TYPE_CHECKING:
    from spacy_hunmorph.analyzer.modes.tolerance.corrections import Corrector


class Analyzer:
    """Spelling, analysis, stemming, generation, guessing and suggestion with one Hunspell dictionary."""

    def __init__(self, aff: bytes, dic: bytes, *, name: str = "dictionary", max_suffixes: int = 2) -> None:
        """Read a dictionary from the contents of its two files.

        `max_suffixes` is the longest chain of suffix rules; dictionaries written for Hunspell expect 2.
        """
        if not isinstance(aff, bytes) or not isinstance(dic, bytes):
            raise TypeError("Analyzer() takes the bytes of two files; Analyzer.load() takes a name or a path")
        self.name = Path(name).name
        self._files = aff, dic
        self._additions: list[Addition] = []
        self._dictionary = Dictionary(aff, dic, name, max_suffixes)
        self._lookup = Lookup(self._dictionary)
        self._is_compiled = self._dictionary.grammar.is_hunlex
        self._analysis = CompiledAnalysis if self._is_compiled else Analysis
        self._stemmer: Stems = (
            CompiledStemmer(self._dictionary)
            if self._is_compiled
            else Stemmer(self._dictionary, Derivations(self._dictionary), Features(self._dictionary))
        )

    @classmethod
    def load(cls, name: str | os.PathLike[str], *, max_suffixes: int = 2) -> "Analyzer":
        """Open a dictionary by a name such as "hu_HU", or by a path with or without .aff, .dic or .humor."""
        aff, dic = locate(name)
        if aff.suffix == ".humor":
            return restored({"humor": aff.read_bytes(), "name": str(aff)[:-6], "additions": []})
        return cls(aff.read_bytes(), dic.read_bytes(), name=str(aff)[:-4], max_suffixes=max_suffixes)

    @property
    def language(self) -> str | None:
        """The code that LANG declares, or else the one that a name such as "en_US" starts with."""
        return language_in_name(self._dictionary.grammar.language or self.name)

    @property
    def revision(self) -> int:
        """Grows with each added or forbidden word, so that a tagger knows to drop what it has cached."""
        return len(self._additions)

    def spell(self, word: str) -> bool:
        return self._lookup.accepts(word)

    def analyze(
        self,
        word: str,
        exact: bool = False,
        compounds: bool = True,
        *,
        search: Search = "simple",
        order: Order | None = None,
        blocking: bool = False,
        tolerant: Tolerance = False,
    ) -> list[Analysis]:
        """A word's analyses.

        `exact` turns off case folding and breaking at hyphens. `search` gives the "first" analysis only,
        compounds only where no "simple" one exists, or "all". `order` puts the "shortest" or the "longest"
        affixes first. With `blocking`, a word that is itself an entry has no affixed or compound reading.
        With `tolerant`, true or a file of equivalences, a word that has none gets those of its standard spellings.
        """
        found = self._analyze(word, exact, compounds, search, order, blocking)
        for form in self._corrector(tolerant).standard_forms(normalise(word)) if tolerant and not found else ():
            found += self._analyze(form, exact, compounds, search, order, blocking)
        return found[:1] if search == "first" else found

    def _analyze(
        self, word: str, exact: bool, compounds: bool, search: Search, order: Order | None, blocking: bool
    ) -> list[Analysis]:
        options = NO_COMPOUNDS if not compounds else ALL_COMPOUNDS if search == "all" else 0
        readings = self._lookup.readings(word, options, exact)
        if len(readings) > 1 or search != "simple" or order:
            readings = select(self._dictionary, readings, search, order, blocking)
        found = [self._analysis(self._dictionary, self._stemmer, reading) for reading in readings]
        # A compiled grammar often reaches one analysis by several rules.
        return list({str(analysis): analysis for analysis in found}.values()) if self._is_compiled else found

    def stem(self, word: str, *, depth: Literal["inflection", "derivation"] = "inflection") -> list[str]:
        """The word without its inflection or, at the depth "derivation", without that either."""
        check_depth(depth)
        readings = select(self._dictionary, self._lookup.readings(word, 0))
        return list(dict.fromkeys([self._stemmer.stem(reading, depth == "inflection") for reading in readings]))

    @time_limit.limited()
    def generate(self, word: str, like: str | Analysis | None = None, *, tags: str | None = None) -> list[str]:
        """The forms of a word that are inflected like another word, or as in tags such as "is:PLUR is:ACC"."""
        if isinstance(like, Analysis) and tags is None:
            return self._generator.like_analysis(word, like)
        if isinstance(like, str) and tags is None:
            return self._generator.like(word, like)
        if like is None and tags is not None:
            return self._generator.by_tags(word, tags)
        raise TypeError("generate() takes either like= or tags=")

    @time_limit.limited()
    def paradigm(self, lemma: str) -> list[Analysis]:
        """An analysis for each inflected form of a lemma; its `word` is the form."""
        if isinstance(generator := self._generator, TagGenerator):
            return generator.paradigm(lemma)
        return [Analysis(self._dictionary, self._stemmer, reading) for reading in generator.paradigm(lemma)]

    def expand(self) -> Iterator[str]:
        """Every word that one entry and its affixes make, lazily: they may be too many to hold."""
        return time_limit.each_limited(self._generator.expand())

    @time_limit.limited()
    def guess(self, word: str) -> list[Analysis]:
        """Analyses by analogy with entries that end alike, the likeliest first; a known word gets its real ones."""
        if known := self.analyze(word):
            return known
        analogies = (analogy for form in self._lookup.input_forms(word)[-1:] for analogy in self._analogies(form))
        make = CompiledGuess if self._is_compiled else Guess
        guesses = {str(guess): guess for guess in (make(self._dictionary, self._stemmer, *a) for a in analogies)}
        return list(islice(guesses.values(), MAX_GUESSES))

    @time_limit.limited()
    def suggest(self, word: str) -> list[str]:
        """Corrections, the likeliest first."""
        return self._suggester.suggest(word)

    def add(self, word: str, like: str | None = None) -> None:
        """Accept a word from now on, with the affixes of the entry `like` if one is given."""
        self._add([(word, like, False)])

    def forbid(self, word: str) -> None:
        """Reject a word from now on, and its affixed forms if it is an entry."""
        self._add([(word, None, True)])

    def add_words(self, source: str | os.PathLike[str] | Iterable[str]) -> None:
        """Take in a personal word list, a file or its lines: "foo", "Foo/Simpson" or "*bar" on each."""
        name = "the word list"
        if isinstance(source, str | os.PathLike):
            name, source = os.fspath(source), read_lines(source)
        numbered = list(parse_word_list(source))
        listed: set[str] = set()
        for number, addition in numbered:  # first only check, so that a faulty list changes nothing
            try:
                self._check((addition[0], None, False) if addition[1] in listed else addition)
            except ValueError as error:
                raise ValueError(f"{name}, line {number}: {error}") from None
            if not addition[2]:
                listed.add(addition[0])
        self._add(addition for _, addition in numbered)

    def __call__(self, word: str) -> list[tuple[str, tuple[str, ...]]]:
        """The word's (lemma, features) pairs: the protocol through which a tagger sees an analyzer."""
        return self._stemmer.candidates(self._lookup.readings(word, 0))

    def __getstate__(self) -> dict[str, Any]:
        aff, dic = self._files
        settings = {"name": self.name, "max_suffixes": self._dictionary.max_suffixes}
        return {"aff": aff, "dic": dic, "additions": list(self._additions), **settings}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Analyzer.__init__(self, state["aff"], state["dic"], name=state["name"], max_suffixes=state["max_suffixes"])
        self._add((word, like, is_forbidden) for word, like, is_forbidden in state["additions"])

    def _corrector(self, tolerant: Tolerance) -> "Corrector":
        from spacy_hunmorph.analyzer.modes.tolerance.corrections import Corrector

        if tolerant not in self._correctors:
            equivalences = Equivalences(equivalences_text(tolerant, self.language))
            self._correctors[tolerant] = Corrector(equivalences, self, self._spellings())
        return self._correctors[tolerant]

    def _spellings(self) -> Iterable[str]:
        """Texts that show how words are spelled: the entries, and each suffix after some of them."""
        words = self._dictionary.lexicon.words
        suffixes = sorted({affix.append for affix in self._dictionary.grammar.affixes if not affix.is_prefix})
        return [*words, *(word + suffix for suffix, word in zip(suffixes, cycle(words[::7]), strict=False))]

    @time_limit.limited()
    def _simple_words(self, spellings: Iterable[str]) -> list[str]:
        return accepted(self._dictionary.index.tables, spellings, NO_COMPOUNDS | SUGGESTING)

    @cached_property
    def _correctors(self) -> dict[Tolerance, "Corrector"]:
        return {}

    def _analogies(self, word: str) -> Iterable[Analogy]:
        return (template_guesses(self._dictionary, word) if self._is_compiled else None) or self._guesser.guess(word)

    def _check(self, addition: Addition) -> None:
        new_entries(self._dictionary, addition)

    def _add(self, additions: Iterable[Addition]) -> None:
        for addition in additions:
            self._dictionary.add(new_entries(self._dictionary, addition), forbidden=addition[2])
            self._additions.append(addition)
            vars(self).pop("_guesser", None)
            if self._is_compiled:
                vars(self).pop("_generator", None)

    @cached_property
    def _rules(self) -> Rules:
        return Rules(self._dictionary)

    @cached_property
    def _generator(self) -> Generator | TagGenerator[Any]:
        if isinstance(self._stemmer, CompiledStemmer):
            return CompiledGenerator(self.analyze, self._dictionary, self._stemmer, self._rules)
        return Generator(self._dictionary, self._lookup, self._rules)

    @cached_property
    def _guesser(self) -> Guesser:
        return Guesser(self._dictionary, self._rules)

    @cached_property
    def _suggester(self) -> Suggester:
        return Suggester(self._dictionary, self._lookup, self._rules)


def restored(state: dict[str, Any]) -> Analyzer:
    """From the `__getstate__` of either engine."""
    kind: type[Analyzer] = Analyzer
    if "humor" in state:
        from spacy_hunmorph.analyzer.engines.allomorphs.engine import AllomorphAnalyzer

        kind = AllomorphAnalyzer
    analyzer = kind.__new__(kind)
    analyzer.__setstate__(state)
    return analyzer
