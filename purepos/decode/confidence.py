"""The probability that a chosen tag is right in its UPOS and FEATS.

A rescorer is too sure of itself, and cannot know when the right tag is none of its candidates. So a logistic
regression takes a few predictors of each word, such as its posterior and its frequency, and gives the probability
that the choice is right. It is fitted on sentences that the rescorer's weights have not seen.
"""

from math import log

import numpy as np
from numpy.typing import NDArray

from purepos.decode.lattice import Lattice
from purepos.support.letters import Shape
from purepos.tokens import Tag

GENERAL_PREDICTORS = 12
_CATEGORIES = ("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PRON", "PROPN", "SCONJ", "VERB", "X")
SIZE = GENERAL_PREDICTORS + len(_CATEGORIES)
# For the HMM alone, and where a corpus is too small to say better. Chosen on training splits.
DEFAULT = np.array([0.9] + [0] * (SIZE - 1), np.float32)
_PREVIOUS_ERROR, _NEXT_ERROR = 3, 4  # the columns that are filled in last


def judged_part(tag: Tag) -> Tag:
    """What must be right: the XPOS only where there is nothing else."""
    return (tag[0], None, tag[2]) if tag[0] else tag


def predictors(lattice: Lattice, tags: list[Tag]) -> NDArray[np.float32]:
    """A row for each word: how likely its tag is in and out of context, its neighbours' risk, and its kind."""
    rows, shares = [], [1.0]
    for at, word in enumerate(lattice.words):
        chosen = judged_part(tags[word.candidate(lattice.chosen(at))[0]])
        share = alone = covered = 0.0
        for candidate, posterior in enumerate(lattice.probabilities(at)):
            tag, prior = word.candidate(candidate)
            covered += prior
            if judged_part(tags[tag]) == chosen:
                share, alone = share + posterior, alone + prior
        shares.append(share)
        logits = _logit(share * min(1, covered)), _logit(share), _logit(alone)
        is_capitalised = Shape.TITLE <= word.shape <= Shape.MIXED
        kinds = word.seen < 0.9, word.seen < 3, word.is_analysed, is_capitalised, word.shape == Shape.SYMBOL
        rows.append([*logits, 0, 0, 1, log(1 + word.seen), *kinds, *(chosen[0] == name for name in _CATEGORIES)])
    found = np.array(rows, np.float32).reshape(-1, SIZE)
    error_probabilities = 1 - np.array([*shares, 1])  # errors come in runs
    found[:, _PREVIOUS_ERROR], found[:, _NEXT_ERROR] = error_probabilities[:-2], error_probabilities[2:]
    return found


def confidences(rows: NDArray[np.float32], weights: NDArray[np.floating]) -> NDArray[np.float64]:
    """The logistic function of each row of predictors."""
    return np.asarray(1 / (1 + np.exp(-np.einsum("ij,j->i", rows, weights).clip(-30, 30))), np.float64)


def _logit(probability: float) -> float:
    return log((probability + 2e-4) / (max(0, 1 - probability) + 2e-4))
