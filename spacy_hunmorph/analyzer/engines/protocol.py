"""What `Analyzer` asks of an engine."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Protocol, TypeAlias

from spacy_hunmorph.analyzer.readers.word_lists import Addition
from spacy_hunmorph.analyzer.results.analysis import Analysis
from spacy_hunmorph.analyzer.results.signatures import Candidate
from spacy_hunmorph.analyzer.search.selection import DEFAULT_CONTROL, SearchControl

State: TypeAlias = dict[str, Any]  # bytes, text and numbers only, so that msgpack can store it


class Engine(ABC):
    """A source of analyses. A new one implements `analyze`, `candidates` and `state`, and is added in `registry`.

    The other methods are optional. Their defaults are built on `analyze`, find nothing, or raise a ValueError that
    says what the engine cannot do. `Analyzer` checks the arguments, sets the time limit, tolerates non-standard
    spelling and remembers added words, so no engine need do so.

    Only `add` may change what an engine answers. The other methods may be called from several threads at once, so
    scratch space belongs to the call, and a cache may hold only finished values that any thread would compute alike.
    """

    declared_language = ""  # a code such as "hu"; without one, the dictionary's name is taken to start with it
    can_generate = True
    knows_irregulars = False  # whether a lemma that it does not give is doubtful, where it knows the word
    word_characters = ""  # what words have beside letters
    lemma_kind: Callable[[str], int] | None = None  # if there is a quicker way to tell a lemma than `candidates`

    @abstractmethod
    def analyze(self, word: str, control: SearchControl = DEFAULT_CONTROL) -> list[Analysis]:
        """The word's analyses, or none. An engine may ignore the parts of `control` that mean nothing to it."""

    @abstractmethod
    def candidates(self, word: str) -> list[Candidate]:
        """The word's distinct (lemma, signature) pairs, for a tagger; `results.signatures` explains them."""

    @abstractmethod
    def state(self) -> State:
        """What `registry.build_engine` needs to make this engine again, as it was before any word was added."""

    def spell(self, word: str) -> bool:
        """Whether the word is right."""
        return bool(self.analyze(word))

    def is_rare(self, word: str) -> bool:
        """Whether a right word is more often a slip for another."""
        return False

    def stems(self, word: str, keep_derivation: bool, keep_prefixes: bool = False) -> list[str]:
        """The stem or the root of each analysis, with repeats. An engine that knows its prefixes may keep them."""
        return [analysis.stem if keep_derivation else analysis.root for analysis in self.analyze(word)]

    def simple_words(self, spellings: Iterable[str]) -> list[str]:
        """Those of the spellings that are words and not compounds, to be offered as corrections."""
        control = SearchControl(compounds=False)
        return [text for text in spellings if self.analyze(text, control)]

    def spelling_samples(self) -> Iterable[str]:
        """Texts from which a model of the language's letters can be learnt."""
        return ()

    def guess(self, word: str) -> list[Analysis]:
        """Analyses by analogy for a word that has none, the likeliest first."""
        return []

    def suggest(self, word: str) -> list[str]:
        """Corrections, the likeliest first."""
        return []

    def generator(self) -> "FormGenerator":
        """What makes word forms."""
        raise ValueError("this kind of dictionary cannot generate forms")

    def check_addition(self, addition: Addition) -> None:
        """Raise the ValueError that `add` would raise, but leave the engine's answers as they are."""
        raise ValueError("this kind of dictionary cannot take new words")

    def add(self, addition: Addition) -> None:
        """Accept or forbid a word from now on."""
        raise ValueError("this kind of dictionary cannot take new words")


class FormGenerator(Protocol):
    """The modes that go from a lemma to its forms. `Analyzer.generate`, `paradigm` and `expand` explain them."""

    def like(self, word: str, example: str) -> list[str]: ...
    def like_analysis(self, word: str, example: Analysis) -> list[str]: ...
    def by_tags(self, word: str, tags: str) -> list[str]: ...
    def paradigm(self, lemma: str) -> Iterable[Analysis]: ...
    def expand(self) -> Iterator[str]: ...
