"""Logistic regression with a Gaussian prior on each weight. Only training imports this module, and with it scipy."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import expit

Vector = NDArray[np.float64]

_TOLERANCE = 0.05  # the length of the scaled gradient at which a fit is done


class Data(NamedTuple):
    """The examples to fit."""

    rows: Any  # a dense or a sparse matrix
    labels: NDArray[Any]
    offsets: NDArray[Any] | float = 0.0  # added to the log odds
    counts: NDArray[Any] | float = 1.0  # how many examples each row stands for


def fit(data: Data, mean: Vector, precision: Vector) -> Vector:
    """The likeliest weights, given the data and each weight's prior."""
    rows, labels, offsets, counts = data
    # Newton's method needs far fewer steps once common and rare features are on one scale.
    scale = 1 / np.sqrt(precision + 0.01 * np.asarray(abs(rows).sum(axis=0), np.float64).ravel())
    columns, curvature = rows.T, np.zeros(len(labels))

    def loss(step: Vector) -> tuple[float, Vector]:
        change = scale * step
        log_odds = rows @ (mean + change) + offsets
        found = expit(log_odds)
        curvature[:] = counts * found * (1 - found)
        value = (counts * (np.logaddexp(0, log_odds) - labels * log_odds)).sum() + (precision * change**2).sum() / 2
        return float(value), scale * (columns @ (counts * (found - labels)) + precision * change)

    def hessian_times(_: Vector, direction: Vector) -> Vector:
        change = scale * direction
        return np.asarray(scale * (columns @ (curvature * (rows @ change)) + precision * change))

    options = {"maxiter": 30, "xtol": _TOLERANCE / len(mean) ** 0.5}
    result = minimize(loss, np.zeros(len(mean)), jac=True, hessp=hessian_times, method="Newton-CG", options=options)
    return np.asarray(mean + scale * result.x)


def information(data: Data, weights: Vector) -> Vector:
    """What rows of zeros and ones add to each weight's precision, for a later fit to start from."""
    found = expit(data.rows @ weights + data.offsets)
    return np.asarray(data.rows.T @ (data.counts * found * (1 - found)))
