cimport cython
from libc.stdint cimport uint32_t, uint64_t

from purepos.decode.lattice cimport Lattice
from purepos.model.word cimport Candidate, Profile, Reading
from purepos.decode.text_evidence cimport TextEvidence
from purepos.support.hash_table cimport Key

cdef enum:  # the columns of a tag's keys
    WHOLE
    UNIVERSAL  # UPOS and FEATS
    CONSTRUCTION_KEY
    CATEGORY_KEY
    KEY_COUNT

cpdef enum Kind:
    VERB = 1
    FINITE = 2
    NOUN = 4
    ADPOSITION = 8
    MODIFIER = 16  # a determiner or an adjective
    NOMINAL = 32  # a noun or a pronoun
    CONJUNCTION = 64

cdef enum:  # the columns of a tag's features that words agree in
    AGREEING_FEATURES = 4

cdef enum:
    MARGIN = 3  # tokens before and after a sentence

cdef struct TaggedToken:  # a token as the HMM left it
    const Profile* profile
    const Candidate* candidates
    const Reading* readings
    const Key* tag  # its keys
    Key lemma
    Key runner_up  # the construction of the word's likeliest other tag
    unsigned char agreeing[AGREEING_FEATURES]  # the number of its value of each, or 0
    uint64_t possible[AGREEING_FEATURES]  # a bit for each value that a likely candidate has
    int shape
    int kind
    int verbs[2]  # how far off the clause's nearest verbs are, to the left and to the right; 0 for none
    int finite_count  # of the clause's other words
    int noun  # how far to the next one
    int clause_start  # how far back to the clause's first word
    float confidence


@cython.final
cdef class TagTable:
    cdef const Key[:, ::1] keys
    cdef const int[::1] kinds, part_starts
    cdef const uint32_t[::1] parts
    cdef const uint64_t[:, ::1] part_masks
    cdef const unsigned char[:, ::1] agreeing


@cython.final
cdef class SentenceContext:
    cdef Lattice lattice
    cdef TextEvidence text
    cdef TaggedToken* block
    cdef TaggedToken* tokens
    cdef int length

    cdef int survey(self, TagTable tags) except -1
