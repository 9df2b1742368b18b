"""Affix stripping: every way to read a text as a prefix, a stem and a chain of suffixes.

The search goes inwards by spelling alone, one group of rules at a time. Only when it reaches a stem does it
come back out through the rules of each group, testing flags and conditions. A word thus costs only the rules
whose text matches it, and most of those are never looked at.
"""

from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from purepos.support.memory cimport reserve

from .tables cimport (
    CIRCUMFIX,
    COMPOUND_PERMIT,
    NEEDAFFIX,
    ONLY_IN_COMPOUND,
    Group,
    has_flag,
)
from .trie cimport step

cdef struct Layer:  # a suffix taken off, with the base that it leaves
    const Group* group
    const Letter* base
    int length
    const Layer* outer

cdef struct Query:
    Place place
    int needed  # marks, of which the stem or the affix next to it must have one
    int max_suffixes
    const Group* prefixes
    const Letter* unprefixed
    int unprefixed_length
    const Path* path

cdef enum:
    GROUPS_A_STEP = 16  # most are passed over at a glance


cdef void follow(const Dictionary* d, const Letter* text, int length, Path* path) noexcept nogil:
    cdef int node = 0, reach = 0
    path.nodes[0] = 0
    while reach < length:
        node = step(&d.stems, node, text[reach])
        if not node:
            break
        reach += 1
        path.nodes[reach] = node
    path.reach = reach


cdef bint meets(const Dictionary* d, const Rule* rule, const Letter* edge, int length, int way) noexcept nogil:
    """Test a rule's condition on `length` letters, going from `edge` in the direction `way`."""
    cdef const Letter* at = d.pool + rule.condition.start
    cdef int i, j
    cdef bint listed
    if rule.condition.length > length:
        return False
    for i in range(rule.condition.length):
        listed = False
        for j in range(<int>at[1]):
            listed |= at[2 + j] == edge[i * way]
        if listed == <bint>at[0]:
            return False
        at += 2 + at[1]
    return True


cdef int add_form(Search* search, const Form* form) except -1 nogil:
    reserve(<void**>&search.forms, &search.form_capacity, search.form_count + 1, sizeof(Form))
    search.forms[search.form_count] = form[0]
    search.form_count += 1
    search.work_left -= 8
    return search.form_count - 1


cdef int add_bare(Search* search, const TableEntry* entry) except -1 nogil:
    cdef Form form
    form.entry, form.prefix, form.suffix_count = entry, NULL, 0
    return add_form(search, &form)


cdef bint is_licensed(const Dictionary* d, const Form* form, const Query* query) noexcept nogil:
    """Whether a chain of suffixes, each allowed by the one before, suits its stem, prefix and place."""
    cdef const TableEntry* entry = form.entry
    cdef const Rule* prefix = form.prefix
    cdef const Rule* first = form.suffixes[0]
    cdef const Rule* last = form.suffixes[form.suffix_count - 1]
    cdef int i
    if last.marks & NEEDAFFIX and (not prefix or prefix.marks & NEEDAFFIX):
        return False
    if query.needed and not (entry.marks | first.marks) & query.needed:
        return False
    if query.place == ALONE and last.marks & ONLY_IN_COMPOUND:
        return False
    if query.place == ALONE or form.suffix_count > 1:
        if (entry.marks | first.marks) & ONLY_IN_COMPOUND:
            return False
    elif query.place == NOT_LAST:
        if not first.marks & COMPOUND_PERMIT:
            return False
    elif query.place == LAST and first.marks & ONLY_IN_COMPOUND and first.length and not prefix:
        return False  # a linking element links to nothing here

    for i in range(form.suffix_count - 1, 0, -1):
        if prefix and not form.suffixes[i].cross_product:
            return False
        if prefix and has_flag(d, form.suffixes[i].flags, prefix.flag):
            prefix = NULL  # it goes on outside this suffix, so the inner ones know nothing of it
    if not prefix:
        return not first.marks & CIRCUMFIX and has_flag(d, entry.flags, first.flag)
    return (
        first.cross_product
        and not (prefix.marks ^ first.marks) & CIRCUMFIX
        and (has_flag(d, entry.flags, prefix.flag) or has_flag(d, first.flags, prefix.flag))
    )


cdef int build_chains(
    Search* search, const Query* query, Form* form, int depth, const Layer* layer
) except -1 nogil:
    """Put the layers back on a stem, by each rule that may follow what is there."""
    cdef const Dictionary* d = search.d
    cdef int flags = form.suffixes[depth - 1].flags if depth else form.entry.flags
    cdef int prefix_flags = form.prefix.flags if form.prefix and not depth else 0
    cdef const Rule* rule
    cdef int i
    if not (d.flag_sets[flags].summary | d.flag_sets[prefix_flags].summary) & layer.group.flag_summary:
        return 0
    search.work_left -= 1 + (layer.group.rules.length >> 3)
    for i in range(layer.group.rules.length):
        rule = &d.rules[layer.group.rules.start + i]
        if not (has_flag(d, flags, rule.flag) or has_flag(d, prefix_flags, rule.flag)):
            continue
        if search.work_left < 0 or not meets(d, rule, layer.base + layer.length - 1, layer.length, -1):
            continue
        form.suffixes[depth] = rule
        if layer.outer:
            build_chains(search, query, form, depth + 1, layer.outer)
        else:
            form.suffix_count = depth + 1
            if is_licensed(d, form, query):
                add_form(search, form)
    return 0


cdef int try_stem(Search* search, const Query* query, int entry, const Layer* layer) except -1 nogil:
    """Try each homonym of a stem with the layers, if any, and with each rule of the prefix, if any."""
    cdef const Dictionary* d = search.d
    cdef const Rule* prefix
    cdef Form form
    cdef int i
    while entry >= 0:
        form.entry, form.prefix = &d.entries[entry], NULL
        entry = form.entry.homonym
        search.work_left -= 1
        if not query.prefixes:
            build_chains(search, query, &form, 0, layer)
            continue
        for i in range(query.prefixes.rules.length):
            form.prefix = prefix = &d.rules[query.prefixes.rules.start + i]
            if query.place == ALONE and prefix.marks & ONLY_IN_COMPOUND:
                continue
            if query.place == LAST and not prefix.marks & COMPOUND_PERMIT and not (layer and layer.outer):
                continue
            if not meets(d, prefix, query.unprefixed, query.unprefixed_length, 1):
                continue
            if layer:
                if prefix.cross_product:
                    build_chains(search, query, &form, 0, layer)
            elif has_flag(d, form.entry.flags, prefix.flag) and not prefix.marks & (NEEDAFFIX | CIRCUMFIX):
                if not query.needed or (form.entry.marks | prefix.marks) & query.needed:
                    form.suffix_count = 0
                    add_form(search, &form)
    return 0


cdef inline int find_stem(
    const Dictionary* d, const Path* path, const Letter* text, int intact, int cut, const Group* group
) noexcept nogil:
    """Look up text[:cut] + strip. The first `intact` letters are still those that the path followed."""
    cdef int i, node
    if intact > cut:
        intact = cut
    if intact > path.reach:
        return -1
    node = path.nodes[intact]
    for i in range(intact, cut):
        node = step(&d.stems, node, text[i])
        if not node:
            return -1
    for i in range(group.strip.length):
        node = step(&d.stems, node, d.pool[group.strip.start + i])
        if not node:
            return -1
    return d.stems.nodes[node].value


cdef int strip_suffixes(
    Search* search, const Query* query, const Letter* text, int length, int intact, int depth,
    const Layer* outer,
) except -1 nogil:
    cdef const Dictionary* d = search.d
    cdef Letter base[MAX_FORM]
    cdef Layer layer
    cdef const Group* group
    cdef int entry, number, node = 0, cut = length, passed = 0
    cdef bint go_deeper
    cdef uint64_t wanted = outer.group.flag_summary if outer else 0
    layer.outer = outer
    search.work_left -= 1
    while search.work_left >= 0 and (cut > 0 or d.settings.full_strip):
        number = d.suffixes.nodes[node].value
        while number >= 0 and search.work_left >= 0:
            layer.group = group = &d.groups[number]
            number, passed = group.next, passed + 1
            search.work_left -= not passed % GROUPS_A_STEP
            if outer and not group.continuation_summary & wanted:
                continue
            layer.length = cut + group.strip.length
            if layer.length > MAX_FORM:
                continue
            go_deeper = group.follows_suffix and depth < query.max_suffixes
            entry = -1
            if outer != NULL or query.place != NOT_LAST or group.marks & COMPOUND_PERMIT:
                entry = find_stem(d, query.path, text, intact, cut, group)
            if entry < 0 and not go_deeper:
                continue
            layer.base = text
            if group.strip.length:
                memcpy(base, text, cut * sizeof(Letter))
                memcpy(base + cut, d.pool + group.strip.start, group.strip.length * sizeof(Letter))
                layer.base = base
            if entry >= 0:
                try_stem(search, query, entry, &layer)
            if go_deeper:
                strip_suffixes(search, query, layer.base, layer.length, min(intact, cut), depth + 1, &layer)
        if cut == 0:
            break
        cut -= 1
        node = step(&d.suffixes, node, text[cut])
        if not node:
            break
    return 0


cdef int strip_affixes(
    Search* search, const Letter* text, int length, const Path* path, Place place, int needed, int max_suffixes
) except -1 nogil:
    """Add every affixed form of a text to the search, and return how many there are."""
    cdef const Dictionary* d = search.d
    cdef Letter base[MAX_FORM]
    cdef Path base_path
    cdef Query query = Query(place, needed, max_suffixes, NULL, &base[0], 0, path)
    cdef const Group* group
    cdef int number, entry, size, node = 0, cut = 0, first = search.form_count
    if max_suffixes:
        strip_suffixes(search, &query, text, length, length, 1, NULL)

    query.path = &base_path
    while cut < length or d.settings.full_strip:
        number = d.prefixes.nodes[node].value
        while number >= 0 and search.work_left >= 0:
            query.prefixes = group = &d.groups[number]
            number = group.next
            search.work_left -= 1
            query.unprefixed_length = size = group.strip.length + length - cut
            if size > MAX_FORM:
                continue
            memcpy(base, d.pool + group.strip.start, group.strip.length * sizeof(Letter))
            memcpy(base + group.strip.length, text + cut, (length - cut) * sizeof(Letter))
            follow(d, base, size, &base_path)
            entry = entry_at(d, &base_path, size)
            if entry >= 0:
                try_stem(search, &query, entry, NULL)
            if max_suffixes:
                strip_suffixes(search, &query, base, size, size, 1, NULL)
        if cut == length:
            break
        node = step(&d.prefixes, node, text[cut])
        cut += 1
        if not node:
            break
    return search.form_count - first


cdef long long rank(const Form* form) noexcept nogil:
    cdef const Rule* last = form.suffixes[form.suffix_count - 1] if form.suffix_count else NULL
    cdef long long key = (form.prefix == NULL) if form.suffix_count < 2 else 2 + (form.prefix != NULL)
    key = key << 9 | (form.prefix.length if form.prefix else 0)
    key = key << 9 | (last.length + 1 if last else 0)
    return (key << 32) - (last.number if last else 0)


cdef int preferred(const Search* search, int start, int end) noexcept nogil:
    """The affixed form that Hunspell meets first. Its stem alone decides if a word is forbidden."""
    cdef int form, best = start
    for form in range(start + 1, end):
        if rank(&search.forms[form]) < rank(&search.forms[best]):
            best = form
    return best
