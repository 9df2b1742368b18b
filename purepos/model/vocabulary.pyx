"""The words of the training corpus, with their rows of counts and their stored analyses."""

import numpy as np

from purepos.counts.corpus_counts import Lexicon
from purepos.options import CATEGORY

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
    hash_letter,
    read_beginning,
    read_ending,
    shape_of,
    text_key,
)
from purepos.support.memory cimport address_of


cdef Analysis make_analysis(const Key* keys, Key lemma, bint is_name) noexcept nogil:
    return Analysis(
        mix(keys[0], is_name), mix(keys[1], 2 + is_name), mix(keys[2], 4), mix(keys[3], 5), mix(keys[4], 6),
        mix(keys[5], 7), lemma, is_name,
    )


cdef void read_signature(tuple features, Key* keys) noexcept:
    """The hashes that `make_analysis` takes. A feature's pieces are separated by spaces."""
    cdef str feature, first = features[0] if features else "", last = features[len(features) - 1] if features else ""
    cdef Key key = 0, unused
    cdef Py_UCS4 letter
    cdef Py_ssize_t i
    for i, feature in enumerate(features):
        key = hash_letter(key, 0) if i else 0
        for letter in feature:
            key = hash_letter(key, letter)
    keys[0], keys[1], keys[2] = mix(key, 0), text_key(last), text_key(first)
    read_pieces(last, &keys[3], &keys[4])
    read_pieces(first, &keys[5], &unused)


cdef void read_pieces(str feature, Key* head, Key* tail) noexcept:
    """The head is the first piece, with the second if there is a third. The tail is the last."""
    cdef Key one = 0, two = 0, last = 0
    cdef int count = 0
    cdef bint is_inside = False
    cdef Py_UCS4 letter
    for letter in feature:
        if letter.isspace():
            is_inside = False
            continue
        if not is_inside:
            is_inside, count, last = True, count + 1, 0
            two = hash_letter(one, 32) if count == 2 else two
        last = hash_letter(last, letter)
        if count == 1:
            one = last
        elif count == 2:
            two = hash_letter(two, letter)
    head[0], tail[0] = mix(two if count > 2 else one, 0), mix(last, 0)


_COLUMNS = {
    "counts": np.int64, "row_starts": np.int32, "analysis_starts": np.int32, "by_ending": np.int32,
    "signature_keys": np.uint64, "folded": np.uint64, "cased": np.uint64, "lemma_keys": np.uint64,
    "shapes": np.uint8, "true_shapes": np.uint8, "name_lemmas": np.uint8, "next_variant": np.int32,
    "frequencies": np.float64, "endings": np.uint16, "beginnings": np.uint16, "by_beginning": np.int32,
}


cdef class Vocabulary:
    """It is ready after `index` or `adopt`. With each word it has all the word's other casings."""

    def __init__(self, counts, numbers):
        self.words, self.lemmas = counts.words, counts.lemmas
        self.numbers, self.lemma_numbers = (numbers["words"], numbers["lemmas"]) if numbers else (None, None)
        self.lexicon, self.analyses, self.first_variant = counts.lexicon, counts.analyses, HashTable()
        self.row_array, self.analysis_array = counts.lexicon.rows, counts.analyses.rows
        self.rows, self.plain_counts = <const Row*>&self.row_array[0, 0], counts.lexicon.counts
        self.analysis_rows = <const AnalysisRow*>&self.analysis_array[0, 0]

    def arrays(self):
        return {**self.columns, **self.first_variant.arrays()}

    def adopt(self, arrays):
        self.first_variant.adopt(arrays)
        self._use({name: np.frombuffer(arrays[name], kind) for name, kind in _COLUMNS.items()})

    def _use(self, dict columns):
        self.columns, self.counts, self.frequencies = columns, columns["counts"], columns["frequencies"]
        self.row_starts, self.analysis_starts = columns["row_starts"], columns["analysis_starts"]
        self.by_ending, self.next_variant = columns["by_ending"], columns["next_variant"]
        self.folded, self.cased, self.lemma_keys = columns["folded"], columns["cased"], columns["lemma_keys"]
        self.shapes, self.true_shapes = columns["shapes"], columns["true_shapes"]
        self.name_lemmas, self.by_beginning = columns["name_lemmas"], columns["by_beginning"]
        self.signature_keys = columns["signature_keys"].reshape(-1, SIGNATURE_KEYS)
        self.beginnings = <Ending*>address_of(columns["beginnings"])
        self.endings = <Ending*>address_of(columns["endings"])

    def index(self, weights, list signatures, const signed char[::1] namings not None):
        """`weights` stand in for the lexicon's counts, and `namings` has a `Naming` for each tag."""
        cdef list words = self.words.values[:], lemmas = self.lemmas.values[:]
        cdef int i, naming, count = len(words)
        cdef Cell* cell
        sizes = {"lemma_keys": len(lemmas), "name_lemmas": len(lemmas), "true_shapes": len(weights)}
        sizes["endings"] = sizes["beginnings"] = count * MAX_ENDING
        sizes["signature_keys"] = len(signatures) * SIGNATURE_KEYS
        columns = {name: np.zeros(sizes.get(name, count), kind) for name, kind in _COLUMNS.items()}
        columns.update(counts=weights)
        columns.update(frequencies=self.lexicon.totals(Lexicon.WORD, count))
        columns.update(row_starts=self.lexicon.starts(count), analysis_starts=self.analyses.starts(count))
        self._use(columns)
        for i in range(len(signatures)):
            read_signature(signatures[i], <Key*>&self.signature_keys[i, 0])
        for i in range(len(lemmas)):
            self.lemma_keys[i] = folded_key(lemmas[i])
            self.name_lemmas[i] = TITLE <= shape_of(lemmas[i], False) <= MIXED
        self.first_variant.resize(64 << (3 * count // 128).bit_length())
        for i in range(count):
            self.folded[i], self.shapes[i] = folded_key(words[i]), shape_of(words[i], False)
            self.cased[i], self.next_variant[i] = text_key(words[i]), -1
            read_ending(words[i], &self.endings[i])
            read_beginning(words[i], &self.beginnings[i])
            if self.frequencies[i]:
                cell = self.first_variant.claim(self.folded[i])
                self.next_variant[i], cell.value = cell.value - 1, i + 1
        for name in ("ending", "beginning"):
            letters = columns[f"{name}s"].astype(">u2").view(f"S{2 * MAX_ENDING}")
            columns[f"by_{name}"][:] = np.argsort(letters, kind="stable")
        for i in range(self.counts.shape[0]):
            if self.rows[i].lemma:
                naming = PROPER if self.name_lemmas[self.rows[i].lemma] else COMMON
            else:
                naming = namings[self.rows[i].tag]
            self.true_shapes[i] = self.true_shape(i, <Naming>naming)

    def shape_counts(self, classes):
        """By category and written shape, how many words had each true shape."""
        cdef const int[:] categories = classes[:, CATEGORY]
        shape_counts = np.zeros((classes[:, CATEGORY].max() + 1, SHAPE_COUNT, SHAPE_COUNT))
        cdef double[:, :, ::1] cells = shape_counts
        cdef int row
        for row in range(self.counts.shape[0]):
            if self.rows[row].lemma:
                cells[categories[self.rows[row].tag], <int>self.written_shape(row), self.true_shapes[row]] += 1
        return shape_counts

    cdef str lemma(self, int number):
        if self.lemma_texts is None:
            self.lemma_texts = self.lemmas.values
        return self.lemma_texts[number]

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
                &self.signature_keys[signature, 0], self.lemma_keys[lemma], self.name_lemmas[lemma]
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


cdef class Vocabularies:
    """That of the base and, for each word whose counts have changed since, a small one that has them as they are."""

    def __init__(self, Vocabulary base not None, dict newer not None):
        self.base, self.newer = base, newer

    def with_newer(self, Vocabulary part not None):
        return Vocabularies(self.base, {**self.newer, **dict.fromkeys(part.columns["folded"].tolist(), part)})

    cdef Vocabulary of(self, Key folded):
        return <Vocabulary>self.newer.get(folded, self.base) if self.newer else self.base

    cpdef bint has(self, str word) except -1:
        cdef Key folded = folded_key(word)
        return self.of(folded).find(word, folded) >= 0

    def tags_of(self, str word not None):
        cdef Vocabulary own = self.of(folded_key(word))
        cdef int number = own.find(word, folded_key(word))
        if number < 0:
            return set()
        return {own.rows[row].tag for row in range(own.row_starts[number], own.row_starts[number + 1])}

    def casings_of(self, str word not None):
        """The numbers, in the whole counts, of the words that have these letters in any case."""
        cdef Vocabulary own = self.of(folded_key(word))
        return [number_in_counts(own, variant) for variant in variants(own, word)]

    def casings(self, str word not None):
        """How often the word's letters were seen in each spelling, with the shape that each truly had."""
        cdef Vocabulary own = self.of(folded_key(word))
        cdef int variant, row
        return [
            (own.words[variant], own.true_shapes[row], own.counts[row])
            for variant in variants(own, word)
            for row in range(own.row_starts[variant], own.row_starts[variant + 1])
        ]

    cpdef double frequency(self, str word) noexcept:
        """In any case."""
        cdef Vocabulary own = self.of(folded_key(word))
        cdef int variant
        cdef double total = 0
        for variant in variants(own, word):
            total += own.frequencies[variant]
        return total

    cdef bint is_opener(self, str word) except -1:
        """Whether the word's capital nearly always meant the start of a sentence."""
        cdef Vocabulary own = self.of(folded_key(word))
        cdef int row, number = own.find(word, folded_key(word))
        cdef double opening = 0
        if number < 0:
            return False
        for row in range(own.row_starts[number], own.row_starts[number + 1]):
            opening += own.plain_counts[row] * (own.rows[row].is_opening and own.true_shapes[row] == LOWER)
        return opening > 0.75 * own.frequencies[number]

    cdef bint is_common_word(self, str word) noexcept:
        """Whether these letters were seen, and nearly always as a word in lower case."""
        cdef Key folded = folded_key(word)
        cdef Vocabulary own = self.of(folded)
        cdef int row, variant = cell_of(own.first_variant, folded).value - 1
        cdef double lead = 0
        while variant >= 0:
            for row in range(own.row_starts[variant], own.row_starts[variant + 1]):
                lead += own.plain_counts[row] * (1 if own.true_shapes[row] == LOWER else -9)
            variant = own.next_variant[variant]
        return lead > 0


cdef list variants(Vocabulary vocabulary, str word):
    cdef int variant = cell_of(vocabulary.first_variant, folded_key(word)).value - 1
    cdef list found = []
    while variant >= 0:
        found.append(variant)
        variant = vocabulary.next_variant[variant]
    return found
