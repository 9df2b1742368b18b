"""Fits one classifier's weights to what a `Recorder` has noted: single questions, or graphs of `paths`.

Learning goes on from earlier weights without their corpus: each is drawn towards its earlier value as strongly as the
evidence for it was (a Laplace approximation with a diagonal Hessian).
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_array

from purepos.support import logistic
from purepos.support.logistic import Vector
from spacy_hunmorph.segmenter.classifier import Recorder
from spacy_hunmorph.segmenter.model import Weights
from spacy_hunmorph.segmenter.paths import expectations

REMOTE, MAX_EASY = -7, 20_000  # log odds from which a no is easy, and how many of those are fitted on
MAX_FEATURES = 20_000_000  # in all the graphs that are fitted on
ITERATIONS = 40
NEGLIGIBLE = 0.01  # a smaller weight is not stored
LARGEST_PRECISION = 60_000  # that 16 bits hold


def fitted(recorder: Recorder, base: Weights, first_precision: float) -> Weights:
    """Returns the base, fitted to the recorded answers. A weight that the base lacks starts at `first_precision`."""
    if not recorder.labels:
        return base
    problem = _Graphs(recorder) if recorder.graph_starts else _Questions(recorder)
    if not problem.is_used.any():
        return base
    sizes = np.asarray(recorder.sizes)
    met, columns = _numbered(np.asarray(recorder.features)[np.repeat(problem.is_used, sizes)])
    row_starts = np.concatenate([[0], np.cumsum(sizes[problem.is_used], dtype=np.int64)]).astype(np.int32)
    rows = csr_array((np.ones(len(columns)), columns, row_starts), shape=(len(row_starts) - 1, len(met)))

    features = np.union1d(base.features, met)
    values, precisions = np.zeros(len(features)), np.full(len(features), first_precision, float)
    old, new = np.searchsorted(features, base.features), np.searchsorted(features, met)
    values[old], precisions[old] = base.values, base.precisions
    values[new], information = problem.fit(rows, values[new], precisions[new])
    precisions[new] += information
    kept = abs(values) >= NEGLIGIBLE
    precisions = precisions.clip(max=LARGEST_PRECISION)
    return Weights(features[kept], values[kept].astype(np.float16), precisions[kept].astype(np.float16))


def _numbered(features: NDArray[np.uint32]) -> tuple[NDArray[np.uint32], NDArray[np.int32]]:
    """Returns the distinct features, and the place of each among them. One sort is far quicker than `np.unique`."""
    pairs = np.sort(features.astype(np.uint64) << np.uint64(32) | np.arange(len(features), dtype=np.uint64))
    ordered = (pairs >> np.uint64(32)).astype(np.uint32)
    is_new, places = np.concatenate([[True], ordered[1:] != ordered[:-1]]), np.empty(len(features), np.int32)
    places[pairs.astype(np.uint32)] = np.cumsum(is_new, dtype=np.int32) - 1
    return ordered[is_new], places


class _Questions:
    """Fits a logistic regression. Most questions are between two plain words, and a few of those stand for all."""

    def __init__(self, recorder: Recorder) -> None:
        labels, defaults = np.asarray(recorder.labels), np.asarray(recorder.defaults)
        is_easy = (defaults <= REMOTE) & (labels == 0)
        step = 1 + int(is_easy.sum()) // MAX_EASY
        counts = np.where(is_easy, step * (np.cumsum(is_easy) % step == 0), 1)
        self.is_used = counts > 0
        self._columns = labels[self.is_used], defaults[self.is_used], counts[self.is_used]

    def fit(self, rows: Any, mean: Vector, precision: Vector) -> tuple[Vector, Vector]:
        data = logistic.Data(rows, *self._columns)
        weights = logistic.fit(data, mean, precision)
        return weights, logistic.information(data, weights)


class _Graphs:
    """Fits a conditional random field to an even sample of the graphs in which the right path can be found."""

    def __init__(self, recorder: Recorder) -> None:
        arcs = list(map(np.asarray, (recorder.defaults, recorder.labels, recorder.sources, recorder.targets)))
        starts = np.array([*recorder.graph_starts, len(recorder.labels)], np.int64)
        is_kept = np.isfinite(expectations(np.zeros(starts[-1]), arcs[1], arcs[2], arcs[3], starts)[0])
        share = min(1, MAX_FEATURES / len(recorder.features))
        is_kept &= np.arange(len(is_kept)) * share % 1 < share
        self.is_used = np.repeat(is_kept, np.diff(starts))
        self._defaults, self._is_right, self._sources, self._targets = (column[self.is_used] for column in arcs)
        self._starts = np.concatenate([[0], np.cumsum(np.diff(starts)[is_kept])])

    def fit(self, rows: Any, mean: Vector, precision: Vector) -> tuple[Vector, Vector]:
        graphs, every, columns = (self._sources, self._targets, self._starts), np.ones_like(self._is_right), rows.T
        # Far fewer steps are needed once common and rare features are on one scale.
        scale = 1 / np.sqrt(
            precision + 0.01 * (columns @ expectations(rows @ mean + self._defaults, every, *graphs)[1])
        )

        def loss(step: Vector) -> tuple[float, Vector]:
            change = scale * step
            scores = rows @ (mean + change) + self._defaults
            total, expected = expectations(scores, every, *graphs)
            right, wanted = expectations(scores, self._is_right, *graphs)
            value = (total - right).sum() + (precision * change**2).sum() / 2
            return float(value), scale * (columns @ (expected - wanted) + precision * change)

        result = minimize(
            loss, np.zeros(len(mean)), jac=True, method="L-BFGS-B", options={"maxiter": ITERATIONS, "maxcor": 6}
        )
        weights = mean + scale * result.x
        expected = expectations(rows @ weights + self._defaults, every, *graphs)[1]
        return weights, columns @ (expected * (1 - expected).clip(0))
