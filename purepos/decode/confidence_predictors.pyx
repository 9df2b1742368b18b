"""Works out what `confidence` weighs for each word. In Python this took several times as long as the tagging."""

import numpy as np

from libc.math cimport log

from purepos.decode.lattice cimport Lattice
from purepos.model.word cimport Word
from purepos.support.letters cimport MIXED, SYMBOL, TITLE

cdef enum:  # the columns of a row; one for each part of speech follows them
    COVERED_POSTERIOR
    POSTERIOR
    OUT_OF_CONTEXT
    PREVIOUS_ERROR
    NEXT_ERROR
    BIAS
    FREQUENCY
    IS_UNSEEN
    IS_RARE
    IS_ANALYSED
    IS_CAPITALISED
    IS_SYMBOL
    FIRST_CATEGORY

GENERAL_PREDICTORS = FIRST_CATEGORY


cdef inline double logit(double probability) noexcept nogil:
    return log((probability + 2e-4) / (max(0, 1 - probability) + 2e-4))


def predictors(Lattice lattice not None, const int[:, ::1] kinds not None, int width):
    """Returns a row for each word: how likely its tag is in and out of context, its neighbours' risk, and its kind.

    `kinds` has two numbers for each tag: one that it shares with the tags that are judged alike, and the number of its
    part of speech, or -1.
    """
    cdef int at, i, chosen, length = len(lattice.words)
    cdef double share, alone, covered
    cdef const float* posteriors
    cdef float* row
    cdef Word word
    result = np.zeros((length, width), np.float32)
    cdef float[:, ::1] rows = result
    lattice.compute_posteriors()
    for at in range(length):
        word, row = <Word>lattice.words[at], &rows[at, 0]
        posteriors = lattice.posteriors + lattice.columns[at + 1].first_posterior
        chosen = word.candidates[word.readings[lattice.columns[at + 1].chosen].candidate].tag
        share = alone = covered = 0
        for i in range(word.size):
            covered += word.candidates[i].probability
            if kinds[word.candidates[i].tag, 0] == kinds[chosen, 0]:
                share, alone = share + posteriors[i], alone + word.candidates[i].probability
        row[COVERED_POSTERIOR], row[POSTERIOR] = logit(share * min(1, covered)), logit(share)
        row[OUT_OF_CONTEXT], row[BIAS], row[FREQUENCY] = logit(alone), 1, log(1 + <double>word.profile.seen)
        row[IS_UNSEEN], row[IS_RARE] = word.profile.seen < 0.9, word.profile.seen < 3
        row[IS_ANALYSED], row[IS_SYMBOL] = word.profile.analysis_count > 0, word.shape == SYMBOL
        row[IS_CAPITALISED] = TITLE <= word.shape <= MIXED
        if kinds[chosen, 1] >= 0:
            row[FIRST_CATEGORY + kinds[chosen, 1]] = 1
        if at:  # errors come in runs
            rows[at - 1, <int>NEXT_ERROR] = 1 - share
        if at + 1 < length:
            rows[at + 1, <int>PREVIOUS_ERROR] = 1 - share
    return result
