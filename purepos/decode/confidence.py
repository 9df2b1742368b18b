"""The probability that a chosen tag is right in its UPOS and FEATS.

A rescorer is too sure of itself, and cannot know when the right tag is none of its candidates. So a logistic
regression takes a few predictors of each word, such as its posterior and its frequency, and gives the probability
that the choice is right. It is fitted on sentences that the rescorer's weights have not seen.
"""

import numpy as np
from numpy.typing import NDArray

from purepos.decode.confidence_predictors import GENERAL_PREDICTORS
from purepos.tokens import Tag

_CATEGORIES = ("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PRON", "PROPN", "SCONJ", "VERB", "X")
SIZE = GENERAL_PREDICTORS + len(_CATEGORIES)
# For the HMM alone, and where a corpus is too small to say better. Chosen on training splits.
DEFAULT = np.array([0.9] + [0] * (SIZE - 1), np.float32)


def judged_part(tag: Tag) -> Tag:
    """Returns what must be right of a tag. The XPOS counts only where there is nothing else."""
    return (tag[0], None, tag[2]) if tag[0] else tag


def kinds_of(tags: list[Tag]) -> NDArray[np.intc]:
    """Returns what `confidence_predictors.predictors` needs to know of each tag."""
    judged, categories = dict[Tag, int](), {name: number for number, name in enumerate(_CATEGORIES)}
    rows = [(judged.setdefault(judged_part(tag), len(judged)), categories.get(tag[0] or "", -1)) for tag in tags]
    return np.array(rows, np.intc).reshape(-1, 2)


def confidences(rows: NDArray[np.float32], weights: NDArray[np.floating]) -> NDArray[np.float64]:
    """Returns the logistic function of each row of predictors."""
    return np.asarray(1 / (1 + np.exp(-np.einsum("ij,j->i", rows, weights).clip(-30, 30))), np.float64)
