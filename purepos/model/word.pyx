"""A word with all that is known of it out of context. `tags` fills it in; word.pxd has the fields."""

cimport cython
from libc.stdlib cimport calloc, free


@cython.no_gc
cdef class Word:
    def __dealloc__(self):
        free(self.codes)

    cdef int allocate(self, int size, int reading_count, int before_count, int after_count) except -1:
        self.block_size = (
            reading_count * (sizeof(uint64_t) + sizeof(Reading)) + size * sizeof(Candidate)
            + (before_count + after_count) * sizeof(Ratio)
        )
        self.codes = <uint64_t*>calloc(1, self.block_size)
        if self.codes == NULL:
            raise MemoryError()
        self.readings = <Reading*>(self.codes + reading_count)
        self.candidates = <Candidate*>(self.readings + reading_count)
        self.before = <Ratio*>(self.candidates + size)
        self.after = self.before + before_count
        self.size, self.reading_count = size, reading_count
        return 0

    cdef list token_slots(self):
        if self.made is None:
            self.made = untracked([None] * self.reading_count)
        return self.made

    cdef str stem(self, int analysis):
        """The lemma of one of the analyzer's candidates."""
        if self.number < 0:
            return self.analyzer_lemmas[analysis]
        analysis += self.vocabulary.analysis_starts[self.number]
        return self.vocabulary.lemma(self.vocabulary.analysis_rows[analysis].lemma)

    @property
    def tokens(self):
        """By reading, each made when it is first wanted."""
        return self.token_slots()

    def candidate(self, int reading):
        """A reading's tag, and that tag's probability."""
        if not 0 <= reading < self.reading_count:
            raise IndexError(reading)
        cdef const Candidate* found = &self.candidates[self.readings[reading].candidate]
        return found.tag, found.probability

    def lemma_probability(self, int reading):
        """P(lemma | word, tag) of a reading."""
        if not 0 <= reading < self.reading_count:
            raise IndexError(reading)
        return self.readings[reading].share

    @property
    def seen(self):
        return self.profile.seen

    @property
    def tags(self):
        """Those of the candidates."""
        return [self.candidates[i].tag for i in range(self.size)]

    @property
    def is_corrected(self):
        return self.profile.is_corrected

    @property
    def is_constrained(self):
        return self.profile.is_constrained

    @property
    def is_analysed(self):
        return self.profile.analysis_count > 0
