"""Turns the content of an older model file into today's, once, when it is opened. No other module knows a version.

`python benchmarks/stored_models.py` measures what the models of each release lose by it.
"""

from typing import Any

import numpy as np

from purepos.options import Tuning

Stored = dict[str, Any]

# Files before version 3 hold no constants. These come nearest to the estimates of their releases.
_CONSTANTS: dict[int, Stored] = {
    1: {
        "signature_set_smoothing": 4.0,
        "signature_smoothing": 4.0,
        "ending_smoothing": 2.0,
        "bridge_suffix_length": 8,
        "head_smoothing": 1e3,  # there was no such level
        "familiarity_power": 0.6,
        "analysis_boost": 0.6,
    },
    2: {"least_searched_tag": 0.1},
}
# Rescorers before version 3 were fitted to lemmas that were ranked with these weights, in version 3's order.
_UNFITTED_LEMMA_WEIGHTS = 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, -0.916, 0, 1
# The first and the last of version 3's lemma features were a hand-weighted sum of the evidence and a boost for known
# lemmas. These are their least-squares fits to today's features, on the unseen words of seventeen treebanks.
_SUM = 1.1, 3, 0.65, 0.74, 0.16, 0.41, -0.11, 0.36, 0, -0.1, 0, 0, -0.57, 0.09, 1.2, -0.07, 0.59, 0.61, -2.8, 0
_BOOST = 0.14, -0.48, 0.07, 0, 0, 0, 0.32, 1.8, 0.73, -0.3, 0, 0, 0, 0, -0.27, -0.34, -0.19, 0, 0.24, 0.11


def converted(content: Stored, version: int) -> Stored:
    """Returns the content of a file of this version as the newest version has it."""
    if version < 3:
        content = _from_versions_1_and_2(content, _CONSTANTS[version])
    return _from_version_3(content) if version < 4 else content


def _from_versions_1_and_2(content: Stored, constants: Stored) -> Stored:
    lacking = {"network": None, "particles": None, "borrowed": (), "lemma_weights": _UNFITTED_LEMMA_WEIGHTS}
    return content | {"tuning": constants, "rescorer": content["rescorer"] and lacking | content["rescorer"]}


def _from_version_3(content: Stored) -> Stored:
    tuning = Tuning().packed() | content["tuning"] | {"kinship_exponent": 3.0, "lemma_weights": Tuning.lemma_weights}
    tuning.pop("clear_cases_only", None)
    if rescorer := content["rescorer"]:
        of_sum, *shared, _, of_unlisted, of_mark, of_boost = rescorer["lemma_weights"]
        weights = np.array([0, *shared, 0, of_unlisted, of_mark, 0, 0, 0])
        weights += of_sum * np.array(_SUM) + of_boost * np.array(_BOOST)
        if tuple(rescorer["lemma_weights"]) == _UNFITTED_LEMMA_WEIGHTS:  # today's make up for what the fit misses
            weights = 0.75 * weights + 0.25 * np.array(Tuning.lemma_weights)
        rescorer = rescorer | {"lemma_weights": weights.round(2).tolist()}
    return {"corrections": ()} | content | {"tuning": tuning, "rescorer": rescorer}
