"""A lemma's forms, the likeliest first, as a search engine wants them for widening a query.

A form is as likely as the corpus has it, plus the share of its tags among the lemmas that are used as this one is. So a
verb that has had an object gets the forms that take one.
"""

from collections import Counter, defaultdict
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from purepos import Tagger, Token
from purepos.tokens import normalise
from spacy_hunmorph.humor.inflection import Form, Inflector

_SMOOTHING_WEIGHT = 10  # tokens
_MOST_TELLING = 8  # tokens of a lemma that count in finding those like it
_MODEL_LEMMAS = 3000  # the commonest of a part of speech
_OPEN_CLASSES = 4  # the parts of speech with the most lemmas
_TRIED_TAGS = 3  # for each form that is wanted


class LikelyForms:
    """Ranks forms by a tagger's corpus, as that was when this was made."""

    def __init__(self, tagger: Tagger) -> None:
        self._tagger, self._inflector, counts = tagger, Inflector(tagger), tagger.estimates().model.counts
        # By part of speech and lemma, the counts of its features and of its forms.
        self._features = defaultdict[str, dict[str, Counter[str]]](lambda: defaultdict(Counter))
        self._forms = defaultdict[tuple[str, str], Counter[str]](Counter)
        self._bare = Counter[tuple[str, str]]()  # by tag, how much oftener its word is the lemma than not
        for text, lemma, (upos, _, feats), count in counts.counted_words():
            if lemma and upos and feats is not None and (text[-1].isalnum() or text == lemma):
                text = text.lower() if lemma.islower() else text
                self._features[upos][lemma][feats] += count
                self._forms[upos, lemma][text] += count
                self._bare[upos, feats] += 1 if text == lemma else -1
        if not any(feats for _, feats in self._bare):
            raise ValueError(
                "the model's corpus has no lemmas with UPOS and features, so it cannot rank a lemma's forms"
            )
        self._models = lru_cache(None)(self._shares_by_lemma)

    def of(self, lemma: str, upos: str | None = None, *, top: int = 20) -> list[Form]:
        """At most `top` of them. Without `upos`, the lemma has its likeliest part of speech."""
        lemma = normalise(lemma.strip())
        if not lemma or top < 1:
            raise ValueError("give a lemma, and at least 1 for the number of forms")
        upos = upos or self._likeliest_upos(lemma)
        if upos not in self._features:
            raise ValueError(f"the model has no part of speech {upos!r}, only {', '.join(sorted(self._features))}")
        scores: dict[str, float] = dict(self._forms.get((upos, lemma), {}))
        known = set(scores)
        for feats, weight in self._weighted_features(lemma, upos)[: _TRIED_TAGS * top]:
            if len(scores) >= top and 2 * weight < sorted(scores.values())[-top]:
                break
            forms = self._inflector.forms(lemma, upos, feats) or [Form.of(lemma, False)] * (self._bare[upos, feats] > 0)
            for rank, form in enumerate(forms[:2]):
                scores[form] = scores.get(form, 0) + weight / 10**rank
                known.update([form] * form.is_known)
        return [Form.of(form, form in known) for form in sorted(scores, key=lambda form: (-scores[form], form))[:top]]

    def _likeliest_upos(self, lemma: str) -> str:
        """For a new lemma, one in which the dictionary confirms its commonest forms; the tagger's guess goes first."""
        seen = {upos: own[lemma].total() for upos, own in self._features.items() if lemma in own}
        if seen:
            return max(sorted(seen), key=seen.__getitem__)
        guess = self._tagger.tag([Token(lemma, lemma)])[0].upos or ""
        largest = sorted(self._features, key=lambda upos: -len(self._features[upos]))[:_OPEN_CLASSES]
        for upos in sorted(largest, key=lambda upos: upos != guess):
            ranked = (feats for feats, _ in self._weighted_features(lemma, upos)[:_TRIED_TAGS])
            if any(
                form.is_known and form != lemma
                for feats in ranked
                for form in self._inflector.forms(lemma, upos, feats)
            ):
                return upos
        return guess if guess in largest else largest[0]

    def _weighted_features(self, lemma: str, upos: str) -> list[tuple[str, float]]:
        """The likeliest first. Their weights add up to the smoothing weight."""
        names, shares = self._models(upos)
        own = np.array([self._features[upos].get(lemma, Counter())[feats] for feats in names], float)
        fit = np.log(shares[:, own > 0]) @ own[own > 0] * min(1, _MOST_TELLING / (own.sum() + 1))
        weights = np.exp(fit - fit.max()) @ shares
        pairs = zip(names, (_SMOOTHING_WEIGHT * weights / weights.sum()).tolist(), strict=True)
        return sorted(pairs, key=lambda pair: -pair[1])

    def _shares_by_lemma(self, upos: str) -> tuple[list[str], NDArray[np.float64]]:
        """All the features of a part of speech, and for each of its commonest lemmas a row with their shares."""
        lemmas = sorted(self._features[upos].values(), key=Counter.total, reverse=True)
        columns = {feats: at for at, feats in enumerate(sorted({feats for own in lemmas for feats in own}))}
        counts = np.zeros((min(len(lemmas), _MODEL_LEMMAS), len(columns)))
        for row, own in zip(counts, lemmas, strict=False):
            row[[columns[feats] for feats in own]] = list(own.values())
        totals = counts.sum(1, keepdims=True)
        overall = (counts / totals).mean(0) + 1e-7
        return list(columns), (counts + _SMOOTHING_WEIGHT * overall) / (totals + _SMOOTHING_WEIGHT)
