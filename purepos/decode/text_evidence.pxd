cimport cython

from purepos.model.word cimport Profile, Reading
from purepos.support.hash_table cimport HashTable


@cython.final
cdef class TextEvidence:
    cdef HashTable table

    cdef int support(self, const Profile* profile, const Reading* reading) noexcept
    cdef bint has_as_name(self, const Reading* reading) noexcept
