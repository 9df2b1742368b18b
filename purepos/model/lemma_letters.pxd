from purepos.model.inner_edits cimport InnerEdit
from purepos.model.lemma_counts cimport LemmaCounts
from purepos.model.word cimport Word
from purepos.support.hash_table cimport Key

cdef enum Source:  # of a lemma, with what its number is. Stored rescorers depend on the order.
    NOWHERE
    CORPUS  # a row of Counts.lemmas
    ANALYZER  # the number of an analysis
    EDIT  # a row of Counts.edits
    RELATIVE  # a row of the whole Counts.lemmas, which a word that starts alike has
    BEFORE_MARK  # how many letters stand before the word's last hyphen or apostrophe
    STEM_EDIT  # MAX_ANALYSES times the number of one of `StemEdits`, plus that of the analysis

cdef enum:  # the casings of a lemma
    ALL_LOWER
    AS_WRITTEN
    FIRST_CAPITAL
    AS_STORED
    CASING_COUNT

cdef enum:
    MAX_LEMMA = 128  # letters; a longer word is its own lemma

cdef struct Letters:
    int length
    Py_UCS4 at[MAX_LEMMA]


cdef bint spell(LemmaCounts counts, Word word, int source, int number, InnerEdit inner, Letters* lemma) except -1
cdef void recase(const Letters* stored, str word, int casing, Letters* lemma) noexcept
cdef str as_text(const Letters* lemma)
cdef Key folded_letters_key(const Letters* lemma, int start, int end) noexcept nogil
cdef unsigned int cased_key(const Letters* lemma) noexcept nogil
