"""A small network that reads a whole sentence, and scores every tag for each word.

It sees agreement and government beyond the HMM's three tags. Each word is a sum of embeddings (`network_inputs`). Four
gated convolutions, each wider than the last, mix in eight words on either side. A tag's score is the product of the
result with the tag's vector, plus what the HMM says of that tag. The vector is a sum over the tag's parts, so a tag
that the corpus never had whole can still win.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from purepos.decode.network_inputs import MEASURE_COUNT, ROWS, WIDTH, embed
from purepos.tokens import Tag, is_tag

Floats = NDArray[np.float32]
Numbers = NDArray[np.int32]

DILATIONS = 1, 1, 2, 4


class Inputs(NamedTuple):
    """Of one or more sentences, one after another."""

    rows: Numbers  # of the embeddings in the words' bags
    weights: Floats
    sizes: Numbers  # of each bag
    candidates: Numbers  # the words' candidate tags
    measures: Floats  # of each candidate
    counts: Numbers  # of each word's candidates
    lengths: Numbers  # of the sentences

    @classmethod
    def joined(cls, parts: Sequence["Inputs"]) -> "Inputs":
        """All of them together."""
        return parts[0] if len(parts) == 1 else cls._make(map(np.concatenate, zip(*parts, strict=True)))

    @property
    def owners(self) -> NDArray[np.intp]:
        """By candidate, its word."""
        return np.repeat(np.arange(len(self.counts)), self.counts)

    def neighbours(self) -> list[NDArray[np.intp]]:
        """For each layer, the three words that each word reads. One past the last stands for what is outside."""
        size = len(self.sizes)
        ends = np.repeat(np.cumsum(self.lengths), self.lengths)[:, None]
        starts = ends - np.repeat(self.lengths, self.lengths)[:, None]
        places = np.arange(size)[:, None] + _OFFSETS
        places[(places < starts) | (places >= ends)] = size
        return [places[:, at : at + 3] for at in range(0, len(_OFFSETS), 3)]


class Example(NamedTuple):
    """One sentence to fit on, with its tags numbered as the network's."""

    inputs: Inputs
    gold: Numbers


_OFFSETS = np.array([step * dilation for dilation in DILATIONS for step in (-1, 0, 1)])


class Layer(NamedTuple):
    """What one gated convolution works out. Training keeps it for the backward pass."""

    window: Floats  # the states of a word and of its two neighbours, side by side
    value: Floats
    gate: Floats  # the share of the value that is added to the word's state


def convolved(states: Floats, neighbours: NDArray[np.intp], kernel: Floats, offset: Floats) -> Layer:
    """Runs one layer for the words that have a row in `neighbours`."""
    padded = np.concatenate([states, np.zeros((1, WIDTH), np.float32)])
    window = padded.take(neighbours, axis=0).reshape(len(neighbours), 3 * WIDTH)
    mixed = window @ kernel
    mixed += offset
    gate = np.tanh(mixed[:, WIDTH:])  # the logistic function, in the form that cannot overflow
    gate *= 0.5
    gate += 0.5
    return Layer(window, mixed[:, :WIDTH], gate)


@dataclass(frozen=True)
class Network:
    """A fitted one. It knows its tags by their texts, so it outlives any change to the counts."""

    tags: tuple[Tag, ...]
    embeddings: Floats
    kernels: Floats  # by layer
    offsets: Floats
    tag_vectors: Floats  # a column for each tag, and the last row for its bias
    slopes: Floats  # of a candidate's measures

    def scores(self, inputs: Inputs, words: NDArray[np.intp]) -> Floats:
        """A row for each of these words. The candidates must be numbered as `tags` is, with -1 for any other."""
        states, layers = embed(self.embeddings, inputs.rows, inputs.weights, inputs.sizes), inputs.neighbours()
        for at, (kernel, offset, neighbours) in enumerate(zip(self.kernels, self.offsets, layers, strict=True), 1):
            needed = words if at == len(layers) else slice(None)
            layer = convolved(states, neighbours[needed], kernel, offset)
            states = layer.value * layer.gate + states[needed]
        scores: Floats = np.column_stack([states, np.ones(len(words), np.float32)]) @ self.tag_vectors
        rows = np.full(len(inputs.counts), -1)
        rows[words] = np.arange(len(words))
        rows = rows[inputs.owners]  # by candidate
        is_scored = (rows >= 0) & (inputs.candidates >= 0)
        scores[rows[is_scored], inputs.candidates[is_scored]] += inputs.measures[is_scored] @ self.slopes
        return scores

    def packed(self) -> dict[str, Any]:
        """As plain data, for the model file."""
        return {"tags": self.tags, **{name: getattr(self, name).astype("<f2").tobytes() for name in _shapes(0)}}

    @classmethod
    def unpacked(cls, stored: dict[str, Any]) -> "Network":
        """The reverse of `packed`. It checks all that a kernel will rely on."""
        tags = tuple(map(tuple, stored["tags"]))
        arrays = {
            name: np.frombuffer(stored[name], "<f2").astype(np.float32).reshape(shape)
            for name, shape in _shapes(len(tags)).items()
        }
        if not (tags and all(map(is_tag, tags)) and all((abs(array) < 100).all() for array in arrays.values())):
            raise ValueError("its network is malformed")
        return cls(tags, **arrays)


def _shapes(tag_count: int) -> dict[str, tuple[int, ...]]:
    return {
        "embeddings": (ROWS, WIDTH),
        "kernels": (len(DILATIONS), 3 * WIDTH, 2 * WIDTH),
        "offsets": (len(DILATIONS), 2 * WIDTH),
        "tag_vectors": (WIDTH + 1, tag_count),
        "slopes": (MEASURE_COUNT,),
    }
