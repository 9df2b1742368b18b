"""Joins a model to its rescorer's features, and to the prior that advises it."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from purepos.kernel.context import Context, Kind, TagTable
from purepos.kernel.evidence import Evidence
from purepos.kernel.lattice import Lattice
from purepos.kernel.letters import text_key
from purepos.kernel.rescorer import Rescorer, as_advice
from purepos.kernel.word import Word
from purepos.model import Model
from purepos.options import Tuning
from purepos.rescoring.weights import UNIT, Translation, Weights
from purepos.tagset import broader_classes, parts_of
from purepos.tokens import Tag


class Layer:
    """A model with the features that a rescorer needs, and with its weights once they are fitted."""

    def __init__(
        self, model: Model, parts: Sequence[str], prior: "Layer | None", translation: Translation, tuning: Tuning
    ) -> None:
        self.model, self.prior = model, prior
        self._tuning = tuning
        self._rescorer: Rescorer | None = None
        numbers, tags = {part: number for number, part in enumerate(parts)}, model.tagset.tags
        self._tags: TagTable = TagTable(
            [_keys(tag) for tag in tags],
            [_kind(tag) for tag in tags],
            [[numbers[part] for part in parts_of(tag) if part in numbers] for tag in tags],
        )
        ours, theirs = model.tagset.used, prior.model.tagset.used if prior else {}
        self._pairs = {(theirs[a], ours[b]): n for (a, b), n in translation.items() if a in theirs and b in ours}
        self.evidence: Evidence = Evidence(self._tags, model.lemmatizer, prior._tags if prior else None, self._pairs)
        if prior:
            model.emissions.adviser = _Adviser(model, prior.model, self._pairs, tuning)

    @classmethod
    def fitted(cls, model: Model, weights: Weights | None, prior: "Layer | None", tuning: Tuning) -> "Layer":
        if weights is None:
            return cls(model, (), None, {}, tuning)
        layer = cls(model, weights.parts, prior, weights.translation, tuning)
        layer.use(weights)
        return layer

    def use(self, weights: Weights) -> None:
        self._rescorer = Rescorer(self.evidence, weights.table, weights.slopes, weights.bits, UNIT, self._tuning)

    def decode(self, words: list[Word]) -> Lattice:
        lattice = self.model.lattice(words)
        if self._rescorer:
            self._rescorer.rescore(lattice, self.advice(words))
        return lattice

    def advice(self, words: list[Word]) -> Context | None:
        """The words as the prior would tag them."""
        if self.prior is None:
            return None
        forms = self.prior.model.forms
        lattice = self.prior.decode(forms.words(forms.of([word.form for word in words]) or []))
        return as_advice(lattice, self.prior.evidence)


class _Adviser:
    """Weights for a word's tags, from what the prior thinks of the word and what its tags have turned out to be."""

    def __init__(self, model: Model, prior: Model, pairs: dict[tuple[int, int], int], tuning: Tuning) -> None:
        self._prior, self._tuning = prior, tuning
        self._counts: defaultdict[object, defaultdict[int, float]] = defaultdict(lambda: defaultdict(float))
        for (theirs, ours), count in pairs.items():
            self._counts[theirs][ours] += count
            self._counts[prior.tagset.tags[theirs][::2]][ours] += count
        self._namesakes = {tag[::2]: number for tag, number in model.tagset.used.items() if tag[0]}
        self._translated: dict[int, dict[int, float]] = {}

    def __call__(self, text: str, is_opening: bool) -> dict[int, float]:
        word, tuning = self._prior.emissions.word(text, is_opening), self._tuning
        weight = tuning.advice_weight + tuning.seen_advice_weight * word.seen / (word.seen + 2)
        advice: defaultdict[int, float] = defaultdict(float)
        for theirs, probability in map(word.candidate, range(word.size)):
            for ours, share in (self._translated.get(theirs) or self._translate(theirs)).items():
                advice[ours] += weight * probability * share
        return dict(advice)

    def _translate(self, theirs: int) -> dict[int, float]:
        """By the whole tag, then by its UPOS and FEATS, and last by the model's tag of the same name."""
        universal = self._prior.tagset.tags[theirs][::2]
        shares = {self._namesakes[universal]: 1.0} if universal in self._namesakes else {}
        for counts in (self._counts[universal], self._counts[theirs]):
            total, doubt = sum(counts.values()), max(1, len(counts))
            shares = {
                tag: (counts.get(tag, 0) + doubt * shares.get(tag, 0)) / (total + doubt) for tag in (*counts, *shares)
            }
        self._translated[theirs] = {tag: share for tag, share in shares.items() if share > 0.003}
        return self._translated[theirs]


@lru_cache(maxsize=1 << 14)
def _keys(tag: Tag) -> tuple[int, ...]:
    universal = tag[::2] if tag[0] else tag
    return tuple(text_key(f"{at}{value!r}") for at, value in enumerate((tag, universal, *broader_classes(tag))))


def _kind(tag: Tag) -> int:
    upos, feats = tag[0], tag[2] or ""
    if upos in ("VERB", "AUX"):
        return Kind.VERB | Kind.FINITE * ("VerbForm=" not in feats or "VerbForm=Fin" in feats)
    return Kind.NOUN * (upos in ("NOUN", "PROPN"))
