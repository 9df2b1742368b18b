"""Fits the weights that rank a new word's lemmas, by the likelihood of the right lemma among those proposed."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from purepos.counts.from_sentences import as_counted
from purepos.model.model import Model
from purepos.support.letters import Shape, shapes
from purepos.tokens import Token


class Choice(NamedTuple):
    """The lemmas that were proposed for one word under its right tag."""

    features: NDArray[np.float64]  # a row for each
    right: int


def choices(model: Model, sentences: Iterable[list[Token]]) -> Iterator[Choice]:
    """Yields one for each reading that the model has not seen, if the right lemma is among several."""
    readings = {
        (as_counted(token), shape == Shape.OPENING): None
        for sentence in sentences
        for token, shape in zip(sentence, shapes([token.form for token in sentence]), strict=True)
    }
    for (form, lemma, tag, _), is_opening in readings:
        number = model.tagset.used.get(tag)
        if lemma and number and not (model.vocabularies.has(form) or model.vocabularies.has(form.lower())):
            features, right = model.emissions.lemma_features(form, is_opening, number, lemma)
            if right is not None and len(features) > 1:
                yield Choice(features, right)


def fitted(examples: Sequence[Choice], start: Sequence[float], stiffness: float) -> tuple[float, ...]:
    """Each weight pays `stiffness` times half its squared distance from `start`, so a small corpus moves it little."""
    if not examples:
        return tuple(start)
    rows = np.concatenate([choice.features - choice.features[choice.right] for choice in examples])
    sizes = [len(choice.features) for choice in examples]
    firsts = np.cumsum([0, *sizes[:-1]])

    def loss(weights: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        """Returns the loss and its gradient."""
        odds, change = np.exp((rows @ weights).clip(-50, 50)), weights - start
        totals = np.add.reduceat(odds, firsts)
        gradient = odds / totals.repeat(sizes) @ rows + stiffness * change
        return np.log(totals).sum() + stiffness / 2 * change @ change, gradient

    return tuple(minimize(loss, np.array(start), jac=True, method="BFGS", tol=0.01).x.round(2).tolist())
