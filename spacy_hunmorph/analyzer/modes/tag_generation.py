"""Synthesis for what hunlex has compiled, where a word's tags are one text around its lemma."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Generic, NamedTuple, TypeVar

from spacy_hunmorph.analyzer.data.fields import Field
from spacy_hunmorph.analyzer.results.analysis import Analysis
from spacy_hunmorph.analyzer.search.word_search import MAX_CHAIN_LENGTH

MAX_PARADIGM = 10_000  # forms
MAX_TRIED = 500_000

State = TypeVar("State")


class TagText(NamedTuple):
    before: str
    lemma: str
    after: str


class TaggedAnalysis(Analysis):
    __slots__ = ()

    @property
    def fields(self) -> tuple[Field, ...]:
        return tuple(
            field for member in self.members for field in chain(member.fields, *(s.fields for s in member.steps))
        )

    @property
    def _tag_text(self) -> TagText:
        """Of the last member."""
        raise NotImplementedError

    def _joined_tags(self, first: str, second: str) -> str:
        return first + second


class Growth(NamedTuple):
    """A form on its way."""

    form: str
    tags: TagText
    is_word: bool
    derivations: int  # the affixes that a stemmer keeps
    depth: int


class TagGenerator(ABC, Generic[State]):
    def __init__(self, analyze: Callable[..., list[Analysis]]) -> None:
        self._analyze = analyze

    @abstractmethod
    def _starts(self, lemma: str | None) -> Iterable[tuple[Growth, State]]:
        """The entries of a lemma, or all."""

    @abstractmethod
    def _steps(self, growth: Growth, state: State, wanted: TagText | None) -> Iterable[tuple[Growth, State]]:
        """With one more affix. It may leave out those that do not lead towards what is wanted."""

    def like(self, word: str, example: str) -> list[str]:
        return self._inflected(word, list(map(self._inflection, self._analyses(example))))

    def like_analysis(self, word: str, example: Analysis) -> list[str]:
        return self._inflected(word, [self._inflection(example)] if isinstance(example, TaggedAnalysis) else [])

    def _inflection(self, model: TaggedAnalysis) -> str:
        """What its tags have beyond those of its own stem."""
        after = model._tag_text.after
        plain = (base._tag_text.after for base in self._analyses(model.stem))
        return after.removeprefix(max(filter(after.startswith, plain), key=len, default=""))

    def by_tags(self, word: str, tags: str) -> list[str]:
        return self._inflected(word, [tags])

    def paradigm(self, lemma: str) -> list[Analysis]:
        """The shortest chains first. A grammar does not say what is derivation, unless it was compiled to keep it."""
        found: dict[Analysis, None] = {}
        for own in dict.fromkeys(base._tag_text for base in self._bases(lemma)):
            kept = next((growth.derivations for growth in self._grown(own) if growth.tags == own), 0)
            grown = self._search(own.lemma, None, lambda growth: _may_extend(growth, own, kept))  # noqa: B023
            words = (
                g for g in grown if g.is_word and g.tags.before == own.before and g.tags.after.startswith(own.after)
            )
            for growth in islice(words, MAX_PARADIGM - len(found)):
                found.update(dict.fromkeys(a for a in self._analyses(growth.form) if a._tag_text == growth.tags))
        return list(found)[:MAX_PARADIGM]

    def expand(self) -> Iterator[str]:
        """By the length of the chain, since there may be no end to the forms of one entry."""
        for depth in range(MAX_CHAIN_LENGTH + 1):
            is_reached = False
            for start in self._starts(None):
                seen = set()
                for growth in self._at_depth(*start, depth):
                    is_reached = True
                    if growth.is_word and growth.form not in seen:
                        seen.add(growth.form)
                        yield growth.form
            if not is_reached:
                return

    def _at_depth(self, growth: Growth, state: State, depth: int) -> Iterator[Growth]:
        if growth.depth == depth:
            yield growth
        else:
            yield from (found for step in self._steps(growth, state, None) for found in self._at_depth(*step, depth))

    def _analyses(self, word: str) -> list[TaggedAnalysis]:
        found = self._analyze(word, exact=True) or self._analyze(word)
        return [analysis for analysis in found if isinstance(analysis, TaggedAnalysis)]

    def _bases(self, word: str) -> list[TaggedAnalysis]:
        found = self._analyses(word)
        return [analysis for analysis in found if analysis.stem == analysis.word] or found

    def _inflected(self, word: str, endings: list[str]) -> list[str]:
        found: dict[str, None] = {}
        for base in self._bases(word):
            own = base._tag_text
            front = base.word.removesuffix(base.members[-1].text) if len(base.members) > 1 else ""
            # A form that is inflected already gives way to its stem's tags.
            plain = [a._tag_text.after for a in self._analyses(base.stem) if own.after.startswith(a._tag_text.after)]
            for ending in endings:
                afters = (own.after + ending, *(after + ending for after in plain), ending)
                forms = (self._forms(own._replace(after=after)) for after in afters)
                found.update(dict.fromkeys(front + form for form in next(filter(None, forms), [])))
        return [form for form in found if self._analyses(form)]

    def _forms(self, wanted: TagText) -> list[str]:
        return [growth.form for growth in self._grown(wanted) if growth.is_word and growth.tags == wanted]

    def _grown(self, wanted: TagText) -> Iterator[Growth]:
        return self._search(wanted.lemma, wanted, lambda growth: leads_to(growth.tags, wanted))

    def _search(self, lemma: str, wanted: TagText | None, is_on_the_way: Callable[[Growth], bool]) -> Iterator[Growth]:
        pending, seen = deque(self._starts(lemma)), set[object]()
        while pending and len(seen) < MAX_TRIED:
            growth, state = pending.popleft()
            if (key := (growth[:3], state)) not in seen and is_on_the_way(growth):
                seen.add(key)
                yield growth
                if growth.depth < MAX_CHAIN_LENGTH and len(pending) < MAX_TRIED:
                    pending += self._steps(growth, state, wanted)


def leads_to(tags: TagText, wanted: TagText) -> bool:
    return wanted.before.endswith(tags.before) and wanted.after.startswith(tags.after)


def _may_extend(growth: Growth, own: TagText, kept: int) -> bool:
    before, _, after = growth.tags
    is_akin = after.startswith(own.after) or own.after.startswith(after)
    return is_akin and own.before.endswith(before) and growth.derivations <= kept


def tag_features(before: str, pieces: list[str], is_compound: bool) -> tuple[str, ...]:
    """For a tagger, which backs off to the last one: the last two tags tend to hold the category and the case."""
    tags = [piece for piece in pieces if piece]
    return (*["compound"] * is_compound, *["prefixed"] * bool(before), *tags[:-2], "".join(tags[-2:]))
