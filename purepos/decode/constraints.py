"""Words whose annotation is partly given, by another tagger, an annotator or an outside analyzer."""

from collections.abc import Sequence
from math import exp
from typing import NamedTuple, TypeAlias

from purepos.model.model import Model
from purepos.model.word import Word
from purepos.support.letters import Shape, shapes
from purepos.tokens import Token, normalise, overlaid, sorted_features

_CACHED_WORDS = 50_000


class Choices(NamedTuple):
    """A word that must be one of these tokens. Natural log-probabilities, if given, replace its emissions."""

    tokens: tuple[Token, ...]
    log_probabilities: tuple[float, ...] | None = None


# A bare word, a token whose annotated columns must stand, or a choice of such tokens.
Given: TypeAlias = str | Token | Choices


def form_of(item: Given) -> str:
    """The word as it is written."""
    if isinstance(item, Choices):
        return item.tokens[0].form
    if isinstance(item, Token | str):
        return item if isinstance(item, str) else item.form
    raise TypeError(f"a word must be a string or a Token, not {item!r}")


class Constraints:
    """Makes the words of a sentence whose candidates are limited by what is given."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._words: dict[tuple[Given, bool], Word] = {}

    def words(self, items: Sequence[Given]) -> list[Word]:
        """The candidates of each item."""
        forms = [form_of(item) for item in items]
        return [self._word(item, shape == Shape.OPENING) for item, shape in zip(items, shapes(forms), strict=True)]

    def _word(self, item: Given, is_opening: bool) -> Word:
        word = self._words.get((item, is_opening))
        if word is None:
            if len(self._words) >= _CACHED_WORDS:
                self._words = {}
            word = self._words[item, is_opening] = self._constrained(item, is_opening)
        return word

    def _constrained(self, item: Given, is_opening: bool) -> Word:
        if isinstance(item, Choices):
            return self._chosen(item, is_opening)
        given = Token(item) if isinstance(item, str) else item
        word = self._make(given.form, is_opening, self._allowed(given))
        if given.lemma is not None:  # "vár" with the lemma "vár" may be anything, but "várt" with it may not
            tags = {word.candidate(i)[0] for i in range(word.reading_count) if self._lemma(word, i) == given.lemma}
            if 0 < len(tags) < word.size:
                word = self._make(given.form, is_opening, dict.fromkeys(tags, 0.0))
        if any(value is not None for value in given[1:]):
            word.tokens[:] = [overlaid(self._model.make_token(word, i), given) for i in range(word.reading_count)]
        return word

    def _lemma(self, word: Word, candidate: int) -> str | None:
        return self._model.make_token(word, candidate).lemma

    def _allowed(self, given: Token) -> dict[int, float] | None:
        """The tags that agree with a token; if the corpus has none, those that agree in part."""
        upos, xpos, feats = given.upos, given.xpos, given.feats and sorted_features(given.feats)
        for tag in ((upos, xpos, feats), (upos, None, feats), (upos, xpos, None), (upos, None, None)):
            if tag != (None, None, None) and (allowed := self._model.tagset.matching(tag)):
                return allowed
        return None

    def _chosen(self, choices: Choices, is_opening: bool) -> Word:
        tagset, scores = self._model.tagset, choices.log_probabilities
        total = tagset.frequencies.sum()
        allowed: dict[int, float] = {}
        tokens: dict[int, list[Token]] = {}
        order = sorted(range(len(choices.tokens)), key=lambda at: -scores[at] if scores else 0)
        for at in order:
            token = choices.tokens[at]
            matching = tagset.matching((token.upos, token.xpos, token.feats)) or {tagset.foreign: 1e-4 / total}
            for tag, prior in matching.items():
                if scores:  # the kernel wants P(tag | word), up to a constant
                    prior = exp(scores[at] - scores[order[0]]) * max(1, tagset.frequencies[tag]) / total
                allowed.setdefault(tag, prior)
                if not scores or tag not in tokens:
                    tokens.setdefault(tag, []).append(token)
        word = self._make(form_of(choices), is_opening, allowed, bool(scores))
        for candidate in range(word.reading_count):
            own = self._model.make_token(word, candidate)
            rivals = tokens[word.candidate(candidate)[0]]
            best = max(rivals, key=lambda token: (token.lemma == own.lemma, self._model.lemma_count(token.lemma)))
            word.tokens[candidate] = overlaid(own, best)
        return word

    def _make(self, form: str, is_opening: bool, allowed: dict[int, float] | None, is_weighted: bool = False) -> Word:
        word = self._model.words.lookup(normalise(form), is_opening, allowed, is_weighted)
        word.form = form
        return word
