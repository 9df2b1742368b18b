"""The features that set a candidate tag beside the words that it may agree with, or that may govern it."""

from purepos.decode.context cimport (
    ADPOSITION,
    AGREEING_FEATURES,
    CATEGORY_KEY,
    CONJUNCTION,
    FINITE,
    MODIFIER,
    NOMINAL,
    TaggedToken,
)
from purepos.decode.instance cimport add_own, add_shared
from purepos.decode.templates cimport Template

cdef enum:
    LANDMARKS = 8

# The words that one may agree with: the kind (0 for any), the direction, and how far to look.
cdef int[LANDMARKS] KINDS = [0, 0, NOMINAL, NOMINAL, MODIFIER, ADPOSITION, FINITE, FINITE]
cdef int[LANDMARKS] STEPS = [-1, 1, -1, 1, -1, -1, -1, 1]
cdef int[LANDMARKS] REACHES = [1, 1, 8, 5, 4, 5, 10, 10]


cdef const TaggedToken* nearest(SentenceContext context, int at, int kind, int step, int reach) noexcept:
    for _ in range(reach):
        at += step
        if not 0 <= at < context.length:
            break
        if not kind or context.tokens[at].kind & kind:
            return &context.tokens[at]
    return NULL


cdef void describe_agreement(Instance* instance, SentenceContext context, int at, TagTable tags) noexcept:
    """In each of case, gender, number and person, a landmark has no say, agrees, might agree, or differs."""
    cdef const TaggedToken* token = &context.tokens[at]
    cdef const TaggedToken* other
    cdef int landmark, i, k, tag, own, pattern, place
    for landmark in range(LANDMARKS):
        other = nearest(context, at, KINDS[landmark], STEPS[landmark], REACHES[landmark])
        if other == NULL:
            continue
        place = landmark * 8 + min(abs(other - token), 3) * 2
        place += nearest(context, at, CONJUNCTION, STEPS[landmark], abs(other - token) - 1) != NULL
        for i in range(instance.label_count):
            tag, pattern = token.candidates[instance.labels[i].reading].tag, 0
            for k in range(AGREEING_FEATURES):
                own, pattern = tags.agreeing[tag, k], 4 * pattern
                if own and other.agreeing[k]:
                    pattern += 1 if own == other.agreeing[k] else 2 if other.possible[k] >> own & 1 else 3
            if pattern:
                add_own(
                    &instance.labels[i], Template.TAG_AGREEMENT, place * 256 + pattern,
                    tags.keys[tag, <int>CATEGORY_KEY], other.tag[CATEGORY_KEY],
                )


cdef void describe_adposition(Instance* instance, SentenceContext context, int at) noexcept:
    cdef const TaggedToken* adposition = nearest(context, at, ADPOSITION, -1, 5)
    if adposition:
        add_shared(
            instance, Template.ADPOSITION_LEMMA, adposition.lemma,
            nearest(context, at, NOMINAL, -1, &context.tokens[at] - adposition) != NULL,
        )
