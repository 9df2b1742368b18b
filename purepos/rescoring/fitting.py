"""Fits a rescorer to the HMM's output on text that the HMM has not seen.

The corpus is cut into folds. Each is tagged by the counts with that fold subtracted, so the rescorer meets as many
new words and as many errors as it will in use.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from purepos.counts.corpus_counts import Counts
from purepos.counts.from_sentences import as_counted, count
from purepos.counts.ledger import Ledger
from purepos.hmm.lattice import Lattice
from purepos.hmm.model import Model
from purepos.hmm.tagset import parts_of
from purepos.hmm.word import Word
from purepos.options import Options, Tuning
from purepos.rescoring import confidence
from purepos.rescoring.decoder import Decoder
from purepos.rescoring.instance import DENSE_SHAPE
from purepos.rescoring.training_set import TrainingSet
from purepos.rescoring.weights import UNIT, Translation, Weights, table_size
from purepos.support.folds import FOLDS, fold_positions
from purepos.support.stash import Stash
from purepos.tokens import Analyzer, Tag, Token

HELD_OUT_FOLDS = 2  # for calibration


@dataclass
class Fit:
    """One run of fitting."""

    counts: Counts  # with the sentences in them
    analyzer: Analyzer | None
    options: Options
    tuning: Tuning
    prior: Decoder | None
    start: Weights | None  # to go on from, where the sentences are only a small part of the counts

    def run(self, sentences: list[list[Token]]) -> Weights:
        """The weights and the calibration for these sentences, which the counts must hold."""
        folds = [[sentences[at] for at in fold] for fold in fold_positions(len(sentences))]
        translations = [self._translation(fold) for fold in folds]
        translation = sum(translations, Counter(self.start.translation if self.start else {}))
        parts = self._parts(sentences)
        examples, held_out, held_from = TrainingSet(), [], 0
        for number, (fold, own) in enumerate(zip(folds, translations, strict=True)):
            rest = self.counts.plus(count(fold, self.options), -1)
            if not len(rest.lexicon):
                continue
            model = Model(Ledger(rest), self.analyzer, self.options, self.tuning, Stash())
            decoder = Decoder(model, parts, self.prior, translation - own, self.tuning, Stash())
            _collect(examples, decoder, fold)
            if number < FOLDS - HELD_OUT_FOLDS:
                held_from = len(examples)
            else:
                held_out.append((decoder, fold))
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
                pairs.update(zip(theirs, (as_counted(token).tag for token in sentence), strict=True))
        return pairs

    def _parts(self, sentences: list[list[Token]]) -> tuple[str, ...]:
        """The parts of the corpus's tags. Those that tell the tags of ambiguous words apart come first."""
        tags: defaultdict[str, Counter[Tag]] = defaultdict(Counter)
        for token, frequency in Counter(chain.from_iterable(sentences)).items():
            tags[token.form.lower()][as_counted(token).tag] += frequency
        parts: defaultdict[str, float] = defaultdict(float)
        for own in tags.values():
            ranked_tags = own.most_common()
            usual = set(parts_of(ranked_tags[0][0]))
            for part in usual:
                parts[part] += 1 / 64  # a new word may need any part
            for tag, frequency in ranked_tags[1:]:
                for part in usual.symmetric_difference(parts_of(tag)):
                    parts[part] += frequency
        ranked = sorted(parts, key=lambda part: (-parts[part], part))
        return tuple(dict.fromkeys([*(self.start.parts if self.start else ()), *ranked]))

    def _descend(self, examples: TrainingSet, used: int, parts: tuple[str, ...], translation: Translation) -> Weights:
        """With the first `used` examples."""
        tuning, start = self.tuning, self.start
        bits = start.bits if start else min(tuning.table_bits, max(12, len(examples).bit_length() + 7))
        table = np.zeros((2, table_size(bits, parts)), np.float32)
        dense_weights = np.zeros((2, *DENSE_SHAPE), np.float32)
        table[1], dense_weights[1] = tuning.initial_squared_gradient, 1
        dense_weights[0, :, 0] = 1  # with nothing learned, the HMM's own probabilities
        if start:
            table[0, : len(start.table)], dense_weights[0] = start.table * UNIT, start.dense_weights
            table[1], dense_weights[1] = 10 * tuning.initial_squared_gradient, 100
        rates = tuning.rate, tuning.dense_rate
        random = np.random.RandomState(0)
        for _ in range(tuning.epochs):
            order = random.permutation(used).astype(np.int64)
            examples.descend(order, table, dense_weights.reshape(2, -1), bits, *rates)
        rounded = np.rint(table[0] / UNIT).clip(-127, 127).astype(np.int8)
        return Weights(
            parts, bits, rounded, dense_weights[0], translation, start.calibration if start else confidence.DEFAULT
        )


def _words(model: Model, sentence: list[Token]) -> list[Word]:
    return model.word_cache.words(model.word_cache.of([token.form for token in sentence]) or [])


def _collect(examples: TrainingSet, decoder: Decoder, sentences: list[list[Token]]) -> None:
    model = decoder.model
    for sentence in sentences:
        words, gold = _words(model, sentence), [as_counted(token) for token in sentence]
        examples.collect(
            decoder.extractor,
            model.lattice(words),
            decoder.tagged_by_prior(words),
            [model.tagset.used.get(token.tag, -1) for token in gold],
            [token.lemma for token in gold],
            model.make_token,
        )


def _calibration(weights: Weights, held_out: list[tuple[Decoder, list[list[Token]]]]) -> NDArray[np.float32]:
    rows, is_right = [], []
    for decoder, sentences in held_out:
        decoder.use(weights)
        tags = decoder.model.tagset.tags
        for sentence in sentences:
            lattice = decoder.decode(_words(decoder.model, sentence))
            rows.append(confidence.predictors(lattice, tags))
            for found, token in zip(_chosen_tags(lattice, tags), sentence, strict=True):
                is_right.append(confidence.judged_part(found) == confidence.judged_part(as_counted(token).tag))
    return confidence.calibrate(np.concatenate(rows), np.array(is_right), weights.calibration)


def _chosen_tags(lattice: Lattice, tags: list[Tag]) -> list[Tag]:
    return [tags[word.candidate(lattice.chosen(at))[0]] for at, word in enumerate(lattice.words)]
