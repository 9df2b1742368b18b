"""A letter n-gram model of a language's words, and a beam search that ranks the ways to respell a word by it.

With the smoothing weight k, P(letter | context) = (count(context + letter) + k P(letter | shorter context)) /
(count(context) + k). The cost of "ház" is the sum of -log P over "h", "á", "z" and the end of the word.
"""

from libc.math cimport expf, logf
from libc.stdlib cimport calloc, free

from purepos.support.hash_table cimport Cell, HashTable, Key, cell_of, mix

cdef enum:
    ORDER = 5
    BITS = 12  # of a letter in an n-gram, which is one number
    EDGE = 1  # of a word
    BEAM = 24  # spellings kept at each letter

cdef float MARGIN = 14  # how much more than the best one a spelling may cost
cdef float SMOOTHING_WEIGHT = 4  # how many observations the shorter context counts as
cdef float UNSEEN_LETTER = 0.01
cdef Key START = 0x001001001001ULL  # four edges
LEAST_SHARE = 5e-5  # a letter that is rarer than this is not part of the alphabet

cdef struct Spelling:  # of the letters read so far
    float cost  # of its letters and its changes
    float changes
    Key gram
    int start  # of its last step, and the place in the beam there that this went on from
    int parent
    int step

cdef struct Beam:
    int size
    Spelling at[BEAM]  # the cheapest first


cdef inline Key last(Key gram, int count) noexcept:
    return gram & ((1ULL << BITS * count) - 1)


cdef inline Key pushed(Key gram, Py_UCS4 letter) noexcept:
    return last(gram << BITS | <unsigned int>letter % 4093 + 2, ORDER)


cdef inline Key ended(Key gram) noexcept:
    return last(gram << BITS | EDGE, ORDER)


cdef void offer(Beam* beam, Spelling new) noexcept:
    cdef int at = beam.size
    while at and new.cost < beam.at[at - 1].cost:
        if at < BEAM:
            beam.at[at] = beam.at[at - 1]
        at -= 1
    if at < BEAM:
        beam.at[at], beam.size = new, min(beam.size + 1, BEAM)


cdef class LetterModel:
    """Learns from a list of words what each letter costs after the four before it."""

    cdef HashTable grams  # a cell has the count of an n-gram, and the cost of its last letter
    cdef readonly list alphabet

    def __init__(self, words):
        cdef set distinct = {word.lower() for word in words}
        cdef list met = [[] for _ in range(ORDER + 1)]
        cdef Key gram
        cdef Py_UCS4 letter
        cdef int size
        cdef str word
        self.grams = HashTable()
        for word in distinct:
            gram = START
            for letter in word:
                self.count(gram := pushed(gram, letter), ORDER, 1, met)
            self.count(ended(gram), ORDER, 1, met)
        for size in range(2, ORDER):  # the contexts of a word's first letter
            self.count(last(START, size), size, len(distinct), met)
        for size in range(ORDER, 0, -1):
            for gram in met[size]:
                if gram != last(START, size) or size == 1:
                    self.count(last(gram, size - 1), size - 1, self.cell(gram, size).value, met)
        for size in range(1, ORDER + 1):
            for gram in met[size]:
                self.grams.claim(mix(gram, size)).total = self.smoothed(gram, size)
        least = LEAST_SHARE * self.cell(0, 0).value
        letters = sorted(filter(str.isalpha, set("".join(distinct))))
        self.alphabet = [own for own in letters if self.cell(pushed(0, own), 1).value > least]

    cdef inline const Cell* cell(self, Key gram, int size) noexcept:
        return cell_of(self.grams, mix(gram, size))

    cdef int count(self, Key gram, int size, int times, list met) except -1:
        cdef Cell* cell = self.grams.claim(mix(gram, size))
        if not cell.value:
            met[size].append(gram)
        cell.value += times
        return 0

    cdef float smoothed(self, Key gram, int size) noexcept:
        cdef float shorter = SMOOTHING_WEIGHT * expf(-self.cost(gram, size - 1))
        cdef float context = self.cell(gram >> BITS, size - 1).value
        return -logf((self.cell(gram, size).value + shorter) / (context + SMOOTHING_WEIGHT))

    cdef float cost(self, Key gram, int longest) noexcept:
        """Of the last letter. An n-gram that was not seen has only the share of its shorter one."""
        cdef const Cell* own
        cdef float share = 1
        cdef int size
        for size in range(longest, 0, -1):
            gram = last(gram, size)
            own = self.cell(gram, size)
            if own.value:
                return own.total if share == 1 else own.total - logf(share)
            share *= SMOOTHING_WEIGHT / (self.cell(gram >> BITS, size - 1).value + SMOOTHING_WEIGHT)
        return -logf(share * UNSEEN_LETTER)

    def word_cost(self, str word not None):
        cdef Key gram = START
        cdef float total = 0
        cdef Py_UCS4 letter
        for letter in word.lower():
            total += self.cost(gram := pushed(gram, letter), ORDER)
        return total + self.cost(ended(gram), ORDER)

    def spellings(self, str word not None, dict table not None):
        """The cheapest that the equivalences of `table` give, each with the costs of its changes and of its letters."""
        cdef str lower = word.lower(), written, standard
        cdef int at, i, length = len(lower)
        cdef float change
        cdef Spelling new
        cdef Py_UCS4 letter
        cdef list steps = [], pieces, found = []
        cdef Beam* beams = <Beam*>calloc(length + 2, sizeof(Beam))
        if beams == NULL:
            raise MemoryError()
        try:
            offer(beams, Spelling(0, 0, START, 0, 0, 0))
            for at in range(length):
                for written, standard, change in ((lower[at], lower[at], 0), *table.get(lower[at], ())):
                    if len(written) > 1 and not lower.startswith(written, at):
                        continue
                    steps.append(word[at:at + len(written)] if written == standard else in_case_of(word, at, standard))
                    for i in range(beams[at].size):
                        new = beams[at].at[i]
                        if new.cost + change > beams[at].at[0].cost + MARGIN and (i or not change):
                            break
                        new = Spelling(new.cost + change, new.changes + change, new.gram, at, i, len(steps) - 1)
                        for letter in standard:
                            new.gram = pushed(new.gram, letter)
                            new.cost += self.cost(new.gram, ORDER)
                        offer(&beams[at + len(written)], new)
            for i in range(beams[length].size):
                new = beams[length].at[i]
                new.cost += self.cost(ended(new.gram), ORDER)
                offer(&beams[length + 1], new)
            for i in range(beams[length + 1].size * (length > 0)):
                new, pieces = beams[length + 1].at[i], []
                costs = new.changes, new.cost - new.changes
                while True:
                    pieces.append(steps[new.step])
                    if not new.start:
                        break
                    new = beams[new.start].at[new.parent]
                pieces.reverse()
                found.append(("".join(pieces), *costs))
            return found
        finally:
            free(beams)


cdef str in_case_of(str word, int at, str letters):
    if not word[at].isupper():
        return letters
    return letters.upper() if word.isupper() else letters.capitalize()
