"""The CHECKCOMPOUND directives: reasons to refuse a compound whose members are all in order."""

from libc.string cimport memcmp, memcpy

from .affixes cimport ALONE, Path, entry_at, follow, strip_affixes
from .tables cimport CAPITALS_ONLY, FORBIDDEN, MAX_FORM, NEEDAFFIX, NOSUGGEST, ONLY_IN_COMPOUND, Pattern, has_flag
from .trie cimport step

cdef int NOT_A_WORD = CAPITALS_ONLY | FORBIDDEN | NEEDAFFIX | NOSUGGEST | ONLY_IN_COMPOUND


cdef extern from "Python.h":
    bint Py_UNICODE_ISUPPER(Py_UCS4 letter) nogil


cdef bint holds(const Dictionary* d, Run run, const Letter* text, int length) noexcept nogil:
    """Whether a text starts with a stored one."""
    return run.length <= length and memcmp(d.pool + run.start, text, run.length * sizeof(Letter)) == 0


cdef int count_syllables(const Dictionary* d, const Letter* text, int length) noexcept nogil:
    cdef int i, j, count = 0
    for i in range(length):
        for j in range(d.vowels.length):
            count += d.pool[d.vowels.start + j] == text[i]
    return count


cdef bint letters_clash(const Dictionary* d, const Letter* text, int length, int joint) noexcept nogil:
    """A triple letter ("sakk|kör") or a capital ("foo|Bar") at the joint."""
    cdef Letter left = text[joint - 1], right = text[joint]
    if d.settings.check_triple and left == right:
        if (joint > 1 and text[joint - 2] == left) or (joint + 1 < length and text[joint + 1] == left):
            return True
    if d.settings.check_case and left != 45 and right != 45:  # a hyphen excuses a capital
        return Py_UNICODE_ISUPPER(left) or Py_UNICODE_ISUPPER(right)
    return False


cdef bint carries(const Dictionary* d, const Form* form, int flag) noexcept nogil:
    """Whether a member has the flag that a pattern asks for, on its stem or on an affix."""
    cdef int i
    if flag < 0 or has_flag(d, form.entry.flags, flag):
        return True
    for i in range(form.suffix_count):
        if has_flag(d, form.suffixes[i].flags, flag):
            return True
    return form.prefix != NULL and has_flag(d, form.prefix.flags, flag)


cdef bint pattern_forbids(
    const Dictionary* d, const Letter* text, int length, int joint, const Form* left, const Form* right
) noexcept nogil:
    cdef const Pattern* pattern
    cdef Run end
    cdef Letter wanted
    cdef int i, j
    for i in range(d.pattern_count):
        pattern = &d.patterns[i]
        end = left.entry.word if pattern.unaffixed else pattern.end
        if end.length > joint or pattern.begin.length > length - joint:
            continue
        for j in range(pattern.begin.length):
            wanted = d.pool[pattern.begin.start + j]
            if wanted != text[joint + j] and wanted != 46:  # a dot is any letter
                break
        else:
            if holds(d, end, text + joint - end.length, end.length):
                if carries(d, left, pattern.end_flag) and carries(d, right, pattern.begin_flag):
                    return True
    return False


cdef bint is_word_after_edit(
    Search* search, const Letter* text, int length, int start, int end, const Letter* insert, int size
) except -1 nogil:
    """Whether a simple word results from replacing text[start:end]."""
    cdef const Dictionary* d = search.d
    cdef Letter edited[MAX_FORM]
    cdef Path path
    cdef int found, total = length - (end - start) + size
    if not 0 < total <= MAX_FORM:
        return False
    memcpy(edited, text, start * sizeof(Letter))
    memcpy(edited + start, insert, size * sizeof(Letter))
    memcpy(edited + start + size, text + end, (length - end) * sizeof(Letter))
    follow(d, edited, total, &path)
    if entry_at(d, &path, total) >= 0:
        return True
    found = strip_affixes(search, edited, total, &path, ALONE, 0, d.settings.max_suffixes)
    search.form_count -= found
    return found > 0


cdef bint is_misspelling(Search* search, const Letter* text, int length) except -1 nogil:
    """Whether a would-be compound is a listed phrase without its space, or a REP slip for a simple word."""
    cdef const Dictionary* d = search.d
    cdef Letter space = 32
    cdef Path path
    cdef Run right
    cdef int start, end, node, slip
    follow(d, text, length - 1, &path)
    for start in range(1, path.reach + 1):
        if step(&d.stems, path.nodes[start], space):
            if is_word_after_edit(search, text, length, start, start, &space, 1):
                return True
    if not d.settings.check_slips:
        return False
    for start in range(length):
        node = 0
        for end in range(start + 1, length + 1):
            node = step(&d.slip_texts, node, text[end - 1])
            if not node:
                break
            slip = d.slip_texts.nodes[node].value
            while slip >= 0:
                right, slip = d.slips[slip].right, d.slips[slip].next
                if is_word_after_edit(search, text, length, start, end, d.pool + right.start, right.length):
                    return True
    return False


cdef bint leads_to_word(const Dictionary* d, int node, const Letter* rest, int length) noexcept nogil:
    """Whether the letters lead from a node, other than the root, to an entry that is a word as it stands."""
    cdef int i
    for i in range(length):
        node = step(&d.stems, node, rest[i]) if node else 0
    cdef int entry = d.stems.nodes[node].value if node else -1
    return entry >= 0 and not d.entries[entry].marks & NOT_A_WORD


cdef bint is_near_entry(const Dictionary* d, const Letter* text, int length) noexcept nogil:
    """Whether an entry results from dropping a letter, swapping two, or putting in or changing to one of TRY."""
    cdef Path path
    cdef int at, i, node, left
    follow(d, text, length, &path)
    for at in range(path.reach + 1):
        left = length - at
        if left == 1 and leads_to_word(d, path.nodes[at], text, 0):
            return True
        node = step(&d.stems, path.nodes[at], text[at + 1]) if left > 1 else 0
        if node and leads_to_word(d, node, text + at + 2, left - 2):
            return True
        if node and text[at] != text[at + 1]:
            if leads_to_word(d, step(&d.stems, node, text[at]), text + at + 2, left - 2):
                return True
        for i in range(d.alphabet.start, d.alphabet.start + d.alphabet.length):
            node = step(&d.stems, path.nodes[at], d.pool[i])
            if leads_to_word(d, node, text + at, left):
                return True
            if left and d.pool[i] != text[at] and leads_to_word(d, node, text + at + 1, left - 1):
                return True
    return False
