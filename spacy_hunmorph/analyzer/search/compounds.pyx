"""Compounds by position: members that COMPOUNDFLAG, COMPOUNDBEGIN, COMPOUNDMIDDLE or COMPOUNDEND allow.

A text is a head and a rest, and the rest is a last member or again a compound. Results are chains of
`Member`s that share their tails; their first links go on the search's `found` stack.
"""

from libc.string cimport memcpy, memset

from purepos.support.memory cimport reserve

from .affixes cimport (
    ALONE,
    BEFORE_HYPHEN,
    LAST,
    NOT_LAST,
    Form,
    Member,
    Path,
    add_bare,
    entry_at,
    follow,
    preferred,
    strip_affixes,
)
from .joints cimport (
    carries,
    count_syllables,
    holds,
    is_misspelling,
    letters_clash,
    pattern_forbids,
)
from .tables cimport (
    CAPITALS_ONLY,
    COMPOUND,
    COMPOUND_BEGIN,
    COMPOUND_END,
    COMPOUND_FORBID,
    COMPOUND_MIDDLE,
    COMPOUND_ROOT,
    FORBIDDEN,
    FORCE_UPPER,
    HYPHEN_STEM,
    HYPHEN_SUFFIX,
    MAX_FORM,
    NEEDAFFIX,
    NOSUGGEST,
    SYLLABLE_LESS,
    SYLLABLE_MORE,
    Dictionary,
    Pattern,
    Rule,
    Run,
    TableEntry,
)

cdef enum:
    MAX_READINGS = 64  # of one text
    MAX_MEMBERS = 100
    HYPHEN_ALLOWANCE = 5  # extra members before a hyphen

cdef enum Outcome:
    GO_ON
    VETO  # a forbidden member: no later joint of this text is tried

cdef struct Progress:  # what stands to the left of a text
    int members
    int words  # as COMPOUNDWORDMAX counts them
    int syllables
    bint before_hyphen
    char* hopeless  # by length, the rests known to be no compound; NULL where that depends on the left

cdef struct Joint:
    const Letter* text
    int length
    int head_end
    int rest_start  # one less than head_end where three letters were written as two
    const Pattern* pattern  # the one whose replacement was undone to give `text`


cdef int add_member(Search* search, int form, int next) except -1 nogil:
    reserve(<void**>&search.members, &search.member_capacity, search.member_count + 1, sizeof(Member))
    search.members[search.member_count] = Member(form, next)
    search.member_count += 1
    return search.member_count - 1


cdef int add_found(Search* search, int member) except -1 nogil:
    reserve(<void**>&search.found, &search.found_capacity, search.found_count + 1, sizeof(int))
    search.found[search.found_count] = member
    search.found_count += 1
    return 0


cdef bint is_barred(const Search* search, int marks) noexcept nogil:
    return marks & (FORBIDDEN | CAPITALS_ONLY | (NOSUGGEST if search.options & OPTION_SUGGESTING else 0)) != 0


cdef bint has_enough(const Search* search, int first_found) noexcept nogil:
    cdef int wanted = 1 if search.options & OPTION_FIRST else MAX_READINGS
    return search.found_count - first_found >= wanted or search.work_left < 0


cdef inline int affix_marks(const Form* form) noexcept nogil:
    return (form.prefix.marks if form.prefix else 0) | (form.suffixes[0].marks if form.suffix_count else 0)


cdef inline int count_words(const Form* form) noexcept nogil:
    return 1 + (form.entry.marks & COMPOUND_ROOT != 0) + (form.prefix.words if form.prefix else 0)


cdef inline void keep_form(Search* search, int form) noexcept nogil:
    """Filter in place: the caller has set `form_count` back to where its candidates start."""
    search.forms[search.form_count] = search.forms[form]
    search.form_count += 1


cdef int find_heads(
    Search* search, const Letter* text, int length, const Path* path, const Progress* left
) except -1 nogil:
    """Add the forms as which text[:length] may be a member other than the last."""
    cdef const Dictionary* d = search.d
    cdef int position = COMPOUND_MIDDLE if left.members or left.before_hyphen else COMPOUND_BEGIN
    cdef int needed = COMPOUND | position, start = search.form_count
    cdef int form, end, marks, number = entry_at(d, path, length)
    cdef const TableEntry* entry
    cdef const Form* found
    if number >= 0 and d.entries[number].marks & COMPOUND_FORBID and not left.before_hyphen:
        return GO_ON
    while number >= 0:
        entry = &d.entries[number]
        number = entry.homonym
        if not entry.marks & NEEDAFFIX and entry.marks & (needed | HYPHEN_STEM * left.before_hyphen):
            if not is_barred(search, entry.marks):
                add_bare(search, entry)
            elif search.form_count == start:
                return GO_ON
    if search.form_count > start:
        return GO_ON

    end = start + strip_affixes(
        search, text, length, path, BEFORE_HYPHEN if left.before_hyphen else NOT_LAST, needed,
        min(d.settings.max_suffixes, 1 + d.settings.more_suffixes),
    )
    search.form_count = start
    for form in range(start, end):
        found = &search.forms[form]
        marks = affix_marks(found)
        if not left.before_hyphen:
            if marks & COMPOUND_FORBID:
                continue
            if marks & COMPOUND_END and not found.prefix and not (marks | found.entry.marks) & position:
                continue
        keep_form(search, form)
    end = search.form_count
    if end > start and is_barred(search, search.forms[preferred(search, start, end)].entry.marks):
        return VETO

    if end == start and left.before_hyphen:
        end += strip_affixes(search, text, length, path, ALONE, 0, d.settings.max_suffixes)
        search.form_count = start
        for form in range(start, end):
            found = &search.forms[form]
            if (found.prefix or found.suffix_count > 1) and affix_marks(found) & HYPHEN_SUFFIX:
                keep_form(search, form)
    return GO_ON


cdef bint fits_size(
    const Dictionary* d, const Form* last, const Letter* text, int length, const Progress* left
) noexcept nogil:
    """COMPOUNDWORDMAX, which a compound within COMPOUNDSYLLABLE may exceed."""
    cdef int syllables = left.syllables
    cdef const Rule* outermost
    if not d.settings.max_words or left.words + count_words(last) <= d.settings.max_words:
        return True
    if not last.prefix and not last.suffix_count:
        syllables += count_syllables(d, text, length) - (last.entry.marks & SYLLABLE_LESS != 0)
    elif d.settings.count_all_syllables:
        syllables += count_syllables(d, text, length)
    if last.suffix_count:
        outermost = last.suffixes[last.suffix_count - 1]
        syllables += last.suffixes[0].syllables_if_first + outermost.syllables_if_last
        if last.entry.marks & SYLLABLE_MORE:
            syllables += outermost.syllables_if_marked
    return 0 < d.settings.max_syllables and syllables <= d.settings.max_syllables


cdef bint may_meet(const Search* search, const Joint* joint, int head, int next) noexcept nogil:
    cdef const Form* left = &search.forms[head]
    cdef const Form* right = &search.forms[next]
    if joint.pattern:
        return carries(search.d, left, joint.pattern.end_flag) and carries(
            search.d, right, joint.pattern.begin_flag
        )
    return not pattern_forbids(search.d, joint.text, joint.length, joint.rest_start, left, right)


cdef int end_with_member(Search* search, const Joint* joint, int head, const Progress* left) except -1 nogil:
    """Read the rest as the last member."""
    cdef const Dictionary* d = search.d
    cdef const Letter* text = joint.text + joint.rest_start
    cdef int length = joint.length - joint.rest_start, needed = COMPOUND | COMPOUND_END
    cdef int form, affixed, number, first_found = search.found_count, start = search.form_count
    cdef const Form* last
    cdef Path path
    follow(d, text, length, &path)
    number = entry_at(d, &path, length)
    while number >= 0:
        if d.entries[number].marks & needed and not d.entries[number].marks & NEEDAFFIX:
            if search.form_count == start and is_barred(search, d.entries[number].marks):
                return VETO
            add_bare(search, &d.entries[number])
        number = d.entries[number].homonym
    affixed = search.form_count
    strip_affixes(search, text, length, &path, LAST, needed, d.settings.max_suffixes)

    for form in range(start, search.form_count):
        if form == affixed and search.found_count == first_found:
            if is_barred(search, search.forms[preferred(search, affixed, search.form_count)].entry.marks):
                return VETO
        last = &search.forms[form]
        if is_barred(search, last.entry.marks):
            continue
        if last.entry.marks & FORCE_UPPER and not search.options & OPTION_CAPITALISED:
            continue
        # Hunspell lets a lone suffix end a compound, whatever it forbids.
        if affix_marks(last) & COMPOUND_FORBID and (last.prefix or last.suffix_count > 1):
            continue
        if d.settings.check_duplicate and last.entry == search.forms[head].entry:
            continue
        if fits_size(d, last, text, length, left) and may_meet(search, joint, head, form):
            add_found(search, add_member(search, head, add_member(search, form, -1)))
    return GO_ON


cdef int end_with_compound(Search* search, const Joint* joint, int head, const Progress* left) except -1 nogil:
    """Read the rest as a compound."""
    cdef const Dictionary* d = search.d
    cdef const Letter* text = joint.text + joint.rest_start
    cdef int length = joint.length - joint.rest_start, start = search.found_count
    cdef int i, end, rest
    cdef Run stem
    if left.members + 2 > MAX_MEMBERS or (left.hopeless and left.hopeless[length]):
        return 0
    if 0 < d.settings.max_words < left.words + 2:
        if not d.settings.max_syllables or left.syllables > d.settings.max_syllables + 1:
            return 0
    end = start + split(search, text, length, left)
    if end == start and left.hopeless:
        left.hopeless[length] = True
    search.found_count = start
    for i in range(start, end):
        rest = search.found[i]
        if not may_meet(search, joint, head, search.members[rest].form):
            continue
        stem = search.forms[search.members[rest].form].entry.word
        if holds(d, stem, text, length) and is_misspelling(search, joint.text, joint.rest_start + stem.length):
            continue
        add_found(search, add_member(search, head, rest))
    return 0


cdef int try_joint(Search* search, Joint* joint, const Path* path, const Progress* left) except -1 nogil:
    cdef const Dictionary* d = search.d
    cdef const Letter* text = joint.text
    cdef int head, earlier, cut = joint.head_end
    cdef int first_head = search.form_count, first_found = search.found_count
    cdef Progress progress = Progress(left.members + 1, 0, left.syllables, False, left.hopeless)
    if find_heads(search, text, cut, path, left) == VETO:
        return VETO
    if search.form_count == first_head or (not joint.pattern and letters_clash(d, text, joint.length, cut)):
        search.form_count = first_head
        return GO_ON
    if d.settings.count_all_syllables:
        progress.syllables += count_syllables(d, text, cut)
    if joint.pattern:
        progress.hopeless = NULL
    cdef bint shortened = d.settings.simplified_triple and cut > 2 and text[cut - 1] == text[cut - 2]
    for head in range(first_head, search.form_count):
        if is_barred(search, search.forms[head].entry.marks):
            continue
        progress.words = left.words + count_words(&search.forms[head])
        for earlier in range(1 + shortened):  # "Schiff|fahrt" written "Schiffahrt"
            joint.rest_start = cut - earlier
            if end_with_member(search, joint, head, &progress) == VETO:
                return VETO
            if not has_enough(search, first_found):
                end_with_compound(search, joint, head, &progress)
            if has_enough(search, first_found):
                return GO_ON
    return GO_ON


cdef int try_replaced_joints(
    Search* search, const Letter* text, int length, int cut, const Progress* left
) except -1 nogil:
    """Undo each CHECKCOMPOUNDPATTERN whose replacement stands at `cut`: "fozar" for "foo|bar"."""
    cdef const Dictionary* d = search.d
    cdef Letter full[MAX_FORM]
    cdef Path path
    cdef Joint joint
    cdef const Pattern* pattern
    cdef int i, after, head_end, size
    for i in range(d.pattern_count):
        pattern = &d.patterns[i]
        if not pattern.replacement.length or not holds(d, pattern.replacement, text + cut, length - cut):
            continue
        after, head_end = cut + pattern.replacement.length, cut + pattern.end.length
        size = head_end + pattern.begin.length + length - after
        if size > MAX_FORM or size == head_end:
            continue
        memcpy(full, text, cut * sizeof(Letter))
        memcpy(full + cut, d.pool + pattern.end.start, pattern.end.length * sizeof(Letter))
        memcpy(full + head_end, d.pool + pattern.begin.start, pattern.begin.length * sizeof(Letter))
        memcpy(full + head_end + pattern.begin.length, text + after, (length - after) * sizeof(Letter))
        follow(d, full, size, &path)
        joint = Joint(&full[0], size, head_end, head_end, pattern)
        if try_joint(search, &joint, &path, left) == VETO:
            return VETO
    return GO_ON


cdef int split(Search* search, const Letter* text, int length, const Progress* left) except -1 nogil:
    """Push the readings of a text as two or more members, and return how many there are."""
    cdef const Dictionary* d = search.d
    cdef int cut, start = search.found_count
    cdef Path path
    cdef Joint joint
    follow(d, text, length, &path)
    for cut in range(d.settings.min_member, length - d.settings.min_member + 1):
        joint = Joint(text, length, cut, cut, NULL)
        if try_joint(search, &joint, &path, left) == VETO or has_enough(search, start):
            break
        if try_replaced_joints(search, text, length, cut, left) == VETO or has_enough(search, start):
            break
    if search.found_count > start and is_misspelling(search, text, length):
        search.found_count = start
    return search.found_count - start


cdef int split_by_position(Search* search, const Letter* text, int length, bint before_hyphen) except -1 nogil:
    cdef char hopeless[MAX_FORM + 1]
    cdef Progress left = Progress(0, -HYPHEN_ALLOWANCE * before_hyphen, 0, before_hyphen, NULL)
    if not search.d.settings.max_words:
        memset(hopeless, 0, length + 1)
        left.hopeless = hopeless
    return split(search, text, length, &left)
