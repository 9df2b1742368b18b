"""Decodes a sentence: the HMM's search, and then the rescorer, which may draw on a prior model."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache, partial

from purepos.hmm.lattice import Lattice
from purepos.hmm.model import Model
from purepos.hmm.tagset import broader_classes, parts_of
from purepos.hmm.word import Word
from purepos.options import Tuning
from purepos.rescoring.context import Kind, SentenceContext, TagTable, tag_arrays
from purepos.rescoring.scorer import Rescorer, prior_context
from purepos.rescoring.templates import FeatureExtractor
from purepos.rescoring.weights import UNIT, Translation, Weights
from purepos.support.letters import text_key
from purepos.support.stash import Arrays, Stash
from purepos.tokens import Tag, upos_and_feats


class Decoder:
    """A model with the features that a rescorer needs, and with its weights once they are fitted."""

    def __init__(
        self,
        model: Model,
        parts: Sequence[str],
        prior: "Decoder | None",
        translation: Translation,
        tuning: Tuning,
        source: "Decoder | Stash",
    ) -> None:
        """`source` is the decoder of an earlier state, with the same parts, or a stash."""
        self.model, self.prior = model, prior
        self._tuning = tuning
        self._rescorer: Rescorer | None = None
        tags = model.tagset.tags
        if isinstance(source, Decoder) and source.model.tagset.tags is tags:
            self.tag_table: TagTable = source.tag_table
        else:
            stash = source if isinstance(source, Stash) else Stash()
            self.tag_table = TagTable(stash.arrays(f"parts{len(parts)}-{len(tags)}", partial(_tag_arrays, tags, parts)))
        ours, theirs = (model.tagset.used, prior.model.tagset.used) if prior else ({}, {})
        self._pairs = {(theirs[a], ours[b]): n for (a, b), n in translation.items() if a in theirs and b in ours}
        self.extractor: FeatureExtractor = FeatureExtractor(
            self.tag_table, model.lemma_guesser, prior.tag_table if prior else None, self._pairs
        )
        if prior:
            model.emissions.prior_counts_of = _PriorCounts(model, prior.model, self._pairs, tuning)

    @classmethod
    def fitted(
        cls, model: Model, weights: Weights | None, prior: "Decoder | None", tuning: Tuning, source: "Decoder | Stash"
    ) -> "Decoder":
        """With these weights, or the HMM alone for None."""
        if weights is None:
            return cls(model, (), None, {}, tuning, source)
        decoder = cls(model, weights.parts, prior, weights.translation, tuning, source)
        decoder.use(weights)
        return decoder

    def use(self, weights: Weights) -> None:
        """Rescore with these weights from now on."""
        self._rescorer = Rescorer(
            self.extractor, weights.table, weights.dense_weights, weights.bits, UNIT, self._tuning
        )

    def decode(self, words: list[Word]) -> Lattice:
        """The lattice, with the final choice for each word."""
        lattice = self.model.lattice(words)
        if self._rescorer:
            self._rescorer.rescore(lattice, self.tagged_by_prior(words))
        return lattice

    def tagged_by_prior(self, words: list[Word]) -> SentenceContext | None:
        """The words as the prior would tag them."""
        if self.prior is None:
            return None
        cache = self.prior.model.word_cache
        lattice = self.prior.decode(cache.words(cache.of([word.form for word in words]) or []))
        return prior_context(lattice, self.prior.extractor)


class _PriorCounts:
    """Pseudo-counts of a word's tags: the prior's candidates for the word, translated into the model's tagset."""

    def __init__(self, model: Model, prior: Model, pairs: dict[tuple[int, int], int], tuning: Tuning) -> None:
        self._prior, self._tuning = prior, tuning
        self._counts: defaultdict[object, defaultdict[int, float]] = defaultdict(lambda: defaultdict(float))
        for (theirs, ours), count in pairs.items():
            self._counts[theirs][ours] += count
            self._counts[upos_and_feats(prior.tagset.tags[theirs])][ours] += count
        self._namesakes = {upos_and_feats(tag): number for tag, number in model.tagset.used.items() if tag[0]}
        self._translated: dict[int, dict[int, float]] = {}

    def __call__(self, text: str, is_opening: bool) -> dict[int, float]:
        word, tuning = self._prior.emissions.word(text, is_opening), self._tuning
        weight = tuning.prior_weight + tuning.seen_prior_weight * word.seen / (word.seen + 2)
        counts: defaultdict[int, float] = defaultdict(float)
        for theirs, probability in map(word.candidate, range(word.size)):
            for ours, share in (self._translated.get(theirs) or self._translate(theirs)).items():
                counts[ours] += weight * probability * share
        return dict(counts)

    def _translate(self, theirs: int) -> dict[int, float]:
        """By the whole tag, then by its UPOS and FEATS, and last by the model's tag of the same name."""
        universal = upos_and_feats(self._prior.tagset.tags[theirs])
        shares = {self._namesakes[universal]: 1.0} if universal in self._namesakes else {}
        for counts in (self._counts[universal], self._counts[theirs]):
            total, smoothing = sum(counts.values()), max(1, len(counts))
            shares = {
                tag: (counts.get(tag, 0) + smoothing * shares.get(tag, 0)) / (total + smoothing)
                for tag in (*counts, *shares)
            }
        self._translated[theirs] = {tag: share for tag, share in shares.items() if share > 0.003}
        return self._translated[theirs]


def _tag_arrays(tags: list[Tag], parts: Sequence[str]) -> Arrays:
    numbers = {part: number for number, part in enumerate(parts)}
    own = [[numbers[part] for part in parts_of(tag) if part in numbers] if parts else [] for tag in tags]
    return tag_arrays(list(map(_keys, tags)), list(map(_kind, tags)), own)


@lru_cache(maxsize=1 << 14)
def _keys(tag: Tag) -> tuple[int, ...]:
    universal = upos_and_feats(tag) if tag[0] else tag
    return tuple(text_key(f"{at}{value!r}") for at, value in enumerate((tag, universal, *broader_classes(tag))))


def _kind(tag: Tag) -> int:
    upos, feats = tag[0], tag[2] or ""
    if upos in ("VERB", "AUX"):
        return Kind.VERB | Kind.FINITE * ("VerbForm=" not in feats or "VerbForm=Fin" in feats)
    return Kind.NOUN * (upos in ("NOUN", "PROPN"))
