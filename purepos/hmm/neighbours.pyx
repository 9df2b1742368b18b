"""Context-sensitive emissions: the likelihood ratio P(word | neighbouring tag, tag) / P(word | tag).

By Bayes' rule it equals P(neighbouring tag | word, tag) / P(neighbouring tag | tag), and that form is the easier to
smooth. With the previous tag as the neighbour it is HunPos's second-order emission. With the next tag it lexicalises
the transitions: "a" and "az" are both articles, but different things follow them.
"""

from libc.stdlib cimport free, qsort

from purepos.hmm.transitions cimport CONSTRUCTION
from purepos.support.hash_table cimport cell_of, mix, reserve

cdef enum:
    OWN_TAG = 1  # the column after the word's; the neighbours' tags follow it


cdef int by_neighbour(const void* a, const void* b) noexcept nogil:
    cdef unsigned int left = (<const Ratio*>a).neighbour, right = (<const Ratio*>b).neighbour
    return (left > right) - (left < right)


cdef void sort(Ratio* ratios, int count) noexcept nogil:
    cdef int i, at
    cdef Ratio moved
    if count > 40:
        qsort(ratios, count, sizeof(Ratio), by_neighbour)
        return
    for i in range(1, count):
        moved, at = ratios[i], i
        while at and ratios[at - 1].neighbour > moved.neighbour:
            ratios[at] = ratios[at - 1]
            at -= 1
        ratios[at] = moved


cdef class Neighbours:
    def __init__(self, table, int word_count, classes, double smoothing_weight):
        """The table's rows are a word, its tag and up to two neighbouring tags, the nearest first."""
        cdef int row, construction
        self.rows, self.counts, self.starts = table.rows, table.counts, table.starts(word_count)
        self.classes, self.smoothing_weight, self.length = classes, smoothing_weight, self.rows.shape[1] - 2
        self.usual = HashTable()
        with nogil:
            for row in range(self.rows.shape[0]):
                construction = self.classes[self.rows[row, OWN_TAG], CONSTRUCTION]
                self.usual.add(mix(construction, 0), self.neighbour_in(row), self.counts[row])

    def __dealloc__(self):
        free(self.found)

    cdef unsigned int neighbour_of(self, History history) noexcept nogil:
        cdef unsigned int neighbour = self.classes[history & 0xFFFF, CONSTRUCTION]
        if self.length > 1:
            neighbour |= <unsigned int>self.classes[history >> 16 & 0xFFFF, CONSTRUCTION] << 16
        return neighbour

    cdef unsigned int neighbour_in(self, int row) noexcept nogil:
        return self.neighbour_of(self.rows[row, OWN_TAG + 1] | <History>self.rows[row, OWN_TAG + self.length] << 16)

    cdef Ratios gather(self, Vocabulary vocabulary, int variant, int tag) except *:
        """Append to `found` the ratios of a word in all its casings, from `variant` on."""
        cdef int i, row, types = 0, start = self.found_count, construction = self.classes[tag, CONSTRUCTION]
        cdef double total = 0, smoothing_weight
        cdef Key context = mix(construction, 0)
        while variant >= 0:
            for row in range(self.starts[variant], self.starts[variant + 1]):
                if self.classes[self.rows[row, OWN_TAG], CONSTRUCTION] == construction:
                    reserve(<void**>&self.found, &self.found_capacity, self.found_count + 1, sizeof(Ratio))
                    self.found[self.found_count] = Ratio(self.neighbour_in(row), self.counts[row])
                    self.found_count += 1
                    total += self.counts[row]
            variant = vocabulary.next_variant[variant]
        if not total:
            return Ratios(0, 0, 1)

        cdef Ratio* found = self.found + start
        sort(found, self.found_count - start)
        for i in range(self.found_count - start):
            if types and found[types - 1].neighbour == found[i].neighbour:
                found[types - 1].ratio += found[i].ratio
            else:
                found[types] = found[i]
                types += 1
        self.found_count, smoothing_weight = start + types, self.smoothing_weight * types
        cdef double usual, all_words = cell_of(self.usual, context).total
        for i in range(types):
            usual = cell_of(self.usual, mix(context, found[i].neighbour)).total
            found[i].ratio = (found[i].ratio * all_words / usual + smoothing_weight) / (total + smoothing_weight)
        return Ratios(start, types, smoothing_weight / (total + smoothing_weight))
