"""The engine over a lexicon of allomorphs."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from copy import copy
from functools import cached_property
from os.path import commonprefix
from pathlib import Path

from purepos.tokens import normalise
from spacy_hunmorph.analyzer.data.grammar import Grammar
from spacy_hunmorph.analyzer.engines.allomorphs import unification
from spacy_hunmorph.analyzer.engines.allomorphs.analysis import AllomorphAnalysis
from spacy_hunmorph.analyzer.engines.allomorphs.generation import AllomorphGenerator
from spacy_hunmorph.analyzer.engines.allomorphs.lexicon import STEM, WHOLE, Allomorph, AllomorphLexicon
from spacy_hunmorph.analyzer.engines.allomorphs.unification import AllomorphIndex, Parse
from spacy_hunmorph.analyzer.engines.protocol import Engine, State
from spacy_hunmorph.analyzer.modes.guessing import MAX_GUESSES
from spacy_hunmorph.analyzer.modes.suggestion.edits import single_edits
from spacy_hunmorph.analyzer.modes.suggestion.similarity import SlipCosts
from spacy_hunmorph.analyzer.modes.suggestion.suggester import MAX_LENGTH, MAX_SUGGESTIONS, QWERTY
from spacy_hunmorph.analyzer.readers.locate import language_in_name
from spacy_hunmorph.analyzer.readers.word_lists import Addition
from spacy_hunmorph.analyzer.results.analysis import Analysis
from spacy_hunmorph.analyzer.results.signatures import Candidate
from spacy_hunmorph.analyzer.search.additions import check_word
from spacy_hunmorph.analyzer.search.casing import Casing
from spacy_hunmorph.analyzer.search.selection import DEFAULT_CONTROL, SearchControl
from spacy_hunmorph.analyzer.search.word_search import MAX_WORD_LENGTH

_MODELS = 4  # on each side of an unknown stem, among the stems sorted by their endings


class AllomorphEngine(Engine):
    """Analyses by cutting a word into the allomorphs of a .humor file."""

    def __init__(self, data: bytes, name: str) -> None:
        self._data = data
        self._forbidden: set[str] = set()
        self._index = AllomorphIndex(AllomorphLexicon.from_bytes(data, f"{name}.humor"))
        self._casing = Casing(Grammar(language=language_in_name(Path(name).name) or ""))

    def spell(self, word: str) -> bool:
        return bool(self._parses(word))

    def analyze(self, word: str, control: SearchControl = DEFAULT_CONTROL) -> list[Analysis]:
        exact, compounds, search, order, blocking = control
        found = self._analyses(self._parses(word, exact, compounds, search == "all"))
        if blocking:
            found = [analysis for analysis in found if len(analysis.morphs) == 1] or found
        if order:
            found.sort(key=lambda analysis: len(analysis.members[-1].entry), reverse=order == "shortest")
        return list(found)

    def guess(self, word: str) -> list[Analysis]:
        """Each start of the word is tried as a stem that goes like those which end most like it."""
        if len(word) > MAX_WORD_LENGTH:
            return []
        word, scored = normalise(word), []
        for size in range(2, len(word) + 1):
            at = bisect_left(self._backwards, backwards := word[:size][::-1])
            for ending in self._backwards[max(0, at - _MODELS) : at + _MODELS]:
                shared = min(size - 1, len(commonprefix([ending, backwards])))
                index, front = copy(self._index), ending[shared:][::-1]
                models = [
                    m for m in index.prefixes_and_stems[ending[::-1]] if m.kind == STEM and m.lemma.startswith(front)
                ]
                index.prefixes_and_stems = {
                    word[:size]: [_with_new_start(m, front, word[: size - shared]) for m in models]
                }
                parses = unification.Parser(index, word).parses(False, False)
                scored += [(size - shared / 2, parse) for parse in parses]
        return list(self._analyses([parse for _, parse in sorted(scored, key=lambda pair: pair[0])])[:MAX_GUESSES])

    def suggest(self, word: str) -> list[str]:
        word, cost = normalise(word), SlipCosts(QWERTY, [])
        edits = set(single_edits(word, self._alphabet) if len(word) <= MAX_LENGTH else ()) - {word}
        return sorted(self.simple_words(edits), key=lambda text: (cost(word, text), text))[:MAX_SUGGESTIONS]

    def candidates(self, word: str) -> list[Candidate]:
        return list(dict.fromkeys(pair for a in self._analyses(self._parses(word)) for pair in a.candidates()))

    def state(self) -> State:
        return {"humor": self._data}

    def generator(self) -> AllomorphGenerator:
        return self._generator

    def spelling_samples(self) -> Iterable[str]:
        return [*self._index.prefixes_and_stems, *self._index.suffixes]

    def simple_words(self, spellings: Iterable[str]) -> list[str]:
        return [text for text in spellings if self._parses(text, compounds=False)]

    def check_addition(self, addition: Addition) -> None:
        self._new_stems(addition)

    def add(self, addition: Addition) -> None:
        word, stems = normalise(addition.word.strip()), self._new_stems(addition)
        is_restored = word in self._forbidden and addition.like is None and self._index.stems.get(word)
        (self._forbidden.add if addition.is_forbidden else self._forbidden.discard)(word)
        for stem in () if addition.is_forbidden or is_restored else stems:
            self._index.add(stem)
        vars(self).pop("_backwards", None)

    def _parses(self, word: str, exact: bool = False, compounds: bool = True, every: bool = False) -> list[Parse]:
        word = normalise(word)
        if len(word) > MAX_WORD_LENGTH:
            return []
        spellings = [word] if exact else [spelling for spelling, _ in self._casing.spellings(word)]
        found = [
            parse
            for spelling in dict.fromkeys(spellings)
            if spelling not in self._forbidden
            for parse in unification.Parser(self._index, spelling).parses(compounds, every)
            if not any(morph.lemma in self._forbidden for member in parse for morph in member)
        ]
        return found if every else [parse for parse in found if len(parse) == 1] or found

    def _analyses(self, parses: list[Parse]) -> list[AllomorphAnalysis]:
        return list({str(analysis): analysis for analysis in map(AllomorphAnalysis, parses)}.values())

    def _new_stems(self, addition: Addition) -> Iterator[Allomorph]:
        word, like = normalise(addition.word.strip()), addition.like and normalise(addition.like)
        check_word(word)
        if like is None:
            self._index.sets.append(frozenset([WHOLE]))  # which is the class END as well
            edge = len(self._index.sets) - 1
            return iter([Allomorph(STEM, word, "", 0, 0, edge, edge, edge, lemma=word, shows_lemma=True)])
        if not self._index.stems.get(like):
            raise ValueError(f"{like!r} is not an entry of the dictionary, so {word!r} cannot inflect like it")
        shared = len(commonprefix([word[::-1], like[::-1]]))
        front = like[: len(like) - shared]
        models = [model for model in self._index.stems[like] if model.text.startswith(front)]
        return (_with_new_start(model, front, word[: len(word) - shared]) for model in models)

    @cached_property
    def _generator(self) -> AllomorphGenerator:
        return AllomorphGenerator(self.analyze, self._index)

    @cached_property
    def _backwards(self) -> list[str]:
        return sorted(text[::-1] for text in self._index.prefixes_and_stems)

    @cached_property
    def _alphabet(self) -> str:
        letters = Counter("".join(self.spelling_samples()).lower())
        return "".join(letter for letter, _ in letters.most_common(50))


def _with_new_start(stem: Allomorph, old: str, new: str) -> Allomorph:
    return stem._replace(text=new + stem.text[len(old) :], lemma=new + stem.lemma[len(old) :], kept=None)
