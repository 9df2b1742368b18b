"""What all the outside analyzers share: they give a word's lemmas with their tags, and nothing of its structure."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from purepos.tokens import Analyzer, normalise
from spacy_hunmorph.analyzer.engines.protocol import Engine, State
from spacy_hunmorph.analyzer.errors import DictionaryError
from spacy_hunmorph.analyzer.results.analysis import Analysis, Member
from spacy_hunmorph.analyzer.results.signatures import Candidate
from spacy_hunmorph.analyzer.search.selection import DEFAULT_CONTROL, SearchControl
from spacy_hunmorph.analyzer.search.word_search import MAX_WORD_LENGTH


class OutsideAnalysis(Analysis):
    """A lemma with its tags, in Hunspell's notation."""

    __slots__ = "_lemma", "_tags", "_word"

    def __init__(self, word: str, lemma: str, features: tuple[str, ...]) -> None:
        self._word, self._lemma, self._tags = word, lemma, " ".join(features).split()

    @property
    def word(self) -> str:
        return self._word

    @property
    def stem(self) -> str:
        return self._lemma

    @property
    def members(self) -> tuple[Member, ...]:
        return (Member(self._word, self._word, (("st", self._lemma), *(("", tag) for tag in self._tags)), ()),)

    def __str__(self) -> str:
        return " ".join([f"st:{self._lemma}", *self._tags])


class OutsideEngine(Engine):
    """Over any function from a word to (lemma, features) pairs. With `folds_case`, a capital is tried without too."""

    can_generate = False
    is_listed: Callable[[str], bool] | None = None  # of an analyzer that guesses at any word

    def __init__(self, function: Analyzer, state: State, folds_case: bool, language: str = "") -> None:
        self._function, self._state, self._folds_case = function, state, folds_case
        self.declared_language = language

    def analyze(self, word: str, control: SearchControl = DEFAULT_CONTROL) -> list[Analysis]:
        return [OutsideAnalysis(word, *candidate) for candidate in self._candidates(word, control.exact)]

    def candidates(self, word: str) -> list[Candidate]:
        return self._candidates(word, exact=False)

    def spell(self, word: str) -> bool:
        return super().spell(word) and (self.is_listed is None or self.is_listed(normalise(word)))

    def simple_words(self, spellings: Iterable[str]) -> list[str]:
        return list(filter(self.spell, spellings))

    def state(self) -> State:
        return self._state

    def _candidates(self, word: str, exact: bool) -> list[Candidate]:
        if not 0 < len(word := normalise(word)) <= MAX_WORD_LENGTH:
            return []
        spellings = [word]
        if self._folds_case and not exact and word[0].isupper():
            spellings += [word.capitalize(), word.lower()]
        found = (pair for spelling in dict.fromkeys(spellings) for pair in self._function(spelling))
        return list({(lemma, (own,) if isinstance(own, str) else tuple(own)): None for lemma, own in found})


@contextmanager
def needing(extra: str, name: str) -> Iterator[None]:
    """Turns a failed import into advice."""
    try:
        yield
    except ImportError as error:
        raise DictionaryError(f'{name} needs {error.name}: run pip install "spacy-hunmorph[{extra}]"') from None
