"""The probability that a chosen tag is right in its UPOS and FEATS.

A rescorer is too sure of itself, and cannot know when the right tag is none of its candidates. So a logistic
regression over a few signs of doubt is fitted to its answers on text that it was not fitted to.
"""

from math import log

import numpy as np
from numpy.typing import NDArray

from purepos.kernel.lattice import Lattice
from purepos.kernel.letters import Shape
from purepos.tokens import Tag

SIGNS = 12
_CATEGORIES = ("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PRON", "PROPN", "SCONJ", "VERB", "X")
SIZE = SIGNS + len(_CATEGORIES)
# For the HMM alone, and where a corpus is too small to say better. Chosen on training splits.
DEFAULT = np.array([0.9] + [0] * (SIZE - 1), np.float32)
_PULL = 10  # towards the default


def gist(tag: Tag) -> Tag:
    """What must be right: the XPOS only where there is nothing else."""
    return (tag[0], None, tag[2]) if tag[0] else tag


def signs(lattice: Lattice, tags: list[Tag]) -> NDArray[np.float32]:
    """A row for each word."""
    rows, shares = [], [1.0]
    for at, word in enumerate(lattice.words):
        chosen = gist(tags[word.candidate(lattice.chosen(at))[0]])
        share = alone = covered = 0.0
        for candidate, posterior in enumerate(lattice.probabilities(at)):
            tag, prior = word.candidate(candidate)
            covered += prior
            if gist(tags[tag]) == chosen:
                share, alone = share + posterior, alone + prior
        shares.append(share)
        logits = _logit(share * min(1, covered)), _logit(share), _logit(alone)
        is_capitalised = Shape.TITLE <= word.shape <= Shape.MIXED
        kinds = word.seen < 0.9, word.seen < 3, word.is_analysed, is_capitalised, word.shape == Shape.SYMBOL
        rows.append([*logits, 0, 0, 1, log(1 + word.seen), *kinds, *(chosen[0] == name for name in _CATEGORIES)])
    found = np.array(rows, np.float32).reshape(-1, SIZE)
    doubts = 1 - np.array([*shares, 1])  # errors come in runs
    found[:, 3], found[:, 4] = doubts[:-2], doubts[2:]
    return found


def confidences(rows: NDArray[np.float32], weights: NDArray[np.floating]) -> NDArray[np.float64]:
    return np.asarray(1 / (1 + np.exp(-np.einsum("ij,j->i", rows, weights).clip(-30, 30))), np.float64)


def calibrate(
    rows: NDArray[np.float32], is_right: NDArray[np.bool_], start: NDArray[np.float32]
) -> NDArray[np.float32]:
    """By Newton's method, with steps held short."""
    weights = start.astype(np.float64)
    for _ in range(25):
        found = confidences(rows, weights)
        gradient = (found - is_right) @ rows + _PULL * (weights - start)
        step = np.linalg.solve((rows.T * (found * (1 - found))) @ rows + _PULL * np.eye(SIZE), gradient)
        weights -= step / max(1, 2 * abs(step).max())
    return weights.astype(np.float32)


def _logit(probability: float) -> float:
    return log((probability + 2e-4) / (max(0, 1 - probability) + 2e-4))
