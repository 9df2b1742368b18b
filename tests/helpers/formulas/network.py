"""The network's scores for one sentence, a word at a time."""

import numpy as np

DILATIONS = 1, 1, 2, 4


def scores(states, candidates, kernels, offsets, tag_vectors, slopes):
    """`states` are the words' embeddings, and `candidates` has each word's measures by the number of the tag."""
    nothing = 0 * states[0]
    for step, kernel, offset in zip(DILATIONS, kernels, offsets, strict=True):
        padded, changed = [nothing] * step + [*states] + [nothing] * step, []
        for at, state in enumerate(states):
            value, gate = np.split(np.concatenate(padded[at : at + 2 * step + 1 : step]) @ kernel + offset, 2)
            changed.append(state + value / (1 + np.exp(-2 * gate)))
        states = changed
    found = np.array([np.append(state, 1) @ tag_vectors for state in states])
    for at, own in enumerate(candidates):
        for tag, measures in own.items():
            found[at, tag] += np.dot(measures, slopes)
    return found
