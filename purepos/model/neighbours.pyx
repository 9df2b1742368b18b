"""Context-sensitive emissions: the likelihood ratio P(word | neighbouring tag, tag) / P(word | tag).

By Bayes' rule it equals P(neighbouring tag | word, tag) / P(neighbouring tag | tag), and that form is the easier to
smooth. With the previous tag as the neighbour it is HunPos's second-order emission. With the next tag it lexicalises
the transitions: "a" and "az" are both articles, but different things follow them.
"""

from libc.stdlib cimport free, qsort

from purepos.model.transitions cimport CONSTRUCTION
from purepos.model.vocabulary cimport number_in_counts
from purepos.support.hash_table cimport cell_of, mix
from purepos.support.memory cimport reserve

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


cdef inline int first_row(const int[:, ::1] rows, int word) noexcept nogil:
    cdef int middle, low = 0, high = rows.shape[0]
    while low < high:
        middle = (low + high) // 2
        if rows[middle, 0] < word:
            low = middle + 1
        else:
            high = middle
    return low


cdef class RatioList:
    def __dealloc__(self):
        free(self.ratios)


cdef class Neighbours:
    def __init__(self, base, change, classes, double smoothing_weight):
        """The rows of the two tables are a word, its tag and up to two neighbouring tags, the nearest first."""
        self.rows, self.counts = base.rows, base.counts
        self.changed_rows, self.changed_counts = change.rows, change.counts
        self.classes, self.smoothing_weight, self.length = classes, smoothing_weight, self.rows.shape[1] - 2
        self.usual = HashTable()

    @property
    def tables(self):
        return (self.usual,)

    def count(self, table):
        """Adds rows, whose counts may be negative, to what is usual for all words."""
        cdef const int[:, ::1] rows = table.rows
        cdef const long long[::1] counts = table.counts
        cdef int row
        with nogil:
            for row in range(rows.shape[0]):
                self.usual.add(
                    mix(self.classes[rows[row, OWN_TAG], CONSTRUCTION], 0), self.neighbour_in(&rows[row, 0]),
                    counts[row],
                )

    cdef unsigned int neighbour_in(self, const int* row) noexcept nogil:
        return neighbour_of(self, row[OWN_TAG + 1] | <History>row[OWN_TAG + self.length] << 16)

    cdef double take(self, RatioList into, const int* row, double count, int construction) except? -1:
        if self.classes[row[OWN_TAG], CONSTRUCTION] != construction:
            return 0
        if into.count == into.capacity:
            reserve(<void**>&into.ratios, &into.capacity, into.count + 1, sizeof(Ratio))
        into.ratios[into.count] = Ratio(self.neighbour_in(row), count)
        into.count += 1
        return count

    cdef Ratios gather(self, RatioList into, Vocabulary vocabulary, int variant, int tag) except *:
        """Append the ratios of a word in all its casings, from `variant` on."""
        cdef int i, row, word, types = 0, start = into.count, construction = self.classes[tag, CONSTRUCTION]
        cdef double total = 0, smoothing_weight
        cdef Key context = mix(construction, 0)
        while variant >= 0:
            word, variant = number_in_counts(vocabulary, variant), vocabulary.next_variant[variant]
            if word + 1 < self.starts.shape[0]:
                for row in range(self.starts[word], self.starts[word + 1]):
                    total += self.take(into, &self.rows[row, 0], self.counts[row], construction)
            for row in range(first_row(self.changed_rows, word), first_row(self.changed_rows, word + 1)):
                total += self.take(into, &self.changed_rows[row, 0], self.changed_counts[row], construction)
        if not total:
            into.count = start
            return Ratios(0, 0, 1)

        cdef Ratio* found = into.ratios + start
        sort(found, into.count - start)
        for i in range(into.count - start):
            if types and found[types - 1].neighbour == found[i].neighbour:
                found[types - 1].ratio += found[i].ratio
            else:
                types -= types and not found[types - 1].ratio  # it has been forgotten
                found[types] = found[i]
                types += 1
        types -= not found[types - 1].ratio
        into.count, smoothing_weight = start + types, self.smoothing_weight * types
        cdef double usual, all_words = cell_of(self.usual, context).total
        for i in range(types):
            usual = cell_of(self.usual, mix(context, found[i].neighbour)).total
            found[i].ratio = (found[i].ratio * all_words / usual + smoothing_weight) / (total + smoothing_weight)
        return Ratios(start, types, smoothing_weight / (total + smoothing_weight))
