"""Compounds by COMPOUNDRULE, a regular expression over the members' flags: "n*1t" for "1|1|th".

A rule runs as a set of states, one bit for each place in it. Only the last member may have affixes.
"""

from libc.stdint cimport uint64_t

from .affixes cimport LAST, Path, add_bare, entry_at, follow, strip_affixes
from .compounds cimport (
    OPTION_CAPITALISED,
    add_found,
    add_member,
    has_enough,
    is_barred,
)
from .tables cimport FORCE_UPPER, IN_RULE, NEEDAFFIX, Dictionary, Run, TableEntry, has_flag


cdef uint64_t skip_optional(const Dictionary* d, Run rule, uint64_t states) noexcept nogil:
    cdef int i
    for i in range(rule.length):
        if states >> i & 1 and d.pool[rule.start + 2 * i + 1]:
            states |= 2ULL << i
    return states


cdef uint64_t advance(const Search* search, Run rule, uint64_t states, const TableEntry* entry) noexcept nogil:
    cdef const Dictionary* d = search.d
    cdef uint64_t after = 0
    cdef int i
    if not entry.marks & IN_RULE or is_barred(search, entry.marks):
        return 0
    for i in range(rule.length):
        if states >> i & 1 and has_flag(d, entry.flags, d.pool[rule.start + 2 * i]):
            after |= (1ULL if d.pool[rule.start + 2 * i + 1] == 42 else 2ULL) << i  # "*" stays in place
    return skip_optional(d, rule, after)


cdef int match_last(
    Search* search, Run rule, uint64_t states, const Letter* text, int length, const Path* path
) except -1 nogil:
    cdef const Dictionary* d = search.d
    cdef int form, start = search.form_count, number = entry_at(d, path, length)
    cdef const TableEntry* entry
    while number >= 0:
        if not d.entries[number].marks & NEEDAFFIX:
            add_bare(search, &d.entries[number])
        number = d.entries[number].homonym
    strip_affixes(search, text, length, path, LAST, IN_RULE, d.settings.max_suffixes)
    for form in range(start, search.form_count):
        entry = search.forms[form].entry
        if entry.marks & FORCE_UPPER and not search.options & OPTION_CAPITALISED:
            continue
        if advance(search, rule, states, entry) >> rule.length & 1:
            add_found(search, add_member(search, form, -1))
    return 0


cdef int match(
    Search* search, Run rule, uint64_t states, const Letter* text, int length, const Path* path
) except -1 nogil:
    """Push the readings of a text as two or more members that take the rule from `states` to its end."""
    cdef const Dictionary* d = search.d
    cdef int i, cut, number, head, rests, start = search.found_count
    cdef const TableEntry* entry
    cdef uint64_t after
    cdef Path rest
    for cut in range(d.settings.min_member, min(path.reach, length - d.settings.min_member) + 1):
        number = entry_at(d, path, cut)
        while number >= 0 and not has_enough(search, start):
            entry = &d.entries[number]
            number = entry.homonym
            after = 0 if entry.marks & NEEDAFFIX else advance(search, rule, states, entry)
            if not after:
                continue
            head, rests = add_bare(search, entry), search.found_count
            follow(d, text + cut, length - cut, &rest)
            match_last(search, rule, after, text + cut, length - cut, &rest)
            if not has_enough(search, start):
                match(search, rule, after, text + cut, length - cut, &rest)
            for i in range(rests, search.found_count):
                search.found[i] = add_member(search, head, search.found[i])
    return 0


cdef int split_by_rules(Search* search, const Letter* text, int length) except -1 nogil:
    cdef const Dictionary* d = search.d
    cdef int i, start = search.found_count
    cdef Path path
    follow(d, text, length, &path)
    for i in range(d.compound_rule_count):
        if not has_enough(search, start):
            match(search, d.compound_rules[i], skip_optional(d, d.compound_rules[i], 1), text, length, &path)
    return search.found_count - start
