"""Fills in the rescorer's feature templates for one word of a tagged sentence.

A feature is a template with up to three values, hashed. In "a vár mellett", the template NEIGHBOUR_WORD with the values
(right, "mellett") is a feature of "vár", and its weights favour a noun over a verb. template_numbers.pxd lists them.

Stored weights depend on every line here: a change needs a new format version, with the old templates kept.
"""

from libc.math cimport logf
from libc.stdint cimport uint32_t, uint64_t

from purepos.hmm.lemma_guesser cimport NAME
from purepos.hmm.transitions cimport CATEGORY, Transitions
from purepos.hmm.word cimport Candidate, Profile, Reading
from purepos.rescoring.context cimport CATEGORY_KEY, CONSTRUCTION_KEY, UNIVERSAL, WHOLE
from purepos.rescoring.instance cimport (
    DENSE_FEATURES,
    LEMMA_GROUPS,
    MAX_LABELS,
    MAX_PARTS,
    add_own,
    add_shared,
    count_bucket,
)
from purepos.rescoring.kin_templates cimport describe_kin
from purepos.rescoring.later_templates cimport describe_agreement, describe_new_lemma, describe_new_word
from purepos.rescoring.template_numbers cimport Template
from purepos.support.hash_table cimport Key, cell_of, mix, smoothed
from purepos.support.letters cimport LOWER, SYMBOL, lower

cdef float NEGLIGIBLE = 5e-4  # a tag less likely than this in its sentence is no label
cdef float RARE = 10


cdef inline int probability_bucket(float p) noexcept nogil:
    return (p > 0.003) + (p > 0.02) + (p > 0.1) + (p > 0.3) + (p > 0.5) + (p > 0.7) + (p > 0.9) + (p > 0.98)


cdef inline int frequency_group(const Profile* profile) noexcept nogil:
    return (profile.seen > 0.9) + (profile.seen > 2.9) + (profile.seen > RARE)


cdef inline Key ending(const Profile* profile, int length) noexcept nogil:
    cdef Key key = 0
    cdef int i
    for i in range(length):
        key = key * 65599 + profile.ending.letters[i]
    return key


cdef inline Label* new_label(Instance* instance, int reading) noexcept nogil:
    cdef Label* label = &instance.labels[instance.label_count]
    cdef int i
    instance.label_count += 1
    label.reading, label.part_count, label.own_count = reading, 0, 0
    for i in range(DENSE_FEATURES):
        label.dense[i] = 0
    return label


cdef void describe_word(Instance* instance, const TaggedToken* token, str text) noexcept:
    cdef const Profile* profile = token.profile
    cdef int i, length = len(text)
    cdef Key letters = 0
    add_shared(
        instance, Template.SHAPE_AND_FREQUENCY, token.shape, frequency_group(profile), profile.analysis_count > 0
    )
    add_shared(instance, Template.WORD, profile.folded, token.shape != LOWER)
    add_shared(instance, Template.LAST_FEATURE_SET, profile.lasts)
    add_shared(instance, Template.HMM_TAG_AND_RUNNER_UP, token.tag[WHOLE], token.runner_up)
    if profile.seen > RARE:
        return
    add_shared(instance, Template.SIGNATURE_SET, profile.signatures)
    for i in range(profile.analysis_count):
        add_shared(instance, Template.LAST_FEATURE, profile.analyses[i])
    for i in range(1, min(6, length)):
        add_shared(instance, Template.SUFFIX, ending(profile, i), i)
    for i in range(min(4, length - 1)):
        letters = letters * 65599 + <unsigned int>lower(text[i])
        if i:
            add_shared(instance, Template.PREFIX, letters, i)
    add_shared(instance, Template.LENGTH_AND_HYPHEN, min(length, 12), token.shape, "-" in text)
    if not profile.analysis_count or instance.group == 0:
        for i in range(1, min(length - 4, 10)):  # the suffixes before the last
            letters = <Key>profile.ending.letters[i] << 32 | <Key>profile.ending.letters[i + 1] << 16
            add_shared(instance, Template.INNER_TRIGRAM, letters | profile.ending.letters[i + 2])


cdef void describe_neighbours(Instance* instance, const TaggedToken* token) noexcept nogil:
    cdef const TaggedToken* left = token - 1
    cdef const TaggedToken* right = token + 1
    cdef const TaggedToken* near
    cdef Key word = token.profile.folded
    cdef int side
    for side in range(2):
        near = token + 2 * side - 1
        add_shared(instance, Template.NEIGHBOUR_WORD, side, near.profile.folded)
        add_shared(instance, Template.NEIGHBOUR_TAG, side, near.tag[WHOLE])
        add_shared(
            instance, Template.NEIGHBOUR_CONSTRUCTION_AND_RUNNER_UP, side, near.tag[CONSTRUCTION_KEY], near.runner_up
        )
        add_shared(
            instance, Template.NEIGHBOUR_CONSTRUCTION_AND_WORD, side, near.tag[CONSTRUCTION_KEY],
            word if instance.group > 1 else token.profile.lasts
        )
        add_shared(instance, Template.NEIGHBOUR_LEMMA_AND_WORD, side, near.lemma, word)
    add_shared(
        instance, Template.SURROUNDING_SHAPES, token.shape, left.shape * 8 + right.shape,
        (token - 2).shape * 8 + (token + 2).shape
    )


cdef void describe_sentence(Instance* instance, const TaggedToken* tokens, int length, int at) noexcept nogil:
    cdef const TaggedToken* token = tokens + at
    cdef const TaggedToken* left = token - 1
    cdef const TaggedToken* right = token + 1
    cdef const TaggedToken* near
    cdef const TaggedToken* far
    cdef Key word = token.profile.folded
    cdef int side, step
    for side in range(2):
        step = 2 * side - 1
        near, far = token + step, token + 2 * step
        add_shared(instance, Template.NEIGHBOUR_TAG_BIGRAM, side, near.tag[CATEGORY_KEY], far.tag[CONSTRUCTION_KEY])
        add_shared(instance, Template.SECOND_NEIGHBOUR_WORD, side, far.profile.folded)
        add_shared(instance, Template.NEIGHBOUR_LEMMA, side, near.lemma)
        if token.verbs[side]:
            far = token + step * token.verbs[side]
            add_shared(instance, Template.NEAREST_VERB_TAG, side, far.tag[UNIVERSAL])
            add_shared(instance, Template.NEAREST_VERB_LEMMA, side, far.lemma)
        for _ in range(4):  # what else the clause holds, such as an object
            if near.shape == SYMBOL or (near + step).shape == SYMBOL:
                break
            near += step
            add_shared(instance, Template.CLAUSE_CONSTRUCTION, side, near.tag[CONSTRUCTION_KEY])
    add_shared(instance, Template.SURROUNDING_CONSTRUCTIONS, left.tag[CONSTRUCTION_KEY], right.tag[CONSTRUCTION_KEY])
    add_shared(instance, Template.CLAUSE_VERBS, min(token.finite_count, 2), token.verbs[0] > 0, token.verbs[1] > 0)
    add_shared(instance, Template.NEXT_NOUN_TAG, (token + token.noun).tag[UNIVERSAL] if token.noun else 0)
    add_shared(
        instance, Template.CLAUSE_FIRST_WORD, (token - token.clause_start).profile.folded if token.clause_start else 0
    )
    if instance.group > 1:
        add_shared(
            instance, Template.WORD_AND_SURROUNDING_CATEGORIES, word, left.tag[CATEGORY_KEY], right.tag[CATEGORY_KEY]
        )
        add_shared(instance, Template.WORD_AND_CLAUSE_VERBS, word, min(token.finite_count, 2), token.verbs[0] > 0)
    add_shared(instance, Template.FINAL_MARK, tokens[length - 1].profile.folded, count_bucket(length))
    add_shared(instance, Template.POSITION, min(at, 3), min(length - at, 4), token.shape)


cdef void describe_prior(Instance* instance, const TaggedToken* prior_token) noexcept nogil:
    add_shared(instance, Template.PRIOR_TAG, prior_token.tag[WHOLE])
    add_shared(instance, Template.PRIOR_UPOS_AND_FEATS, prior_token.tag[UNIVERSAL])
    add_shared(instance, Template.PRIOR_CONSTRUCTION, prior_token.tag[CONSTRUCTION_KEY], prior_token.confidence > 0.9)
    add_shared(instance, Template.PRIOR_CATEGORY_AND_RUNNER_UP, prior_token.tag[CATEGORY_KEY], prior_token.runner_up)
    add_shared(instance, Template.PRIOR_CATEGORY_AND_WORD, prior_token.tag[CATEGORY_KEY], prior_token.profile.folded)
    add_shared(instance, Template.PRIOR_PREVIOUS_CONSTRUCTION, (prior_token - 1).tag[CONSTRUCTION_KEY])
    add_shared(instance, Template.PRIOR_NEXT_CONSTRUCTION, (prior_token + 1).tag[CONSTRUCTION_KEY])
    add_shared(
        instance, Template.PRIOR_CATEGORY_TRIGRAM, prior_token.tag[CATEGORY_KEY], (prior_token + 1).tag[CATEGORY_KEY],
        (prior_token - 1).tag[CATEGORY_KEY]
    )


cdef class FeatureExtractor:
    def __init__(self, TagTable tags not None, model, TagTable prior_tags, translation, int version):
        """`translation` counts (prior's tag, own tag) pairs. `version` is that of the weights."""
        self.has_later_templates = version > 1
        self.tags, self.prior_tags, self.translation = tags, prior_tags, HashTable()
        self.lemma_guesser, self.kin, self.lemma_candidates = model.lemma_guesser, model.kin, model.lemma_candidates
        self.tag_counts = (<Transitions?>model.transitions).tag_counts
        cdef int theirs, ours
        for (theirs, ours), count in sorted(translation.items()):
            self.translation.add(mix(theirs, WHOLE), ours, count)
            self.translation.add(prior_tags.keys[theirs, <int>UNIVERSAL], ours, count)
            self.translation.add(
                prior_tags.keys[theirs, <int>CATEGORY_KEY], tags.keys[ours, <int>CATEGORY_KEY], count
            )

    cdef void tag_instance(self, Instance* instance, SentenceContext context, SentenceContext prior, int at) noexcept:
        """Fewer than two labels means that there is nothing to decide."""
        cdef const TaggedToken* token = &context.tokens[at]
        cdef const float* posteriors = context.lattice.posteriors + context.lattice.columns[at + 1].first_posterior
        cdef Word word = <Word>context.lattice.words[at]
        cdef Label* label
        cdef int i, j, tag
        cdef uint32_t part
        cdef uint64_t[2] common = [~0ULL, ~0ULL]
        instance.group, instance.shared_count, instance.label_count = frequency_group(token.profile), 0, 0
        for i in range(word.size):
            if posteriors[i] >= NEGLIGIBLE and instance.label_count < MAX_LABELS:
                new_label(instance, i)
                for j in range(2):
                    common[j] &= self.tags.part_masks[word.candidates[i].tag, j]
        if instance.label_count < 2:
            return
        describe_word(instance, token, word.text)
        describe_neighbours(instance, token)
        if prior is not None:
            describe_prior(instance, &prior.tokens[at])
        if self.has_later_templates:
            describe_new_word(instance, context, at)
        instance.fine_count = instance.shared_count
        describe_sentence(instance, context.tokens, context.length, at)
        for i in range(instance.label_count):
            label = &instance.labels[i]
            tag = word.candidates[label.reading].tag
            for j in range(self.tags.part_starts[tag], self.tags.part_starts[tag + 1]):
                part = self.tags.parts[j]
                if label.part_count < MAX_PARTS and (part >= 128 or not common[part >> 6] >> (part & 63) & 1):
                    label.parts[label.part_count] = part
                    label.part_count += 1
            self.describe_tag(label, token, label.reading, posteriors[label.reading])
            if prior is not None:
                self.compare_with_prior(label, token, prior, at)
            if self.has_later_templates and token.profile.seen <= RARE:
                describe_new_lemma(label, context, at, self.tags, self.lemma_guesser, False)
            if self.has_later_templates and instance.group < 2:
                describe_kin(label, word, self.tags, self.kin, self.lemma_candidates, False)
        if self.has_later_templates:
            describe_agreement(instance, context, at, self.tags)

    cdef void describe_tag(self, Label* label, const TaggedToken* token, int number, float posterior) noexcept:
        cdef const Candidate* candidate = &token.candidates[number]
        cdef const Reading* reading = &token.readings[number]
        cdef const Key* tag = &self.tags.keys[candidate.tag, 0]
        cdef Key category = tag[CATEGORY_KEY]
        cdef int i, known, group = frequency_group(token.profile)
        label.dense[0] = logf(posterior)
        label.dense[1] = logf(candidate.probability + 1e-6)
        label.dense[2] = logf(candidate.familiarity + 1e-6)
        label.dense[3] = logf(1 + candidate.seen)
        add_own(label, Template.TAG_POSTERIOR, probability_bucket(posterior), group)
        add_own(label, Template.TAG_COUNT, count_bucket(candidate.seen), count_bucket(token.profile.seen))
        add_own(label, Template.TAG_LEMMA, reading.folded, category)
        add_own(
            label, Template.TAG_LEMMA_AND_NEXT_CATEGORY, reading.folded, tag[CONSTRUCTION_KEY],
            (token + 1).tag[CATEGORY_KEY]
        )
        if token.profile.seen > RARE:
            return
        cdef Key in_category = mix(reading.folded, self.lemma_guesser.classes[candidate.tag, CATEGORY])
        known = 8 * count_bucket(cell_of(self.lemma_guesser.known, reading.folded).total)
        known += count_bucket(cell_of(self.lemma_guesser.known, in_category).total)
        add_own(label, Template.TAG_LEMMA_COUNT, known, group, min(reading.length, 5))
        add_own(label, Template.TAG_LEMMA_COUNT_BY_CATEGORY, known, category)
        add_own(label, Template.TAG_LAST_FEATURE, reading.last, tag[CONSTRUCTION_KEY], token.profile.analysis_count > 0)
        add_own(label, Template.TAG_SIGNATURE, reading.signature, tag[WHOLE])
        add_own(label, Template.TAG_EDIT, reading.edit, tag[WHOLE])
        add_own(label, Template.TAG_LEMMA_SHORT_SUFFIX, reading.endings[0], category)
        add_own(label, Template.TAG_LEMMA_LONG_SUFFIX, reading.endings[1], category)
        add_own(
            label, Template.TAG_LEMMA_SOURCE, reading.source, reading.last != 0,
            group * 16 + probability_bucket(reading.share)
        )
        for i in range(label.part_count):
            add_own(label, Template.TAG_PART_EDIT, reading.edit, label.parts[i])

    cdef void compare_with_prior(self, Label* label, const TaggedToken* token, SentenceContext prior, int at) noexcept:
        cdef const TaggedToken* prior_token = &prior.tokens[at]
        cdef const float* posteriors = prior.lattice.posteriors + prior.lattice.columns[at + 1].first_posterior
        cdef int i, theirs, ours = token.candidates[label.reading].tag
        cdef const Key* tag = &self.tags.keys[ours, 0]
        cdef const Key* other
        cdef double translated, whole = 0, category = 0
        for i in range((<Word>prior.lattice.words[at]).size):
            if posteriors[i] > 0.001:
                theirs = prior_token.candidates[i].tag
                other = &self.prior_tags.keys[theirs, 0]
                translated = 0.5 * (other[UNIVERSAL] == tag[UNIVERSAL])
                translated = smoothed(self.translation, other[UNIVERSAL], ours, translated, 1)
                whole += posteriors[i] * smoothed(self.translation, mix(theirs, WHOLE), ours, translated, 1)
                category += posteriors[i] * smoothed(self.translation, other[CATEGORY_KEY], tag[CATEGORY_KEY], 0, 1)
        label.dense[4], label.dense[5] = logf(whole + 0.002), logf(category + 0.002)
        add_own(
            label, Template.TAG_PRIOR_PROBABILITY, probability_bucket(whole), count_bucket(prior_token.profile.seen)
        )
        if self.has_later_templates and not self.tag_counts[ours]:
            add_own(label, Template.BORROWED_TAG, 0, tag[CATEGORY_KEY])
            add_own(label, Template.BORROWED_TAG, 1, frequency_group(token.profile), label.reading == 0)
            add_own(label, Template.BORROWED_TAG, 2, probability_bucket(prior_token.confidence))
        add_own(label, Template.TAG_PRIOR_CATEGORY_PROBABILITY, probability_bucket(category), tag[CATEGORY_KEY])
        add_own(
            label, Template.TAG_PRIOR_AGREES, prior_token.tag[UNIVERSAL] == tag[UNIVERSAL],
            probability_bucket(prior_token.confidence)
        )
        add_own(
            label, Template.TAG_PRIOR_LEMMA_AGREES, prior_token.lemma == token.readings[label.reading].folded,
            tag[CATEGORY_KEY]
        )

    cdef void lemma_instance(
        self, Instance* instance, SentenceContext context, SentenceContext prior, int at, int candidate
    ) noexcept:
        cdef const TaggedToken* token = &context.tokens[at]
        cdef Word word = <Word>context.lattice.words[at]
        cdef int i, tag = word.candidates[candidate].tag
        instance.group = LEMMA_GROUPS + frequency_group(token.profile)
        instance.shared_count = instance.fine_count = instance.label_count = 0
        new_label(instance, candidate)
        for i in range(word.size, word.reading_count):
            if word.readings[i].candidate == candidate and instance.label_count < MAX_LABELS:
                new_label(instance, i)
        for i in range(instance.label_count if instance.label_count > 1 else 0):
            describe_lemma(&instance.labels[i], token, &self.tags.keys[tag, 0], self.lemma_guesser, tag)
            if prior is not None:
                compare_lemmas(&instance.labels[i], token, prior, at, &self.tags.keys[tag, 0])
            if self.has_later_templates:
                describe_new_lemma(&instance.labels[i], context, at, self.tags, self.lemma_guesser, True)
            if self.has_later_templates and frequency_group(token.profile) < 2:
                describe_kin(&instance.labels[i], word, self.tags, self.kin, self.lemma_candidates, True)


cdef void describe_lemma(
    Label* label, const TaggedToken* token, const Key* tag, LemmaGuesser lemmas, int number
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
