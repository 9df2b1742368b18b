"""Words whose annotation is partly given, by another tagger, an annotator or an outside analyzer."""

from collections.abc import Sequence
from math import exp
from typing import NamedTuple, TypeAlias, cast

from purepos.decode.fixes import Listed
from purepos.decode.listed_words import ListedWords, agrees
from purepos.model.model import Model
from purepos.model.word import Word
from purepos.support.caches import remember
from purepos.support.letters import Shape
from purepos.tokens import Token, overlaid, tag_of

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


def leaves_lemma(item: object) -> bool:
    """Whether the lemma is the tagger's to choose, where this is what was given."""
    if isinstance(item, Listed):
        return all(token.lemma is None for token in item.tokens)
    return item is None or (isinstance(item, Token) and item.lemma is None)


class Constraints:
    """Limits the candidates of words by what is given."""

    def __init__(self, model: Model, listed: ListedWords | None) -> None:
        self._model, self._listed = model, listed
        self._words: dict[tuple[Word, Given], Word] = {}

    def applied(self, words: list[Word], items: Sequence[Given]) -> list[Word]:
        """The words, each in agreement with its item."""
        pairs = zip(words, items, strict=True)
        return [word if _is_bare(item) else self._word(word, item) for word, item in pairs]

    def corrected(self, word: Word, token: Token) -> Token | None:
        """A correction of a word, with the XPOS that goes with its tag; None if it goes against what was given."""
        if isinstance(word.given, Choices):
            return None
        if isinstance(word.given, Listed) and not any(agrees(token, own) for own in word.given.tokens):
            return None
        if isinstance(word.given, Token):
            if any(cell not in (None, own) for cell, own in zip(word.given[2:], token[2:], strict=True)):
                return None
            token = overlaid(token, word.given)
        if token.xpos is None and (fuller := self._model.tagset.matching(tag_of(token), whole=True)):
            return token._replace(xpos=self._model.make_token(self._make(word, fuller), 0).xpos)
        return token

    def _word(self, free: Word, item: Given) -> Word:
        word = self._words.get((free, item))
        if word is None:
            if self._listed and isinstance(item, Token) and (listed := _listed_within(free.given, item)):
                word = self._listed.as_one_of(free, listed)
            else:
                word = self._chosen(free, item) if isinstance(item, Choices) else self._limited(free, cast(Token, item))
                word.given = item
            remember(self._words, (free, item), word, _CACHED_WORDS)
        return word

    def _limited(self, free: Word, given: Token) -> Word:
        word = self._make(free, self._model.tagset.nearest(tag_of(given)))
        if given.lemma is not None:  # "vár" with the lemma "vár" may be anything, but "várt" with it may not
            tags = {word.candidate(i)[0] for i in range(word.reading_count) if self._lemma(word, i) == given.lemma}
            if 0 < len(tags) < word.size:
                word = self._make(free, dict.fromkeys(tags, 0.0))
        word.tokens[:] = [overlaid(self._model.make_token(word, i), given) for i in range(word.reading_count)]
        return word

    def _lemma(self, word: Word, candidate: int) -> str | None:
        return self._model.make_token(word, candidate).lemma

    def _chosen(self, free: Word, choices: Choices) -> Word:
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
        word = self._make(free, allowed, bool(scores))
        for candidate in range(word.reading_count):
            own = self._model.make_token(word, candidate)
            rivals = tokens[word.candidate(candidate)[0]]
            best = max(rivals, key=lambda token: (token.lemma == own.lemma, self._model.lemma_count(token.lemma)))
            word.tokens[candidate] = overlaid(own, best)
        return word

    def _make(self, free: Word, allowed: dict[int, float] | None, is_weighted: bool = False) -> Word:
        word = self._model.words.lookup(free.text, free.shape == Shape.OPENING, allowed, is_weighted)
        word.form = free.form
        return word


def _listed_within(listed: object, given: Token) -> Listed | None:
    """Returns the lexicon's readings that leave room for what is given. If none does, what is given wins."""
    readings = listed.tokens if isinstance(listed, Listed) else ()
    tokens = tuple(whole for own in readings if agrees(whole := overlaid(own, given), own))
    return Listed(tokens) if tokens else None


def _is_bare(item: Given) -> bool:
    return isinstance(item, str) or (isinstance(item, Token) and item.count(None) == len(item) - 1)
