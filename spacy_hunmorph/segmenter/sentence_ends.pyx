"""Finds where sentences start.

The classifier is asked before every token of a paragraph, since a heading has no final mark and web text has no
capitals. It looks through closing marks: in 'írta: "Jövök." Aztán', the question before "Aztán" sees the stop, the
quotation mark between, and that the corpus mostly has "aztán" in lower case.
"""

from libc.stdlib cimport calloc, free

from spacy_hunmorph.segmenter.classifier cimport (
    AGAIN,
    INFLECTED,
    OWN_LEMMA,
    Evidence,
    Instance,
    Judge,
    WordCounts,
    add,
    answer,
    count_bucket,
    pose,
    rate,
)
from spacy_hunmorph.segmenter.text cimport (
    APOSTROPHE,
    CASELESS,
    CLOSER,
    DASH,
    EMOJI,
    EMOTICON,
    FINAL,
    HYPHEN,
    LOWER,
    NOTE,
    OPENER,
    PAUSE,
    QUOTE,
    SPACE,
    SUPERSCRIPT,
    UPPER,
    Character,
    Text,
    is_alphanumeric,
)
from purepos.support.hash_table cimport Key

cdef enum Template:  # the numbers are stored with the weights, so add new ones at the end
    SITUATION
    SHAPES
    LEFT_SHAPES
    RIGHT_SHAPES
    LEFT_WORD
    RIGHT_WORD
    BOTH_WORDS
    SECOND_LEFT_WORD
    SECOND_RIGHT_WORD
    LEFT_CLASS
    RIGHT_CLASS
    BOTH_CLASSES
    LEFT_SUFFIX
    RIGHT_CASE
    RIGHT_CASE_AND_CLASS
    LENGTH
    FIRST_TOKEN
    OPEN_MARKS
    SO_FAR
    EDGE_RATES
    QUOTES
    AHEAD

cdef enum:
    MARGIN = 4  # tokens before and after the paragraph
    REACH = 3  # marks that a question looks through
    SMILE = 30  # the class of a token that is an emoji or an emoticon, beside those of characters

cdef float REMOTE = -7, UNLIKELY = -5, DOUBTFUL = -1, LIKELY = 4  # log odds

cdef struct Token:
    Key key
    Key shape  # with whether a space comes after
    Key suffix
    const WordCounts* entry
    int start
    int end
    int kind  # the `Class` of its first character; a note counts as SUPERSCRIPT
    bint is_final  # such as "." and "?!"
    bint is_dotted  # a word or a number with a stop on it
    bint has_space  # after it
    bint is_quoted  # whether an odd number of quotation marks come before it in its paragraph
    int ahead  # tokens from it to the next final mark

cdef struct Sentence:  # the one that the question may end
    int first
    int brackets  # that are open
    bint is_quoted
    Key categories  # a bit for each that its words have had


def find_sentences(Text text not None, Judge judge not None, Evidence evidence not None):
    """Returns the numbers of the tokens that start a sentence."""
    cdef int i, is_start, count = text.token_count
    cdef Instance instance
    cdef Sentence sentence = Sentence(0, 0, False, 0)
    cdef list starts = [0] if count else []
    cdef Token* block = <Token*>calloc(count + 2 * MARGIN, sizeof(Token))
    if block == NULL:
        raise MemoryError()
    cdef Token* tokens = block + MARGIN
    try:
        for i in range(-MARGIN, count + MARGIN):
            if 0 <= i < count:
                observe(&tokens[i], text, i, evidence)
            else:
                tokens[i].entry, tokens[i].kind, tokens[i].has_space = evidence.entry(0), SPACE, True
        for i in range(count):
            tokens[i].is_quoted = tokens[i - 1].is_quoted ^ (tokens[i - 1].kind == QUOTE)
            tokens[count - 1 - i].ahead = 0 if tokens[count - 1 - i].is_final else tokens[count - i].ahead + 1
        for i in range(1, count):
            extend(&sentence, &tokens[i - 1])
            pose(judge, &instance)
            is_start = AGAIN
            while is_start == AGAIN:
                describe(&instance, tokens, i, &sentence, text, evidence)
                is_start = answer(judge, &instance, text.at[tokens[i].start].offset)
            if is_start:
                starts.append(i)
                sentence = Sentence(i, 0, False, 0)
    finally:
        free(block)
    return starts


cdef void observe(Token* token, Text text, int number, Evidence evidence) noexcept:
    cdef int start = text.tokens[number].start, end = text.tokens[number].end
    cdef const Character* first = text.at + start
    cdef const Character* last = text.at + end - 1
    cdef bint is_word = is_alphanumeric(last.kind) or (end - start > 2 and is_alphanumeric((last - 1).kind))
    token.start, token.end, token.has_space = start, end, last[1].kind == SPACE
    token.key, token.suffix = text.key(start, end), text.key(max(start, end - 3), end)
    token.entry = evidence.entry(token.key)
    token.kind = SUPERSCRIPT if first.span == NOTE else first.kind
    if first.kind == EMOJI or first.span == EMOTICON:
        token.kind = token.shape = SMILE
    elif token.kind == SUPERSCRIPT:
        token.shape = SUPERSCRIPT
    else:
        token.shape = text.shapes(start, 1, end, 3) * 2 + (end - start == 1)
        if is_word and first.kind in (QUOTE, APOSTROPHE, OPENER):  # "'n" and "(2)" open and close nothing
            token.kind = CASELESS
    token.shape = token.shape * 2 + token.has_space
    token.is_final = token.kind == FINAL
    token.is_dotted = last.kind == FINAL and not token.is_final


cdef inline void extend(Sentence* sentence, const Token* token) noexcept:
    sentence.brackets = max(0, sentence.brackets + (token.kind == OPENER) - (token.kind == CLOSER))
    sentence.is_quoted ^= token.kind == QUOTE
    if token.entry.total:
        sentence.categories |= 1ULL << token.entry.category % 64


cdef inline bint closes(const Token* token) noexcept:
    """Tells whether the token stays with a sentence whose final mark it follows."""
    if token.kind in (QUOTE, APOSTROPHE):
        return token.is_quoted if token.has_space and (token - 1).has_space else not (token - 1).has_space
    return token.kind in (CLOSER, SUPERSCRIPT, SMILE)


cdef int usual_case(Instance* instance, const Token* token, Text text, Evidence evidence) except -1:
    """Returns the evidence that a capitalised word would be in lower case inside a sentence. 1 means that it would."""
    cdef const WordCounts* entry = token.entry
    cdef int verdict
    if token.kind != UPPER:
        return 0
    if entry.lower + entry.capitalised < 2:
        verdict = evidence.verdict(text, token.start, token.end, instance)
        return 8 + verdict + 8 * entry.lower + 16 * entry.capitalised
    if entry.lower > 20 * entry.capitalised:
        return 1
    return 2 + (entry.lower < 3 * entry.capitalised) + (3 * entry.lower < entry.capitalised) + (not entry.lower)


cdef int describe(
    Instance* instance, const Token* tokens, int i, const Sentence* sentence, Text text, Evidence evidence
) except -1:
    cdef const Token* left = tokens + i - 1
    cdef const Token* right = tokens + i
    cdef const Token* last = left  # before any closing marks
    cdef const Token* first = right  # after any opening ones
    while closes(last) and left - last < REACH and last > tokens + sentence.first:
        last -= 1
    while first.kind in (QUOTE, APOSTROPHE, OPENER, DASH, HYPHEN) and first - right < REACH - 1:
        first += 1
    cdef const Token* word = last - 1 if last.is_final or last.kind == PAUSE else last
    cdef int length = i - sentence.first, casing = usual_case(instance, first, text, evidence)
    cdef bint is_common = casing == 1 or (casing > 8 and casing % 8 in (INFLECTED, OWN_LEMMA))
    cdef bint may_open = first.kind != LOWER and right.kind not in (FINAL, PAUSE) and not closes(right)

    cdef bint is_plain = is_alphanumeric(last.kind) and not last.is_dotted and right.kind in (LOWER, FINAL, PAUSE)
    instance.default = REMOTE if is_plain else UNLIKELY
    if may_open and last.is_final and length > 1:
        is_wide = text.at[last.start].letter > 0x3000  # such a mark has no space after it
        instance.default = LIKELY if left.has_space or is_wide else DOUBTFUL
    elif may_open and is_common and (last.is_dotted or left.kind == SMILE) and length > 2:
        instance.default = -DOUBTFUL

    # Features are conjoined with the kind of ending, so that what is learned of headings does not spoil full stops.
    cdef Key ending = 1 if last.is_final else 2 if last.is_dotted else 3 if is_alphanumeric(last.kind) else 4
    cdef Key situation = (ending * 32 + first.kind) * 2 + left.has_space
    situation = (situation * 2 + closes(right)) * 2 + (right.kind == SMILE or right.kind == SUPERSCRIPT)
    add(instance, Template.SITUATION, situation, instance.default > 0)
    add(instance, Template.SHAPES, left.shape, right.shape, ending)
    add(instance, Template.LEFT_WORD, situation, word.key, word.kind)
    add(instance, Template.RIGHT_WORD, situation, first.key)
    add(instance, Template.BOTH_CLASSES, situation, word.entry.construction, first.entry.category)
    add(instance, Template.LEFT_SUFFIX, situation, word.suffix)
    add(instance, Template.LENGTH, situation, count_bucket(length - 1) + (length > 9))
    add(instance, Template.LEFT_CLASS, situation, word.entry.construction)
    add(instance, Template.BOTH_WORDS, left.key, right.key, right.kind)
    cdef int opening_rate = rate(right.entry.opening, right.entry), closing_rate = rate(left.entry.closing, left.entry)
    add(instance, Template.EDGE_RATES, situation, opening_rate, closing_rate)
    if is_plain:  # most questions, which must be quick
        return 0
    add(instance, Template.LEFT_SHAPES, situation, left.shape, (left - 1).shape)
    add(instance, Template.LEFT_SHAPES, situation + 1, left.shape * 31 + (left - 2).shape, (left - 1).shape)
    add(instance, Template.RIGHT_SHAPES, situation, right.shape, right[1].shape)
    add(instance, Template.RIGHT_SHAPES, left.shape, right.shape * 31 + right[2].shape, right[1].shape)
    add(instance, Template.SHAPES, left.shape * 31 + (left - 1).shape, right.shape, right[1].shape)
    add(instance, Template.SECOND_LEFT_WORD, situation, (word - 1).key)
    add(instance, Template.SECOND_RIGHT_WORD, situation, first[1].key)
    add(instance, Template.RIGHT_CLASS, situation, first.entry.category, first[1].entry.category)
    add(instance, Template.RIGHT_CASE, situation, casing)
    add(instance, Template.RIGHT_CASE, situation, casing, word.shape)
    add(instance, Template.RIGHT_CASE_AND_CLASS, situation, casing, word.entry.category)
    add(instance, Template.FIRST_TOKEN, situation, tokens[sentence.first].shape, min(length, 5))
    add(instance, Template.FIRST_TOKEN, left.shape, tokens[sentence.first].key, right.shape)
    add(instance, Template.OPEN_MARKS, situation, min(sentence.brackets, 2) * 2 + sentence.is_quoted)
    add(instance, Template.OPEN_MARKS, left.shape * 31 + right.shape, sentence.brackets > 0, sentence.is_quoted)
    add(instance, Template.SO_FAR, situation, sentence.categories)
    add(instance, Template.EDGE_RATES, situation, rate(first.entry.opening, first.entry), 64 + casing)
    add(instance, Template.EDGE_RATES, ending, rate(first.entry.opening, first.entry), 128)
    add(instance, Template.RIGHT_CASE, ending, casing, 1)
    add(instance, Template.RIGHT_CASE_AND_CLASS, ending, is_common, word.entry.construction)
    add(instance, Template.QUOTES, left.shape * 31 + right.shape, right.is_quoted, ending)
    add(instance, Template.AHEAD, situation, count_bucket(right.ahead) + (right.ahead > 9) + (right.ahead > 40))
    # What a narrator adds, as in "Hová mész? – kérdezte", has weights of its own, or new speeches would outvote it.
    if last.is_final and right.kind in (DASH, HYPHEN) and first.kind == LOWER and text.at[last.start].letter in "?!":
        for length in range(instance.count):
            instance.features[length] ^= 0x9E3779B9U
    return 0
