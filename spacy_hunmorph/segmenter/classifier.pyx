"""Holds what the classifiers share: who answers their questions, and what is known of a word.

The code that cuts a text puts each question to a `Judge`. In use that is a `Classifier`. In training it is a
`Recorder`, which notes the question and answers from the corpus. So training and use cannot see different features.
"""

from array import array

from purepos.support.caches import remember

from cpython.array cimport extend_buffer

from purepos.support.hash_table cimport cell_of
from purepos.support.letters cimport folded_key, text_key
from purepos.support.memory cimport prefetch

cdef WordCounts UNSEEN
cdef enum:
    KEPT_LOOKUPS = 100_000
    LONGEST_ASKED = 40
    WELL_KNOWN = 3  # occurrences


cdef inline Key cell_key(uint32_t feature) noexcept nogil:
    return feature | 1ULL << 63


cdef class Judge:
    cdef float log_odds(self, const Instance* instance, int offset, int choice) except? -1:
        """Returns the log odds of yes, for this offset of the original text and, if it has several, this choice."""
        return instance.default


cdef class Classifier(Judge):
    """Adds up the weights of an instance's features."""

    cdef HashTable weights

    def __init__(self, const uint32_t[::1] features not None, const float[::1] weights not None):
        cdef Py_ssize_t i
        self.weights = HashTable(features.shape[0] * 3 // 2)
        for i in range(min(features.shape[0], weights.shape[0])):
            self.weights.claim(cell_key(features[i])).total = weights[i]

    cdef float log_odds(self, const Instance* instance, int offset, int choice) except? -1:
        cdef float total = instance.default
        cdef int i
        for i in range(instance.count):
            prefetch(self.weights.cells + (instance.features[i] & self.weights.mask))
        for i in range(instance.count):
            total += cell_of(self.weights, cell_key(instance.features[i])).total
        return total


cdef class Recorder(Judge):
    """Collects instances with their right answers, as the rows of a sparse matrix."""

    def __init__(self):
        self.features, self.sizes, self.defaults, self.labels = array("I"), array("B"), array("f"), array("B")
        self.sources, self.targets, self.graph_starts = array("i"), array("i"), array("q")
        self.answers, self.needs_facts = {}, True

    cdef int note_arc(self, int source, int target, bint starts_graph) except -1:
        """Notes the nodes that the last instance joins."""
        if starts_graph:
            self.graph_starts.append(len(self.sources))
        extend_buffer(self.sources, <char*>&source, 1)
        extend_buffer(self.targets, <char*>&target, 1)
        return 0

    cdef float log_odds(self, const Instance* instance, int offset, int choice) except? -1:
        cdef bint is_yes = self.answers.get(offset) == choice
        extend_buffer(self.features, <char*>instance.features, instance.count)
        self.sizes.append(instance.count)
        self.defaults.append(instance.default)
        self.labels.append(is_yes)
        return 1 if is_yes else -1


cdef class Evidence:
    """Tells what a corpus and a dictionary know of words. Only the memory of the dictionary's answers changes."""

    def __init__(self, lexicon, analyzer, dict lookups not None):
        """Several objects with one analyzer may share `lookups`."""
        cdef const uint32_t[::1] keys = lexicon.keys
        cdef Py_ssize_t i
        self.rows, self.index, self.analyzer, self.lookups = lexicon.rows, HashTable(len(keys)), analyzer, lookups
        if self.rows.shape[0] != keys.shape[0] or self.rows.shape[1] * sizeof(uint32_t) != sizeof(WordCounts):
            raise ValueError("the lexicon is malformed")
        for i in range(keys.shape[0]):
            self.index.claim(cell_key(keys[i])).value = i + 1

    cdef const WordCounts* entry(self, Key key) noexcept:
        cdef int row = cell_of(self.index, cell_key(<uint32_t>key)).value
        return <const WordCounts*>&self.rows[row - 1, 0] if row else &UNSEEN

    cdef Lookup look_up(self, str word) except *:
        if self.analyzer is None or len(word) > LONGEST_ASKED:
            return Lookup(NO_DICTIONARY, 0, 0)
        known = self.lookups.get(word)
        if known is None:
            known = remember(self.lookups, word, packed_lookup(word, self.analyzer(word)), KEPT_LOOKUPS)
        cdef Key packed = known
        return Lookup(packed & 7, packed >> 8 & 0xFFFFFF, packed >> 32)

    cdef int verdict(self, Text text, int start, int end, Instance* supposing) except -1:
        """An instance can suppose the verdict on one of its words only."""
        if self.analyzer is None or end - start > LONGEST_ASKED:
            return NO_DICTIONARY
        if supposing and supposing.supposed != NOT_ASKED:
            supposing.is_supposing = True
            return supposing.supposed
        return self.look_up(text.slice(start, end)).verdict

    cdef int familiarity(self, Text text, int start, int end, bint may_ask, Instance* supposing=NULL) except -1:
        """Returns a bucket of the corpus's count of this word and, for a rare one, the dictionary's `Verdict`."""
        cdef uint32_t total = self.entry(text.key(start, end)).total
        if total >= WELL_KNOWN or not may_ask:
            return 8 * count_bucket(total) + NOT_ASKED
        return 8 * count_bucket(total) + self.verdict(text, start, end, supposing)


cdef Key packed_lookup(str word, analyses) except? 0:
    """Returns a `Lookup` as one number, which does not depend on the order of the analyses."""
    cdef int verdict = UNKNOWN
    cdef Key first = 0, last = 0, folded = folded_key(word)
    cdef str lemma
    for given, features in analyses:
        lemma, features = given or word, (features,) if isinstance(features, str) else tuple(features) or ("",)
        first, last = max(first, text_key(features[0])), max(last, text_key(features[len(features) - 1]))
        if lemma[0].isupper():
            verdict = NAME if verdict == UNKNOWN else verdict
        elif verdict != OWN_LEMMA:
            verdict = OWN_LEMMA if folded_key(lemma) == folded else INFLECTED
    return last << 32 | (first & 0xFFFFFF) << 8 | verdict
