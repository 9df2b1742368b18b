"""A fitted rescorer. It knows tags and words by their texts, so it outlives any change to the counts."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from purepos.kernel.question import LEAST_PARTS, SLOPE_SHAPE
from purepos.rescoring import confidence
from purepos.tokens import Tag

UNIT = 1 / 64  # of a stored weight

# How often a word with the prior's tag had the model's own.
Translation = dict[tuple[Tag, Tag], int]


def table_size(bits: int, parts: tuple[str, ...]) -> int:
    """A place for each hash, and room after the last for its parts."""
    return (1 << bits) + max(LEAST_PARTS, len(parts)) + 1


@dataclass(frozen=True)
class Weights:
    parts: tuple[str, ...]  # of tags, the commonest first
    bits: int
    table: NDArray[np.int8]
    slopes: NDArray[np.float32]  # of the real-valued features
    translation: Translation
    calibration: NDArray[np.float32]  # see `confidence`

    def packed(self) -> dict[str, Any]:
        return {
            "parts": self.parts,
            "bits": self.bits,
            "table": self.table.tobytes(),
            "slopes": self.slopes.astype("<f4").tobytes(),
            "calibration": self.calibration.astype("<f4").tobytes(),
            "translation": sorted(((*pair, count) for pair, count in self.translation.items()), key=repr),
        }

    @classmethod
    def unpacked(cls, stored: dict[str, Any]) -> "Weights":
        parts, bits, table = stored["parts"], stored["bits"], np.frombuffer(stored["table"], np.int8)
        slopes = np.frombuffer(stored["slopes"], "<f4").astype(np.float32).reshape(SLOPE_SHAPE)
        calibration = np.frombuffer(stored["calibration"], "<f4").astype(np.float32).reshape(confidence.SIZE)
        translation = {(theirs, ours): count for theirs, ours, count in stored["translation"]}
        if (
            type(bits) is not int
            or not 0 < bits <= 28
            or len(table) != table_size(bits, parts)
            or set(map(type, parts)) != {str}
            or not (abs(np.append(slopes, calibration)) < 1e3).all()
            or not all(type(count) is int and count > 0 for count in translation.values())
        ):
            raise ValueError("its rescorer is malformed")
        return cls(parts, bits, table, slopes, translation, calibration)
