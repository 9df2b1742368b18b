"""A token as it is written, with what it says of its sentence: whether that is a headline, and where it ends."""

cimport cython

cdef enum:
    LONGEST_MINOR_WORD = 2


@cython.no_gc
cdef class Form:
    pass


cdef bint is_headline(list forms) noexcept:
    return is_in_capitals(forms) or is_title(forms)


cdef bint lacks_capitals(list forms, int least_words) noexcept:
    cdef Py_ssize_t at, words = 0
    for at in range(len(forms)):
        if traits_at(forms, at) & HAS_UPPER:
            return False
        words += traits_at(forms, at) & HAS_LOWER != 0
    return words >= least_words


cdef bint is_in_capitals(list forms) noexcept:
    """Three words or more, all in capitals."""
    cdef Py_ssize_t at, words = 0
    for at in range(len(forms)):
        if traits_at(forms, at) & HAS_LOWER:
            return False
        words += traits_at(forms, at) & HAS_LETTER != 0
    return words > 2


cdef bint is_title(list forms) noexcept:
    """Four capitalised words or more, most of them not names. Only the shortest words may be in lower case."""
    cdef Py_ssize_t at, words = 0, common = 0
    for at in range(len(forms)):
        if traits_at(forms, at) & STARTS_LOWER and len((<Form>forms[at]).text) > LONGEST_MINOR_WORD:
            return False
        words += traits_at(forms, at) & CAPITALISED != 0
        common += traits_at(forms, at) & SELDOM_CAPITALISED != 0
    return words > 3 and 2 * common >= words


cdef void guess_starts(list forms, uint64_t[:, ::1] rows) noexcept:
    """Decides each `Boundary` that is undecided."""
    cdef Py_ssize_t at, last = -1  # the nearest token that is no closing mark
    cdef bint closes, is_start, touches_left, touches_right, is_quoted = False
    cdef int own
    for at in range(len(forms)):
        own = traits_at(forms, at)
        closes = own & CLOSER
        if own & QUOTE:  # the same mark opens in one language and closes in another, so go by its spaces
            touches_left = at > 0 and not rows[at - 1, <int>SPACE_AFTER]
            touches_right = not rows[at, <int>SPACE_AFTER]
            closes = is_quoted if touches_left == touches_right else touches_left
            is_quoted = not closes
        if rows[at, <int>BOUNDARY] == UNDECIDED:
            is_start = not at or (not closes and seems_start(forms, last, at))
            rows[at, <int>BOUNDARY] = <int64_t>(START if is_start else INSIDE)
        if not closes or own & STOP:
            last = at


cdef bint seems_start(list forms, Py_ssize_t before, Py_ssize_t at) noexcept:
    """After a stop and any closing marks, unless the text runs on, as in: Jössz? – kérdezte."""
    cdef int own = traits_at(forms, at)
    if traits_at(forms, before) & ENDS:
        return not own & (STOP | PAUSE)
    if own & (STOP | PAUSE | STARTS_LOWER):
        return False
    if traits_at(forms, before) & DOTTED and before and not traits_at(forms, before - 1) & STOP:
        return own & (STARTS_UPPER if traits_at(forms, before) & HOLDS_STOP else OPENER)
    if not traits_at(forms, before) & STOP:
        return False
    return own & STARTS_ALPHANUMERIC or not traits_at(forms, at + 1) & STARTS_LOWER
