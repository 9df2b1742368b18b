"""One spelling in, its readings out. Case, conversions and break points are the caller's business.

A spelling is first tried as one entry with affixes, and then as a compound: "doghouses" is no entry, nor is
"doghouse", so it is cut into "dog" and "house" with the suffix "s". Each call owns its `Search`, and only reads the
`Tables`, so searches may overlap.
"""

from spacy_hunmorph.analyzer.search.readings import AffixedEntry, Reading

from libc.stdlib cimport free
from libc.string cimport memset

from .affixes cimport (
    ALONE,
    Form,
    Path,
    Search,
    add_bare,
    entry_at,
    follow,
    preferred,
    strip_affixes,
)
from .chains cimport find_chains
from .compound_rules cimport split_by_rules
from .compounds cimport (
    OPTION_ALL_COMPOUNDS,
    OPTION_CAPITALISED,
    OPTION_FIRST,
    OPTION_GUESSING,
    OPTION_NO_COMPOUNDS,
    OPTION_RECASED,
    OPTION_SUGGESTING,
    OPTION_TITLE,
    add_found,
    add_member,
    split_by_position,
)
from .joints cimport is_near_entry
from .tables cimport (
    CAPITALS_ONLY,
    FORBIDDEN,
    KEEPCASE,
    MAX_CHAIN,
    MAX_WORD,
    NEEDAFFIX,
    NOSUGGEST,
    ONLY_IN_COMPOUND,
    SUBSTANDARD,
    WARN,
    Dictionary,
    Tables,
)
from .trie cimport Letter

CAPITALISED = OPTION_CAPITALISED
TITLE = OPTION_TITLE
RECASED = OPTION_RECASED
SUGGESTING = OPTION_SUGGESTING
NO_COMPOUNDS = OPTION_NO_COMPOUNDS
ALL_COMPOUNDS = OPTION_ALL_COMPOUNDS
GUESSING = OPTION_GUESSING
MAX_WORD_LENGTH = MAX_WORD
MAX_CHAIN_LENGTH = MAX_CHAIN

cdef enum:
    MAX_WORK = 400000  # steps for one spelling; a few milliseconds, and far above any real word

cdef object named_tuple = tuple.__new__  # a NamedTuple's own constructor is Python code, and several times slower


cdef int find_simple(Search* search, const Letter* text, int length) except -1 nogil:
    """Push the readings with one stem. REFUSED if the dictionary forbids the word."""
    cdef const Dictionary* d = search.d
    cdef int unfit = ONLY_IN_COMPOUND | (CAPITALS_ONLY if search.options & OPTION_TITLE else 0)
    cdef int form, bare, number
    cdef Path path
    follow(d, text, length, &path)
    number = entry_at(d, &path, length)
    if number >= 0 and d.entries[number].marks & FORBIDDEN:
        return REFUSED
    while number >= 0:
        if not d.entries[number].marks & (unfit | NEEDAFFIX):
            add_bare(search, &d.entries[number])
        number = d.entries[number].homonym
    bare = search.form_count
    if not bare or not search.options & OPTION_FIRST or search.options & (OPTION_RECASED | OPTION_SUGGESTING):
        if strip_affixes(search, text, length, &path, ALONE, 0, d.settings.max_suffixes) and not bare:
            if search.forms[preferred(search, 0, search.form_count)].entry.marks & FORBIDDEN:
                return REFUSED
    for form in range(search.form_count):
        if not search.forms[form].entry.marks & (unfit | FORBIDDEN):
            add_found(search, add_member(search, form, -1))
    return 0


cdef bint is_long_slip(Search* search, const Letter* text, int length, int first) except -1 nogil:
    """Three members or more, and one letter away from an entry: more likely a typing error than a compound."""
    cdef int i, options = search.options, count = search.found_count
    if search.members[search.members[search.found[first]].next].next < 0 or not is_near_entry(search.d, text, length):
        return False
    search.options &= ~OPTION_FIRST
    split_by_position(search, text, length, False)
    search.options, i, search.found_count = options, search.found_count, count
    for i in range(count, i):
        if search.members[search.members[search.found[i]].next].next < 0:
            return False
    return True


cdef int find(Search* search, const Letter* text, int length) except -1 nogil:
    cdef const Dictionary* d = search.d
    cdef int i, count, root_unfit = SUBSTANDARD if search.options & OPTION_SUGGESTING else 0, unfit = 0
    cdef const Form* form
    if find_simple(search, text, length) == REFUSED:
        return REFUSED
    if search.options & OPTION_ALL_COMPOUNDS or not (search.found_count or search.options & OPTION_NO_COMPOUNDS):
        if d.settings.by_position:
            count = search.found_count
            if split_by_position(search, text, length, False) and is_long_slip(search, text, length, count):
                search.found_count = count
        if d.compound_rule_count and not (search.found_count and search.options & OPTION_FIRST):
            split_by_rules(search, text, length)
        if not search.found_count and d.settings.hyphen_rule and text[length - 1] == 45:
            split_by_position(search, text, length - 1, True)

    if search.options & OPTION_RECASED:
        unfit |= KEEPCASE
    if search.options & OPTION_SUGGESTING:
        unfit |= NOSUGGEST
    if d.settings.forbid_warned:
        unfit |= WARN
    count, search.found_count = search.found_count, 0
    for i in range(count):
        form = &search.forms[search.members[search.found[i]].form]
        if not form.entry.marks & (unfit if form.prefix or form.suffix_count else unfit | root_unfit):
            add_found(search, search.found[i])
    return search.found_count


cdef int run(Search* search, Tables tables, str word, int options) except -1:
    cdef Letter text[MAX_WORD]
    cdef Py_ssize_t i, length = len(word)
    memset(search, 0, sizeof(Search))
    if not 0 < length <= MAX_WORD:
        return 0
    search.d, search.options, search.work_left = &tables.d, options, MAX_WORK
    for i in range(length):
        text[i] = <Py_UCS4>word[length - 1 - i if tables.d.settings.mirrored else i]
    return find_chains(search, text, length) if tables.d.settings.strict_chains else find(search, text, length)


cdef void release(Search* search) noexcept:
    free(search.forms)
    free(search.members)
    free(search.found)


cdef object describe(const Form* form, bint mirrored):
    prefixes = (form.prefix.number,) if form.prefix else ()
    suffixes = tuple([form.suffixes[i].number for i in range(form.suffix_count)]) if form.suffix_count else ()
    if mirrored:
        prefixes, suffixes = suffixes, prefixes
    return named_tuple(AffixedEntry, (form.entry.row, prefixes, suffixes))


cdef int check(Tables tables, str word, int options) except -1:
    """Above 0 for a word, 0 for an unknown spelling, or REFUSED. The search stops at the first reading."""
    cdef Search search
    try:
        return run(&search, tables, word, options | OPTION_FIRST)
    finally:
        release(&search)


cpdef list find_readings(Tables tables, str word, int options):
    """A list of every `Reading` of the spelling, or None if it is forbidden."""
    cdef Search search
    cdef int i, member, count
    cdef bint mirrored = tables.d.settings.mirrored
    cdef list members, result = []
    try:
        count = run(&search, tables, word, options)
        for i in range(count):
            members, member = [], search.found[i]
            while member >= 0:
                members.append(describe(&search.forms[search.members[member].form], mirrored))
                member = search.members[member].next
            if mirrored:
                members.reverse()
            result.append(named_tuple(Reading, (word, tuple(members))))
    finally:
        release(&search)
    return None if count == REFUSED else result
