cimport cython

from spacy_hunmorph.segmenter.classifier cimport Evidence, Instance, Lookup, WordCounts
from spacy_hunmorph.segmenter.text cimport Extent, Text
from purepos.support.hash_table cimport Key


@cython.final
cdef class KnownClitic:
    cdef object clitic
    cdef int side, length
    cdef bint is_inner, is_plain
    cdef Key key, group  # of the clitic itself, and of all that differ from it only in their vowels
    cdef Text words, lent


cdef struct Setting:  # a token, with what stands around it
    int start
    int end
    Key key, previous_word, next_word, second_previous_word
    Key counts  # of the token as one word, and as several
    const WordCounts* previous
    const WordCounts* following
    Extent previous_extent
    Lookup lookup


cdef Key fed(Key key, Text text, int start, int end) noexcept
cdef Key host_key(Text text, int start, int end, KnownClitic before, KnownClitic after) noexcept
cdef int read_setting(Setting* setting, Text text, const Extent* units, int at, int count, Evidence evidence) except -1
cdef int describe_clitic(
    Instance* instance, KnownClitic clitic, KnownClitic neighbour, int start, Text text, const Setting* setting,
    Evidence evidence,
) except -1
cdef int describe_host(
    Instance* instance, int start, int end, KnownClitic before, KnownClitic after, Text text, const Setting* setting,
    Evidence evidence,
) except -1
cdef void describe_run(
    Instance* instance, Text text, const Extent* units, int first, int last, Evidence evidence
) noexcept
cdef void describe_cut(
    Instance* instance, Text text, const Extent* units, int at, int count, Evidence evidence
) noexcept
