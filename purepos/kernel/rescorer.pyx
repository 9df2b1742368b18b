"""Chooses again among the HMM's candidates with a linear model: first the tag, then its lemma."""

from libc.stdlib cimport free
from libc.string cimport memcpy

from .memory cimport large_calloc
from .context cimport CATEGORY_KEY, UNIVERSAL
from .table cimport Key
from .question cimport COMMON_PARTS, GROUPS, MAX_OPTIONS, MEASURES, score, to_probabilities


cdef Context context_of(Lattice lattice, Evidence evidence):
    cdef Context context = Context.__new__(Context)
    lattice.weigh()
    context.lattice = lattice
    context.survey(evidence.tags)
    return context


def as_advice(Lattice lattice not None, Evidence evidence not None):
    """A prior's last word on a sentence, for the rescorer of the model that draws on it."""
    return context_of(lattice, evidence)


cdef class Rescorer:
    def __init__(self, Evidence evidence not None, const int8_t[::1] weights, slopes, int bits, unit, tuning):
        """`weights` has 2**bits places, and after them one for each part of a tag."""
        self.evidence, self.slopes, self.unit = evidence, slopes.ravel(), unit
        self.sure, self.sure_lemma = tuning.sure_tag, tuning.sure_lemma
        self.mask = (1 << bits) - 1
        cdef int reach = max(COMMON_PARTS, *evidence.tags.parts)
        if weights.shape[0] <= self.mask + reach or len(self.slopes) != GROUPS * MEASURES:
            raise ValueError("too few weights")
        self.weights = <int8_t*>large_calloc(weights.shape[0], 1)
        if self.weights == NULL:
            raise MemoryError()
        memcpy(self.weights, &weights[0], weights.shape[0])

    def __dealloc__(self):
        free(self.weights)

    cdef int decide(self, const Question* question, float* probabilities) noexcept:
        cdef int i, best = 0
        score(question, self.weights, self.mask, self.unit, &self.slopes[0], probabilities)
        to_probabilities(probabilities, question.option_count)
        for i in range(question.option_count):
            if probabilities[i] > probabilities[best]:
                best = i
        return question.options[best].answer

    cdef int safest(self, const Question* question, const float* probabilities, Word word) noexcept:
        """The tag with the most to expect, where a right UPOS, or UPOS and FEATS, is worth something too."""
        cdef const Key* own
        cdef const Key* other
        cdef int i, j, best = 0
        cdef float gain, best_gain = 0
        for i in range(question.option_count):
            own, gain = &self.evidence.tags.keys[word.candidates[question.options[i].answer].tag, 0], probabilities[i]
            for j in range(question.option_count):
                other = &self.evidence.tags.keys[word.candidates[question.options[j].answer].tag, 0]
                gain += 2 * probabilities[j] * (own[UNIVERSAL] == other[UNIVERSAL])
                gain += probabilities[j] * (own[CATEGORY_KEY] == other[CATEGORY_KEY])
            if gain > best_gain:
                best, best_gain = i, gain
        return question.options[best].answer

    cpdef int rescore(self, Lattice lattice, Context prior) except -1:
        """Change the lattice's choices and probabilities."""
        cdef Context context = context_of(lattice, self.evidence)
        cdef Question question
        cdef float probabilities[MAX_OPTIONS]
        cdef float* posteriors
        cdef float options_share
        cdef int at, i, chosen
        cdef Word word
        if prior is not None and prior.length != context.length:
            raise ValueError("the prior saw another sentence")
        for at in range(context.length):
            word, chosen = <Word>lattice.words[at], lattice.columns[at + 1].chosen
            if word.profile.is_corrected:
                continue
            if context.places[at].confidence < self.sure:
                self.evidence.ask_tag(&question, context, prior, at)
                if question.option_count > 1:
                    self.decide(&question, probabilities)
                    chosen = self.safest(&question, probabilities, word)
                    posteriors, options_share = lattice.posteriors + lattice.columns[at + 1].first_posterior, 0
                    for i in range(question.option_count):
                        options_share += posteriors[question.options[i].answer]
                    for i in range(question.option_count):
                        posteriors[question.options[i].answer] = probabilities[i] * options_share
            if word.answers[chosen].share < self.sure_lemma:
                self.evidence.ask_lemma(&question, context, prior, at, chosen)
                if question.option_count > 1:
                    chosen = self.decide(&question, probabilities)
            lattice.columns[at + 1].chosen = chosen
        return 0
