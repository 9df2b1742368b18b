"""All that the tests of the formulas need from behind the tagger's public interface."""

import zlib

import numpy as np
import srsly

from purepos import Tagger
from purepos.options import Tuning


def candidates(tagger, text, is_opening):
    """A word out of context: P(tag | word) by tag, and P(lemma | word, tag) by tag and lemma, the likeliest first."""
    model = tagger.estimates().model
    word, tags, lemmas = model.words.lookup(text, is_opening), {}, {}
    for reading in range(word.reading_count):
        token = model.make_token(word, reading)
        tags[token[2:]] = word.candidate(reading)[1]
        lemmas.setdefault(token[2:], {})[token.lemma] = word.lemma_probability(reading)
    return tags, lemmas


def with_rescorer(tagger, weights, calibration):
    """The same tagger with these weights, put into its file."""
    stored, start = tagger.to_bytes(), len(b"purepos model\n") + 2
    content = srsly.msgpack_loads(zlib.decompress(stored[start:]))
    content["rescorer"] = {
        "parts": weights.parts,
        "bits": weights.bits,
        "table": np.array(weights.table, np.int8).tobytes(),
        "slopes": np.array(weights.slopes, "<f4").tobytes(),
        "calibration": np.array(calibration, "<f4").tobytes(),
        "translation": [],
        "network": None,
        "particles": None,
        "borrowed": [],
        "lemma_weights": Tuning.lemma_weights,
    }
    return Tagger.from_bytes(stored[:start] + zlib.compress(srsly.msgpack_dumps(content)), tagger.analyzer)
