"""Applies lemma edits. A new word tries dozens, so each is copied out of its three strings when it is first wanted."""

from libc.stdlib cimport calloc, free

from purepos.support.hash_table cimport mix
from purepos.support.letters cimport hash_letter, letter_at, lower
from purepos.support.memory cimport reserve

cdef enum:
    HEADER = 3  # the size of an `Edit`, in letters


cdef Py_ssize_t stem_end(str word, Py_ssize_t cut, Py_ssize_t added) noexcept:
    """Where what an edit keeps ends. The hyphen or apostrophe before a suffix goes with it, as in "house-okban"."""
    cdef Py_ssize_t end = len(word) - cut
    return end - (1 < end < len(word) and not added and letter_at(word, end - 1) in "-'’" and word[end].isalpha())


cdef class Edits:
    def __cinit__(self, list values not None):
        """The list may grow later, but only what it has now is asked for."""
        self.values, self.starts, self.size = values, <int*>calloc(len(values) + 1, sizeof(int)), 1
        if self.starts == NULL:
            raise MemoryError()

    def __dealloc__(self):
        free(self.starts)
        free(self.pool)

    cdef const Edit* get(self, int number) except NULL:
        """It lasts until the next call."""
        cdef str front, back, added
        cdef Py_UCS4 letter
        if not self.starts[number]:
            front, back, added = self.values[number]
            reserve(
                <void**>&self.pool, &self.capacity, self.size + HEADER + len(front) + len(back) + len(added),
                sizeof(Py_UCS4),
            )
            (<Edit*>(self.pool + self.size))[0] = Edit(len(front), len(back), len(added))
            self.starts[number], self.size = self.size, self.size + HEADER
            for letter in front + back + added:
                self.pool[self.size] = letter
                self.size += 1
        return <const Edit*>(self.pool + self.starts[number])

    cdef Key key(self, str word, int number) except? 0:
        """The hash of the lemma that an edit makes, or 0 if the word lacks what the edit cuts."""
        cdef const Edit* edit = self.get(number)
        cdef const Py_UCS4* letters = <const Py_UCS4*>(edit + 1)
        cdef Py_ssize_t i, end = stem_end(word, edit.back, edit.added)
        cdef Key key = 0
        if end < edit.front or (end == edit.front and not edit.added):
            return 0
        for i in range(edit.back):
            if lower(letter_at(word, len(word) - edit.back + i)) != letters[edit.front + i]:
                return 0
        for i in range(edit.front):
            if lower(letter_at(word, i)) != letters[i]:
                return 0
        for i in range(edit.front, end):
            key = hash_letter(key, lower(letter_at(word, i)))
        for i in range(edit.added):
            key = hash_letter(key, added_letters(edit)[i])
        return mix(key, 0)
