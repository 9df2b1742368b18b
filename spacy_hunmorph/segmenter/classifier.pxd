cimport cython
from cpython.array cimport array as Array
from libc.stdint cimport uint32_t

from spacy_hunmorph.segmenter.text cimport Text
from purepos.support.hash_table cimport HashTable, Key

cdef enum:
    MAX_FEATURES = 80

cdef enum Verdict:  # the dictionary's, on a word
    NO_DICTIONARY
    UNKNOWN
    INFLECTED
    OWN_LEMMA
    NAME
    NOT_ASKED  # since the corpus has the word often enough

cdef enum Answer:
    NO
    YES
    AGAIN  # describe the instance once more, since it supposes something else now

cdef struct Instance:  # one question whose answer is yes or no
    int supposed  # the `Verdict` to take for a word that has not been looked up; NOT_ASKED to look it up
    bint is_supposing  # whether the description took it
    bint was_yes  # under the suppositions so far
    float default  # the log odds of yes before anything is learned
    int count
    uint32_t features[MAX_FEATURES]


cdef inline void add(Instance* instance, Key template, Key a=0, Key b=0, Key c=0) noexcept nogil:
    """Adds a feature: a template with up to three values."""
    cdef Key key = (template + 1) * 0xD6E8FEB86659FD93ULL + a * 0x9E3779B97F4A7C15ULL + b * 0xC2B2AE3D27D4EB4FULL
    key += c * 0x165667B19E3779F9ULL
    if instance.count < MAX_FEATURES:
        instance.features[instance.count] = <uint32_t>((key ^ key >> 32) * 0xBF58476D1CE4E5B9ULL >> 32)
        instance.count += 1


cdef class Judge:
    cdef public bint needs_facts  # or an instance may suppose what the dictionary would say

    cdef float log_odds(self, const Instance* instance, int offset, int choice) except? -1


cdef class Recorder(Judge):
    cdef readonly Array features, sizes, defaults, labels
    cdef readonly Array sources, targets, graph_starts  # where the instances are arcs of `paths`
    cdef public dict answers  # for the present text: by offset, the choice whose answer is yes

    cdef int note_arc(self, int source, int target, bint starts_graph) except -1


cdef inline void pose(Judge judge, Instance* instance) noexcept:
    instance.count, instance.is_supposing = 0, False
    instance.supposed = NOT_ASKED if judge.needs_facts else UNKNOWN


cdef inline int answer(Judge judge, Instance* instance, int offset) except -1:
    """A look-up costs as much as a hundred questions, so it is made only if the verdicts lead to different answers."""
    cdef bint is_yes = judge.log_odds(instance, offset, 0) > 0
    if not instance.is_supposing:
        return is_yes
    if instance.supposed > UNKNOWN and is_yes != instance.was_yes:
        instance.supposed = NOT_ASKED
    elif instance.supposed == NAME:
        return is_yes
    else:
        instance.supposed += 1
    instance.count, instance.is_supposing, instance.was_yes = 0, False, is_yes
    return AGAIN


cdef struct WordCounts:  # a row of `lexicon.CorpusLexicon.rows`
    uint32_t total
    uint32_t lower
    uint32_t capitalised
    uint32_t split
    uint32_t opening
    uint32_t closing
    uint32_t category
    uint32_t construction

cdef struct Lookup:  # of a word in the dictionary
    int verdict
    Key first_features  # hashes of the first and of the last features of its analyses, which hint at its class
    Key last_features


@cython.final
cdef class Evidence:
    cdef HashTable index
    cdef const uint32_t[:, ::1] rows
    cdef object analyzer
    cdef dict lookups

    cdef const WordCounts* entry(self, Key key) noexcept
    cdef Lookup look_up(self, str word) except *
    cdef int verdict(self, Text text, int start, int end, Instance* supposing) except -1
    cdef int familiarity(self, Text text, int start, int end, bint may_ask, Instance* supposing=*) except -1


cdef inline int count_bucket(uint32_t count) noexcept nogil:
    return (count > 0) + (count > 1) + (count > 4) + (count > 19)


cdef inline int rate(unsigned int count, const WordCounts* entry) noexcept:
    """Returns a bucket for the share of the word's occurrences that `count` is."""
    cdef unsigned int total = entry.total + entry.split
    if not count:
        return count_bucket(total)
    return 5 + (50 * count > total) + (10 * count > total) + (3 * count > total) + (3 * count > 2 * total + 1)
