"""Finds where tokens start.

A space nearly always starts one, and a letter after a letter never does. The classifier is asked about the rest: at
each mark, where letters meet digits, at the edges of a script that has no spaces, and at a space between digits. In
"kb. 3,5" it is asked twice, and a Hungarian corpus teaches it to say no each time.
"""

from spacy_hunmorph.segmenter.characters import lacks_vowel

from spacy_hunmorph.segmenter.classifier cimport (
    AGAIN,
    OWN_LEMMA,
    UNKNOWN,
    Evidence,
    Instance,
    Judge,
    WordCounts,
    add,
    answer,
    count_bucket,
    pose,
)
from spacy_hunmorph.segmenter.fixed_cuts cimport (
    APART,
    OPEN,
    Cut,
    Pieces,
    at_foreign_mark,
    continues_chain,
    groups_digits,
    parts_paired_marks,
    pieces_at,
    stop_of_phrase,
)
from spacy_hunmorph.segmenter.text cimport (
    APOSTROPHE,
    CLOSER,
    DIGIT,
    EMOJI,
    FINAL,
    HYPHEN,
    LONGEST_KEY,
    LOWER,
    NOTE,
    OPENER,
    PAUSE,
    SPACE,
    SUPERSCRIPT,
    UNSPACED,
    UPPER,
    Character,
    Text,
    is_alphanumeric,
    is_letter,
    shape_of,
)
from purepos.support.hash_table cimport Key

cdef enum Template:  # the numbers are stored with the weights, so add new ones at the end
    SPECIAL
    SPECIAL_SHAPES
    SPECIAL_TEXT
    CLASSES
    SHAPES
    WIDER_SHAPES
    LEFT_RUNS
    RIGHT_RUNS
    BOTH_RUNS
    LEFT_LETTERS
    RIGHT_LETTERS
    BOTH_LETTERS
    LEFT_PIECE
    RIGHT_PIECE
    BOTH_PIECES
    LEFT_CHUNK
    RIGHT_CHUNK
    PIECE_LENGTHS
    NEXT_SHAPE
    NEXT_WORD
    NEXT_CASE
    PREVIOUS_WORD
    PREVIOUS_SHAPE
    LEFT_FAMILIARITY
    RIGHT_FAMILIARITY
    JOINT_FAMILIARITY
    LEXICON_MATCHES
    PARTNER
    JOINED_CLASSES

cdef float CERTAIN = 8, LIKELY = 2.5  # log odds
cdef enum:
    LONGEST_ABBREVIATION = 7
    LONGEST_CLIPPING = 3  # of a word that is taken for an abbreviation because the dictionary lacks it
    CLASS_VOTES = 4  # or the single words would be learned, and their class not
    LONGEST_ASIDE = 150  # characters between two brackets
    COMMON = 20  # occurrences
    LONGEST_MATCH = 4  # of a word in a script without spaces

cdef enum Abbreviation:  # what says that a word with a stop after it is one, or is none
    NOTHING
    KNOWN  # to the corpus or to the dictionary
    CLIPPED  # short, and no word
    CONSONANTS  # and with no vowel: "vs."
    BEFORE_NUMBER  # KNOWN, and taken as if a word followed: "Ptk. 6:12"
    LAST_LETTER  # no initial, since no name follows: "a B. Ezt"


def find_tokens(
    Text text not None, Judge judge not None, Evidence evidence not None, bint is_legacy, dict unpunctuated=None
):
    """Adds the tokens to the text. Each letter of a script without spaces is one, unless the model is of version 1.

    `unpunctuated` has the counts of the corpus's characters, if the corpus lacks punctuation.
    """
    cdef Cut fixed
    cdef const Character* at = text.at
    cdef bint is_unit, is_after
    cdef bint[2] cuts = [False, False]  # the last answers, before a mark and after a hyphen
    cdef int i, start = 0, kept_stop = stop_of_phrase(text, evidence)
    for i in range(text.length + 1):
        if at[i].kind == SPACE:
            if i > start and (not groups_digits(at, i) or is_cut(text, i, judge, evidence)):
                text.add_token(start, i)
                start = i + 1
        elif i > start and may_cut(&at[i]) and i != kept_stop:
            is_unit = at[i].kind == at[i - 1].kind == UNSPACED and not is_legacy
            is_after = at[i - 1].kind == HYPHEN
            fixed = OPEN if unpunctuated is None else at_foreign_mark(text, i, evidence, unpunctuated)
            if fixed != OPEN:
                cuts[is_after] = fixed == APART
            elif not (continues_chain(text, i - is_after, evidence) if is_after or at[i].kind == HYPHEN else False):
                cuts[is_after] = is_unit or parts_paired_marks(text, i, evidence) or is_cut(text, i, judge, evidence)
            if cuts[is_after]:
                text.add_token(start, i)
                start = i


cdef inline bint may_cut(const Character* right) noexcept:
    cdef const Character* left = right - 1
    if right.is_attached or left.kind == SPACE:
        return False
    if left.span != right.span or left.kind == UNSPACED or right.kind == UNSPACED:
        return True
    if is_letter(left.kind):
        return not is_letter(right.kind)
    return not (left.kind == right.kind and (left.kind == DIGIT or left.kind == SUPERSCRIPT))


cdef int is_cut(Text text, int i, Judge judge, Evidence evidence) except -1:
    cdef Instance instance
    cdef const Character* right = text.at + i
    cdef const Character* left = right - 1
    cdef int found = AGAIN
    pose(judge, &instance)
    while found == AGAIN:
        if left.span or right.span or EMOJI in (left.kind, right.kind) or SUPERSCRIPT in (left.kind, right.kind):
            describe_special(&instance, text, i)
        else:
            describe(&instance, text, i, evidence)
        found = answer(judge, &instance, right.offset)
    return found


cdef void describe_special(Instance* instance, Text text, int i) noexcept:
    """Addresses, emoji and the like have features of their own, so a corpus that has none teaches nothing wrong."""
    cdef const Character* right = text.at + i
    cdef const Character* left = right - 1
    cdef bint is_inside = left.span and left.span == right.span and not right.starts_span
    cdef bint is_power = right.kind == SUPERSCRIPT and is_alphanumeric(left.kind) and not (
        is_letter(left.kind) and is_letter((left - 1).kind) and is_letter((left - 2).kind)
    )  # "km²", but not a word with the mark of a note
    cdef bint has_suffix = right.kind == HYPHEN and right[1].kind == LOWER and left.kind != EMOJI and not right.span
    cdef Key situation = ((left.span * 8 + right.span) * 2 + is_inside) * 2 + is_power
    if not is_inside:
        situation = (situation * 32 + left.kind * (not left.span)) * 32 + right.kind * (not right.span)
    instance.default = -CERTAIN if is_inside else -LIKELY if is_power or has_suffix else CERTAIN
    add(instance, Template.SPECIAL, situation)
    if is_inside and right.span == NOTE:  # both brackets get the same answer
        return
    add(instance, Template.SPECIAL_SHAPES, situation, shape_of(left), shape_of(right))
    add(instance, Template.SPECIAL_TEXT, situation, text.key(i - 2, i + 2))


cdef bint is_cut_by_default(const Character* at, int i, Pieces pieces, bint is_abbreviation) noexcept:
    """Applies the default rule, which a corpus corrects."""
    cdef const Character* mark = at + pieces.mark
    cdef const Character* before = mark - 1
    cdef const Character* after = mark + 1
    cdef bint has_left = pieces.left < pieces.mark, has_right = pieces.after < pieces.right
    if pieces.mark == pieces.after:
        return UNSPACED in (at[i - 1].kind, at[i].kind)
    if mark.kind == SPACE:
        return True
    if not is_alphanumeric(at[i - 1].kind) and not is_alphanumeric(at[i].kind):
        if mark.kind == HYPHEN and after.kind == LOWER and before.letter in ".%°§":  # a suffix: "15%-os"
            return False
        return at[i - 1].letter != at[i].letter  # "..." and "--" are one token
    if mark.kind == HYPHEN:
        return mark.letter in (before.letter, after.letter) or (not has_left and after.kind != LOWER)
    if mark.letter in "%°§":
        return not (has_left and after.kind == HYPHEN)
    if has_left and has_right and UNSPACED not in (before.kind, after.kind):
        if before.kind == DIGIT and after.kind == DIGIT:
            return mark.letter not in ".,:/'’"
        if mark.letter == ".":  # "index.hu" and "U.S.", but not a missing space after a sentence
            return after.kind == UPPER and before.kind != UPPER
        return mark.kind != APOSTROPHE and mark.letter not in "_&·"
    if mark.letter == "." and has_left and after.letter != ".":
        is_initial = pieces.mark - pieces.left == 1 and (before.kind == UPPER or (before - 1).letter == ".")
        runs_on = after.kind in (PAUSE, HYPHEN) or (before.kind == DIGIT and after[1].kind == LOWER)
        return not (is_abbreviation or is_initial or runs_on)
    return True


cdef int describe(Instance* instance, Text text, int i, Evidence evidence) except -1:
    cdef const Character* at = text.at
    cdef Pieces pieces = pieces_at(text, i)
    cdef const Character* mark = at + pieces.mark
    cdef Key pair = shape_of(&at[i - 1]) << 24 | shape_of(&at[i])
    cdef int n, chunk_start = i, chunk_end = i + 1
    while at[chunk_start - 1].kind != SPACE and i - chunk_start < LONGEST_KEY:
        chunk_start -= 1
    while at[chunk_end].kind != SPACE and chunk_end - i < LONGEST_KEY:
        chunk_end += 1

    cdef int abbreviation = describe_pieces(instance, text, pieces, pair, evidence)
    cdef bint runs_on = abbreviation == BEFORE_NUMBER
    abbreviation = KNOWN if runs_on else abbreviation
    cdef bint by_default = abbreviation == LAST_LETTER or is_cut_by_default(at, i, pieces, abbreviation)
    instance.default = LIKELY if by_default else -2 * LIKELY if abbreviation == CONSONANTS else -LIKELY
    add(instance, Template.CLASSES, at[i - 1].kind, at[i].kind, by_default)
    add(instance, Template.SHAPES, pair, by_default)
    add(instance, Template.WIDER_SHAPES, pair, shape_of(&at[i - 2]), shape_of(&at[i + 1]))
    cdef Key left_runs = text.shapes(i - 1, -1, chunk_start - 2, 4), right_runs = text.shapes(i, 1, chunk_end + 1, 4)
    add(instance, Template.LEFT_RUNS, pair, left_runs)
    add(instance, Template.RIGHT_RUNS, pair, right_runs)
    add(instance, Template.BOTH_RUNS, left_runs, right_runs)
    for n in range(1, 4):
        add(instance, Template.LEFT_LETTERS, pair, text.key(i - n, i))
        add(instance, Template.RIGHT_LETTERS, pair, text.key(i, i + n + 1))
    add(instance, Template.BOTH_LETTERS, text.key(i - 2, i + 2))
    add(instance, Template.LEFT_CHUNK, pair, text.key(chunk_start, i))
    add(instance, Template.RIGHT_CHUNK, pair, text.key(i, chunk_end))
    if UNSPACED in (at[i - 1].kind, at[i].kind):
        describe_matches(instance, text, i, evidence)
    elif mark.kind in (FINAL, SPACE, HYPHEN, APOSTROPHE):
        describe_neighbours(instance, text, pieces, pair, chunk_start, chunk_end, runs_on, evidence)
    elif mark.kind in (OPENER, CLOSER):
        describe_partner(instance, text, pieces, pair)
    # Abbreviations have weights of their own, or the thousands of stops that end sentences would outvote them.
    for n in range(instance.count if abbreviation else 0):
        instance.features[n] ^= abbreviation * 0x9E3779B9U
    return 0


cdef int describe_pieces(Instance* instance, Text text, Pieces pieces, Key pair, Evidence evidence) except -1:
    """Adds the features of the pieces around a mark, and returns the `Abbreviation` of the left one."""
    cdef const Character* at = text.at
    cdef const Character* mark = at + pieces.mark
    cdef int left_length = pieces.mark - pieces.left, right_length = pieces.right - pieces.after
    cdef Key left = text.key(pieces.left, pieces.mark), right = text.key(pieces.after, pieces.right)
    add(instance, Template.LEFT_PIECE, pair, left, at[pieces.left].kind)
    add(instance, Template.RIGHT_PIECE, pair, right, at[pieces.after].kind)
    add(instance, Template.BOTH_PIECES, pair, left, right)
    add(instance, Template.PIECE_LENGTHS, pair, min(left_length, 6) * 8 + min(right_length, 5), at[pieces.left].kind)
    cdef bint is_stop = mark.letter == ".", is_joint = mark.kind in (HYPHEN, APOSTROPHE)
    if not (is_stop or is_joint) or pieces.mark == pieces.after:
        return NOTHING

    cdef bint has_left = is_letter((mark - 1).kind), has_right = is_letter(mark[1].kind)
    if is_stop and left_length == 1 and is_last_letter(text, pieces.left, evidence):
        return LAST_LETTER
    cdef const WordCounts* bare = evidence.entry(left)
    cdef const WordCounts* marked = evidence.entry(text.key(pieces.left, pieces.after))
    cdef bint may_be_short = is_stop and has_left and left_length <= LONGEST_ABBREVIATION and bare.total < 3
    cdef int with_mark = evidence.familiarity(text, pieces.left, pieces.after, may_be_short, instance)
    cdef int alone = evidence.familiarity(text, pieces.left, pieces.mark, False)
    add(instance, Template.LEFT_FAMILIARITY, pair, with_mark * 64 + alone, min(left_length, 5))
    add(instance, Template.LEFT_FAMILIARITY, mark.folded, with_mark * 64 + alone, 8 + (marked.total > bare.total))
    if has_right:
        add(
            instance, Template.RIGHT_FAMILIARITY, pair,
            evidence.familiarity(text, pieces.mark, pieces.right, False),
            evidence.familiarity(text, pieces.after, pieces.right, False),
        )
    if has_left and has_right:
        add(
            instance, Template.JOINT_FAMILIARITY, pair,
            evidence.familiarity(text, pieces.left, pieces.right, is_joint, instance),
        )
        if is_joint:
            describe_joined(instance, text, pieces, pair, evidence)
    if not (is_stop and has_left):
        return NOTHING
    if bare.total < COMMON and precedes_number(mark) and is_listed_with_stop(text, pieces, evidence):
        return BEFORE_NUMBER
    if marked.total > bare.total or with_mark % 8 == OWN_LEMMA:
        return KNOWN
    cdef bint is_lower_word = at[pieces.left].kind == LOWER and at[pieces.left - 1].kind in (SPACE, OPENER)
    if is_lower_word and left_length <= LONGEST_CLIPPING and bare.total < COMMON:
        if evidence.verdict(text, pieces.left, pieces.mark, NULL) == UNKNOWN:
            return CONSONANTS if lacks_vowel(text.slice(pieces.left, pieces.mark)) else CLIPPED
    return NOTHING


cdef bint is_last_letter(Text text, int i, Evidence evidence) noexcept:
    """Tells whether a lone capital follows a word, and precedes one that has a capital only to open sentences."""
    cdef const Character* at = text.at + i
    if not (at.kind == at[3].kind == UPPER and (at - 1).kind == at[2].kind == SPACE and is_letter((at - 2).kind)):
        return False
    cdef const WordCounts* following = evidence.entry(text.key(i + 3, pieces_at(text, i + 3).right))
    return following.opening > 1 and following.lower + following.opening > COMMON * (following.capitalised + 0.2)


cdef inline bint precedes_number(const Character* mark) noexcept:
    return mark[1].kind == SPACE and mark[2 + (mark[2].kind == OPENER or mark[2].letter == "§")].kind == DIGIT


cdef bint is_listed_with_stop(Text text, Pieces pieces, Evidence evidence) except -1:
    return (
        evidence.verdict(text, pieces.left, pieces.mark, NULL) == UNKNOWN
        and evidence.verdict(text, pieces.left, pieces.after, NULL) > UNKNOWN
    )


cdef void describe_joined(Instance* instance, Text text, Pieces pieces, Key pair, Evidence evidence) noexcept:
    """Adds the class of the word after a hyphen, so that French "-il" teaches "-elles". In "-t-il" that is "il"."""
    cdef const Character* at = text.at
    cdef bint is_link = pieces.right - pieces.after == 1 and at[pieces.right].kind == HYPHEN
    cdef Pieces right = pieces_at(text, pieces.right) if is_link else pieces
    cdef const WordCounts* entry = evidence.entry(text.key(right.after, right.right))
    cdef bint follows_link = pieces.mark - pieces.left == 1 and at[pieces.left - 1].kind == HYPHEN
    cdef bint is_clitic = evidence.entry(text.key(right.mark, right.right)).total > 0
    cdef Key place = (at[pieces.after].kind * 2 + follows_link) << 8 | min(shape_of(&at[pieces.mark]), 255)
    place = place * 2 + (pair >> 24 == shape_of(&at[pieces.mark]))
    for _ in range(CLASS_VOTES):
        add(instance, Template.JOINED_CLASSES, place, entry.category, count_bucket(entry.total) > 2)
    add(instance, Template.JOINED_CLASSES, place, is_clitic, 2)


cdef void describe_neighbours(
    Instance* instance, Text text, Pieces pieces, Key pair, int chunk_start, int chunk_end, bint runs_on,
    Evidence evidence,
) noexcept:
    """The words before and after tell an ordinal or an abbreviation from the end of a sentence."""
    cdef const Character* at = text.at
    cdef int start = chunk_start - 1, end = chunk_end + 1
    while is_alphanumeric(at[start - 1].kind) and chunk_start - start < LONGEST_KEY:
        start -= 1
    while is_alphanumeric(at[end].kind) and end - chunk_end < LONGEST_KEY:
        end += 1
    cdef Key following = text.key(chunk_end + 1, max(end, chunk_end + 2))
    cdef const WordCounts* entry = evidence.entry(following)
    cdef Key shape = LOWER if runs_on else shape_of(&at[chunk_end + 1])
    cdef Key kind = LOWER if runs_on else at[chunk_end + 1].kind
    cdef Key place = (pair * 8 + min(chunk_end - pieces.after, 2)) * 32 + at[pieces.left].kind
    cdef Key sized = place * 8 + min(pieces.mark - pieces.left, 5)
    add(instance, Template.NEXT_SHAPE, place, shape)
    add(instance, Template.NEXT_SHAPE, sized, shape * 8 + min(end - chunk_end, 5), 1)
    add(instance, Template.NEXT_WORD, place, following, kind)
    add(instance, Template.NEXT_CASE, sized, kind, count_bucket(entry.lower) * 8 + count_bucket(entry.capitalised))
    add(instance, Template.PREVIOUS_WORD, place, text.key(start, chunk_start))
    add(instance, Template.PREVIOUS_SHAPE, sized, text.shapes(chunk_start - 2, -1, chunk_start - 7, 2))


cdef void describe_partner(Instance* instance, Text text, Pieces pieces, Key pair) noexcept:
    """The bracket of "a)" has no partner, and both of "(2)" should get the same answer."""
    cdef const Character* at = text.at
    cdef int kind = at[pieces.mark].kind, step = 1 if kind == OPENER else -1
    cdef int other = pieces.mark, depth = 1, spaces = 0
    while depth and 0 <= other < text.length and abs(other - pieces.mark) < LONGEST_ASIDE:
        other += step
        depth += (at[other].kind == kind) - (at[other].kind == OPENER + CLOSER - kind)
        spaces += at[other].kind == SPACE
    cdef Key distance = 0 if depth else 1 if spaces else 1 + min(abs(other - pieces.mark), 5)
    cdef int first = min(other, pieces.mark), last = max(other, pieces.mark)
    cdef bint is_inner = (pieces.mark - pieces.left if kind == CLOSER else pieces.right - pieces.after) > 0
    add(instance, Template.PARTNER, pair, distance)
    add(instance, Template.PARTNER, pair, distance, 1 + min(pieces.right - pieces.left, 5))
    if distance > 1 and is_inner:
        add(instance, Template.PARTNER, text.shapes(first - 1, 1, last + 2, 6), distance, 8)
        add(instance, Template.PARTNER, text.key(first, last + 1), 0, 9)


cdef void describe_matches(Instance* instance, Text text, int i, Evidence evidence) noexcept:
    """Adds the longest words of the corpus that end here, that start here, and that run across."""
    cdef int length, back, ending = 0, starting = 0, across = 0
    for length in range(1, LONGEST_MATCH + 1):
        if evidence.entry(text.key(i - length, i)).total:
            ending = length
        if evidence.entry(text.key(i, i + length)).total:
            starting = length
        for back in range(1, length):
            if evidence.entry(text.key(i - back, i - back + length)).total:
                across = length
    add(instance, Template.LEXICON_MATCHES, ending, starting, across)
    add(instance, Template.LEXICON_MATCHES, LONGEST_MATCH + 1, text.at[i].folded, across)
    add(instance, Template.LEXICON_MATCHES, LONGEST_MATCH + 2, text.key(i - 1, i + 1))
