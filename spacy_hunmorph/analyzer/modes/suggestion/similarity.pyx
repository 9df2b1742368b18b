"""The inner loops of suggestion: sifting spellings, finding near entries, and the cost of a slip."""

import unicodedata
from heapq import heappush, heappushpop

from spacy_hunmorph.analyzer import time_limit

from libc.stdint cimport uint64_t

from spacy_hunmorph.analyzer.search.compounds cimport OPTION_CAPITALISED
from spacy_hunmorph.analyzer.search.word_search cimport check
from spacy_hunmorph.analyzer.search.tables cimport (
    CAPITALS_ONLY, FORBIDDEN, MAX_WORD, NOSUGGEST, ONLY_IN_COMPOUND, TableEntry, Tables
)
from spacy_hunmorph.analyzer.search.trie cimport Letter


cdef extern from "Python.h":
    Py_UCS4 Py_UNICODE_TOLOWER(Py_UCS4 letter) nogil


cdef enum:
    PAIR_BITS = 4096
    MAX_COMPARED = 128

# What a typist does, as negative log-probabilities. There is one way to drop or swap a letter and some thirty
# to put in a wrong one, so the former are the likelier explanations.
cdef float DROPPED = 4.0
cdef float DROPPED_DOUBLE = 2.8
cdef float SWAPPED = 3.5
cdef float ADDED = 6.3
cdef float ADDED_DOUBLE = 3.3
cdef float ADDED_NEIGHBOUR = 5.3
cdef float CHANGED = 6.8
cdef float CHANGED_NEIGHBOUR = 5.2
cdef float CHANGED_VOWEL = 5.0
cdef float CHANGED_RELATED = 2.0
cdef float CHANGED_CASE = 1.5
cdef float AT_START = 1.0


def accepted(Tables tables not None, spellings, int options):
    cdef str text
    cdef list found = []
    cdef Py_ssize_t at
    for at, text in enumerate(spellings):
        if not at % 32:
            time_limit.check()
        if text and check(tables, text, options | OPTION_CAPITALISED * text[0].isupper()) > 0:
            found.append(text)
    return found


cdef inline Letter lower(Letter letter) noexcept nogil:
    if letter < 128:
        return letter + 32 if 65 <= letter <= 90 else letter
    return Py_UNICODE_TOLOWER(letter)


cdef inline unsigned int pair_bit(Letter first, Letter second) noexcept nogil:
    return (first * 67 + second) % PAIR_BITS


def nearest_rows(Tables tables not None, str word not None, int count):
    """The entries most of whose letters and letter pairs are in the word, and that cover most of it."""
    cdef unsigned char points[PAIR_BITS]
    cdef uint64_t letters = 0
    cdef Letter letter, before = 0, earlier = 0
    cdef Py_UCS4 typed
    cdef const TableEntry* entry
    cdef int i, at, score, floor = -1000, length = len(word)
    cdef list best = []
    for i in range(PAIR_BITS):
        points[i] = 0
    for typed in word[::-1] if tables.d.settings.mirrored else word:
        letter = lower(typed)
        letters |= 1ULL << (letter & 63)
        points[pair_bit(before, letter)] = 3
        # A pair also counts if it is turned round, or has a letter in between.
        points[pair_bit(letter, before)] = max(points[pair_bit(letter, before)], 1)
        points[pair_bit(earlier, letter)] = max(points[pair_bit(earlier, letter)], 2)
        earlier, before = before, letter
    for i in range(tables.entry_count):
        entry = &tables.d.entries[i]
        if entry.marks & (FORBIDDEN | NOSUGGEST | ONLY_IN_COMPOUND | CAPITALS_ONLY):
            continue
        if entry.word.length > length + 4 or 3 * entry.word.length + 3 < floor:
            continue
        score, before = -3 * max(0, entry.word.length - length), 0
        for at in range(entry.word.start, entry.word.start + entry.word.length):
            letter = lower(tables.d.pool[at])
            score += points[pair_bit(before, letter)] + 2 * <int>(letters >> (letter & 63) & 1) - 2
            before = letter
        score += 3 * (lower(tables.d.pool[entry.word.start]) == lower(word[0])) if length else 0
        if len(best) < count:
            heappush(best, (score, -entry.row))
        elif score > floor:
            heappushpop(best, (score, -entry.row))
            floor = best[0][0]
    return [-row for _, row in sorted(best, reverse=True)]


cdef class SlipCosts:
    """A weighted edit distance, with swaps of adjacent letters."""

    cdef dict changes
    cdef set neighbours

    def __init__(self, str keyboard, related):
        self.neighbours = {
            pair for row in keyboard.split("|") for a, b in zip(row, row[1:]) for pair in (key(a, b), key(b, a))
        }
        self.changes = {key(a, b): CHANGED_RELATED for group in related for a in group for b in group}

    cdef float change(self, Py_UCS4 typed, Py_UCS4 meant) except -1:
        if typed == meant:
            return 0
        pair = key(typed, meant)
        cost = self.changes.get(pair)
        if cost is None:
            if len(self.changes) > 100_000:
                return CHANGED
            cost = self.changes[pair] = self.new_change(typed, meant)
        return cost

    cdef float new_change(self, Py_UCS4 typed, Py_UCS4 meant) except -1:
        cdef Py_UCS4 a = lower(typed), b = lower(meant)
        cdef float case = CHANGED_CASE * ((a == typed) != (b == meant))
        if a == b:
            return case
        first, second = unicodedata.normalize("NFD", a)[0], unicodedata.normalize("NFD", b)[0]
        if first == second:
            return case + CHANGED_RELATED
        if first in "aeiouy" and second in "aeiouy":
            return case + CHANGED_VOWEL
        return case + (CHANGED_NEIGHBOUR if key(a, b) in self.neighbours else CHANGED)

    cdef float addition(self, str typed, Py_ssize_t at) except -1:
        cdef Py_UCS4 before = typed[at - 1] if at else 0, after = typed[at + 1] if at + 1 < len(typed) else 0
        if typed[at] == before or typed[at] == after:
            return ADDED_DOUBLE
        if key(typed[at], before) in self.neighbours or key(typed[at], after) in self.neighbours:
            return ADDED_NEIGHBOUR
        return ADDED

    def __call__(self, str typed not None, str meant not None):
        cdef float table[MAX_COMPARED + 1][MAX_COMPARED + 1]
        cdef float added[MAX_COMPARED]
        cdef float dropped[MAX_COMPARED]
        cdef Py_ssize_t i, j, start = 0, rows = len(typed), columns = len(meant)
        cdef float cost
        if max(rows, columns) > MAX_COMPARED:
            return MAX_WORD * CHANGED
        while start < min(rows, columns) and typed[start] == meant[start]:
            start += 1
        while min(rows, columns) > start and typed[rows - 1] == meant[columns - 1]:
            rows, columns = rows - 1, columns - 1
        table[start][start] = 0
        for j in range(start, columns):
            dropped[j] = DROPPED + CHANGED_CASE * meant[j].isupper()
            if (j and meant[j] == meant[j - 1]) or (j + 1 < len(meant) and meant[j] == meant[j + 1]):
                dropped[j] = DROPPED_DOUBLE
            table[start][j + 1] = table[start][j] + dropped[j]
        for i in range(start, rows):
            added[i] = self.addition(typed, i)
            table[i + 1][start] = table[i][start] + added[i]
            for j in range(start, columns):
                cost = min(table[i][j + 1] + added[i], table[i + 1][j] + dropped[j])
                cost = min(cost, table[i][j] + self.change(typed[i], meant[j]))
                if i > start and j > start and typed[i] == meant[j - 1] and typed[i - 1] == meant[j]:
                    cost = min(cost, table[i - 1][j - 1] + SWAPPED)
                table[i + 1][j + 1] = cost
        return table[rows][columns] + AT_START * (typed[:1].lower() != meant[:1].lower())


cdef inline key(Py_UCS4 first, Py_UCS4 second):
    return <uint64_t>first << 21 | <uint64_t>second
