"""Follows a word through the two tables of HFST's optimized lookup format.

pyhfst's own walk stops at a letter that is not in the alphabet, as if the word ended there, and overflows the stack on
a cycle that reads nothing. This one takes the arcs for "any other letter", and never goes round such a cycle.
"""

from libc.stdint cimport int64_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

cdef enum:
    NO_SYMBOL = 0xFFFF
    INDEX_BYTES = 6
    MAX_DEPTH = 1500  # arcs of one path
    MAX_STEPS = 2_000_000
    MAX_PATHS = 1000

cdef int64_t FIRST_TRANSITION = 2147483648  # a state from here on is a place in the second table
cdef uint32_t NO_TARGET = 0xFFFFFFFF

cdef struct Arc:
    uint16_t read, written
    uint32_t target
    float weight

cdef struct Visit:
    int64_t state
    uint64_t flags  # a hash of their values
    int position, written


cdef class Tables:
    cdef bytes data
    cdef int64_t indexes, transitions
    cdef int arc_bytes
    cdef list flags

    def __init__(self, bytes data not None, int64_t indexes, int64_t transitions, bint is_weighted, dict flags):
        """`flags` has the operator, the feature and the value of each symbol that is a flag diacritic."""
        self.data, self.indexes, self.transitions, self.arc_bytes = data, indexes, transitions, 12 if is_weighted else 8
        self.flags = [flags.get(symbol) for symbol in range(max(flags, default=0) + 1)]
        if not 0 < indexes * INDEX_BYTES + transitions * self.arc_bytes <= len(data):
            raise ValueError("the tables are cut short")

    def paths(self, list word not None):
        """Each path's weight, and the symbols that it writes with their places in the word.

        The word has two symbols for each letter, either of which may be read.
        """
        cdef Walk walk = Walk.__new__(Walk)
        walk.tables, walk.word, walk.found, walk.values = self, word, [], {}
        walk.visit(0, 0, 0, 0, 0)
        return walk.found

    cdef Arc index(self, int64_t at) noexcept:
        cdef Arc entry = Arc(NO_SYMBOL, NO_SYMBOL, NO_TARGET, 0)
        if 0 <= at < self.indexes:
            memcpy(&entry.read, <const char*>self.data + at * INDEX_BYTES, 2)
            memcpy(&entry.target, <const char*>self.data + at * INDEX_BYTES + 2, 4)
        return entry

    cdef Arc arc(self, int64_t at) noexcept:
        cdef Arc arc = Arc(NO_SYMBOL, NO_SYMBOL, NO_TARGET, 0)
        if 0 <= at < self.transitions:
            memcpy(&arc, <const char*>self.data + self.indexes * INDEX_BYTES + at * self.arc_bytes, self.arc_bytes)
        return arc

    cdef int64_t first_arc(self, int64_t state, int symbol) noexcept:
        """Where the arcs that read this symbol would begin. Those of flags are with those that read nothing."""
        if state >= FIRST_TRANSITION:
            return state - FIRST_TRANSITION + 1
        cdef Arc entry = self.index(state + 1 + symbol)
        return entry.target - FIRST_TRANSITION if entry.read == symbol else -1

    cdef final_weight(self, int64_t state):
        cdef Arc own = self.arc(state - FIRST_TRANSITION) if state >= FIRST_TRANSITION else self.index(state)
        if own.read != NO_SYMBOL or (own.target != 1 if state >= FIRST_TRANSITION else own.target == NO_TARGET):
            return None
        if state < FIRST_TRANSITION and self.arc_bytes > 8:
            memcpy(&own.weight, &own.target, 4)
        return own.weight

    cdef tuple flag(self, int symbol):
        return self.flags[symbol] if symbol < len(self.flags) else None


cdef class Walk:
    """The scratch space of one look-up."""

    cdef Tables tables
    cdef list word, found
    cdef dict values  # of the features that flags have set
    cdef int steps
    cdef Visit path[MAX_DEPTH]

    cdef int visit(self, int64_t state, int position, int depth, double weight, uint64_t flags) except -1:
        cdef int i, symbol
        cdef int64_t at
        cdef Arc arc
        self.steps += 1
        if depth >= MAX_DEPTH or self.steps > MAX_STEPS or len(self.found) >= MAX_PATHS:
            return 0
        for i in range(depth - 1, -1, -1):
            if self.path[i].position != position:
                break
            if self.path[i].state == state and self.path[i].flags == flags:
                return 0
        self.path[depth] = Visit(state, flags, position, 0)
        if position == len(self.word) and (last := self.tables.final_weight(state)) is not None:
            self.found.append((weight + last, [(self.path[i].written, self.path[i].position) for i in range(depth)]))
        for symbol in self.word[position] if position < len(self.word) else ():
            at = self.tables.first_arc(state, symbol) if symbol > 0 else -1
            arc = self.tables.arc(at)
            while arc.read != NO_SYMBOL and (arc.read == symbol or state >= FIRST_TRANSITION):
                if arc.read == symbol:
                    self.path[depth].written = arc.written
                    self.visit(arc.target, position + 1, depth + 1, weight + arc.weight, flags)
                at += 1
                arc = self.tables.arc(at)
        at = self.tables.first_arc(state, 0)
        arc = self.tables.arc(at)
        while arc.read == 0 or self.tables.flag(arc.read) is not None:
            self.path[depth].written = arc.written
            if arc.read:
                self.pass_flag(arc, position, depth, weight, flags)
            else:
                self.visit(arc.target, position, depth + 1, weight + arc.weight, flags)
            at += 1
            arc = self.tables.arc(at)
        return 0

    cdef int pass_flag(self, Arc arc, int position, int depth, double weight, uint64_t flags) except -1:
        """A negative value stands for "anything but this", and 0 for none."""
        cdef str operator
        cdef int feature, value, old, new
        operator, feature, value = self.tables.flag(arc.read)
        new = old = self.values.get(feature, 0)
        if operator == "R" or operator == "D":  # require, disallow
            if (old == value if value else old != 0) != (operator == "R"):
                return 0
        elif operator == "U" and old != value and (old > 0 or old == -value):  # unify
            return 0
        else:
            new = 0 if operator == "C" else -value if operator == "N" else value
        self.values[feature] = new
        flags += <uint64_t>(new - old) * ((<uint64_t>feature * 0x9E3779B97F4A7C15ULL) >> 7 | 1)
        self.visit(arc.target, position, depth + 1, weight + arc.weight, flags)
        self.values[feature] = old
        return 0
