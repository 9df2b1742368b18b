"""Fits a rescorer to the HMM's output on text that the HMM has not seen.

The corpus is cut into folds. Each is tagged by the counts with that fold subtracted, so the rescorer meets as many
new words and as many errors as it will in use. A small corpus gives too few of them to learn from, so its folds are
tagged again by the counts of only a few others.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from purepos.counts.corpus_counts import Counts, Lexicon
from purepos.counts.from_sentences import as_counted
from purepos.counts.ledger import Ledger
from purepos.decode import confidence
from purepos.decode.confidence_predictors import predictors
from purepos.decode.decoder import Decoder
from purepos.decode.instance import DENSE_SHAPE
from purepos.decode.lattice import Lattice
from purepos.decode.network import Example, Inputs
from purepos.decode.rescorer import context_of
from purepos.decode.text_evidence import TextEvidence
from purepos.decode.weights import UNIT, Translation, Weights, table_size
from purepos.model.model import Model
from purepos.model.tagset import parts_of
from purepos.model.word import Word
from purepos.options import Options, Tuning
from purepos.support import logistic
from purepos.support.folds import FOLDS
from purepos.support.table_cache import TableCache
from purepos.support.threads import one_blas_thread
from purepos.tokens import Analyzer, Tag, Token, as_written
from purepos.train import lemma_weights
from purepos.train.borrowed_tags import borrowed_tags
from purepos.train.composed_tags import composed_tags
from purepos.train.folds import Folds
from purepos.train.network import Trainer
from purepos.train.particles import learned_particles
from purepos.train.training_set import TrainingSet

HELD_OUT_FOLDS = 2  # for calibration, and to judge the network
TEXT_SENTENCES = 10  # that are taken for one text
LEAST_FOR_NETWORK = 2000  # tokens
SMALL_CORPUS = 60_000  # tokens, up to which the rates and epochs of `Tuning` hold as they are
SPARSE_ROUND_SIZES = 4, 2  # in folds
MOST_FITTED_TOKENS = 850_000  # of a larger corpus only some folds are tagged; the counts still have all of it
LEAST_TAGGED_FOLDS = 5
MOST_NETWORK_TOKENS = 2_000_000  # that it reads, over all its epochs
MOST_NETWORK_TAGS = 5000
LEAST_GAIN = 0.003  # of the held-out tokens, for which a network is worth its time in tagging
MOST_MENDED = 0.075  # the share of the linear rescorer's errors that a network may hope to mend
EARLY_TRIAL, EARLY_GAIN = 0.15, 0.3  # a share of its training, and the share of `LEAST_GAIN` that it must have by then
LEAST_FOR_TRIAL = 20_000  # tokens; fewer cannot tell that gain from chance, and small corpora gain the most
LEMMA_ROUND_SIZE = 2  # in folds
MOST_LEMMA_CHOICES = 4000
LEMMA_STIFFNESS, CALIBRATION_STIFFNESS = 2.0, 10.0  # how hard these weights are held to those that they start from

_HeldOut = list[tuple[Decoder, list[list[Token]]]]


class _Trial(NamedTuple):
    """How weights did on held-out folds."""

    predictors: NDArray[np.float32]
    is_right: NDArray[np.bool_]  # as far as confidence goes
    errors: int  # in whole tags

    def calibration(self, start: NDArray[np.float32]) -> NDArray[np.float32]:
        """The coefficients of `confidence`."""
        data = logistic.Data(self.predictors.astype(np.float64), self.is_right)
        return logistic.fit(data, start.astype(np.float64), np.full(len(start), CALIBRATION_STIFFNESS)).astype(
            np.float32
        )


@dataclass
class Fit:
    """One run of fitting."""

    counts: Counts  # with the sentences in them
    analyzer: Analyzer | None
    options: Options
    tuning: Tuning
    prior: Decoder | None
    start: Weights | None  # to go on from, where the sentences are only a small part of the counts
    second_pass: bool | None  # None keeps a network only where it pays
    progress: Callable[[str, float], None]  # of a stage, and the share of it that is done

    @one_blas_thread()
    def run(self, sentences: list[list[Token]]) -> Weights:
        """The weights and the calibration for these sentences, which the counts must hold."""
        folds = Folds(self.counts, sentences, self.analyzer, self.options)
        if self.start:
            self.tuning = self.start.applied_to(self.tuning)
        else:
            self.tuning = replace(self.tuning, lemma_weights=self._lemma_weights(folds))
        translations = [self._translation(fold) for fold in folds]
        translation = sum(translations, Counter(self.start.translation if self.start else {}))
        parts, tokens = self._parts(sentences), sum(map(len, sentences))
        may_have_network = self.second_pass is not False
        tags = self._network_tags() if may_have_network and not self.start and tokens >= LEAST_FOR_NETWORK else []
        borrowed = borrowed_tags(self.prior.model, translation) if self.prior else ()
        self.counts.tags.numbers(borrowed)
        examples, readings, held_out, held_from = TrainingSet(), list[Example](), [], (0, 0)
        is_small = len(folds) == FOLDS and self._token_count <= SMALL_CORPUS
        tagged_count = max(LEAST_TAGGED_FOLDS, min(FOLDS, round(FOLDS * MOST_FITTED_TOKENS / tokens)))
        share = min(1, MOST_FITTED_TOKENS * FOLDS / (tagged_count * tokens))  # of each of them
        rounds = [*(_sparse_rounds() if is_small else ()), *(({at}, {at}) for at in range(len(folds))[-tagged_count:])]
        for done, (left_out, tagged) in enumerate(rounds):
            self.progress("Tagging the folds", done / len(rounds))
            if (model := folds.model_without(left_out, self.tuning)) is None:
                continue
            own = sum((translations[at] for at in left_out), Counter())
            decoder = Decoder(model, parts, self.prior, translation - own, self.tuning, TableCache(), borrowed)
            fold = [sentence for at in sorted(tagged) for sentence in _thinned(folds[at], share)]
            readings += _collect(examples, decoder, fold, tags)
            if max(tagged) < FOLDS - HELD_OUT_FOLDS:
                held_from = len(examples), len(readings)
            else:
                held_out.append((decoder, fold))
        with ThreadPoolExecutor(1) as beside:  # descent releases the GIL
            final = beside.submit(self._descend, examples, len(examples), parts, dict(translation))
            trial = self._descend(examples, held_from[0], parts, {}) if held_out else None
        weights = replace(final.result(), network=self.start.network if self.start and may_have_network else None)
        particles = self.start.particles if self.start else learned_particles(sentences, self.analyzer)
        weights = replace(weights, particles=particles, borrowed=borrowed)
        if trial is None:
            return weights
        best = _tried(replace(trial, network=weights.network), held_out)
        if tags:
            weights, best = self._with_network(weights, trial, best, held_out, tags, readings, held_from[1])
        return replace(weights, calibration=best.calibration(trial.calibration))

    def _lemma_weights(self, folds: Folds) -> tuple[float, ...]:
        """They come first, since the rescorer builds on the shares that they give."""
        examples: list[lemma_weights.Choice] = []
        for first in range(0, len(folds) - HELD_OUT_FOLDS, LEMMA_ROUND_SIZE):
            left_out = range(first, first + LEMMA_ROUND_SIZE)
            if model := folds.model_without(left_out, self.tuning):
                found = lemma_weights.choices(model, chain(*(folds[at] for at in left_out)))
                examples += islice(found, MOST_LEMMA_CHOICES - len(examples))
            if len(examples) == MOST_LEMMA_CHOICES:
                break
        return lemma_weights.fitted(examples, self.tuning.lemma_weights, LEMMA_STIFFNESS)

    @cached_property
    def _token_count(self) -> int:
        return Ledger(self.counts).token_count

    def _network_tags(self) -> list[Tag]:
        """The corpus's, and then composed ones. These get numbers, so that every fold's model has them."""
        totals = self.counts.lexicon.totals(Lexicon.TAG).tolist()
        seen = {tag: int(total) for tag, total in zip(self.counts.tags, totals, strict=False) if total}
        if len(seen) > MOST_NETWORK_TAGS:
            return []
        seen = dict(sorted(seen.items(), key=repr))
        self.counts.tags.numbers(composed := composed_tags(seen))
        return [*seen, *composed]

    def _with_network(
        self,
        weights: Weights,
        trial: Weights,
        without: "_Trial",
        held_out: _HeldOut,
        tags: list[Tag],
        readings: list[Example],
        held_from: int,
    ) -> tuple[Weights, "_Trial"]:
        """Adds a network if it pays on the folds that it has not seen, and then has it learn those too."""
        least = LEAST_GAIN * len(without.is_right)  # in errors
        if not self.second_pass and MOST_MENDED * without.errors < least:
            return weights, without
        trainer, done = Trainer(tags, self.tuning), 0
        tokens = min(MOST_NETWORK_TOKENS, self.tuning.network_epochs * self._token_count)
        is_on_trial = not self.second_pass and self._token_count >= LEAST_FOR_TRIAL
        is_early = is_on_trial
        for size in trainer.steps(readings[:held_from], int(0.7 * tokens), 1):
            self.progress("Fitting the second pass", (done := done + size) / tokens)
            if is_early and done >= EARLY_TRIAL * tokens:
                is_early, so_far = False, _tried(replace(trial, network=trainer.network()), held_out)
                if without.errors - so_far.errors < EARLY_GAIN * least:
                    return weights, without
        with_it = _tried(replace(trial, network=trainer.network()), held_out)
        if is_on_trial and without.errors - with_it.errors < least:
            return weights, without
        for size in trainer.steps([*readings, *readings[held_from:]], int(0.3 * tokens), 0.6):
            self.progress("Fitting the second pass", (done := done + size) / tokens)
        return replace(weights, network=trainer.network()), with_it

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
        table = np.zeros((table_size(bits, parts), 2), np.float32).T  # each weight lies beside its squared gradients
        dense_weights = np.zeros((2, *DENSE_SHAPE), np.float32)
        table[1], dense_weights[1] = tuning.initial_squared_gradient, 1
        dense_weights[0, :, 0] = 1  # with nothing learned, the HMM's own probabilities
        if start:
            table[0, : len(start.table)], dense_weights[0] = start.table * UNIT, start.dense_weights
            table[1], dense_weights[1] = 10 * tuning.initial_squared_gradient, 100
        # A small corpus needs longer steps, and more of them.
        smallness = min(1, SMALL_CORPUS / max(1, self._token_count)) ** 0.4
        rates = [rate * smallness for rate in (tuning.shared_rate, tuning.own_rate, tuning.lemma_rate)]
        random = np.random.RandomState(0)
        for _ in range(round(tuning.epochs * smallness**0.4)):
            order = random.permutation(used).astype(np.int64)
            examples.descend(order, table.T, dense_weights.reshape(2, -1), bits, tuning.dense_rate, *rates)
        rounded = np.rint(table[0] / UNIT).clip(-127, 127).astype(np.int8)
        calibration = start.calibration if start else confidence.DEFAULT
        fitted = parts, bits, rounded, dense_weights[0], translation, calibration
        return Weights(*fitted, tuning.lemma_weights)


def _sparse_rounds() -> Iterator[tuple[set[int], set[int]]]:
    """The folds to subtract and those to tag. A few folds tag as many others, and the held-out ones take no part."""
    used = FOLDS - HELD_OUT_FOLDS
    for size in SPARSE_ROUND_SIZES:
        for first in range(0, used, size):
            counted, tagged = ({(start + at) % used for at in range(size)} for start in (first, first + size))
            yield set(range(FOLDS)) - counted, tagged


def _thinned(sentences: list[list[Token]], share: float) -> list[list[Token]]:
    """That share of them, in whole texts that are evenly spread."""
    return [own for at, own in enumerate(sentences) if at // TEXT_SENTENCES * share % 1 < share]


def _words(model: Model, sentence: list[Token]) -> list[Word]:
    return model.words.words(model.words.of([token.form for token in sentence]) or [])


def _texts(model: Model, sentences: list[list[Token]]) -> Iterator[tuple[list[list[Token]], list[list[Word]]]]:
    cache = model.words
    cache.prepare(cache.of([token.form for sentence in sentences for token in sentence]) or [])
    for start in range(0, len(sentences), TEXT_SENTENCES):
        text = sentences[start : start + TEXT_SENTENCES]
        yield text, [_words(model, sentence) for sentence in text]


def _collect(examples: TrainingSet, decoder: Decoder, sentences: list[list[Token]], tags: list[Tag]) -> list[Example]:
    """Adds the linear rescorer's examples, and returns the network's if it has any `tags`."""
    model, readings = decoder.model, []
    columns = np.full(len(model.tagset.tags), -1, np.int32)
    columns[model.ledger.base.tags.numbers(tags)] = np.arange(len(tags))
    for text, candidates in _texts(model, sentences):
        evidence = TextEvidence(candidates)
        for sentence, words in zip(text, candidates, strict=True):
            _, lemmas, gold, _ = zip(*map(as_counted, sentence), strict=True)
            context, prior = (
                context_of(decoder.lattice(words), decoder.extractor, evidence),
                decoder.tagged_by_prior(words),
            )
            numbers = model.ledger.base.tags.numbers(gold)
            examples.collect(decoder.extractor, context, prior, numbers.tolist(), lemmas, model.make_token)
            if tags:
                inputs = Inputs._make(map(np.copy, decoder.network_inputs([context], [prior])))  # with no spare room
                inputs = inputs._replace(candidates=columns[inputs.candidates])
                readings.append(Example(inputs, columns[numbers]))
    return readings


def _tried(weights: Weights, held_out: _HeldOut) -> _Trial:
    rows, is_right, errors = [], [], 0
    for decoder, sentences in held_out:
        decoder.use(weights)
        kinds = confidence.kinds_of(tags := decoder.model.tagset.written)
        for text, candidates in _texts(decoder.model, sentences):
            for sentence, lattice in zip(text, decoder.decode_texts([candidates], is_whole=True), strict=True):
                rows.append(predictors(lattice, kinds, confidence.SIZE))
                for found, token in zip(_chosen_tags(lattice, tags), sentence, strict=True):
                    gold = as_written(as_counted(token).tag)
                    is_right.append(found == gold or confidence.judged_part(found) == confidence.judged_part(gold))
                    errors += found != gold
    return _Trial(np.concatenate(rows), np.array(is_right), errors)


def _chosen_tags(lattice: Lattice, tags: list[Tag]) -> list[Tag]:
    return [tags[word.candidate(lattice.chosen(at))[0]] for at, word in enumerate(lattice.words)]
