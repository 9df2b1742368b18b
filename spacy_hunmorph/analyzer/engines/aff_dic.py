"""What the two engines over an aff/dic pair share.

A word goes through `search.lookup` (conversions, case, break points) to the kernels, and comes back as readings:
numbers of entries and rules. The subclass's stemmer and analyses put those into words. The other modes are built when
they are first used.
"""

from collections.abc import Iterable
from functools import cached_property
from itertools import cycle, islice

from spacy_hunmorph.analyzer import time_limit
from spacy_hunmorph.analyzer.data.conditions import attach
from spacy_hunmorph.analyzer.data.grammar import Mark
from spacy_hunmorph.analyzer.engines.protocol import Engine, State
from spacy_hunmorph.analyzer.modes.guessing import MAX_GUESSES, Analogy, Guesser
from spacy_hunmorph.analyzer.modes.suggestion.similarity import accepted
from spacy_hunmorph.analyzer.modes.suggestion.suggester import Suggester
from spacy_hunmorph.analyzer.readers.word_lists import Addition
from spacy_hunmorph.analyzer.results.analysis import Analysis
from spacy_hunmorph.analyzer.results.hunspell import Guess, HunspellAnalysis, ReadingStemmer
from spacy_hunmorph.analyzer.results.signatures import Candidate
from spacy_hunmorph.analyzer.search.additions import new_entries
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.lookup import Lookup
from spacy_hunmorph.analyzer.search.readings import Reading
from spacy_hunmorph.analyzer.search.rule_index import RuleIndex
from spacy_hunmorph.analyzer.search.selection import DEFAULT_CONTROL, SearchControl, select
from spacy_hunmorph.analyzer.search.word_search import ALL_COMPOUNDS, NO_COMPOUNDS, SUGGESTING


class AffDicEngine(Engine):
    """Affix stripping over a `Dictionary`, which the engine owns: others may read it, and only `add` changes it."""

    _analysis_type: type[HunspellAnalysis]
    _guess_type: type[Guess]

    def __init__(self, dictionary: Dictionary, stemmer: ReadingStemmer) -> None:
        self.dictionary = dictionary
        self.declared_language = dictionary.grammar.language
        self._stemmer = stemmer
        self._lookup = Lookup(dictionary)
        self.word_characters = dictionary.grammar.texts.get("WORDCHARS", "")
        self.spell = self._lookup.accepts  # type: ignore[method-assign]  # a call less for each word

    def analyze(self, word: str, control: SearchControl = DEFAULT_CONTROL) -> list[Analysis]:
        options = NO_COMPOUNDS if not control.compounds else ALL_COMPOUNDS if control.search == "all" else 0
        readings = self._lookup.readings(word, options, control.exact)
        if len(readings) > 1:
            readings = select(self.dictionary, readings, control)
        return [self._analysis_type(self.dictionary, self._stemmer, reading) for reading in readings]

    def candidates(self, word: str) -> list[Candidate]:
        return self._stemmer.candidates(self._lookup.readings(word, 0))

    def state(self) -> State:
        return {"aff": self.dictionary.aff, "dic": self.dictionary.dic, "max_suffixes": self.dictionary.max_suffixes}

    def is_rare(self, word: str) -> bool:
        marks, flag_sets = self.dictionary.index.marks, self.dictionary.lexicon.flag_sets
        rows = [reading.last_member.row for reading in self._lookup.readings(word, 0)]
        return bool(rows) and all(marks[flag_sets[row]] & Mark.WARN.value for row in rows)

    def stems(self, word: str, keep_derivation: bool, keep_prefixes: bool = False) -> list[str]:
        readings = select(self.dictionary, self._lookup.readings(word, 0))
        stems = [self._stemmer.stem(reading, keep_derivation) for reading in readings]
        return list(map(self._with_prefixes, readings, stems)) if keep_prefixes else stems

    def _with_prefixes(self, reading: Reading, stem: str) -> str:
        """A compound's stem has them already, and so has one whose prefix makes a new word."""
        member, affixes = reading.last_member, self.dictionary.grammar.affixes
        bare = Reading(reading.spelling, (member._replace(prefixes=()),))
        if len(reading.members) == 1 and any(self._stemmer.stem(bare, keep) == stem for keep in (True, False)):
            for number in member.prefixes:
                stem = attach(affixes[number], stem)
        return stem

    @time_limit.limited()
    def simple_words(self, spellings: Iterable[str]) -> list[str]:
        return accepted(self.dictionary.index.tables, spellings, NO_COMPOUNDS | SUGGESTING)

    def spelling_samples(self) -> Iterable[str]:
        """The entries, and each suffix after one of them."""
        words = self.dictionary.lexicon.words
        suffixes = sorted({affix.append for affix in self.dictionary.grammar.affixes if not affix.is_prefix})
        return [*words, *(word + suffix for suffix, word in zip(suffixes, cycle(words[::7]), strict=False))]

    def guess(self, word: str) -> list[Analysis]:
        analogies = (analogy for form in self._lookup.input_forms(word)[-1:] for analogy in self._analogies(form))
        guesses = (self._guess_type(self.dictionary, self._stemmer, *analogy) for analogy in analogies)
        return list(islice({str(guess): guess for guess in guesses}.values(), MAX_GUESSES))

    def suggest(self, word: str) -> list[str]:
        return self._suggester.suggest(word)

    def check_addition(self, addition: Addition) -> None:
        new_entries(self.dictionary, addition)

    def add(self, addition: Addition) -> None:
        self.dictionary.add(new_entries(self.dictionary, addition), forbidden=addition.is_forbidden)
        vars(self).pop("_guesser", None)  # it has sorted the entries

    @cached_property
    def rules(self) -> RuleIndex:
        """The dictionary's affix rules, indexed for applying them forwards."""
        return RuleIndex(self.dictionary)

    def _analogies(self, word: str) -> Iterable[Analogy]:
        return self._guesser.guess(word)

    @cached_property
    def _guesser(self) -> Guesser:
        return Guesser(self.dictionary, self.rules)

    @cached_property
    def _suggester(self) -> Suggester:
        return Suggester(self.dictionary, self._lookup, self.rules)
