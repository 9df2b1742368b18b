"""A fitted rescorer. It knows tags and words by their texts, so it outlives any change to the counts."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from purepos.rescoring import confidence
from purepos.rescoring.instance import DENSE_SHAPE, LEAST_PARTS
from purepos.rescoring.network import Network
from purepos.rescoring.particles import Particles
from purepos.tokens import Tag, is_tag

VERSION = 2  # of the feature templates
UNIT = 1 / 64  # of a stored weight

# How often a word with the prior's tag had the model's own.
Translation = dict[tuple[Tag, Tag], int]


def table_size(bits: int, parts: tuple[str, ...]) -> int:
    """A place for each hash, and room after the last for its parts."""
    return (1 << bits) + max(LEAST_PARTS, len(parts)) + 1


@dataclass(frozen=True)
class Weights:
    """All that is stored of a rescorer."""

    parts: tuple[str, ...]  # of tags, the commonest first
    bits: int
    table: NDArray[np.int8]
    dense_weights: NDArray[np.float32]  # of the real-valued features
    translation: Translation
    calibration: NDArray[np.float32]  # see `confidence`
    version: int = VERSION
    network: Network | None = None
    particles: Particles | None = None
    borrowed: tuple[Tag, ...] = ()  # from the prior

    @property
    def tags(self) -> tuple[Tag, ...]:
        """Those that it may give, and that therefore need a number even if the counts lack them."""
        return *(self.network.tags if self.network else ()), *self.borrowed

    def packed(self) -> dict[str, Any]:
        """As plain data, for the model file."""
        return {
            "parts": self.parts,
            "version": self.version,
            "network": self.network and self.network.packed(),
            "particles": self.particles and self.particles.packed(),
            "borrowed": self.borrowed,
            "bits": self.bits,
            "table": self.table.tobytes(),
            "slopes": self.dense_weights.astype("<f4").tobytes(),
            "calibration": self.calibration.astype("<f4").tobytes(),
            "translation": sorted(((*pair, count) for pair, count in self.translation.items()), key=repr),
        }

    @classmethod
    def unpacked(cls, stored: dict[str, Any]) -> "Weights":
        """The reverse of `packed`. It checks all that a kernel will rely on."""
        parts, bits, table = stored["parts"], stored["bits"], np.frombuffer(stored["table"], np.int8)
        dense_weights = np.frombuffer(stored["slopes"], "<f4").astype(np.float32).reshape(DENSE_SHAPE)
        calibration = np.frombuffer(stored["calibration"], "<f4").astype(np.float32).reshape(confidence.SIZE)
        translation = {(theirs, ours): count for theirs, ours, count in stored["translation"]}
        borrowed = tuple(map(tuple, stored.get("borrowed", ())))
        if (
            stored.get("version", 1) not in range(1, VERSION + 1)
            or not all(map(is_tag, borrowed))
            or type(bits) is not int
            or not 0 < bits <= 28
            or len(table) != table_size(bits, parts)
            or set(map(type, parts)) != {str}
            or not (abs(np.append(dense_weights, calibration)) < 1e3).all()
            or not all(type(count) is int and count > 0 for count in translation.values())
        ):
            raise ValueError("its rescorer is malformed")
        network = Network.unpacked(stored["network"]) if stored.get("network") else None
        particles = Particles.unpacked(stored["particles"]) if stored.get("particles") else None
        version = stored.get("version", 1)
        return cls(parts, bits, table, dense_weights, translation, calibration, version, network, particles, borrowed)
