"""The features of a lemma, both as a candidate itself and as the one that a candidate tag implies."""

from libc.math cimport logf
from libc.stdint cimport uint64_t

from purepos.decode.context cimport CATEGORY_KEY, CONSTRUCTION_KEY, UNIVERSAL, WHOLE
from purepos.decode.instance cimport add_own, count_bucket, ending, frequency_group, probability_bucket
from purepos.decode.templates cimport Template
from purepos.model.inner_edits cimport InnerEdit
from purepos.model.lemma_counts cimport NAME, lexical_key
from purepos.model.lemma_letters cimport Letters, folded_letters_key, spell
from purepos.model.paradigms cimport Likeness
from purepos.model.transitions cimport CATEGORY, LEXICAL_CLASS
from purepos.model.word cimport Reading
from purepos.support.hash_table cimport cell_of, mix
from purepos.support.letters cimport MAX_ENDING, OPENING, Ending, lower


cdef void describe_lemma(
    Label* label, const TaggedToken* token, const Key* tag, LemmaCounts lemmas, int number
) noexcept:
    cdef const Reading* reading = &token.readings[label.reading]
    cdef const TaggedToken* near
    cdef Key category = tag[CATEGORY_KEY], casing = token.shape * 4 + reading.capitals
    cdef int side, group = frequency_group(token.profile)
    cdef float known = cell_of(lemmas.known, reading.folded).total
    cdef float named = cell_of(lemmas.known, mix(reading.folded, NAME)).total
    cdef int alike = count_bucket(cell_of(lemmas.known, mix(reading.folded, lemmas.classes[number, CATEGORY])).total)
    label.dense[0], label.dense[1] = logf(reading.share), logf(1 + reading.seen)
    add_own(label, Template.LEMMA_SHARE, count_bucket(reading.seen), probability_bucket(reading.share), reading.source)
    add_own(label, Template.LEMMA_COUNT, count_bucket(known), alike, group)
    add_own(label, Template.LEMMA_COUNT_AND_LENGTH, count_bucket(known), min(reading.length, 7), reading.last != 0)
    add_own(label, Template.CASING_AND_NAME_COUNT, casing, count_bucket(named), count_bucket(known - named))
    add_own(label, Template.CASING_AND_TAG, casing, tag[WHOLE])
    add_own(
        label, Template.CASING_AND_ANALYSIS, casing, category,
        reading.is_analysed + 2 * (reading.last != 0) + 4 * reading.casing
    )
    add_own(label, Template.CASING_AND_LAST_FEATURE, casing, reading.last)
    add_own(label, Template.LEMMA_AND_CATEGORY, reading.cased, category)
    add_own(label, Template.EDIT_AND_TAG, reading.edit, tag[WHOLE])
    add_own(label, Template.EDIT_AND_SHAPE, reading.edit, category, token.shape)
    add_own(label, Template.EDIT_AND_LAST_FEATURE_SET, reading.edit, token.profile.lasts)
    add_own(label, Template.EDIT_AND_LEMMA_SUFFIX, reading.edit, reading.endings[0])
    add_own(label, Template.LEMMA_SHORT_SUFFIX, reading.endings[0], category)
    add_own(label, Template.LEMMA_LONG_SUFFIX, reading.endings[1], category)
    add_own(label, Template.LEMMA_LAST_FEATURE, reading.last, tag[CONSTRUCTION_KEY], token.profile.analysis_count > 0)
    add_own(label, Template.LEMMA_SIGNATURE, reading.signature, tag[WHOLE])
    add_own(label, Template.LEMMA_SIGNATURE_AND_SET, reading.signature, token.profile.signatures)
    add_own(label, Template.LEMMA_IS_WORD, reading.folded == token.profile.folded, tag[UNIVERSAL], token.shape)
    add_own(label, Template.LEMMA_LAST_FEATURE_AND_COUNT, reading.last, alike, category)
    add_own(label, Template.CASING_AND_SUFFIX, casing, category, ending(token.profile, 2))
    for side in range(2):
        near = token + 2 * side - 1
        add_own(
            label, Template.CASING_AND_NEIGHBOUR_CATEGORY + side, casing * 8 + near.shape, near.tag[CATEGORY_KEY],
            category
        )
        add_own(label, Template.CASING_AND_NEIGHBOUR_WORD + side, casing, near.profile.folded)
        add_own(
            label, Template.CASING_AND_NEIGHBOUR_SHAPES + side, casing * 8 + near.shape, (near + 2 * side - 1).shape,
            category
        )
        add_own(label, Template.EDIT_AND_NEIGHBOUR_WORD + side, reading.edit, near.profile.folded)
        add_own(
            label, Template.EDIT_AND_NEIGHBOUR_CONSTRUCTION + side, reading.edit, near.tag[CONSTRUCTION_KEY],
            token.shape
        )
        add_own(label, Template.LEMMA_AND_NEIGHBOUR_CONSTRUCTION + side, reading.cased, near.tag[CONSTRUCTION_KEY])
        add_own(label, Template.LEMMA_AND_NEIGHBOUR_WORD + side, reading.cased, near.profile.folded)


cdef void compare_lemmas(
    Label* label, const TaggedToken* token, SentenceContext prior, int at, const Key* tag
) noexcept:
    cdef const Reading* reading = &token.readings[label.reading]
    cdef const Reading* theirs = &prior.tokens[at].readings[prior.lattice.columns[at + 1].chosen]
    cdef int agreement = (reading.folded == theirs.folded) + (reading.cased == theirs.cased)
    add_own(label, Template.LEMMA_PRIOR_AGREES, agreement, tag[CATEGORY_KEY], prior.tokens[at].tag[CATEGORY_KEY])
    add_own(label, Template.LEMMA_PRIOR_COUNT, agreement, count_bucket(theirs.seen), frequency_group(token.profile))


cdef void describe_new_lemma(
    Label* label, SentenceContext context, int at, TagTable tags, LemmaCounts lemmas, bint is_lemma_choice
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


cdef void describe_other_forms(Label* label, int tag, Scores others, TagTable tags, bint is_lemma_choice) noexcept:
    """Whether they have each part of the tag. Training then finds which parts, such as gender, go with a lemma."""
    cdef Key category = tags.keys[tag, <int>CATEGORY_KEY]
    cdef uint64_t[2] had = [0, 0]
    cdef int i, other, part
    cdef double share = 0
    for i in range(others.size):
        other = others.outcomes[i]
        if tags.keys[other, <int>CATEGORY_KEY] == category:
            share += others.values[other]
            had[0], had[1] = had[0] | tags.part_masks[other, 0], had[1] | tags.part_masks[other, 1]
    cdef int level = (share > 0) + (share > 0.31) + (share > 0.69) + (share > 0.99)
    add_own(label, Template.PARADIGM_SHARE, is_lemma_choice, level, others.values[tag] > 0)
    add_own(label, Template.PARADIGM_CATEGORY, is_lemma_choice, category, level > 1)
    for i in range(others.size if not share else 0):
        other = others.outcomes[i]
        if others.values[other] > 0.49:
            add_own(
                label, Template.PARADIGM_OTHER_CATEGORY, is_lemma_choice, category, tags.keys[other, <int>CATEGORY_KEY]
            )
    for i in range(label.part_count if share else 0):
        part = label.parts[i]
        if part < 128:
            add_own(label, Template.PARADIGM_PART, part, had[part >> 6] >> (part & 63) & 1)


cdef void describe_beginning(Label* label, Word word, int kinship, Key category) noexcept:
    """Whether the word of the corpus that starts most like this one is of the label's category."""
    cdef int i, nearest = 0
    for i in range(word.size):
        nearest = max(nearest, word.candidates[i].kinship)
    cdef int rest = len(word.text) - nearest
    if nearest > 3:
        add_own(label, Template.LIKE_BEGINNING, min(nearest - kinship, 4), min(rest, 6), kinship > 0)
        add_own(label, Template.LIKE_BEGINNING, category, kinship == nearest, rest > 3)


cdef void describe_inner_edit(
    Label* label, InnerEdit inner, const Letters* lemma, const Key* tag, Paradigms paradigms, Scores scratch
) noexcept:
    cdef int edit = inner.cut + inner.mark
    paradigms.tags_of(folded_letters_key(lemma, inner.at + (inner.mark > 0), lemma.length), scratch)
    add_own(label, Template.INNER_EDIT, edit, tag[CATEGORY_KEY])
    add_own(label, Template.INNER_EDIT, edit, tag[CONSTRUCTION_KEY])
    add_own(label, Template.INNER_EDIT_AND_FIRST_PART, edit, folded_letters_key(lemma, 0, inner.at))
    add_own(label, Template.INNER_EDIT_AND_REST, edit, scratch.size > 0)


cdef void describe_paradigm(
    Label* label, Word word, TagTable tags, Paradigms paradigms, LemmaCounts lemmas, Scores others, bint is_lemma_choice
) noexcept:
    cdef const Reading* reading = &word.readings[label.reading]
    cdef int i, tag = word.candidates[reading.candidate].tag
    cdef Letters lemma
    cdef Ending end
    paradigms.tags_of(reading.folded, others)
    if not is_lemma_choice and word.profile.seen < 1:
        describe_beginning(label, word, word.candidates[reading.candidate].kinship, tags.keys[tag, <int>CATEGORY_KEY])
    if others.size:
        describe_other_forms(label, tag, others, tags, is_lemma_choice)
    if not spell(lemmas, word, reading.source, reading.number, reading.inner, &lemma):
        return
    for i in range(MAX_ENDING):
        end.letters[i] = <unsigned int>lower(lemma.at[lemma.length - 1 - i]) if i < lemma.length else 0
    if lemma.length < MAX_ENDING:
        end.letters[lemma.length] = 1  # its start
    cdef Likeness likeness = paradigms.likeness(&end, tag)
    cdef int role = 2 * is_lemma_choice + (reading.last != 0), added = reading.length - reading.kept
    add_own(label, Template.LIKE_ENDING, role, likeness.letters, likeness.letters == lemma.length)
    add_own(label, Template.LIKE_JOINT, role, max(-1, min(4, likeness.letters - added)), count_bucket(likeness.count))
    if reading.inner.at and is_lemma_choice:
        describe_inner_edit(label, reading.inner, &lemma, &tags.keys[tag, 0], paradigms, others)
