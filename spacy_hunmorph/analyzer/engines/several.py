"""Several dictionaries together, as for a text in two languages: a word is right if one of them has it."""

from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from itertools import chain, zip_longest

from spacy_hunmorph.analyzer.engines.protocol import Engine, FormGenerator, State
from spacy_hunmorph.analyzer.modes.suggestion.suggester import MAX_SUGGESTIONS
from spacy_hunmorph.analyzer.readers.word_lists import Addition
from spacy_hunmorph.analyzer.results.analysis import Analysis
from spacy_hunmorph.analyzer.results.signatures import Candidate
from spacy_hunmorph.analyzer.search.selection import DEFAULT_CONTROL, SearchControl


class SeveralEngines(Engine):
    """The first dictionary alone generates and guesses. An added word goes to the first that can take it."""

    def __init__(self, engines: Sequence[Engine], names: Sequence[str]) -> None:
        self.engines, self._names = engines, names
        self.declared_language, self.can_generate = engines[0].declared_language, engines[0].can_generate
        self.word_characters = "".join(engine.word_characters for engine in engines)
        if len(kinds := [engine.lemma_kind for engine in engines if engine.lemma_kind]) == len(engines):
            self.lemma_kind = lambda text: next(filter(None, (kind(text) for kind in kinds)), 0)

    def analyze(self, word: str, control: SearchControl = DEFAULT_CONTROL) -> list[Analysis]:
        return [analysis for engine in self.engines for analysis in engine.analyze(word, control)]

    def candidates(self, word: str) -> list[Candidate]:
        """An affix rule makes "bl" of "bled". Such a reading is marked, so that a tagger learns how far to trust it."""
        found: list[Candidate] = []
        for engine in self.engines:
            own = engine.candidates(word)
            if own and engine.knows_irregulars:
                lemmas = {lemma.lower() for lemma, _ in own}
                found = [(lemma, tags if lemma.lower() in lemmas else _disputed(tags)) for lemma, tags in found]
            found += own
        return list(dict.fromkeys(found))

    def state(self) -> State:
        return {"several": [e.state() | {"name": name} for e, name in zip(self.engines, self._names, strict=True)]}

    def spell(self, word: str) -> bool:
        return any(engine.spell(word) for engine in self.engines)

    def is_rare(self, word: str) -> bool:
        return next((engine.is_rare(word) for engine in self.engines if engine.spell(word)), False)

    def stems(self, word: str, keep_derivation: bool, keep_prefixes: bool = False) -> list[str]:
        return [stem for engine in self.engines for stem in engine.stems(word, keep_derivation, keep_prefixes)]

    def spelling_samples(self) -> Iterable[str]:
        return chain.from_iterable(engine.spelling_samples() for engine in self.engines)

    def guess(self, word: str) -> list[Analysis]:
        return self.engines[0].guess(word)

    def suggest(self, word: str) -> list[str]:
        """The best of each, the most alike first, and then the second best of each."""
        ranks = zip_longest(*(engine.suggest(word) for engine in self.engines), fillvalue="")
        ranked = (sorted(texts, key=lambda text: -SequenceMatcher(None, word, text).ratio()) for texts in ranks)
        return list(dict.fromkeys(filter(None, chain.from_iterable(ranked))))[:MAX_SUGGESTIONS]

    def generator(self) -> FormGenerator:
        return self.engines[0].generator()

    def check_addition(self, addition: Addition) -> None:
        self._takers(addition)

    def add(self, addition: Addition) -> None:
        for engine in self._takers(addition):
            engine.add(addition)

    def _takers(self, addition: Addition) -> list[Engine]:
        """A ban must reach them all."""
        takers, errors = [], []
        for engine in self.engines:
            try:
                engine.check_addition(addition)
                takers.append(engine)
            except ValueError as error:
                errors.append(error)
        if not takers:
            raise errors[0]
        return takers if addition.is_forbidden else takers[:1]


def _disputed(signature: tuple[str, ...]) -> tuple[str, ...]:
    first, *rest = signature if len(signature) > 1 else ("", *signature)
    return f"disputed {first.replace(' ', ',')}", *rest
