"""Context-sensitive emissions: how much more a word likes a neighbouring tag than other words of its kind do.

By Bayes' rule P(word | previous, tag) / P(word | tag) equals P(previous | word, tag) / P(previous | tag), and
the second form is the easier to smooth. The same ratio for the next tag lexicalises the transitions: "a" and
"az" are both articles, but different things follow them.
"""

from libc.stdlib cimport free, qsort

from .table cimport cell_of, mix, reserve
from .transitions cimport CONSTRUCTION


cdef int by_neighbour(const void* a, const void* b) noexcept nogil:
    cdef unsigned int left = (<const Liking*>a).neighbour, right = (<const Liking*>b).neighbour
    return (left > right) - (left < right)


cdef void sort(Liking* likings, int count) noexcept nogil:
    cdef int i, at
    cdef Liking moved
    if count > 40:
        qsort(likings, count, sizeof(Liking), by_neighbour)
        return
    for i in range(1, count):
        moved, at = likings[i], i
        while at and likings[at - 1].neighbour > moved.neighbour:
            likings[at] = likings[at - 1]
            at -= 1
        likings[at] = moved


cdef class Neighbours:
    def __init__(self, tally, int word_count, classes, double doubt):
        """The tally's rows are a word, its tag and up to two neighbouring tags, the nearest first."""
        cdef int row
        self.rows, self.counts, self.starts = tally.rows, tally.counts, tally.starts(word_count)
        self.classes, self.doubt, self.length = classes, doubt, self.rows.shape[1] - 2
        self.usual = Table()
        with nogil:
            for row in range(self.rows.shape[0]):
                self.usual.add(
                    mix(self.classes[self.rows[row, 1], CONSTRUCTION], 0), self.neighbour_in(row), self.counts[row]
                )

    def __dealloc__(self):
        free(self.found)

    cdef unsigned int neighbour_of(self, History history) noexcept nogil:
        cdef unsigned int neighbour = self.classes[history & 0xFFFF, CONSTRUCTION]
        if self.length > 1:
            neighbour |= <unsigned int>self.classes[history >> 16 & 0xFFFF, CONSTRUCTION] << 16
        return neighbour

    cdef unsigned int neighbour_in(self, int row) noexcept nogil:
        return self.neighbour_of(self.rows[row, 2] | <History>self.rows[row, 1 + self.length] << 16)

    cdef Likings gather(self, Vocabulary vocabulary, int variant, int tag) except *:
        """Append to `found` the likings of a word in all its casings, from `variant` on."""
        cdef int i, row, types = 0, start = self.found_count, construction = self.classes[tag, CONSTRUCTION]
        cdef double total = 0, doubt
        cdef Key context = mix(construction, 0)
        while variant >= 0:
            for row in range(self.starts[variant], self.starts[variant + 1]):
                if self.classes[self.rows[row, 1], CONSTRUCTION] == construction:
                    reserve(<void**>&self.found, &self.found_capacity, self.found_count + 1, sizeof(Liking))
                    self.found[self.found_count] = Liking(self.neighbour_in(row), self.counts[row])
                    self.found_count += 1
                    total += self.counts[row]
            variant = vocabulary.next_variant[variant]
        if not total:
            return Likings(0, 0, 1)

        cdef Liking* found = self.found + start
        sort(found, self.found_count - start)
        for i in range(self.found_count - start):
            if types and found[types - 1].neighbour == found[i].neighbour:
                found[types - 1].ratio += found[i].ratio
            else:
                found[types] = found[i]
                types += 1
        self.found_count, doubt = start + types, self.doubt * types
        cdef double all_words = cell_of(self.usual, context).total
        for i in range(types):
            found[i].ratio = (
                found[i].ratio * all_words / cell_of(self.usual, mix(context, found[i].neighbour)).total + doubt
            ) / (total + doubt)
        return Likings(start, types, doubt / (total + doubt))
