"""Fits a rescorer to the HMM's output on text that the HMM has not seen.

The corpus is cut into folds. Each is tagged by the counts with that fold subtracted, so the rescorer meets as many
new words and as many errors as it will in use.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from purepos.counting import cleaned, count
from purepos.counts import Counts
from purepos.folds import FOLDS, fold_positions
from purepos.kernel.examples import Examples
from purepos.kernel.lattice import Lattice
from purepos.kernel.question import SLOPE_SHAPE
from purepos.kernel.word import Word
from purepos.model import Model
from purepos.options import Options, Tuning
from purepos.rescoring import confidence
from purepos.rescoring.layer import Layer
from purepos.rescoring.weights import UNIT, Translation, Weights, table_size
from purepos.tagset import parts_of
from purepos.tokens import Analyzer, Tag, Token

HELD_OUT_FOLDS = 2  # for calibration


@dataclass
class Fit:
    counts: Counts  # with the sentences in them
    analyzer: Analyzer | None
    options: Options
    tuning: Tuning
    prior: Layer | None
    start: Weights | None  # to go on from, where the sentences are only a small part of the counts

    def run(self, sentences: list[list[Token]]) -> Weights:
        folds = [[sentences[at] for at in fold] for fold in fold_positions(len(sentences))]
        translations = [self._translation(fold) for fold in folds]
        translation = sum(translations, Counter(self.start.translation if self.start else {}))
        parts = self._parts(sentences)
        examples, held_out, held_from = Examples(), [], 0
        for number, (fold, own) in enumerate(zip(folds, translations, strict=True)):
            rest = self.counts.plus(count(fold, self.options), -1)
            if not len(rest.lexicon):
                continue
            model = Model(rest, self.analyzer, self.options, self.tuning)
            layer = Layer(model, parts, self.prior, translation - own, self.tuning)
            _collect(examples, layer, fold)
            if number < FOLDS - HELD_OUT_FOLDS:
                held_from = len(examples)
            else:
                held_out.append((layer, fold))
        weights = self._descend(examples, len(examples), parts, dict(translation))
        if held_out:
            trial = self._descend(examples, held_from, parts, {})
            weights = replace(weights, calibration=_calibration(trial, held_out))
        return weights

    def _translation(self, sentences: list[list[Token]]) -> Counter[tuple[Tag, Tag]]:
        pairs: Counter[tuple[Tag, Tag]] = Counter()
        if self.prior:
            for sentence in sentences:
                theirs = _chosen_tags(
                    self.prior.decode(_words(self.prior.model, sentence)), self.prior.model.tagset.tags
                )
                pairs.update(zip(theirs, (cleaned(token).tag for token in sentence), strict=True))
        return pairs

    def _parts(self, sentences: list[list[Token]]) -> tuple[str, ...]:
        """Those that tell the tags of ambiguous words apart come first."""
        tags: defaultdict[str, Counter[Tag]] = defaultdict(Counter)
        for token, frequency in Counter(chain.from_iterable(sentences)).items():
            tags[token.form.lower()][cleaned(token).tag] += frequency
        parts: defaultdict[str, float] = defaultdict(float)
        for own in tags.values():
            ranked_tags = own.most_common()
            usual = set(parts_of(ranked_tags[0][0]))
            for part in usual:
                parts[part] += 1 / 64  # a new word may be in doubt too
            for tag, frequency in ranked_tags[1:]:
                for part in usual.symmetric_difference(parts_of(tag)):
                    parts[part] += frequency
        ranked = sorted(parts, key=lambda part: (-parts[part], part))
        return tuple(dict.fromkeys([*(self.start.parts if self.start else ()), *ranked]))

    def _descend(self, examples: Examples, used: int, parts: tuple[str, ...], translation: Translation) -> Weights:
        """With the first `used` examples."""
        tuning, start = self.tuning, self.start
        bits = start.bits if start else min(tuning.table_bits, max(12, len(examples).bit_length() + 7))
        table = np.zeros((2, table_size(bits, parts)), np.float32)
        slopes = np.zeros((2, *SLOPE_SHAPE), np.float32)
        table[1], slopes[1] = tuning.caution, 1
        slopes[0, :, 0] = 1  # with nothing learned, the HMM's own probabilities
        if start:
            table[0, : len(start.table)], slopes[0] = start.table * UNIT, start.slopes
            table[1], slopes[1] = 10 * tuning.caution, 100
        rates = tuning.rate, tuning.slope_rate
        random = np.random.RandomState(0)
        for _ in range(tuning.epochs):
            order = random.permutation(used).astype(np.int64)
            examples.descend(order, table, slopes.reshape(2, -1), bits, *rates)
        rounded = np.rint(table[0] / UNIT).clip(-127, 127).astype(np.int8)
        return Weights(parts, bits, rounded, slopes[0], translation, start.calibration if start else confidence.DEFAULT)


def _words(model: Model, sentence: list[Token]) -> list[Word]:
    return model.forms.words(model.forms.of([token.form for token in sentence]) or [])


def _collect(examples: Examples, layer: Layer, sentences: list[list[Token]]) -> None:
    model = layer.model
    for sentence in sentences:
        words, gold = _words(model, sentence), [cleaned(token) for token in sentence]
        examples.collect(
            layer.evidence,
            model.lattice(words),
            layer.advice(words),
            [model.tagset.used.get(token.tag, -1) for token in gold],
            [token.lemma for token in gold],
            model.make_token,
        )


def _calibration(weights: Weights, held_out: list[tuple[Layer, list[list[Token]]]]) -> NDArray[np.float32]:
    rows, is_right = [], []
    for layer, sentences in held_out:
        layer.use(weights)
        tags = layer.model.tagset.tags
        for sentence in sentences:
            lattice = layer.decode(_words(layer.model, sentence))
            rows.append(confidence.signs(lattice, tags))
            for found, token in zip(_chosen_tags(lattice, tags), sentence, strict=True):
                is_right.append(confidence.gist(found) == confidence.gist(cleaned(token).tag))
    return confidence.calibrate(np.concatenate(rows), np.array(is_right), weights.calibration)


def _chosen_tags(lattice: Lattice, tags: list[Tag]) -> list[Tag]:
    return [tags[word.candidate(lattice.chosen(at))[0]] for at, word in enumerate(lattice.words)]
