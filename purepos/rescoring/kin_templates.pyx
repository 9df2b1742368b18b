"""The feature templates of version 2 that set a rare word's lemma beside those of the corpus.

Stored weights depend on every line here, as they do on templates.pyx.
"""

from libc.stdint cimport uint64_t

from purepos.hmm.inner_edits cimport InnerEdit
from purepos.hmm.kin cimport Likeness
from purepos.hmm.lemma_candidates cimport Letters, folded_letters_key
from purepos.hmm.suffix_trie cimport Scores
from purepos.hmm.word cimport Reading
from purepos.rescoring.context cimport CATEGORY_KEY, CONSTRUCTION_KEY
from purepos.rescoring.instance cimport add_own, count_bucket
from purepos.rescoring.template_numbers cimport Template
from purepos.support.hash_table cimport Key
from purepos.support.letters cimport MAX_ENDING, Ending, lower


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
    add_own(label, Template.KIN_SHARE, is_lemma_choice, level, others.values[tag] > 0)
    add_own(label, Template.KIN_CATEGORY, is_lemma_choice, category, level > 1)
    for i in range(others.size if not share else 0):
        other = others.outcomes[i]
        if others.values[other] > 0.49:
            add_own(label, Template.KIN_OTHER_CATEGORY, is_lemma_choice, category, tags.keys[other, <int>CATEGORY_KEY])
    for i in range(label.part_count if share else 0):
        part = label.parts[i]
        if part < 128:
            add_own(label, Template.KIN_PART, part, had[part >> 6] >> (part & 63) & 1)


cdef void describe_beginning(Label* label, Word word, int kinship, Key category) noexcept:
    """Whether the word of the corpus that starts most like this one is of the label's category."""
    cdef int i, nearest = 0
    for i in range(word.size):
        nearest = max(nearest, word.candidates[i].kinship)
    cdef int rest = len(word.text) - nearest
    if nearest > 3:
        add_own(label, Template.LIKE_BEGINNING, min(nearest - kinship, 4), min(rest, 6), kinship > 0)
        add_own(label, Template.LIKE_BEGINNING, category, kinship == nearest, rest > 3)


cdef void describe_inner_edit(Label* label, InnerEdit inner, const Letters* lemma, const Key* tag, Kin kin) noexcept:
    cdef int edit = inner.cut + inner.mark
    cdef Key rest = folded_letters_key(lemma, inner.at + (inner.mark > 0), lemma.length)
    add_own(label, Template.INNER_EDIT, edit, tag[CATEGORY_KEY])
    add_own(label, Template.INNER_EDIT, edit, tag[CONSTRUCTION_KEY])
    add_own(label, Template.INNER_EDIT_AND_FIRST_PART, edit, folded_letters_key(lemma, 0, inner.at))
    add_own(label, Template.INNER_EDIT_AND_REST, edit, kin.tags_of(rest).size > 0)


cdef void describe_kin(
    Label* label, Word word, TagTable tags, Kin kin, LemmaCandidates lemmas, bint is_lemma_choice
) noexcept:
    cdef const Reading* reading = &word.readings[label.reading]
    cdef int i, tag = word.candidates[reading.candidate].tag
    cdef Scores others = kin.tags_of(reading.folded)
    cdef Letters lemma
    cdef Ending ending
    if not is_lemma_choice and word.profile.seen < 1:
        describe_beginning(label, word, word.candidates[reading.candidate].kinship, tags.keys[tag, <int>CATEGORY_KEY])
    if others.size:
        describe_other_forms(label, tag, others, tags, is_lemma_choice)
    if not lemmas.spell_lemma(word, reading.source, reading.number, reading.inner, &lemma):
        return
    for i in range(MAX_ENDING):
        ending.letters[i] = <unsigned int>lower(lemma.at[lemma.length - 1 - i]) if i < lemma.length else 0
    if lemma.length < MAX_ENDING:
        ending.letters[lemma.length] = 1  # its start
    cdef Likeness likeness = kin.likeness(&ending, tag)
    cdef int role = 2 * is_lemma_choice + (reading.last != 0), added = reading.length - reading.kept
    add_own(label, Template.LIKE_ENDING, role, likeness.letters, likeness.letters == lemma.length)
    add_own(label, Template.LIKE_JOINT, role, max(-1, min(4, likeness.letters - added)), count_bucket(likeness.count))
    if reading.inner.at and is_lemma_choice:
        describe_inner_edit(label, reading.inner, &lemma, &tags.keys[tag, 0], kin)
