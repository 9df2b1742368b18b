from .context cimport Context, Place, TagTable
from .lemmas cimport Lemmatizer
from .question cimport Option, Question
from .table cimport Table
from .word cimport Word


cdef class Evidence:
    cdef TagTable tags, prior_tags
    cdef Lemmatizer lemmatizer
    cdef Table translation

    cdef void ask_tag(self, Question* question, Context context, Context prior, int at) noexcept
    cdef void ask_lemma(self, Question* question, Context context, Context prior, int at, int candidate) noexcept
    cdef void describe_tag(self, Option* option, const Place* place, int candidate, float posterior) noexcept
    cdef void compare_with_prior(self, Option* option, const Place* place, Context prior, int at) noexcept
