"""P(tag | word) for a word that the corpus says little about.

The bridge comes first: it has counted which tags went with the analyzer's signatures, so any dictionary
serves any tagset. It backs off from the word's whole set of signatures, to the set of their last features,
to single signatures. What is left goes to the suffix guesser of the word's shape. All count word types.
"""

from .letters cimport LOWER, OPENING, SHAPE_COUNT, TITLE
from .table cimport estimate, mix
from .vocabulary cimport Reading

cdef Key ANY_WORD = mix(SHAPE_COUNT, 0)


cdef inline bint suits(const Reading* reading, Shape shape) noexcept nogil:
    return shape != LOWER or not reading.is_name


cdef Summary summarise(const Spelling* spelling, Shape shape) noexcept nogil:
    cdef Summary summary = Summary(0, 0, 0)
    cdef const Reading* readings = &spelling.readings[0]
    cdef bint new_signature, new_last
    cdef int i, j
    for i in range(spelling.reading_count):
        if suits(&readings[i], shape):
            new_signature = new_last = True
            for j in range(i):
                new_signature &= readings[j].signature != readings[i].signature
                new_last &= readings[j].last != readings[i].last
            summary.count += 1
            summary.signatures += readings[i].signature * new_signature
            summary.lasts += readings[i].last * new_last
    return Summary(summary.count, mix(summary.signatures, shape), mix(summary.lasts, shape + SHAPE_COUNT))


cdef Key case_context(const Spelling* spelling, Shape written) noexcept nogil:
    """Whether the analyzer knows the word as a name, as a common word, as both or not at all."""
    cdef int i, kinds = 0
    for i in range(spelling.reading_count):
        kinds |= 1 << spelling.readings[i].is_name
    return mix(written, kinds)


cdef class Guesser:
    def __init__(self, Vocabulary vocabulary, int tag_count, options, tuning):
        cdef Spelling spelling
        cdef Scores scratch = Scores(tag_count)
        cdef int i, word, row
        cdef double rare = options.rare_frequency
        self.set_doubt, self.signature_doubt = tuning.set_doubt, tuning.signature_doubt
        self.ending_doubt = tuning.ending_doubt
        self.by_analyses = SuffixTrie(min(options.suffix_length, tuning.bridge_suffix_length))
        self.by_signature, self.by_ending = SuffixTrie(0), SuffixTrie(options.suffix_length)
        self.true_shapes = Table()
        with nogil:
            for i in range(vocabulary.by_ending.shape[0]):
                word = vocabulary.by_ending[i]
                vocabulary.spell(word, &spelling)
                for row in range(vocabulary.row_starts[word], vocabulary.row_starts[word + 1]):
                    self.learn(vocabulary, row, &spelling, vocabulary.frequencies[word] <= rare)
        self.by_analyses.finish(vocabulary.endings, scratch)
        self.by_signature.finish(vocabulary.endings, scratch)
        self.by_ending.finish(vocabulary.endings, scratch)

    cdef int learn(self, Vocabulary vocabulary, int row, const Spelling* spelling, bint is_rare) except -1 nogil:
        cdef int i, word = vocabulary.rows[row].word, tag = vocabulary.rows[row].tag
        cdef Shape shape = <Shape>vocabulary.true_shapes[row]
        cdef Summary summary = summarise(spelling, shape)
        cdef Key lemma = vocabulary.lemma_keys[vocabulary.rows[row].lemma]
        cdef const Reading* reading
        cdef bint has_lemma = False
        self.by_signature.add(ANY_WORD, word, tag)
        if not is_rare:
            return 0
        self.true_shapes.add(case_context(spelling, vocabulary.written_shape(row)), shape, 1)
        self.by_ending.add(mix(shape, summary.count > 0), word, tag)
        if not summary.count:
            return 0
        self.by_analyses.add(summary.signatures, word, tag)
        self.by_signature.add(summary.lasts, word, tag)
        # Where the corpus's lemma shows which readings were meant, the others get no credit.
        for i in range(spelling.reading_count):
            has_lemma |= spelling.readings[i].lemma == lemma
        for i in range(spelling.reading_count):
            reading = &spelling.readings[i]
            if suits(reading, shape) and (reading.lemma == lemma or not has_lemma):
                self.by_signature.add(mix(reading.last, shape), word, tag)
        return 0

    cdef void guess(self, const Spelling* spelling, double mass, Scores scores) noexcept:
        """Share out `mass` among tags. A capital may be the word's own or its position's, so try both."""
        cdef Key context = case_context(spelling, spelling.shape)
        cdef double share, prior
        cdef int shape
        for shape in range(SHAPE_COUNT):
            if spelling.shape == OPENING:
                prior = 0.5 * (shape == LOWER or shape == TITLE)
            else:
                prior = shape == spelling.shape
            share = estimate(self.true_shapes, context, shape, prior, 1)
            if share > 0.002:
                self.guess_as(spelling, <Shape>shape, mass * share, scores)

    cdef void guess_as(self, const Spelling* spelling, Shape shape, double mass, Scores scores) noexcept:
        cdef Summary summary = summarise(spelling, shape)
        cdef double each
        cdef int i
        if summary.count:
            mass = self.by_analyses.spread(summary.signatures, &spelling.ending, self.set_doubt, mass, scores)
            mass = self.by_signature.spread(summary.lasts, &spelling.ending, self.set_doubt, mass, scores)
            each, mass = mass / summary.count, 0
            for i in range(spelling.reading_count):
                if suits(&spelling.readings[i], shape):
                    mass += self.by_signature.spread(
                        mix(spelling.readings[i].last, shape), &spelling.ending, self.signature_doubt, each, scores
                    )
        for i in range(2):  # first among the words that the analyzer likewise knows, or does not
            mass = self.by_ending.spread(
                mix(shape, i ^ (summary.count > 0)), &spelling.ending, self.ending_doubt, mass, scores
            )
        self.by_signature.spread(ANY_WORD, &spelling.ending, 0, mass, scores)
