"""P(tag | word) for a word that the corpus says little about.

The bridge comes first: it has counted which tags went with the analyzer's signatures, so any dictionary serves any
tagset. It backs off from the word's whole set of signatures, to the set of their last features, to single last
features, and to their first and last pieces. What is left goes to the suffix guesser of the word's shape. All of
them count word types, not tokens.

For "házaddal", hu_HU's signature ends in "is:INSTR". Rare words with that signature were instrumental nouns in the
corpus, so that tag takes nearly all the probability, and the ending "-ddal" gets only the remainder.
"""

from purepos.support.hash_table cimport mix, smoothed
from purepos.support.letters cimport LOWER, OPENING, SHAPE_COUNT, SYMBOL, TITLE, Ending

cdef Key ANY_WORD = mix(SHAPE_COUNT, 0)


cdef inline bint suits(const Analysis* analysis, Shape shape) noexcept nogil:
    return shape != LOWER or not analysis.is_name


cdef SignatureSet signature_set_of(const Observation* observed, Shape shape) noexcept nogil:
    cdef SignatureSet signature_set = SignatureSet(0, 0, 0)
    cdef const Analysis* analyses = &observed.analyses[0]
    cdef bint new_signature, new_last
    cdef int i, j
    for i in range(observed.analysis_count):
        if suits(&analyses[i], shape):
            new_signature = new_last = True
            for j in range(i):
                new_signature &= analyses[j].signature != analyses[i].signature
                new_last &= analyses[j].last != analyses[i].last
            signature_set.count += 1
            signature_set.signatures += analyses[i].signature * new_signature
            signature_set.lasts += analyses[i].last * new_last
    return SignatureSet(
        signature_set.count, mix(signature_set.signatures, shape), mix(signature_set.lasts, shape + SHAPE_COUNT)
    )


cdef Key case_context(const Observation* observed, Shape written) noexcept nogil:
    """Whether the analyzer knows the word as a name, as a common word, as both or not at all."""
    cdef int i, kinds = 0
    for i in range(observed.analysis_count):
        kinds |= 1 << observed.analyses[i].is_name
    return mix(written, kinds)


cdef class TagGuesser:
    def __init__(self, int tag_count, options, tuning):
        self.rare_frequency = options.rare_frequency
        self.signature_set_smoothing = tuning.signature_set_smoothing
        self.signature_smoothing = tuning.signature_smoothing
        self.head_smoothing, self.ending_smoothing = tuning.head_smoothing, tuning.ending_smoothing
        self.by_analyses = SuffixTrie(min(options.suffix_length, tuning.bridge_suffix_length), tag_count)
        self.by_signature, self.by_ending = SuffixTrie(0, tag_count), SuffixTrie(options.suffix_length, tag_count)
        self.true_shapes = HashTable()

    @property
    def tables(self):
        return self.by_analyses, self.by_signature, self.by_ending, self.true_shapes

    def count(self, Vocabulary vocabulary not None, int sign):
        """Puts the words in or, with `sign` -1, takes them out."""
        cdef Observation observed
        cdef int i, word, row
        cdef SuffixTrie trie
        with nogil:
            for i in range(vocabulary.by_ending.shape[0]):
                word = vocabulary.by_ending[i]
                vocabulary.observe(word, &observed)
                for row in range(vocabulary.row_starts[word], vocabulary.row_starts[word + 1]):
                    self.learn(vocabulary, row, &observed, sign)
        for trie in (self.by_analyses, self.by_signature, self.by_ending):
            trie.finish(vocabulary.columns["endings"])

    def read_endings_from(self, Vocabulary vocabulary not None):
        for trie in (self.by_analyses, self.by_signature, self.by_ending):
            trie.read_endings_from(vocabulary.columns["endings"])

    cdef int learn(self, Vocabulary vocabulary, int row, const Observation* observed, int sign) except -1 nogil:
        cdef int i, word = vocabulary.rows[row].word, tag = vocabulary.rows[row].tag
        cdef Shape shape = <Shape>vocabulary.true_shapes[row]
        cdef SignatureSet signature_set = signature_set_of(observed, shape)
        cdef Key lemma = vocabulary.lemma_keys[vocabulary.rows[row].lemma]
        cdef const Analysis* analysis
        cdef bint has_lemma = False
        self.by_signature.add(ANY_WORD, word, &observed.ending, tag, sign)
        if vocabulary.frequencies[word] > self.rare_frequency and shape != SYMBOL:  # symbols are too few to spare
            return 0
        self.true_shapes.add(case_context(observed, vocabulary.written_shape(row)), shape, sign)
        self.by_ending.add(mix(shape, signature_set.count > 0), word, &observed.ending, tag, sign)
        if not signature_set.count:
            return 0
        self.by_analyses.add(signature_set.signatures, word, &observed.ending, tag, sign)
        self.by_signature.add(signature_set.lasts, word, &observed.ending, tag, sign)
        # Where the corpus's lemma shows which analyses were meant, the others get no credit.
        for i in range(observed.analysis_count):
            has_lemma |= observed.analyses[i].lemma == lemma
        for i in range(observed.analysis_count):
            analysis = &observed.analyses[i]
            if suits(analysis, shape) and (analysis.lemma == lemma or not has_lemma):
                self.by_signature.add(mix(analysis.last, shape), word, &observed.ending, tag, sign)
                self.by_signature.add(mix(analysis.tail, shape), word, &observed.ending, tag, sign)
                self.by_analyses.add(mix(analysis.head, shape), word, &observed.ending, tag, sign)
        return 0

    cdef void guess(self, const Observation* observed, double mass, Scores scores) noexcept:
        """Share out `mass` among tags. A capital may be the word's own or its position's, so try both."""
        cdef Key context = case_context(observed, observed.shape)
        cdef double share, prior
        cdef int shape
        for shape in range(<int>SHAPE_COUNT):
            if observed.shape == OPENING:
                prior = 0.5 * (shape == LOWER or shape == TITLE)
            else:
                prior = shape == <int>observed.shape
            share = smoothed(self.true_shapes, context, shape, prior, 1)
            if share > 0.002:
                self.guess_as(observed, <Shape>shape, mass * share, scores)

    cdef double guess_by(
        self, const Observation* observed, const Analysis* analysis, Shape shape, double mass, Scores scores
    ) noexcept:
        """By one analysis. Returns the mass that is left."""
        cdef const Ending* ending = &observed.ending
        cdef double smoothing_weight = self.signature_smoothing
        mass = self.by_signature.spread(mix(analysis.last, shape), ending, smoothing_weight, mass, scores)
        return (
            self.by_signature.spread(mix(analysis.tail, shape), ending, smoothing_weight, mass / 2, scores)
            + self.by_analyses.spread(mix(analysis.head, shape), ending, self.head_smoothing, mass / 2, scores)
        )

    cdef void guess_as(self, const Observation* observed, Shape shape, double mass, Scores scores) noexcept:
        cdef SignatureSet signature_set = signature_set_of(observed, shape)
        cdef double each
        cdef int i
        if signature_set.count:
            mass = self.by_analyses.spread(
                signature_set.signatures, &observed.ending, self.signature_set_smoothing, mass, scores
            )
            mass = self.by_signature.spread(
                signature_set.lasts, &observed.ending, self.signature_set_smoothing, mass, scores
            )
            each, mass = mass / signature_set.count, 0
            for i in range(observed.analysis_count):
                if suits(&observed.analyses[i], shape):
                    mass += self.guess_by(observed, &observed.analyses[i], shape, each, scores)
        for i in range(2):  # first among the words that the analyzer likewise knows, or does not
            mass = self.by_ending.spread(
                mix(shape, i ^ (signature_set.count > 0)), &observed.ending, self.ending_smoothing, mass, scores
            )
        self.by_signature.spread(ANY_WORD, &observed.ending, 0, mass, scores)
