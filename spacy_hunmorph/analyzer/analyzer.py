"""`Analyzer`, the one class through which every dictionary is used. It holds an engine, which does the work."""

import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, Literal, TypeVar

from purepos.formats.code_pages import encoding_for
from purepos.formats.text import read_lines
from purepos.spellings.characters import plain_spellings
from purepos.tokens import normalise
from spacy_hunmorph.analyzer import time_limit
from spacy_hunmorph.analyzer.engines.protocol import Engine, State
from spacy_hunmorph.analyzer.engines.registry import build_engine, find_several, find_state
from spacy_hunmorph.analyzer.modes.tolerance.corrections import Corrector
from spacy_hunmorph.analyzer.modes.tolerance.equivalences import Equivalences, Tolerance, equivalences_text
from spacy_hunmorph.analyzer.readers.locate import language_in_name
from spacy_hunmorph.analyzer.readers.word_lists import Addition, parse_word_list
from spacy_hunmorph.analyzer.results.analysis import Analysis
from spacy_hunmorph.analyzer.results.signatures import Candidate
from spacy_hunmorph.analyzer.search.selection import DEFAULT_CONTROL, Order, Search, SearchControl, check_control

Found = TypeVar("Found")


class Analyzer:
    """Spelling, analysis, stemming, generation, guessing and suggestion with one dictionary.

    Threads may share an analyzer for look-ups: a search owns its scratch space, and what is cached on first use comes
    out the same whichever thread computes it. Only `add`, `forbid` and `add_words` change the dictionary. They take no
    lock and may move its tables, so the caller must not let them overlap with any other call.
    """

    name: str
    engine: Engine  # for this package's own tools, which only read it; it is not part of the public interface

    def __init__(self, aff: bytes, dic: bytes, *, name: str = "dictionary", max_suffixes: int = 2) -> None:
        """Read a dictionary from the contents of its two files.

        `max_suffixes` is the longest chain of suffix rules; dictionaries written for Hunspell expect 2.
        """
        self.__setstate__({"aff": aff, "dic": dic, "name": name, "max_suffixes": max_suffixes})

    @classmethod
    def load(cls, name: str | os.PathLike[str] | list[str], *, max_suffixes: int = 2) -> "Analyzer":
        """Open a dictionary by a name such as "hu_HU", or by a path with or without .aff, .dic or .humor.

        A list of names, or names with commas between them, opens several dictionaries as one.
        docs/analyzer.md lists the outside analyzers that it opens too, such as "pymorphy3:ru" and a .hfstol file.
        """
        return cls.from_state(
            find_several(name, max_suffixes) if isinstance(name, list) else find_state(name, max_suffixes)
        )

    @classmethod
    def from_state(cls, state: State) -> "Analyzer":
        """The analyzer that `to_state` described."""
        analyzer = cls.__new__(cls)
        analyzer.__setstate__(state)
        return analyzer

    def to_state(self) -> State:
        """The dictionary and its added words as plain data, which is how a saved pipeline holds them."""
        return {**self.engine.state(), "name": self.name, "additions": list(map(tuple, self._additions))}

    @property
    def language(self) -> str | None:
        """The code that LANG declares, or else the one that a name such as "en_US" starts with."""
        return language_in_name(self.engine.declared_language or self.name.partition(",")[0])

    @property
    def revision(self) -> int:
        """Grows with each added or forbidden word, so that a tagger knows to drop what it has cached."""
        return len(self._additions)

    def spell(self, word: str) -> bool:
        """Whether the word is right."""
        return self.engine.spell(word)

    def spelling_of(self, word: str) -> str | None:
        """The word if it is right, or the same with the apostrophe that the dictionary has. Not public."""
        if self.engine.spell(word):
            return word
        return next(filter(self.engine.spell, plain_spellings(word)), None) if "’" in word else None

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
        control = DEFAULT_CONTROL
        if exact or not compounds or search != "simple" or order or blocking:  # most calls need not make their own
            check_control(search, order)
            control = SearchControl(exact, compounds, search, order, blocking)
        found = self.engine.analyze(word, control) or _under_plain_spelling(self.engine.analyze, word, control)
        for form in self._corrector(tolerant).standard_forms(normalise(word)) if tolerant and not found else ():
            found = found + self.engine.analyze(form, control)
        return found[:1] if search == "first" else found

    def stem(
        self, word: str, *, depth: Literal["inflection", "derivation"] = "inflection", keep_prefixes: bool = False
    ) -> list[str]:
        """The word without its inflection or, at the depth "derivation", without that either.

        With `keep_prefixes`, "details" gives "detail", where the English dictionary would make it "tail".
        """
        if depth not in ("inflection", "derivation"):
            raise ValueError(f"depth is 'inflection' or 'derivation', not {depth!r}")
        settings = depth == "inflection", keep_prefixes
        stems = self.engine.stems(word, *settings) or _under_plain_spelling(self.engine.stems, word, *settings)
        return list(dict.fromkeys(stems))

    @time_limit.limited()
    def generate(self, word: str, like: str | Analysis | None = None, *, tags: str | None = None) -> list[str]:
        """The forms of a word that are inflected like another word, or as in tags such as "is:PLUR is:ACC"."""
        if isinstance(like, Analysis) and tags is None:
            return self.engine.generator().like_analysis(word, like)
        if isinstance(like, str) and tags is None:
            return self.engine.generator().like(word, like)
        if like is None and tags is not None:
            return self.engine.generator().by_tags(word, tags)
        raise TypeError("generate() takes either like= or tags=")

    @time_limit.limited()
    def paradigm(self, lemma: str, *, limit: int | None = None) -> list[Analysis]:
        """An analysis for each inflected form of a lemma, or for the first `limit`; its `word` is the form."""
        return list(islice(self.engine.generator().paradigm(lemma), limit))

    def expand(self) -> Iterator[str]:
        """Every word that one entry and its affixes make, lazily: they may be too many to hold."""
        return time_limit.each_limited(self.engine.generator().expand())

    @time_limit.limited()
    def guess(self, word: str) -> list[Analysis]:
        """Analyses by analogy with entries that end alike, the likeliest first; a known word gets its real ones."""
        return self.analyze(word) or self.engine.guess(word)

    @time_limit.limited()
    def suggest(self, word: str) -> list[str]:
        """Corrections, the likeliest first."""
        return self.engine.suggest(word)

    def add(self, word: str, like: str | None = None) -> None:
        """Accept a word from now on, with the affixes of the entry `like` if one is given."""
        self._add([Addition(word, like)])

    def forbid(self, word: str) -> None:
        """Reject a word from now on, and its affixed forms if it is an entry."""
        self._add([Addition(word, is_forbidden=True)])

    def add_words(self, source: str | os.PathLike[str] | Iterable[str]) -> None:
        """Take in a personal word list, a file or its lines: "foo", "Foo/Simpson" or "*bar" on each.

        A word whose model is no entry is taken without its affixes, with a warning.
        """
        name = "the word list"
        if isinstance(source, str | os.PathLike):
            name, source = os.fspath(source), read_lines(source, encoding_for(self.language))
        numbered = list(parse_word_list(source))
        is_allowed: dict[str, bool] = {}  # of the words so far, which later ones may have as their models
        additions = []
        for number, addition in numbered:  # first only check, so that a faulty list changes nothing
            plain = addition._replace(like=None)
            if problem := self._problem_with(plain):
                raise ValueError(f"{name}, line {number}: {problem}")
            if addition.like in is_allowed:
                problem = "" if is_allowed[addition.like] else f"{addition.like!r} is forbidden"
            elif addition.like:
                problem = self._problem_with(addition)
            if problem:
                warnings.warn(f"{name}, line {number}: {problem}; it is taken as it stands", stacklevel=2)
                addition = plain
            is_allowed[addition.word] = not addition.is_forbidden
            additions.append(addition)
        self._add(additions)

    def __call__(self, word: str) -> list[Candidate]:
        """The word's (lemma, signature) pairs: the protocol through which a tagger sees an analyzer."""
        return self.engine.candidates(word) or _under_plain_spelling(self.engine.candidates, word)

    @property
    def lemma_kind(self) -> Callable[[str], int] | None:
        """The optional part of the tagger's protocol."""
        return self.engine.lemma_kind

    def __getstate__(self) -> State:
        return self.to_state()

    def __setstate__(self, state: State) -> None:
        self.engine = build_engine(state)
        self.name = Path(state["name"]).name
        self._additions: list[Addition] = []
        self._correctors: dict[Tolerance, Corrector] = {}
        self._add(map(Addition._make, state.get("additions", ())))

    def _problem_with(self, addition: Addition) -> str:
        try:
            self.engine.check_addition(addition)
        except ValueError as error:
            return str(error)
        return ""

    def _add(self, additions: Iterable[Addition]) -> None:
        for addition in additions:
            self.engine.add(addition)
            self._additions.append(addition)

    def _corrector(self, tolerant: Tolerance) -> Corrector:
        if tolerant not in self._correctors:
            equivalences = Equivalences(equivalences_text(tolerant, self.language))
            self._correctors[tolerant] = Corrector(equivalences, self.engine, self.engine.spelling_samples())
        return self._correctors[tolerant]


def _under_plain_spelling(look_up: Callable[..., list[Found]], word: str, *settings: Any) -> list[Found]:
    """For a word that was not found as it is written, such as one with a ligature or a stress mark."""
    return next(filter(None, (look_up(own, *settings) for own in plain_spellings(word))), [])
