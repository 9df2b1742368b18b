"""A small network that reads a whole sentence, and scores every tag for each word.

It sees agreement and government beyond the HMM's three tags. Each word is a sum of embeddings (`network_inputs`). Four
gated convolutions, each wider than the last, mix in eight words on either side. A tag's score is the product of the
result with the tag's vector, plus what the HMM says of that tag. The vector is a sum over the tag's parts, so a tag
that the corpus never had whole can still win.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from purepos.decode.convolution import add_gated, neighbourhoods, on_grid, windows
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
        return cls._make(map(np.concatenate, zip(*parts, strict=True)))

    @property
    def owners(self) -> NDArray[np.intp]:
        """By candidate, its word."""
        return np.repeat(np.arange(len(self.counts)), self.counts)


class Example(NamedTuple):
    """One sentence to fit on, with its tags numbered as the network's."""

    inputs: Inputs
    gold: Numbers


@dataclass(frozen=True)
class Network:
    """A fitted one. It knows its tags by their texts, so it outlives any change to the counts."""

    tags: tuple[Tag, ...]
    embeddings: Floats
    kernels: Floats  # by layer
    offsets: Floats
    tag_vectors: Floats  # a column for each tag, and the last row for its bias
    slopes: Floats  # of a candidate's measures

    @cached_property
    def _on_grid(self) -> tuple[Floats, Floats]:
        return on_grid(self.kernels), on_grid(self.tag_vectors[:-1])

    def scores(self, inputs: Inputs, words: Numbers) -> Floats:
        """Returns a row for each of these words, which are in order. The biases and the measures are not in it yet."""
        kernels, tag_vectors = self._on_grid
        states = embed(self.embeddings, inputs.rows, inputs.weights, inputs.sizes)
        layers = neighbourhoods(inputs.lengths, words, DILATIONS)
        for neighbours, kernel, offset in zip(layers, kernels, self.offsets, strict=True):
            add_gated(states, neighbours, windows(states, neighbours, True) @ kernel, offset)
        return windows(states, words[:, None], True) @ tag_vectors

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
