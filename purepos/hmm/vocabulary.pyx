"""The words of the training corpus, with their rows of counts and their stored analyses."""

import numpy as np

from purepos.counts.corpus_counts import Lexicon

from libc.stdlib cimport free, malloc

from purepos.support.hash_table cimport Cell, cell_of, mix
from purepos.support.letters cimport (
    CAPITALS,
    DIGITS,
    LOWER,
    MAX_ENDING,
    MIXED,
    OPENING,
    SHAPE_COUNT,
    SYMBOL,
    TITLE,
    folded_key,
    read_ending,
    shape_of,
    text_key,
)


cdef Analysis make_analysis(Key signature, Key last, Key first, Key lemma, bint is_name) noexcept nogil:
    return Analysis(mix(signature, is_name), mix(last, 2 + is_name), mix(first, 4), lemma, is_name)


cdef class Vocabulary:
    def __init__(self, counts, weights, signature_keys, name_tags):
        """`weights` stand in for the lexicon's counts.

        `name_tags` has a `Naming` for each tag.
        """
        cdef int i, count = len(counts.words)
        cdef Cell* cell
        self.words, self.lemmas = list(counts.words), list(counts.lemmas)
        self.row_array, self.counts, self.plain_counts = counts.lexicon.rows, weights, counts.lexicon.counts
        self.rows = <const Row*>&self.row_array[0, 0]
        self.row_starts = counts.lexicon.starts(count)
        self.analysis_array, self.analysis_starts = counts.analyses.rows, counts.analyses.starts(count)
        self.analysis_rows = <const AnalysisRow*>&self.analysis_array[0, 0]
        self.signature_keys = signature_keys
        self.frequencies = np.bincount(counts.lexicon.rows[:, Lexicon.WORD], counts.lexicon.counts, count)

        self.lemma_keys = np.empty(len(self.lemmas), np.uint64)
        self.name_lemmas = np.empty(len(self.lemmas), np.uint8)
        for i in range(len(self.lemmas)):
            self.lemma_keys[i] = folded_key(self.lemmas[i])
            self.name_lemmas[i] = TITLE <= shape_of(self.lemmas[i], False) <= MIXED

        self.folded, self.shapes = np.empty(count, np.uint64), np.empty(count, np.uint8)
        self.cased = np.empty(count, np.uint64)
        self.next_variant, self.first_variant = np.full(count, -1, np.intc), HashTable(count)
        self.endings = <Ending*>malloc(count * sizeof(Ending))
        if self.endings == NULL:
            raise MemoryError()
        for i in range(count):
            self.folded[i], self.shapes[i] = folded_key(self.words[i]), shape_of(self.words[i], False)
            self.cased[i] = text_key(self.words[i])
            read_ending(self.words[i], &self.endings[i])
            if self.frequencies[i]:
                cell = self.first_variant.claim(self.folded[i])
                self.next_variant[i], cell.value = cell.value - 1, i + 1
        endings = np.frombuffer((<char*>self.endings)[:count * sizeof(Ending)], np.uint16).astype(">u2")
        self.by_ending = np.argsort(endings.view(f"S{2 * MAX_ENDING}"), kind="stable").astype(np.intc)

        cdef const signed char[::1] namings = name_tags
        cdef int naming
        self.true_shapes = np.empty(self.counts.shape[0], np.uint8)
        for i in range(self.counts.shape[0]):
            if self.rows[i].lemma:
                naming = PROPER if self.name_lemmas[self.rows[i].lemma] else COMMON
            else:
                naming = namings[self.rows[i].tag]
            self.true_shapes[i] = self.true_shape(i, <Naming>naming)

    def __dealloc__(self):
        free(self.endings)

    def tags_of(self, str word not None):
        cdef int number = self.find(word, folded_key(word))
        if number < 0:
            return set()
        return {self.rows[row].tag for row in range(self.row_starts[number], self.row_starts[number + 1])}

    def casings(self, str word not None):
        """How often the word's letters were seen in each spelling, with the shape that each truly had."""
        cdef int row, variant = cell_of(self.first_variant, folded_key(word)).value - 1
        found = []
        while variant >= 0:
            for row in range(self.row_starts[variant], self.row_starts[variant + 1]):
                found.append((self.words[variant], self.true_shapes[row], self.counts[row]))
            variant = self.next_variant[variant]
        return found

    cdef double frequency(self, str word) noexcept:
        """In any case."""
        cdef int variant = cell_of(self.first_variant, folded_key(word)).value - 1
        cdef double total = 0
        while variant >= 0:
            total += self.frequencies[variant]
            variant = self.next_variant[variant]
        return total

    cdef bint is_opener(self, str word) except -1:
        """Whether the word's capital nearly always meant the start of a sentence."""
        cdef int row, number = self.find(word, folded_key(word))
        cdef double opening = 0
        if number < 0:
            return False
        for row in range(self.row_starts[number], self.row_starts[number + 1]):
            opening += self.plain_counts[row] * (self.rows[row].is_opening and self.true_shapes[row] == LOWER)
        return opening > 0.75 * self.frequencies[number]

    def shape_counts(self, const int[::1] categories):
        """By category and written shape, how many words had each true shape."""
        shape_counts = np.zeros((max(categories) + 1, SHAPE_COUNT, SHAPE_COUNT))
        cdef double[:, :, ::1] cells = shape_counts
        cdef int row
        for row in range(self.counts.shape[0]):
            if self.rows[row].lemma:
                cells[categories[self.rows[row].tag], <int>self.written_shape(row), self.true_shapes[row]] += 1
        return shape_counts

    cdef int find(self, str word, Key folded) except -2:
        cdef int variant = cell_of(self.first_variant, folded).value - 1
        cdef Key cased = text_key(word) if variant >= 0 else 0
        while variant >= 0 and self.cased[variant] != cased:
            variant = self.next_variant[variant]
        return variant

    cdef void observe(self, int word, Observation* observed) noexcept nogil:
        cdef int i, signature, lemma, start = self.analysis_starts[word]
        observed.folded, observed.shape = self.folded[word], <Shape>self.shapes[word]
        observed.ending = self.endings[word]
        observed.analysis_count = 0
        for i in range(start, min(self.analysis_starts[word + 1], start + MAX_ANALYSES)):
            signature, lemma = self.analysis_rows[i].signature, self.analysis_rows[i].lemma
            if not signature:  # a lone 0 records that the analyzer had nothing
                break
            observed.analyses[observed.analysis_count] = make_analysis(
                self.signature_keys[signature, 0], self.signature_keys[signature, 1],
                self.signature_keys[signature, 2], self.lemma_keys[lemma], self.name_lemmas[lemma],
            )
            observed.analysis_count += 1

    cdef Shape written_shape(self, int row) noexcept nogil:
        return OPENING if self.rows[row].is_opening else <Shape>self.shapes[self.rows[row].word]

    cdef Shape true_shape(self, int row, Naming naming) noexcept:
        """The shape that the word would have in the middle of plain text: "A" with the lemma "a" is LOWER."""
        cdef Shape shape = self.written_shape(row)
        cdef int variant, lemma = self.rows[row].lemma
        if shape == LOWER or shape == DIGITS or shape == SYMBOL:
            return shape
        if naming != UNCLEAR:
            if naming == COMMON:
                return LOWER
            if shape == CAPITALS and lemma and shape_of(self.lemmas[lemma], False) == TITLE:
                return TITLE
            return TITLE if shape == OPENING else shape
        variant = cell_of(self.first_variant, self.folded[self.rows[row].word]).value - 1
        while variant >= 0 and shape == OPENING:
            if self.shapes[variant] == LOWER:
                return LOWER
            variant = self.next_variant[variant]
        return shape
