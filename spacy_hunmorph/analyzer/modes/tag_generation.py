"""Synthesis for what hunlex has compiled, where a word's tags are one text around its lemma.

The search goes breadth first from the lemma's entries, and keeps a form while its tags are a start of the wanted text.
For "walk" and "<VERB><PAST>", the entry gives "<VERB>", the suffix "ed" adds "<PAST>", and "ing" is dropped.
"""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from spacy_hunmorph.analyzer.results.analysis import Analysis
from spacy_hunmorph.analyzer.results.tagged import TaggedAnalysis, TagText
from spacy_hunmorph.analyzer.search.selection import DEFAULT_CONTROL, SearchControl
from spacy_hunmorph.analyzer.search.word_search import MAX_CHAIN_LENGTH

MAX_PARADIGM = 10_000  # forms
MAX_TRIED = 500_000

Continuation = TypeVar("Continuation")  # whatever tells an engine which affixes may come next
Analyze: TypeAlias = Callable[[str, SearchControl], list[Analysis]]

_EXACT = SearchControl(exact=True)


class PartialForm(NamedTuple):
    """A stem with the affixes that it has been given so far."""

    form: str
    tags: TagText
    is_word: bool
    derivations: int  # the affixes that a stemmer keeps
    depth: int


class TagGenerator(ABC, Generic[Continuation]):
    """Generates forms by their tag text. A subclass says which entries there are, and what may follow each."""

    def __init__(self, analyze: Analyze) -> None:
        self._analyze = analyze

    @abstractmethod
    def _starts(self, lemma: str | None) -> Iterable[tuple[PartialForm, Continuation]]:
        """The entries of a lemma, or all."""

    @abstractmethod
    def _steps(
        self, partial: PartialForm, state: Continuation, wanted: TagText | None
    ) -> Iterable[tuple[PartialForm, Continuation]]:
        """With one more affix. It may leave out those that do not lead towards what is wanted."""

    def like(self, word: str, example: str) -> list[str]:
        return self._inflected(word, list(map(self._inflection, self._analyses(example))))

    def like_analysis(self, word: str, example: Analysis) -> list[str]:
        return self._inflected(word, [self._inflection(example)] if isinstance(example, TaggedAnalysis) else [])

    def _inflection(self, model: TaggedAnalysis) -> str:
        """What its tags have beyond those of its own stem."""
        after = model.tag_text.after
        plain = (base.tag_text.after for base in self._analyses(model.stem))
        return after.removeprefix(max(filter(after.startswith, plain), key=len, default=""))

    def by_tags(self, word: str, tags: str) -> list[str]:
        return self._inflected(word, [tags])

    def paradigm(self, lemma: str) -> list[Analysis]:
        """The shortest chains first. A grammar does not say what is derivation, unless it was compiled to keep it."""
        found: dict[Analysis, None] = {}
        for own in dict.fromkeys(base.tag_text for base in self._bases(lemma)):
            kept = next((partial.derivations for partial in self._grown(own) if partial.tags == own), 0)
            grown = self._search(own.lemma, None, lambda partial: _may_extend(partial, own, kept))  # noqa: B023
            words = (
                g for g in grown if g.is_word and g.tags.before == own.before and g.tags.after.startswith(own.after)
            )
            for partial in islice(words, MAX_PARADIGM - len(found)):
                found.update(dict.fromkeys(a for a in self._analyses(partial.form) if a.tag_text == partial.tags))
        return list(found)[:MAX_PARADIGM]

    def expand(self) -> Iterator[str]:
        """By the length of the chain, since there may be no end to the forms of one entry."""
        for depth in range(MAX_CHAIN_LENGTH + 1):
            is_reached = False
            for start in self._starts(None):
                seen = set()
                for partial in self._at_depth(*start, depth):
                    is_reached = True
                    if partial.is_word and partial.form not in seen:
                        seen.add(partial.form)
                        yield partial.form
            if not is_reached:
                return

    def _at_depth(self, partial: PartialForm, state: Continuation, depth: int) -> Iterator[PartialForm]:
        if partial.depth == depth:
            yield partial
        else:
            yield from (found for step in self._steps(partial, state, None) for found in self._at_depth(*step, depth))

    def _analyses(self, word: str) -> list[TaggedAnalysis]:
        found = self._analyze(word, _EXACT) or self._analyze(word, DEFAULT_CONTROL)
        return [analysis for analysis in found if isinstance(analysis, TaggedAnalysis)]

    def _bases(self, word: str) -> list[TaggedAnalysis]:
        found = self._analyses(word)
        return [analysis for analysis in found if analysis.stem == analysis.word] or found

    def _inflected(self, word: str, endings: list[str]) -> list[str]:
        found: dict[str, None] = {}
        for base in self._bases(word):
            own = base.tag_text
            front = base.word.removesuffix(base.members[-1].text) if len(base.members) > 1 else ""
            # A form that is inflected already gives way to its stem's tags.
            plain = [a.tag_text.after for a in self._analyses(base.stem) if own.after.startswith(a.tag_text.after)]
            for ending in endings:
                afters = (own.after + ending, *(after + ending for after in plain), ending)
                forms = (self._forms(own._replace(after=after)) for after in afters)
                found.update(dict.fromkeys(front + form for form in next(filter(None, forms), [])))
        return [form for form in found if self._analyses(form)]

    def _forms(self, wanted: TagText) -> list[str]:
        return [partial.form for partial in self._grown(wanted) if partial.is_word and partial.tags == wanted]

    def _grown(self, wanted: TagText) -> Iterator[PartialForm]:
        return self._search(wanted.lemma, wanted, lambda partial: leads_to(partial.tags, wanted))

    def _search(
        self, lemma: str, wanted: TagText | None, is_on_the_way: Callable[[PartialForm], bool]
    ) -> Iterator[PartialForm]:
        pending, seen = deque(self._starts(lemma)), set[object]()
        while pending and len(seen) < MAX_TRIED:
            partial, state = pending.popleft()
            if (key := (partial.form, partial.tags, partial.is_word, state)) not in seen and is_on_the_way(partial):
                seen.add(key)
                yield partial
                if partial.depth < MAX_CHAIN_LENGTH and len(pending) < MAX_TRIED:
                    pending += self._steps(partial, state, wanted)


def leads_to(tags: TagText, wanted: TagText) -> bool:
    """Whether more affixes could turn these tags into the wanted ones."""
    return wanted.before.endswith(tags.before) and wanted.after.startswith(tags.after)


def _may_extend(partial: PartialForm, own: TagText, kept: int) -> bool:
    before, _, after = partial.tags
    is_akin = after.startswith(own.after) or own.after.startswith(after)
    return is_akin and own.before.endswith(before) and partial.derivations <= kept
