"""The feature templates that version 2 of the rescorer adds: agreement, and what speaks for the lemma of a new word.

Stored weights depend on every line here, as they do on templates.pyx.
"""

from purepos.hmm.lemma_guesser cimport lexical_key
from purepos.hmm.transitions cimport CATEGORY, LEXICAL_CLASS
from purepos.hmm.word cimport Reading, Word
from purepos.rescoring.context cimport (
    ADPOSITION,
    AGREEING_FEATURES,
    CATEGORY_KEY,
    CONJUNCTION,
    FINITE,
    MODIFIER,
    NOMINAL,
    TaggedToken,
)
from purepos.rescoring.instance cimport add_own, add_shared, count_bucket
from purepos.rescoring.template_numbers cimport Template
from purepos.support.hash_table cimport Key, cell_of, mix
from purepos.support.letters cimport OPENING

cdef enum:
    LANDMARKS = 8
    LONGEST_SUFFIX = 8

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


cdef void describe_new_word(Instance* instance, SentenceContext context, int at) noexcept:
    cdef const TaggedToken* token = &context.tokens[at]
    cdef const TaggedToken* adposition = nearest(context, at, ADPOSITION, -1, 5)
    cdef Key letters = 0
    cdef int i
    if adposition:
        add_shared(
            instance, Template.ADPOSITION_LEMMA, adposition.lemma,
            nearest(context, at, NOMINAL, -1, token - adposition) != NULL,
        )
    if instance.group > 1:
        return
    for i in range(token.profile.analysis_count):
        add_shared(instance, Template.FIRST_FEATURE, token.profile.firsts[i])
        add_shared(instance, Template.HEAD_PIECE, token.profile.heads[i])
        add_shared(instance, Template.TAIL_PIECE, token.profile.tails[i])
    for i in range(LONGEST_SUFFIX):
        if token.profile.ending.letters[i] == 45 or token.profile.ending.letters[i] == 39:  # "-" and "'"
            add_shared(instance, Template.AFTER_HYPHEN, i, token.profile.analysis_count > 0)
            add_shared(instance, Template.AFTER_HYPHEN, letters, 2)
            break
        letters = letters * 65599 + token.profile.ending.letters[i]
    if token.shape == OPENING:
        add_shared(instance, Template.NAME_IN_TEXT, context.text.has_as_name(&token.readings[0]))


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


cdef void describe_new_lemma(
    Label* label, SentenceContext context, int at, TagTable tags, LemmaGuesser lemmas, bint is_lemma_choice
) noexcept:
    cdef const TaggedToken* token = &context.tokens[at]
    cdef Word word = <Word>context.lattice.words[at]
    cdef const Reading* reading = &token.readings[label.reading]
    cdef int i, tag = token.candidates[reading.candidate].tag, lost = len(word.text) - reading.kept
    cdef const Key* keys = &tags.keys[tag, 0]
    cdef Key role = mix(keys[CATEGORY_KEY], is_lemma_choice), source = reading.source * 2 + is_lemma_choice
    cdef bint is_analysed = token.profile.analysis_count > 0
    cdef float known = cell_of(lemmas.known, mix(reading.folded, lemmas.classes[tag, CATEGORY])).total
    cdef float alike = cell_of(lemmas.known, lexical_key(reading.folded, lemmas.classes[tag, LEXICAL_CLASS])).total
    if known:
        add_own(label, Template.TAG_LEXICAL_CLASS, role, min(count_bucket(known), 4), (alike > 0) + (alike == known))
    add_own(label, Template.LEMMA_DOUBT, source, reading.doubt, 2 * is_analysed + (known > 0))
    add_own(label, Template.LEMMA_DOUBT, is_lemma_choice, reading.doubt // 2, 4 + (known > 0))
    add_own(label, Template.JOINT, role, reading.joint, token.shape)
    add_own(label, Template.KEPT_AND_LOST, source, min(reading.kept, 6) * 8 + min(lost, 7), known > 0)
    if lost:
        add_own(label, Template.HARMONY, reading.edit, reading.vowel)
        add_own(label, Template.LAST_LETTER, reading.edit, reading.joint, is_lemma_choice)
    add_own(label, Template.IS_LISTED, source, (reading.kind != 0) + 2 * is_analysed, known > 0)
    if reading.kind:
        add_own(label, Template.ENTRY_KIND, role, reading.kind)
    if reading.kinship:
        add_own(label, Template.KINSHIP, source, min(len(word.text) - reading.kinship, 7), min(reading.kinship, 7))
        add_own(
            label, Template.KINSHIP, role, min(reading.length - reading.kept, 4),
            8 + min(reading.kinship - reading.kept, 4),
        )
    cdef int support = context.text.support(token.profile, reading)
    for i in range(word.size, 0 if is_lemma_choice else word.reading_count):
        if token.readings[i].candidate == reading.candidate:
            support = max(support, context.text.support(token.profile, &token.readings[i]))
    if support:
        add_own(label, Template.TEXT_SUPPORT, is_lemma_choice, support, 0)
        add_own(label, Template.TEXT_SUPPORT, is_lemma_choice, support > 1, 1 + is_analysed)
    if is_lemma_choice and token.shape == OPENING:
        add_own(label, Template.CASING_IN_TEXT, role, reading.capitals, context.text.has_as_name(reading))
