"""Chooses again among the HMM's candidates with a linear model: first the tag, then its lemma."""

import numpy as np

from purepos.decode.context cimport CATEGORY_KEY, UNIVERSAL
from purepos.decode.instance cimport COMMON_PARTS, DENSE_FEATURES, GROUPS, MAX_LABELS, score, to_probabilities
from purepos.support.hash_table cimport Key


cpdef SentenceContext context_of(Lattice lattice, FeatureExtractor extractor, TextEvidence text):
    """A sentence as it has been tagged so far. Only a prior's may have no `text`."""
    cdef SentenceContext context = SentenceContext.__new__(SentenceContext)
    lattice.compute_posteriors()
    context.lattice, context.text = lattice, text
    context.survey(extractor.tags)
    return context


cdef bint is_contested(SentenceContext context, int at, int chosen) noexcept:
    """Whether the text speaks for another lemma of a new word more than for the chosen one."""
    cdef Word word = <Word>context.lattice.words[at]
    cdef int i, own
    if word.profile.seen >= 1 or word.reading_count < 2:
        return False
    own = context.text.support(&word.profile, &word.readings[chosen])
    for i in range(word.reading_count):
        if context.text.support(&word.profile, &word.readings[i]) > max(own, 1):
            return True
    return False


cdef class Rescorer:
    def __init__(
        self, FeatureExtractor extractor not None, const int8_t[::1] weights, dense_weights, int bits, unit, tuning
    ):
        """`weights` has 2**bits places, and after them one for each part of a tag."""
        self.extractor, self.dense_weights, self.unit = extractor, dense_weights.ravel(), unit
        self.rescore_tag_below, self.rescore_lemma_below = tuning.rescore_tag_below, tuning.rescore_lemma_below
        self.mask = (1 << bits) - 1
        cdef int reach = max(COMMON_PARTS, np.max(extractor.tags.parts))
        if weights.shape[0] <= self.mask + reach or len(self.dense_weights) != GROUPS * DENSE_FEATURES:
            raise ValueError("too few weights")
        self.weights = weights

    cdef int decide(self, const Instance* instance, float* probabilities) noexcept:
        cdef int i, best = 0
        score(instance, &self.weights[0], self.mask, self.unit, &self.dense_weights[0], probabilities)
        to_probabilities(probabilities, instance.label_count)
        for i in range(instance.label_count):
            if probabilities[i] > probabilities[best]:
                best = i
        return instance.labels[best].reading

    cdef int least_risk(self, const Instance* instance, const float* probabilities, Word word) noexcept:
        """The tag with the highest expected gain: 1 for the whole tag, 2 for UPOS and FEATS, and 1 for UPOS."""
        cdef const Key* own
        cdef const Key* other
        cdef int i, j, best = 0
        cdef float gain, best_gain = 0
        for i in range(instance.label_count):
            own, gain = &self.extractor.tags.keys[word.candidates[instance.labels[i].reading].tag, 0], probabilities[i]
            for j in range(instance.label_count):
                other = &self.extractor.tags.keys[word.candidates[instance.labels[j].reading].tag, 0]
                gain += 2 * probabilities[j] * (own[UNIVERSAL] == other[UNIVERSAL])
                gain += probabilities[j] * (own[CATEGORY_KEY] == other[CATEGORY_KEY])
            if gain > best_gain:
                best, best_gain = i, gain
        return instance.labels[best].reading

    def rescore(self, Lattice lattice not None, SentenceContext prior, TextEvidence text not None):
        """Chooses the tags and then the lemmas, and returns the lattice."""
        cdef SentenceContext context = context_of(lattice, self.extractor, text)
        self.choose_tags(context, prior)
        self.choose_lemmas(context, prior)
        return lattice

    cpdef int choose_tags(self, SentenceContext context, SentenceContext prior) except -1:
        """Changes the lattice's choices and probabilities."""
        cdef Lattice lattice = context.lattice
        cdef Instance instance
        cdef float probabilities[MAX_LABELS]
        cdef float* posteriors
        cdef float labels_share
        cdef int at, i
        cdef Word word
        if prior is not None and prior.length != context.length:
            raise ValueError("the prior saw another sentence")
        for at in range(context.length):
            word = <Word>lattice.words[at]
            if word.profile.is_corrected or word.size < 2 or not (
                context.tokens[at].confidence < self.rescore_tag_below
                or is_contested(context, at, lattice.columns[at + 1].chosen)
            ):
                continue
            self.extractor.tag_instance(&instance, context, prior, at)
            if instance.label_count > 1:
                self.decide(&instance, probabilities)
                lattice.columns[at + 1].chosen = self.least_risk(&instance, probabilities, word)
                posteriors, labels_share = lattice.posteriors + lattice.columns[at + 1].first_posterior, 0
                for i in range(instance.label_count):
                    labels_share += posteriors[instance.labels[i].reading]
                for i in range(instance.label_count):
                    posteriors[instance.labels[i].reading] = probabilities[i] * labels_share
        return 0

    cpdef int choose_lemmas(self, SentenceContext context, SentenceContext prior) except -1:
        """Each under the tag that the lattice has chosen."""
        cdef Lattice lattice = context.lattice
        cdef Instance instance
        cdef float probabilities[MAX_LABELS]
        cdef int at, chosen
        cdef Word word
        for at in range(context.length):
            word, chosen = <Word>lattice.words[at], lattice.columns[at + 1].chosen
            if word.profile.is_corrected or word.reading_count == word.size or not (
                word.readings[chosen].share < self.rescore_lemma_below or is_contested(context, at, chosen)
            ):
                continue
            self.extractor.lemma_instance(&instance, context, prior, at, chosen)
            if instance.label_count > 1:
                lattice.columns[at + 1].chosen = self.decide(&instance, probabilities)
        return 0
