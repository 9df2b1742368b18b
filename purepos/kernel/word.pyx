"""A word with all that is known of it out of context. `emissions` fills it in; word.pxd has the fields."""

cimport cython
from libc.stdlib cimport calloc, free


@cython.no_gc
cdef class Word:
    def __dealloc__(self):
        free(self.codes)

    cdef int allocate(self, int size, int answer_count, int before_count, int after_count) except -1:
        self.codes = <uint64_t*>calloc(
            1,
            answer_count * (CODE_WIDTH * sizeof(uint64_t) + sizeof(Answer))
            + size * sizeof(Candidate)
            + (before_count + after_count) * sizeof(Liking),
        )
        if self.codes == NULL:
            raise MemoryError()
        self.answers = <Answer*>(self.codes + CODE_WIDTH * answer_count)
        self.candidates = <Candidate*>(self.answers + answer_count)
        self.before = <Liking*>(self.candidates + size)
        self.after = self.before + before_count
        self.size, self.answer_count = size, answer_count
        return 0

    cdef list token_slots(self):
        if self.made is None:
            self.made = untracked([None] * self.answer_count)
        return self.made

    @property
    def tokens(self):
        """By answer, each made when it is first wanted."""
        return self.token_slots()

    def candidate(self, int answer):
        """An answer's tag, and that tag's probability."""
        if not 0 <= answer < self.answer_count:
            raise IndexError(answer)
        cdef const Candidate* found = &self.candidates[self.answers[answer].candidate]
        return found.tag, found.probability

    @property
    def seen(self):
        return self.profile.seen

    @property
    def is_analysed(self):
        return self.profile.reading_count > 0
