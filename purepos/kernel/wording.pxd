from .answers cimport Answers


cdef class TokenMaker:
    cdef Answers answers
    cdef list tags
    cdef object token_type, complete
