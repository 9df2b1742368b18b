"""Lets only those words through to `listed_words` that the user's lexicon may concern.

Most words of a text are in no row, and finding that out in Python would make a first pass half as long again.
"""

from purepos.model.word cimport Word
from purepos.support.letters cimport is_alphabetic


cpdef str without_case(str text):
    """Returns the text in lower case, with Turkish's two kinds of "i" made one."""
    return text.replace("İ", "i").lower().replace("ı", "i")


cdef class LexiconSieve:
    cdef set forms, endings
    cdef dict stems
    cdef object limited

    def __init__(self, set forms not None, dict stems not None, set endings not None, limited):
        """`stems` has the ends of the lemmas that start with each stem, and `endings` the corpus's (cut, added) pairs.

        All are without case. `limited` is called for the words that get through.
        """
        self.forms, self.stems, self.endings, self.limited = forms, stems, endings, limited

    def __call__(self, Word free not None, str form not None, bint is_opening):
        cdef str plain = without_case(form)
        if is_alphabetic(form) and (free.text == form or without_case(free.text) == plain) and not self.may_list(plain):
            return free
        return self.limited(free, form, is_opening)

    cdef bint may_list(self, str form) except -1:
        cdef Py_ssize_t size
        for size in range(1, len(form) + 1 if self.stems else 0):
            for added in self.stems.get(form[:size], ()):
                if (form[size:], added) in self.endings:
                    return True
        return form in self.forms
