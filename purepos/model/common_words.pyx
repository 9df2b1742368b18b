"""The corpus's common words, worked out once and kept in the disk cache with the model's other tables.

They are half the distinct words of a text. Copying one takes a twentieth of the time that working it out does, since
that reads from dozens of tables. They hold for one state of the counts only, so a model that has learned has none.
"""

from libc.string cimport memcpy

from purepos.model.neighbours cimport Ratio
from purepos.model.vocabulary cimport Vocabulary
from purepos.model.word cimport Profile
from purepos.model.workspace cimport Workspace
from purepos.support.hash_table cimport cell_of, mix
from purepos.support.letters cimport TITLE, text_key
from purepos.support.memory cimport prefetch_all

cdef enum:
    COMMON = 2  # occurrences; rarer words are too many, and each is too seldom wanted
    UNIT = 8  # bytes

cdef struct Header:  # the word's block follows it
    int number
    int shape
    int size
    int reading_count
    int before_count
    int after_count
    Profile profile


cdef bytes packed(Word word):
    cdef const Ratio* end = <const Ratio*>(<const char*>word.codes + word.block_size)
    cdef Header header = Header(
        word.number, word.shape, word.size, word.reading_count, word.after - word.before, end - word.after, word.profile
    )
    cdef bytes padding = bytes(-word.block_size & UNIT - 1)
    return (<char*>&header)[:sizeof(Header)] + (<char*>word.codes)[:word.block_size] + padding


cdef class CommonWords:
    """It is empty until `work_out` or `adopt`."""

    def __init__(self, Emissions emissions not None):
        self.emissions, self.index = emissions, HashTable()

    def work_out(self):
        """A word for which the analyzer is asked is left out, since the next process may have another."""
        cdef Vocabulary vocabulary = self.emissions.vocabularies.base
        cdef list texts = vocabulary.words.values
        cdef bytearray block = bytearray(UNIT)  # so that no word starts at 0
        cdef int number, is_opening
        cdef Word word
        cdef Workspace space = self.emissions.take_space()
        for number in vocabulary.by_ending:
            if vocabulary.frequencies[number] < COMMON:
                continue
            for is_opening in range(1 + (vocabulary.shapes[number] == TITLE)):
                space.has_asked_analyzer = False
                word = self.emissions.work_out(space, texts[number], is_opening, None, False, None)
                if not space.has_asked_analyzer:
                    self.index.claim(mix(vocabulary.cased[number], is_opening)).value = len(block) // UNIT
                    block += packed(word)
        self.block = memoryview(block).cast("Q")

    def arrays(self):
        return {"block": self.block, **self.index.arrays()}

    def adopt(self, arrays):
        self.index.adopt(arrays)
        self.block = arrays["block"]

    cdef Word get(self, str text, bint is_opening):
        """What `Emissions.word` would give, or None."""
        cdef int start = cell_of(self.index, mix(text_key(text), is_opening)).value
        if not start:
            return None
        cdef const Header* header = <const Header*>&self.block[start]
        prefetch_all(header, 512)
        cdef Word word = Word.__new__(Word)
        word.allocate(header.size, header.reading_count, header.before_count, header.after_count)
        memcpy(word.codes, header + 1, word.block_size)
        word.text, word.vocabulary = text, self.emissions.vocabularies.base
        word.number, word.shape, word.profile = header.number, header.shape, header.profile
        return word
