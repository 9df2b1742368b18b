"""Fits a `Network` by backpropagation, to the HMM's output on text that the HMM has not seen."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy.sparse import csr_array

from purepos.decode.convolution import add_gated, neighbourhoods, windows
from purepos.decode.network import DILATIONS, Example, Floats, Inputs, Network, Numbers
from purepos.decode.network_inputs import FIRST_HASH, ROWS, WIDTH, embed
from purepos.model.tagset import parts_of
from purepos.options import Tuning
from purepos.tokens import Tag
from purepos.train.embeddings import descend

BATCH_TOKENS = 400


class Trainer:
    """The weights while they are being fitted. What it hands out is their average over the last steps."""

    def __init__(self, tags: Sequence[Tag], tuning: Tuning) -> None:
        self._tuning, self._random = tuning, np.random.default_rng(0)
        self._tags, self._parts = tuple(tags), part_matrix(tags)
        self._embeddings = np.zeros((ROWS, WIDTH), np.float32)
        self._embeddings[:FIRST_HASH] = self._normal(0.03, FIRST_HASH, WIDTH)
        self._squares = np.full(ROWS, 1e-3, np.float32)
        self.weights = {
            "kernels": self._normal(0.04, len(DILATIONS), 3 * WIDTH, 2 * WIDTH),
            "offsets": np.zeros((len(DILATIONS), 2 * WIDTH), np.float32),
            "parts": self._normal(0.01, self._parts.shape[1], WIDTH + 1),
            "slopes": np.array([0.8, 0.1, 0, 3], np.float32),  # close to what the HMM says
        }
        self._means, self._variances = ({name: 0 * array for name, array in self.weights.items()} for _ in range(2))
        self._average = {name: array.copy() for name, array in self.weights.items()}
        self._steps = 0

    def steps(self, examples: Sequence[Example], tokens: int, rate: float) -> Iterator[int]:
        """Learns until it has read so many tokens, at a rate that falls to a tenth, and yields each step's tokens."""
        done = 0
        while done < tokens:
            for batch in self._batches(examples):
                self._step(batch, rate * (1 - 0.9 * done / tokens))
                yield (size := sum(len(example.gold) for example in batch))
                if (done := done + size) >= tokens:
                    break

    def network(self) -> Network:
        """Rounded as it will be stored."""
        weights = self._average
        vectors = (self._parts @ weights["parts"]).T.copy()
        exact = Network(
            self._tags, self._embeddings, weights["kernels"], weights["offsets"], vectors, weights["slopes"]
        )
        return Network.unpacked(exact.packed())

    def _batches(self, examples: Sequence[Example]) -> Iterator[list[Example]]:
        batch, size = [], 0
        for at in self._random.permutation(len(examples)).tolist():
            batch.append(examples[at])
            if (size := size + len(examples[at].gold)) >= BATCH_TOKENS:
                yield batch
                batch, size = [], 0
        if batch:
            yield batch

    def _step(self, batch: list[Example], rate: float) -> None:
        inputs = Inputs.joined([example.inputs for example in batch])
        is_dropped = self._random.random(len(inputs.rows), np.float32) < self._tuning.feature_dropout
        bags = inputs.rows, np.where(is_dropped & (inputs.rows >= FIRST_HASH), 0, inputs.weights), inputs.sizes
        gold = np.concatenate([example.gold for example in batch])
        gradients, by_state = self.gradients(embed(self._embeddings, *bags), inputs, gold)
        descend(self._embeddings, self._squares, *bags, by_state, rate * self._tuning.embedding_rate)
        self._adam(gradients, rate * self._tuning.network_rate)

    def gradients(self, states: Floats, inputs: Inputs, gold: Numbers) -> tuple[dict[str, Floats], Floats]:
        """Of the gold tags' negative log likelihood: by each of `weights`, and by the words' embedded states."""
        weights, size, is_scored, layers = self.weights, len(gold), inputs.candidates >= 0, []
        cells, measures = (inputs.owners[is_scored], inputs.candidates[is_scored]), inputs.measures[is_scored]
        states, around = states.copy(), neighbourhoods(inputs.lengths, np.arange(size, dtype=np.int32), DILATIONS)
        for kernel, offset, neighbours in zip(weights["kernels"], weights["offsets"], around, strict=True):
            kept = self._dropout(size)
            window = windows(states * kept, neighbours, False)
            add_gated(states, neighbours, mixed := window @ kernel, offset)
            layers.append((kept, window, mixed[:, :WIDTH], mixed[:, WIDTH:], neighbours))
        kept = self._dropout(size)
        final, vectors = np.column_stack([states * kept, np.ones(size, np.float32)]), self._parts @ weights["parts"]
        scores = final @ vectors.T
        scores[cells] += measures @ weights["slopes"]

        errors = _softmax(scores)
        errors[np.arange(size), gold] -= 1
        gradients = {name: np.empty_like(weights[name]) for name in ("kernels", "offsets")}
        gradients["parts"] = self._parts.T @ (errors.T @ final)
        gradients["slopes"] = errors[cells] @ measures
        back = (errors @ vectors)[:, :-1] * kept
        for at, (kept, window, value, gate, neighbours) in reversed(list(enumerate(layers))):
            by_value = back * gate
            by_mixed = np.concatenate([by_value, 2 * by_value * value * (1 - gate)], axis=1)
            gradients["kernels"][at], gradients["offsets"][at] = window.T @ by_mixed, by_mixed.sum(axis=0)
            by_window = np.zeros((size + 1, 3 * WIDTH), np.float32)
            np.matmul(by_mixed, weights["kernels"][at].T, out=by_window[:-1])
            # A word is the left neighbour of its right neighbour.
            from_sides = by_window[neighbours[:, 2], :WIDTH] + by_window[neighbours[:, 0], 2 * WIDTH :]
            back += (by_window[:-1, WIDTH : 2 * WIDTH] + from_sides) * kept
        return gradients, np.ascontiguousarray(back)

    def _adam(self, gradients: dict[str, Floats], rate: float) -> None:
        self._steps += 1
        for name, gradient in gradients.items():
            mean, variance, array = self._means[name], self._variances[name], self.weights[name]
            mean += 0.1 * (gradient - mean)
            variance += max(0.01, 1 / self._steps) * (gradient * gradient - variance)
            array -= rate * (mean / (np.sqrt(variance) + 0.05) + self._tuning.weight_decay * array * (array.ndim > 1))
            self._average[name] += max(0.02, 1 / self._steps) * (array - self._average[name])

    def _dropout(self, size: int) -> Floats:
        share = self._tuning.dropout
        return (self._random.random((size, WIDTH), np.float32) >= share) * np.float32(1 / (1 - share))

    def _normal(self, deviation: float, *shape: int) -> Floats:
        return deviation * self._random.standard_normal(shape, np.float32)


def _softmax(scores: Floats) -> Floats:
    """Row by row, in place."""
    scores -= scores.max(axis=1, keepdims=True)
    np.exp(np.maximum(scores, -40, out=scores), out=scores)  # smaller numbers would be slow to compute with
    scores /= scores.sum(axis=1, keepdims=True)
    return scores


def part_matrix(tags: Sequence[Tag]) -> csr_array:
    """A row for each tag, with a 1 for each of its parts. A vector for the whole tag would only overfit."""
    numbers: dict[str, int] = {}
    cells = [
        (row, numbers.setdefault(part, len(numbers)))
        for row, tag in enumerate(tags)
        for part in parts_of(tag)
        if not part.startswith(("whole ", "universal "))
    ]
    return csr_array((np.ones(len(cells), np.float32), tuple(zip(*cells, strict=True))))
