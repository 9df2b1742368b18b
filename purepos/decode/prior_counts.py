"""What a prior model adds to a word's candidates: its own tags, translated or borrowed."""

from collections import defaultdict
from collections.abc import Sequence

from purepos.model.model import Model
from purepos.options import Tuning
from purepos.tokens import Tag, as_written, upos_and_feats


def projected(tag: Tag, like: Tag) -> Tag | None:
    """With only the columns that the other has; None if it lacks one of them."""
    upos, xpos, feats = (None if other is None else own for own, other in zip(as_written(tag), like, strict=True))
    return (upos, xpos, feats) if (upos, xpos, feats).count(None) == like.count(None) else None


class PriorCounts:
    """Pseudo-counts of a word's tags: the prior's candidates for the word, translated into the model's tagset."""

    def __init__(
        self, model: Model, prior: Model, pairs: dict[tuple[int, int], int], borrowed: Sequence[Tag], tuning: Tuning
    ) -> None:
        self._prior, self._tuning = prior, tuning
        self._counts: defaultdict[object, defaultdict[int, float]] = defaultdict(lambda: defaultdict(float))
        for (theirs, ours), count in pairs.items():
            self._counts[theirs][ours] += count
            self._counts[upos_and_feats(prior.tagset.tags[theirs])][ours] += count
        self._namesakes = {upos_and_feats(tag): number for tag, number in model.tagset.used.items() if tag[0]}
        numbers = {tag: number for number, tag in enumerate(model.tagset.tags)} if borrowed else {}
        self._borrowed = {tag: numbers[tag] for tag in borrowed}
        self._translated: dict[int, dict[int, float]] = {}

    def __call__(self, text: str, is_opening: bool) -> dict[int, float]:
        word, tuning = self._prior.words.lookup(text, is_opening), self._tuning
        weight = tuning.prior_weight + tuning.seen_prior_weight * word.seen / (word.seen + 2)
        counts: defaultdict[int, float] = defaultdict(float)
        for theirs, probability in map(word.candidate, range(word.size)):
            for ours, share in (self._translated.get(theirs) or self._translate(theirs)).items():
                counts[ours] += weight * probability * share
        return dict(counts)

    def _translate(self, theirs: int) -> dict[int, float]:
        """By the whole tag, then by its UPOS and FEATS, and last by the tag of the same name."""
        universal = upos_and_feats(self._prior.tagset.tags[theirs])
        own = self._borrowed and projected(self._prior.tagset.tags[theirs], next(iter(self._borrowed)))
        namesake = self._borrowed[own] if own and own in self._borrowed else None
        namesake = self._namesakes.get(universal, namesake)
        shares = {} if namesake is None else {namesake: 1.0}
        for counts in (self._counts[universal], self._counts[theirs]):
            total, smoothing = sum(counts.values()), max(1, len(counts))
            shares = {
                tag: (counts.get(tag, 0) + smoothing * shares.get(tag, 0)) / (total + smoothing)
                for tag in (*counts, *shares)
            }
        self._translated[theirs] = {tag: share for tag, share in shares.items() if share > 0.003}
        return self._translated[theirs]
