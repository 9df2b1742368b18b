"""Mends a paragraph's typing, so that the later steps see text such as their corpus has.

The classifier is asked four kinds of question: whether a space was lost after a mark, as in "eső.Ma"; whether a word
goes on after a hyphen at the end of a line; whether that hyphen is the word's own; and, in a paragraph that has only
capitals or none, whether a word would have one. `spoiling` makes its examples out of the corpus. A model that was
stored without them takes the default answers.

Only the `Text` changes. Its characters keep their offsets, so the tokens still spell the original.
"""

from purepos.spellings.line_breaks import keeps_hyphen

from libc.math cimport logf

from spacy_hunmorph.segmenter.classifier cimport (
    NOT_ASKED,
    NO_DICTIONARY,
    UNKNOWN,
    Evidence,
    Instance,
    Judge,
    WordCounts,
    add,
    count_bucket,
    pose,
    rate,
)
from spacy_hunmorph.segmenter.text cimport (
    APOSTROPHE,
    CLOSER,
    DASH,
    DIGIT,
    FINAL,
    HYPHEN,
    LONGEST_KEY,
    LOWER,
    OPENER,
    PAUSE,
    QUOTE,
    SPACE,
    SYMBOL,
    UNSPACED,
    UPPER,
    Character,
    Text,
    is_alphanumeric,
    is_letter,
    shape_of,
)
from purepos.support.hash_table cimport Key

cpdef enum Question:  # the numbers are stored with the weights
    LOST_SPACE
    GOES_ON
    OWN_HYPHEN
    CAPITAL

cdef enum Template:  # so are these
    DEFAULT
    SHAPES
    LEFT_WORD
    RIGHT_WORD
    LEFT_FAMILIARITY
    RIGHT_FAMILIARITY
    JOINT_FAMILIARITY
    USUAL_CASE
    BOTH_CLASSES

cdef float LIKELY = 2.5  # log odds
cdef enum:
    COMMON = 20  # occurrences
    LEAST_SHOUTED = 3  # words, from which a paragraph in capitals is taken for one
    LEAST_CASELESS = 5  # and one with none; fewer are mostly a pattern to search for


def repair(Text text not None, Judge judge not None, Evidence evidence not None, alphabet):
    """Mends the text in place. It must be called before any token is found."""
    cdef const Character* at = text.at
    cdef int i, kind, lower = 0, upper = 0, words = 1
    # Without one inside, it may be a heading or the item of a list, and the corpus has taught what those are like.
    cdef bint has_final_mark = False
    cdef list added = [], dropped = []
    for i in range(text.length):
        kind = at[i].kind
        lower, upper, words = lower + (kind == LOWER), upper + (kind == UPPER), words + (kind == SPACE)
        has_final_mark |= kind == FINAL and i + 1 < text.length
        if (kind == FINAL or kind == PAUSE) and may_lack_space(&at[i]):
            if has_lost_space(text, i, judge, evidence):
                added.append(i + 1)
        elif kind == HYPHEN and at[i + 1].is_wrapped and at[i - 1].kind not in (SPACE, HYPHEN):
            dropped += inside_word(text, i, judge, evidence) if is_alphanumeric(at[i + 2].kind) else ()
    if added or dropped:
        text.rewrite(set(added), set(dropped))
    is_shouted, is_caseless = not lower and words >= LEAST_SHOUTED, not upper and words >= LEAST_CASELESS
    if has_final_mark and (upper and is_shouted or lower and is_caseless and alphabet.has_capitals):
        restore_case(text, judge, evidence, alphabet.is_dotless)


cdef inline int run_from(const Character* at, int i, int step) noexcept:
    """Returns the first place from `i` on, in the direction of `step`, that has no letter or digit."""
    cdef int end = i
    while is_alphanumeric(at[end].kind) and abs(end - i) < LONGEST_KEY:
        end += step
    return end


cdef inline bint may_lack_space(const Character* mark) noexcept:
    """Between two digits, a lost space cannot be told from a decimal mark."""
    cdef const Character* before = mark - 1
    cdef const Character* after = mark + 1
    if mark.span or after.span or UNSPACED in (before.kind, after.kind):
        return False
    if not (is_alphanumeric(after.kind) or after.kind in (OPENER, DASH, HYPHEN, SYMBOL)):
        return after.kind == QUOTE and is_alphanumeric(after[1].kind)
    return before.kind != SPACE and mark.letter < 0x3000 and not (before.kind == mark[1].kind == DIGIT)


cdef bint has_lost_space(Text text, int i, Judge judge, Evidence evidence) except -1:
    cdef const Character* at = text.at
    cdef int first = i + 1 + (not is_alphanumeric(at[i + 1].kind))
    first += at[first].kind == SPACE  # after a dash that opens an item
    cdef int start = run_from(at, i - 1, -1) + 1, end = run_from(at, first, 1)
    cdef bint is_known = evidence.entry(text.key(start, end)).total > 0
    cdef bint is_title = at[first].kind == UPPER and at[first + 1].kind not in (UPPER, DIGIT, FINAL)
    cdef bint follows_word = (at[i - 1].kind == LOWER and i - start > 1) or at[i - 1].kind in (CLOSER, QUOTE)
    cdef bint is_inside_name = at[start - 1].letter in "./_" or at[end].letter in "/_("  # as in "java.util.List"
    cdef bint by_default = follows_word and not (is_known or is_inside_name) and (
        is_title or (at[i].letter not in ".:" and is_letter(at[first].kind))
    )
    cdef Key situation = ((shape_of(&at[i]) * 32 + at[i - 1].kind) * 32 + at[first].kind) * 4 + first - i
    cdef int left = evidence.familiarity(text, start, i, False)
    cdef int dotted = evidence.familiarity(text, start, i + 1, False)
    cdef int right = evidence.familiarity(text, first, end, is_letter(at[first].kind))
    cdef Instance instance
    pose(judge, &instance)
    instance.default = LIKELY if by_default else -LIKELY
    note(&instance, LOST_SPACE, Template.DEFAULT, situation, by_default * 4 + is_known * 2 + is_inside_name)
    note(&instance, LOST_SPACE, Template.SHAPES, text.shapes(i, -1, start - 3, 4), text.shapes(i + 1, 1, end + 2, 4))
    note(&instance, LOST_SPACE, Template.SHAPES, situation, min(i - start, 4) * 8 + min(end - first, 5))
    note(&instance, LOST_SPACE, Template.LEFT_WORD, situation, text.key(start, i))
    note(&instance, LOST_SPACE, Template.RIGHT_WORD, situation, text.key(first, end))
    note(&instance, LOST_SPACE, Template.LEFT_FAMILIARITY, situation, left * 64 + dotted)
    note(&instance, LOST_SPACE, Template.RIGHT_FAMILIARITY, situation, right * 2 + (end - first > 3))
    return judge.log_odds(&instance, at[i + 1].offset, LOST_SPACE) > 0


cdef inline void note(Instance* instance, Question question, Template template, Key a, Key b) noexcept:
    add(instance, template, question, a, b)


cdef int familiarity_of(str word, Evidence evidence) except -1:
    cdef Text text = Text(word, False)
    return evidence.familiarity(text, 0, text.length, True)


cdef inline bint is_word(int familiarity) noexcept:
    return familiarity >= 8 or familiarity not in (NO_DICTIONARY, UNKNOWN, NOT_ASKED)


cdef inline int standing(int familiarity) noexcept:
    """The corpus counts for more than the dictionary."""
    return familiarity // 8 * 2 + is_word(familiarity)


cdef tuple inside_word(Text text, int i, Judge judge, Evidence evidence):
    """Returns the places to drop at a hyphen that ends a line. There are none in "kis-⏎és nagybetű"."""
    cdef const Character* at = text.at
    cdef int start = run_from(at, i - 1, -1) + 1, end = run_from(at, i + 2, 1)
    head, tail = text.slice(min(start, i - 1), i), text.slice(i + 2, end)
    cdef int joined = familiarity_of(head + tail, evidence), hyphenated = familiarity_of(f"{head}-{tail}", evidence)
    cdef int left = evidence.familiarity(text, start, i, True), right = evidence.familiarity(text, i + 2, end, True)
    cdef int dangling = evidence.familiarity(text, start, i + 1, False), suffix = familiarity_of(f"-{tail}", evidence)
    cdef bint is_common = evidence.entry(text.key(i + 2, end)).total >= COMMON and at[i + 2].kind == LOWER
    cdef bint stands_apart = is_common and end - i > 3 and at[end].kind == SPACE and at[i - 1].kind == LOWER and (
        (is_word(left) or dangling >= 8) and not is_word(joined) and max(hyphenated, suffix) < 8
    )
    standings = {head + tail: standing(joined), f"{head}-{tail}": standing(hyphenated)}
    cdef Key shapes = (at[i - 1].kind * 32 + at[i + 2].kind) * 32 + at[end].kind
    cdef Instance instance
    cdef Question question
    cdef bint by_default
    for question in (GOES_ON, OWN_HYPHEN):
        by_default = not stands_apart if question == GOES_ON else keeps_hyphen(head, tail, standings.get)
        pose(judge, &instance)
        instance.default = LIKELY if by_default else -LIKELY
        note(&instance, question, Template.DEFAULT, by_default, is_word(joined))
        note(&instance, question, Template.SHAPES, shapes, min(i - start, 3))
        note(&instance, question, Template.LEFT_WORD, text.key(start, i), is_word(joined))
        note(&instance, question, Template.RIGHT_WORD, text.key(i + 2, end), is_word(joined))
        note(&instance, question, Template.LEFT_FAMILIARITY, left * 64 + dangling, is_word(joined))
        note(&instance, question, Template.RIGHT_FAMILIARITY, right * 64 + suffix, is_word(joined))
        note(&instance, question, Template.JOINT_FAMILIARITY, joined, hyphenated)
        if judge.log_odds(&instance, at[i + (question == GOES_ON)].offset, question) <= 0:
            return () if question == GOES_ON else (i, i + 1)
    return (i + 1,)


cdef int restore_case(Text text, Judge judge, Evidence evidence, bint is_dotless) except -1:
    """Changes the class of each letter. The letter stays, since the words of a multiword token take its case."""
    cdef Character* at = text.at
    cdef int i, end, start = 0
    while start < text.length:
        end = max(start + 1, run_from(at, start, 1))
        for i in range(start, end):
            if at[i].kind == UPPER:
                at[i].kind = LOWER
                at[i].folded = 0x131 if is_dotless and at[i].letter == "I" else at[i].folded
        if at[start].kind == LOWER and at[start - 1].kind not in (LOWER, UPPER, DIGIT) and not at[start].span:
            at[start].kind = UPPER if has_capital(text, start, end, judge, evidence) else LOWER
        start = end
    return 0


cdef bint has_capital(Text text, int start, int end, Judge judge, Evidence evidence) except -1:
    cdef const Character* at = text.at
    cdef const WordCounts* entry = evidence.entry(text.key(start, end))
    cdef int mark = start - 1  # the first of the marks before the word, looking through those that open and close
    cdef bint has_space = False
    while mark >= 0 and start - mark < 6 and at[mark].kind in (SPACE, QUOTE, APOSTROPHE, OPENER, CLOSER):
        has_space, mark = has_space or at[mark].kind == SPACE, mark - 1
    cdef int last = mark - (not is_alphanumeric(at[mark].kind)), first = run_from(at, last, -1) + 1
    cdef int length = min(last - first, 4)
    cdef const WordCounts* bare = evidence.entry(text.key(first, last + 1))
    cdef bint is_stop = at[mark].kind == FINAL and has_space
    cdef bint is_dotted = is_stop and first <= last and (
        evidence.entry(text.key(first, mark + 1)).total > (bare.total // 10 if at[last].kind == DIGIT else bare.total)
    )
    cdef bint is_initial = end - start == 1 and at[end].letter == "." and at[start - 1].kind == SPACE
    cdef Key situation = (shape_of(&at[mark]) * (not is_alphanumeric(at[mark].kind)) * 2 + has_space) * 2 + is_dotted
    cdef Key casing = count_bucket(entry.lower) * 8 + count_bucket(entry.capitalised)
    cdef Instance instance
    pose(judge, &instance)
    if at[end].kind == CLOSER and end - start < 3 and at[start - 1].kind == SPACE:  # a list's label, as in "a)"
        return False
    if mark < 0 or (is_stop and not is_dotted) or is_initial:
        instance.default = LIKELY
    else:
        instance.default = logf((entry.capitalised + 0.2) / (entry.lower + 0.5))
    note(&instance, CAPITAL, Template.USUAL_CASE, situation, casing * 2 + is_initial)
    if at[mark].kind == FINAL:
        note(&instance, CAPITAL, Template.DEFAULT, situation, rate(entry.opening, entry))
        note(&instance, CAPITAL, Template.SHAPES, text.shapes(start - 1, -1, first - 2, 5), length)
        note(&instance, CAPITAL, Template.LEFT_WORD, situation, text.key(first, last + 1))
        note(&instance, CAPITAL, Template.RIGHT_WORD, situation, text.key(start, end))
        note(&instance, CAPITAL, Template.LEFT_FAMILIARITY, situation, count_bucket(bare.total) * 8 + length)
        note(&instance, CAPITAL, Template.BOTH_CLASSES, situation * 32 + at[last].kind, entry.category)
    elif not is_initial:  # nothing much depends on the answer
        return instance.default > 0
    return judge.log_odds(&instance, at[start].offset, CAPITAL) > 0
