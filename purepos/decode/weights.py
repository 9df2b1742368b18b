"""A fitted rescorer. It knows tags and words by their texts, so it outlives any change to the counts."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from purepos.decode import confidence
from purepos.decode.instance import DENSE_SHAPE, LEAST_PARTS
from purepos.decode.network import Network
from purepos.decode.particles import Particles
from purepos.options import Tuning
from purepos.tokens import Tag, is_tag

UNIT = 1 / 64  # of a stored weight

# How often a word with the prior's tag had the model's own.
Translation = dict[tuple[Tag, Tag], int]


def table_size(bits: int, parts: tuple[str, ...]) -> int:
    """Returns the size of a table that has a place for each hash, and room after the last for its parts."""
    return (1 << bits) + max(LEAST_PARTS, len(parts)) + 1


@dataclass(frozen=True)
class Weights:
    """This is all that is stored of a rescorer."""

    parts: tuple[str, ...]  # of tags, the commonest first
    bits: int
    table: NDArray[np.int8]
    dense_weights: NDArray[np.float32]  # of the real-valued features
    translation: Translation
    calibration: NDArray[np.float32]  # see `confidence`
    lemma_weights: tuple[float, ...]  # in place of those of `Tuning`
    network: Network | None = None
    particles: Particles | None = None
    borrowed: tuple[Tag, ...] = ()  # from the prior

    @property
    def tags(self) -> tuple[Tag, ...]:
        """The rescorer may give these tags, so they need a number even if the counts lack them."""
        return *(self.network.tags if self.network else ()), *self.borrowed

    def applied_to(self, tuning: Tuning) -> Tuning:
        """Returns the constants that the word model had when these weights were fitted."""
        return replace(tuning, lemma_weights=self.lemma_weights)

    def packed(self) -> dict[str, Any]:
        """Returns the weights as plain data, for the model file."""
        return {
            "parts": self.parts,
            "network": self.network and self.network.packed(),
            "particles": self.particles and self.particles.packed(),
            "borrowed": self.borrowed,
            "lemma_weights": self.lemma_weights,
            "bits": self.bits,
            "table": self.table.tobytes(),
            "slopes": self.dense_weights.astype("<f4").tobytes(),
            "calibration": self.calibration.astype("<f4").tobytes(),
            "translation": sorted(((*pair, count) for pair, count in self.translation.items()), key=repr),
        }

    @classmethod
    def unpacked(cls, stored: dict[str, Any]) -> "Weights":
        """Reads what `packed` gave, and checks all that a kernel will rely on."""
        parts, bits, table = stored["parts"], stored["bits"], np.frombuffer(stored["table"], np.int8)
        dense_weights = np.frombuffer(stored["slopes"], "<f4").astype(np.float32).reshape(DENSE_SHAPE)
        calibration = np.frombuffer(stored["calibration"], "<f4").astype(np.float32).reshape(confidence.SIZE)
        translation = {(theirs, ours): count for theirs, ours, count in stored["translation"]}
        borrowed = tuple(map(tuple, stored["borrowed"]))
        lemma_weights = tuple(map(float, stored["lemma_weights"]))
        if (
            not all(map(is_tag, borrowed))
            or type(bits) is not int
            or not 0 < bits <= 28
            or len(table) != table_size(bits, parts)
            or set(map(type, parts)) != {str}
            or not (abs(np.concatenate([dense_weights.ravel(), calibration, lemma_weights])) < 1e3).all()
            or len(lemma_weights) != len(Tuning.lemma_weights)
            or not all(type(count) is int and count > 0 for count in translation.values())
        ):
            raise ValueError("its rescorer is malformed")
        network = Network.unpacked(stored["network"]) if stored["network"] else None
        particles = Particles.unpacked(stored["particles"]) if stored["particles"] else None
        rest = lemma_weights, network, particles, borrowed
        return cls(parts, bits, table, dense_weights, translation, calibration, *rest)
