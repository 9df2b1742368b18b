"""The network against its formula, and its gradients against that formula's differences."""

from dataclasses import replace

import numpy as np
import pytest
from formulas.network import scores

from purepos.decode.network import Inputs, Network
from purepos.decode.network_inputs import MEASURE_COUNT, WIDTH
from purepos.options import Tuning
from purepos.train.network import Trainer, part_matrix

TAGS = [(upos, None, feats) for upos in ("NOUN", "ADJ") for feats in ("Case=Nom", "Case=Acc", "")]
LENGTHS = 11, 1, 3


@pytest.fixture
def batch():
    """Random weights, and three sentences in which each word has its own embedding and two candidates."""
    rng, size, trainer = np.random.default_rng(0), sum(LENGTHS), Trainer(TAGS, replace(Tuning(), dropout=0))
    for own in trainer.weights.values():
        own += rng.normal(0, 0.05, own.shape)
    candidates = np.concatenate([rng.permutation(len(TAGS))[:2] for _ in range(size)]).astype(np.int32)
    ones, measures = np.ones(size, np.int32), rng.random((2 * size, MEASURE_COUNT), np.float32)
    rows = np.arange(size, dtype=np.int32), ones.astype(np.float32), ones
    inputs = Inputs(*rows, candidates, measures, 2 * ones, np.array(LENGTHS, np.int32))
    return trainer, rng.standard_normal((size, WIDTH), np.float32), inputs, rng.integers(len(TAGS), size=size)


def expected_scores(weights, states, inputs):
    candidates = [{inputs.candidates[at]: inputs.measures[at] for at in (2 * n, 2 * n + 1)} for n in range(len(states))]
    rest = weights["kernels"], weights["offsets"], (part_matrix(TAGS) @ weights["parts"]).T, weights["slopes"]
    spans = [slice(end - length, end) for end, length in zip(np.cumsum(LENGTHS), LENGTHS, strict=True)]
    return np.concatenate([scores(states[span], candidates[span], *rest) for span in spans])


def network_of(weights, states):
    vectors = (part_matrix(TAGS) @ weights["parts"]).T
    return Network(TAGS, states, weights["kernels"], weights["offsets"], vectors, weights["slopes"])


def test_scores_equal_the_formula_but_for_the_grid(batch):
    trainer, states, inputs, _ = batch
    own, asked = trainer.weights | {"slopes": np.zeros(MEASURE_COUNT)}, np.array([0, 4, 10, 11, 13], np.int32)
    network = network_of(own, states)
    found = network.scores(inputs, asked) + network.tag_vectors[-1]
    assert found == pytest.approx(expected_scores(own, states, inputs)[asked], abs=0.03)


def test_a_words_scores_are_the_very_same_in_any_batch(batch):
    trainer, states, inputs, _ = batch
    network, size = network_of(trainer.weights, states), sum(LENGTHS)
    together = network.scores(Inputs.joined([inputs] * 30), np.arange(30 * size, dtype=np.int32))
    for at in range(size):
        assert (network.scores(inputs, np.array([at], np.int32)) == together[at::size]).all()


@pytest.mark.parametrize("name", ["kernels", "offsets", "parts", "slopes", "states"])
def test_gradients_equal_the_differences_of_the_loss(batch, name):
    trainer, states, inputs, gold = batch
    gradients, by_state = trainer.gradients(states, inputs, gold)
    values = {key: own.astype(float) for key, own in (trainer.weights | {"states": states}).items()}
    direction = np.random.default_rng(1).standard_normal(values[name].shape)

    def loss(step):
        moved = values | {name: values[name] + step * direction}
        found = expected_scores(moved, moved["states"], inputs)
        return (np.logaddexp.reduce(found, axis=1) - found[np.arange(len(gold)), gold]).sum()

    slope = ((gradients | {"states": by_state})[name] * direction).sum()
    assert slope == pytest.approx((loss(1e-6) - loss(-1e-6)) / 2e-6, rel=1e-3)
