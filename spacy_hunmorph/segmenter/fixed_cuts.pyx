"""Decides the places at which `token_boundaries` does not ask its classifier, since no corpus could teach it better."""

from spacy_hunmorph.segmenter.classifier cimport OWN_LEMMA, WordCounts
from spacy_hunmorph.segmenter.text cimport (
    APOSTROPHE,
    CLOSER,
    DIGIT,
    HYPHEN,
    LONGEST_KEY,
    LOWER,
    OPENER,
    QUOTE,
    SPACE,
    SYMBOL,
    UPPER,
    is_alphanumeric,
    is_letter,
)
from purepos.support.hash_table cimport Key

cdef enum:
    SHORTEST_MEMBER = 3  # of a chain of words with hyphens
    USUAL_PAIR = 5  # occurrences
    LONGEST_PHRASE = 8  # words


cdef Pieces pieces_at(Text text, int i) noexcept:
    cdef const Character* at = text.at
    cdef Pieces pieces = Pieces(i, i, i, i)
    if not is_alphanumeric(at[i].kind):
        pieces.after = i + 1
    elif not is_alphanumeric(at[i - 1].kind):
        pieces.mark = i - 1
    pieces.left, pieces.right = pieces.mark, pieces.after
    while is_alphanumeric(at[pieces.left - 1].kind) and i - pieces.left < LONGEST_KEY:
        pieces.left -= 1
    while is_alphanumeric(at[pieces.right].kind) and pieces.right - i < LONGEST_KEY:
        pieces.right += 1
    return pieces


cdef bint continues_chain(Text text, int hyphen, Evidence evidence) noexcept:
    """Tells whether a hyphen joins whole words like the one before it, and so is cut alike: "piros-fehér-zöld"."""
    cdef const Character* at = text.at
    cdef Pieces pieces = pieces_at(text, hyphen)
    if at[pieces.left - 1].kind != HYPHEN or pieces.mark != hyphen:
        return False
    cdef int i, first = pieces_at(text, pieces.left - 1).left
    for i in range(first, pieces.right):
        if at[i].span or at[i].kind not in (LOWER, UPPER, HYPHEN):
            return False
    if min(pieces.left - 1 - first, hyphen - pieces.left, pieces.right - pieces.after) < SHORTEST_MEMBER:
        return False
    # A clitic, such as French "-lui", is no such word.
    return not (
        evidence.entry(text.key(hyphen, pieces.right)).total or evidence.entry(text.key(pieces.left - 1, hyphen)).total
    )


cdef inline int digits_from(const Character* character, int step) noexcept:
    """Counts the digits in a row, up to four."""
    cdef int count = 0
    while count < 4 and character[count * step].kind == DIGIT:
        count += 1
    return count


cdef bint groups_digits(const Character* at, int i) noexcept:
    """Tells whether a space may be the one in "10 000". In "2019 2020" or a table it is not, whatever a corpus says."""
    if at[i - 1].kind != DIGIT or at[i].is_wide or digits_from(&at[i + 1], 1) != 3:
        return False
    cdef int count = digits_from(&at[i - 1], -1)
    return count < 4 and not (at[i - count - 1].letter in ".,:/" and at[i - count - 2].kind == DIGIT)


cdef bint parts_paired_marks(Text text, int i, Evidence evidence) noexcept:
    """Brackets and quotation marks that meet, as in "(lásd (1))", stay apart, unless the corpus has such a pair."""
    cdef const Character* at = text.at
    if not OPENER <= at[i].kind <= CLOSER and at[i].kind != QUOTE and at[i - 1].kind != OPENER:
        return False
    cdef int start = i, end = i  # of the letters and digits between two brackets
    while at[i - 1].kind == OPENER and is_alphanumeric(at[end].kind) and end - i < LONGEST_KEY:
        end += 1
    while at[i].kind == CLOSER and is_alphanumeric(at[start - 1].kind) and i - start < LONGEST_KEY:
        start -= 1
    if at[start - 1].kind == OPENER and at[end].kind == CLOSER and is_unusual_pair(text, end + 1, evidence):
        return True
    return is_unusual_pair(text, i, evidence)


cdef inline bint is_unusual_pair(Text text, int i, Evidence evidence) noexcept:
    cdef const Character* right = text.at + i
    if right.kind not in (OPENER, CLOSER, QUOTE) or right.kind != (right - 1).kind or right.span or (right - 1).span:
        return False
    return evidence.entry(text.key(i - 1, i + 1)).total < USUAL_PAIR


cdef Cut at_foreign_mark(Text text, int i, Evidence evidence, dict letters) except *:
    """Decides for a corpus with no punctuation, whose few marks would teach that every stop is like that of "Kal."."""
    cdef const Character* at = text.at
    cdef Pieces pieces = pieces_at(text, i)
    cdef const Character* mark = at + pieces.mark
    if pieces.mark == pieces.after or at[i].span or at[i - 1].span:
        return OPEN
    if not is_alphanumeric(at[i - 1].kind) and not is_alphanumeric(at[i].kind):
        return JOINED if at[i - 1].letter == at[i].letter and mark.letter in ".-!?" else APART
    cdef bint has_left = pieces.left < pieces.mark, has_right = pieces.after < pieces.right
    cdef bint may_spell = mark.kind in (HYPHEN, APOSTROPHE, SYMBOL)  # as in Greek "ἀλλ’" and the Gothic numeral "·ib·"
    cdef int start = pieces.left - (at[pieces.left - 1].letter == mark.letter)
    cdef int end = pieces.right + (at[pieces.right].letter == mark.letter)
    cdef unsigned int marked = evidence.entry(text.key(start, end)).total
    if has_left and has_right:
        if marked or (mark - 1).kind == mark[1].kind == DIGIT:
            return JOINED
        return OPEN if mark.kind in (HYPHEN, APOSTROPHE) or mark.letter == "." else APART
    cdef Key word = text.key(pieces.left, pieces.mark) if has_left else text.key(pieces.after, pieces.right)
    cdef unsigned int bare = evidence.entry(word).total
    if marked > bare or (marked and end - start > pieces.right - pieces.left):
        return JOINED
    if mark.letter == "." and has_left and pieces.mark - pieces.left == 1 and (mark - 1).kind == UPPER:
        return JOINED  # an initial, as in "M. Tullius"
    return OPEN if may_spell and not bare and letters.get(<str>mark.letter) else APART


cdef int stop_of_phrase(Text text, Evidence evidence) except -2:
    """Returns the place of a last full stop that ends no sentence, or -1.

    A few words such as "Petőfi u." are a pattern to search for, which must be cut as it is inside a sentence.
    """
    cdef const Character* at = text.at
    cdef int i, words = 1, stop = text.length - 1
    if stop > LONGEST_PHRASE * LONGEST_KEY or at[stop].letter != "." or not is_alphanumeric(at[stop - 1].kind):
        return -1
    for i in range(stop):
        words += at[i].kind == SPACE
    if words > LONGEST_PHRASE:
        return -1
    cdef int start = pieces_at(text, stop).left
    cdef unsigned int bare = evidence.entry(text.key(start, stop)).total
    cdef unsigned int dotted = evidence.entry(text.key(start, stop + 1)).total
    if is_letter(at[stop - 1].kind):
        is_listed = not bare and evidence.verdict(text, start, stop + 1, NULL) == OWN_LEMMA
        return stop if dotted > bare or is_listed or (stop - start == 1 and 4 * dotted > bare) else -1
    cdef const WordCounts* first = evidence.entry(text.key(0, pieces_at(text, 0).right))
    cdef bint opens_sentence = at[0].kind == UPPER and first.lower > 3 * first.capitalised
    return stop if 20 * dotted > bare and 2 * words <= LONGEST_PHRASE and not opens_sentence else -1
