"""What the network is told of each word, and the two operations on its table of embeddings.

A word is a bag of weighted features. The first rows of the table stand for the parts of tags, weighted by their
probabilities in and out of context. The rest stand for hashes of the word's letters, analyses and lemma.

Stored networks depend on every feature here: a change needs a new format version.
"""

import numpy as np

from libc.math cimport logf
from libc.stdint cimport uint32_t
from libc.string cimport memset

from purepos.model.lemma_counts cimport LemmaCounts, lexical_key
from purepos.model.transitions cimport CATEGORY, LEXICAL_CLASS
from purepos.model.word cimport MAX_CANDIDATES, Profile, Word
from purepos.decode.context cimport CATEGORY_KEY, UNIVERSAL, WHOLE, SentenceContext, TagTable, TaggedToken
from purepos.decode.instance cimport count_bucket, feature
from purepos.support.hash_table cimport Key, cell_of, mix
from purepos.support.letters cimport lower

cdef enum:
    PARTS = 256  # the commonest
    HASHES = 1 << 14
    MAX_BAG = 2 * PARTS + 40
    MEASURES = 4  # of a candidate

cdef enum Input:
    WORD
    SHAPE
    LEMMA
    SUFFIX
    PREFIX
    SIGNATURES
    LAST_FEATURE
    FIRST_FEATURE
    TAIL_PIECE
    PRIOR_TAG

WIDTH = 64  # of an embedding
ROWS, MEASURE_COUNT, FIRST_HASH = 2 * PARTS + HASHES, MEASURES, 2 * PARTS

cdef struct Bag:
    int* rows
    float* weights
    int size


cdef inline void put(Bag* bag, Input kind, Key a, Key b=0) noexcept nogil:
    bag.rows[bag.size], bag.weights[bag.size] = 2 * PARTS + feature(kind, a, b, 0) % HASHES, 1
    bag.size += 1


cdef inline void move(Bag* bag, float* sums, int row) noexcept nogil:
    """Takes a part's weight into the bag, unless it is slight, and leaves 0 for the next word."""
    if sums[row] > 0.02:
        bag.rows[bag.size], bag.weights[bag.size] = row, sums[row]
        bag.size += 1
    sums[row] = 0


cdef void put_word(Bag* bag, const TaggedToken* token, str text) noexcept:
    cdef const Profile* profile = token.profile
    cdef Key letters = 0
    cdef int i
    put(bag, SHAPE, token.shape * 2 + (profile.analysis_count > 0), count_bucket(profile.seen))
    if profile.seen >= 2:
        put(bag, WORD, profile.folded)
    put(bag, LEMMA, token.lemma)
    for i in range(min(4, len(text))):
        letters = letters * 65599 + profile.ending.letters[i]
        put(bag, SUFFIX, letters, i)
    if len(text) > 4:
        put(bag, PREFIX, <Key>lower(text[0]) << 32 | <Key>lower(text[1]), lower(text[2]))
    put(bag, SIGNATURES, profile.signatures)
    for i in range(profile.analysis_count):
        put(bag, LAST_FEATURE, profile.analyses[i])
        put(bag, FIRST_FEATURE, profile.firsts[i])
        if profile.heads[i] != profile.tails[i]:
            put(bag, TAIL_PIECE, profile.tails[i])


def inputs(list contexts not None, list priors not None, TagTable tags not None, LemmaCounts lemmas not None):
    """Returns the fields of `network.Inputs` for these sentences. A prior is None or the same sentence."""
    cdef SentenceContext context, prior
    cdef int at, i, j, tag, first, count = 0, done = 0, length = sum([context.length for context in contexts])
    cdef const TaggedToken* token
    cdef const float* posteriors
    cdef float sums[2 * PARTS]
    cdef float known
    cdef Key lemma
    cdef Word word
    cdef uint32_t part
    arrays = [np.empty(length * MAX_BAG + 1, kind) for kind in (np.int32, np.float32)] + [np.empty(length, np.int32)]
    arrays += [np.empty(length * MAX_CANDIDATES, np.int32), np.empty((length * MAX_CANDIDATES, MEASURES), np.float32)]
    arrays.append(np.empty(length, np.int32))
    cdef int[::1] rows = arrays[0], sizes = arrays[2], candidates = arrays[3], counts = arrays[5]
    cdef float[::1] weights = arrays[1]
    cdef float[:, ::1] measures = arrays[4]
    cdef Bag bag = Bag(&rows[0], &weights[0], 0)
    memset(sums, 0, sizeof(sums))
    for context, prior in zip(contexts, priors):
        for at in range(context.length):
            token, word, first = &context.tokens[at], <Word>context.lattice.words[at], bag.size
            posteriors = context.lattice.posteriors + context.lattice.columns[at + 1].first_posterior
            for i in range(word.size):
                tag, lemma = word.candidates[i].tag, word.readings[i].folded
                for j in range(tags.part_starts[tag], tags.part_starts[tag + 1]):
                    part = tags.parts[j]
                    if part < PARTS:
                        sums[part] += posteriors[i]
                        sums[PARTS + part] += word.candidates[i].probability
                known = cell_of(lemmas.known, mix(lemma, lemmas.classes[tag, CATEGORY])).total
                candidates[count], measures[count, 0] = tag, logf(1 + posteriors[i] * 1000)
                measures[count, 1] = logf(1 + word.candidates[i].probability * 300)
                lexeme = lexical_key(lemma, lemmas.classes[tag, LEXICAL_CLASS])
                measures[count, 2] = cell_of(lemmas.known, lexeme).total / (known + 0.5)
                measures[count, 3] = 1  # for being a candidate at all
                count += 1
            for i in range(word.size):
                tag = word.candidates[i].tag
                for j in range(tags.part_starts[tag], tags.part_starts[tag + 1]):
                    if tags.parts[j] < PARTS:
                        move(&bag, sums, tags.parts[j])
                        move(&bag, sums, PARTS + tags.parts[j])
            put_word(&bag, token, word.text)
            if prior is not None:
                put(&bag, PRIOR_TAG, prior.tokens[at].tag[WHOLE])
                put(&bag, PRIOR_TAG, prior.tokens[at].tag[UNIVERSAL])
                put(&bag, PRIOR_TAG, prior.tokens[at].tag[CATEGORY_KEY])
            sizes[done], counts[done] = bag.size - first, word.size
            done += 1
    lengths = np.array([context.length for context in contexts], np.int32)
    return (
        arrays[0][:bag.size], arrays[1][:bag.size], arrays[2], arrays[3][:count], arrays[4][:count], arrays[5], lengths
    )


def embed(const float[:, ::1] table, const int[::1] rows, const float[::1] weights, const int[::1] sizes):
    """The weighted sum of each bag."""
    result = np.zeros((sizes.shape[0], table.shape[1]), np.float32)
    cdef float[:, ::1] sums = result
    cdef Py_ssize_t at, i, first = 0
    for at in range(sizes.shape[0]):
        for i in range(first, first + sizes[at]):
            add_scaled(&sums[at, 0], &table[rows[i], 0], weights[i])
        first += sizes[at]
    return result
