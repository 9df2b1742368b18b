"""The search in a dictionary compiled from hunlex: an entry and any number of rules, each named by the one before.

Such a grammar has many empty affixes, so going inwards by spelling alone would not end. Each layer keeps the rules
that can lead out to a word, and the flags by which an inner rule may lead to them. A form's `suffixes` hold its whole
chain, prefixes too.
"""

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.stdint cimport uint64_t
from libc.stdlib cimport free
from libc.string cimport memcpy, memset

from purepos.support.memory cimport reserve

from .affixes cimport Form, add_form, meets
from .compounds cimport OPTION_ALL_COMPOUNDS, OPTION_GUESSING, OPTION_NO_COMPOUNDS, OPTION_TITLE, add_found, add_member
from .tables cimport (
    CAPITALS_ONLY,
    FORBIDDEN,
    GUESS,
    HEAD,
    MAX_CHAIN,
    MAX_FORM,
    MAX_WORD,
    MODIFIER,
    NEEDAFFIX,
    Dictionary,
    Group,
    Rule,
    Run,
    TableEntry,
    has_flag,
)
from .trie cimport Trie, step

cdef enum:
    FLAG_WORDS = 128  # flags are looked up modulo 8192, which only ever lets too much through
    MEMO = 1024
    MAX_READINGS = 64  # of a compound's tail
    STAR = 42

cdef struct Layer:
    Run rules  # in `Walk.rules`
    uint64_t flags[FLAG_WORDS]
    int asked[MEMO]  # flag sets, each doubled and with its answer in the last bit
    const Layer* outer

cdef struct Walk:
    Search* search
    bint is_modifier
    const Rule** rules
    int rule_count
    int rule_capacity


cdef inline bint leads_out(Walk* walk, Layer* layer, int flags, int marks) noexcept nogil:
    """Whether an entry or a rule may stand just inside a layer, or last where there is none."""
    cdef const Dictionary* d = walk.search.d
    cdef Letter flag
    cdef int i
    if marks & GUESS and not walk.search.options & OPTION_GUESSING:
        return False
    if layer == NULL:
        return marks & MODIFIER != 0 if walk.is_modifier else not marks & NEEDAFFIX
    cdef int* answer = &layer.asked[flags & (MEMO - 1)]
    if answer[0] >> 1 != flags:
        answer[0] = flags << 1
        for i in range(d.flag_sets[flags].flags.length):
            flag = d.pool[d.flag_sets[flags].flags.start + i]
            if layer.flags[flag >> 6 & (FLAG_WORDS - 1)] >> (flag & 63) & 1:
                answer[0] |= 1
                break
    return answer[0] & 1


cdef int fits(const Dictionary* d, const Rule* rule, const Letter* base, int length) except -1 nogil:
    if rule.condition.length >= 0:
        return meets(d, rule, base if rule.is_prefix else base + length - 1, length, 1 if rule.is_prefix else -1)
    with gil:
        text = PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, base, length)
        return bool((<list>d.tests)[rule.condition.start](text))


cdef int build(Walk* walk, Form* form, int flags, int marks, const Layer* layer) except -1 nogil:
    """Put the layers back. No rule comes twice in a run of empty ones, or a cycle of them would never end."""
    cdef const Rule* rule
    cdef int i, earlier, depth = form.suffix_count
    if layer == NULL:
        if marks & GUESS or not walk.search.options & OPTION_GUESSING:
            add_form(walk.search, form)
        return 0
    walk.search.work_left -= 1 + (layer.rules.length >> 3)
    for i in range(layer.rules.length):
        rule = walk.rules[layer.rules.start + i]
        if walk.search.work_left < 0 or not has_flag(walk.search.d, flags, rule.flag):
            continue
        earlier = depth - 1
        while earlier >= 0 and not form.suffixes[earlier].length and form.suffixes[earlier] != rule:
            earlier -= 1
        if earlier < 0 or form.suffixes[earlier].length:
            form.suffixes[depth], form.suffix_count = rule, depth + 1
            build(walk, form, rule.flags, marks | rule.marks, layer.outer)
    return 0


cdef int try_stems(Walk* walk, int node, const Letter* text, int length, Layer* layer) except -1 nogil:
    """The entries that are spelled as the path to a node, and then the text."""
    cdef const Dictionary* d = walk.search.d
    cdef int i, unfit = FORBIDDEN | (CAPITALS_ONLY if walk.search.options & OPTION_TITLE else 0)
    cdef const TableEntry* entry
    cdef Form form
    for i in range(length):
        node = step(&d.stems, node, text[i])
        if not node:
            return 0
    i = d.stems.nodes[node].value
    while i >= 0:
        entry = &d.entries[i]
        i = entry.homonym
        if not entry.marks & unfit and leads_out(walk, layer, entry.flags, entry.marks):
            form.entry, form.prefix, form.suffix_count = entry, NULL, 0
            build(walk, &form, entry.flags, entry.marks, layer)
    return 0


cdef int strip(Walk* walk, const Letter* text, int length, Layer* outer, int depth) except -1 nogil:
    cdef const Dictionary* d = walk.search.d
    cdef const Trie* trie
    cdef int side, node, number, cut
    if not walk.search.options & OPTION_GUESSING:
        try_stems(walk, 0, text, length, outer)
    elif step(&d.stems, 0, STAR):
        for cut in range(1, length + 1):
            try_stems(walk, step(&d.stems, 0, STAR), text + cut, length - cut, outer)
    for side in range(2 if depth < MAX_CHAIN else 0):
        trie, node = &d.prefixes if side else &d.suffixes, 0
        for cut in range(length + 1):
            number = trie.nodes[node].value
            while number >= 0 and walk.search.work_left >= 0:
                strip_group(walk, &d.groups[number], side, text + cut * side, length - cut, outer, depth)
                number = d.groups[number].next
            node = step(trie, node, text[cut if side else length - 1 - cut]) if cut < length else 0
            if not node:
                break
    return 0


cdef int strip_group(
    Walk* walk, const Group* group, bint is_prefix, const Letter* rest, int size, Layer* outer, int depth
) except -1 nogil:
    cdef const Dictionary* d = walk.search.d
    cdef Letter base[MAX_FORM]
    cdef Layer layer
    cdef const Rule* rule
    cdef int i, length = size + group.strip.length
    if not 0 < length <= MAX_FORM:
        return 0
    memcpy(base + group.strip.length * is_prefix, rest, size * sizeof(Letter))
    memcpy(base + size * (not is_prefix), d.pool + group.strip.start, group.strip.length * sizeof(Letter))
    walk.search.work_left -= 1 + (group.rules.length >> 4)
    layer.rules.start, layer.outer = walk.rule_count, outer
    reserve(<void**>&walk.rules, &walk.rule_capacity, walk.rule_count + group.rules.length, sizeof(Rule*))
    for i in range(group.rules.length):
        rule = &d.rules[group.rules.start + i]
        if leads_out(walk, outer, rule.flags, rule.marks) and fits(d, rule, base, length):
            walk.rules[walk.rule_count] = rule
            walk.rule_count += 1
    layer.rules.length = walk.rule_count - layer.rules.start
    if layer.rules.length:
        walk.search.work_left -= 8
        memset(layer.flags, 0, sizeof(layer.flags))
        memset(layer.asked, 255, sizeof(layer.asked))
        for i in range(layer.rules.start, walk.rule_count):
            layer.flags[walk.rules[i].flag >> 6 & (FLAG_WORDS - 1)] |= 1ULL << (walk.rules[i].flag & 63)
        strip(walk, base, length, &layer, depth + 1)
        walk.rule_count = layer.rules.start
    return 0


cdef int find_forms(Walk* walk, const Letter* text, int length, bint is_modifier, Run* forms) except -1 nogil:
    cdef int first = walk.search.form_count
    walk.is_modifier = is_modifier
    strip(walk, text, length, NULL, 0)
    forms[0] = Run(first, walk.search.form_count - first)
    return 0


cdef bint may_join(const Dictionary* d, const Form* left, const Form* right) noexcept nogil:
    """The modifier's class is that of its last item; the head's may be on any."""
    cdef int pair, i, flags = left.suffixes[left.suffix_count - 1].flags if left.suffix_count else left.entry.flags
    cdef const Letter* classes
    for pair in range(d.compound_rule_count):
        classes = d.pool + d.compound_rules[pair].start
        if has_flag(d, flags, classes[0]):
            if right.entry.marks & HEAD and has_flag(d, right.entry.flags, classes[2]):
                return True
            for i in range(right.suffix_count):
                if has_flag(d, right.suffixes[i].flags, classes[2]):
                    return True
    return False


cdef int push_members(Walk* walk, const Letter* text, int length, int at, Run* tails) except -1 nogil:
    """Note in `tails[at]` the readings of text[at:], as a run of `search.found`."""
    cdef Search* search = walk.search
    cdef Run lefts[MAX_WORD + 1]
    cdef Run whole
    find_forms(walk, text + at, length - at, False, &whole)
    cdef int joint, left, right, tail, least = search.d.settings.min_member
    cdef int last_joint = length - least if search.d.compound_rule_count else 0
    if search.options & (OPTION_NO_COMPOUNDS | OPTION_GUESSING):
        last_joint = 0
    if whole.length and not search.options & OPTION_ALL_COMPOUNDS:
        last_joint = 0
    for joint in range(at + least, last_joint + 1):
        find_forms(walk, text + at, joint - at, True, &lefts[joint])
        if lefts[joint].length and tails[joint].start < 0:
            push_members(walk, text, length, joint, tails)
    tails[at].start = search.found_count
    for left in range(whole.start, whole.start + whole.length):
        add_found(search, add_member(search, left, -1))
    for joint in range(at + least, last_joint + 1):
        for left in range(lefts[joint].start, lefts[joint].start + lefts[joint].length):
            for right in range(tails[joint].start, tails[joint].start + tails[joint].length):
                tail = search.found[right]
                if search.found_count - tails[at].start >= MAX_READINGS:
                    break
                if may_join(search.d, &search.forms[left], &search.forms[search.members[tail].form]):
                    add_found(search, add_member(search, left, tail))
    tails[at].length = search.found_count - tails[at].start
    return 0


cdef int find_chains(Search* search, const Letter* text, int length) except -1 nogil:
    cdef Walk walk = Walk(search, False, NULL, 0, 0)
    cdef Run tails[MAX_WORD + 1]
    cdef int i
    for i in range(length + 1):
        tails[i] = Run(-1, 0)
    try:
        push_members(&walk, text, length, 0, tails)
    finally:
        free(walk.rules)
    for i in range(tails[0].length):
        search.found[i] = search.found[tails[0].start + i]
    search.found_count = tails[0].length
    return search.found_count
