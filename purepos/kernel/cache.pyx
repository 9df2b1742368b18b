"""The candidates of recent words, so that a word is worked out once and not once a token."""

from .emissions cimport Emissions, Word
from .letters cimport OPENING, keeps_open, shape_of


cdef class WordCache:
    """Two generations: when the young one is full the old one goes, and with it the words not met since."""

    cdef Emissions emissions
    cdef object normalise
    cdef dict young, old
    cdef Py_ssize_t limit

    def __init__(self, Emissions emissions not None, normalise, Py_ssize_t limit):
        self.emissions, self.normalise, self.limit = emissions, normalise, limit
        self.young, self.old = {}, {}

    def __len__(self):
        return len(self.young) + len(self.old)

    def words(self, texts):
        """The `Word` of each token of a sentence; None if some token is more than a string."""
        cdef bint is_opening = True, is_capital
        cdef list result = []
        cdef str text
        for item in texts:
            if not isinstance(item, str):
                return None
            text = str(item)
            is_capital = is_opening and shape_of(text, True) == OPENING
            key = (text,) if is_capital else text
            word = self.young.get(key)
            if word is None:
                word = self.old.get(key)
                if word is None:
                    word = self.emissions.word(self.normalise(text), is_capital)
                    (<Word>word).form = text
                if len(self.young) >= self.limit:
                    self.young, self.old = {}, self.young
                if len(text) <= 100:  # longer ones would make the limit meaningless
                    self.young[key] = word
            result.append(word)
            is_opening = keeps_open(text, is_opening)
        return result
