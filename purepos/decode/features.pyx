"""Fills in the rescorer's feature templates for one word of a tagged sentence. Start at `tag_instance`.

A feature is a template with up to three values, hashed. In "a vár mellett", the template NEIGHBOUR_WORD with the values
(right, "mellett") is a feature of "vár", and its weights favour a noun over a verb. templates.pxd lists them, and says
how to add one.
"""

from libc.math cimport logf
from libc.stdint cimport uint32_t, uint64_t

from purepos.decode.agreement cimport describe_adposition, describe_agreement
from purepos.decode.context cimport CATEGORY_KEY, CONSTRUCTION_KEY, UNIVERSAL, WHOLE
from purepos.decode.instance cimport (
    DENSE_FEATURES,
    LEMMA_GROUPS,
    MAX_LABELS,
    MAX_OWN,
    MAX_PARTS,
    MAX_SHARED,
    RARE,
    add_own,
    add_shared,
    count_bucket,
    ending,
    frequency_group,
    probability_bucket,
)
from purepos.decode.lemma_features cimport compare_lemmas, describe_lemma, describe_new_lemma, describe_paradigm
from purepos.decode.templates cimport Template
from purepos.model.transitions cimport CATEGORY, Transitions
from purepos.model.word cimport Candidate, Profile, Reading
from purepos.model.workspace cimport Workspace
from purepos.support.hash_table cimport Key, cell_of, mix, smoothed
from purepos.support.letters cimport LOWER, OPENING, SYMBOL, lower

cdef float NEGLIGIBLE = 5e-4  # a tag less likely than this in its sentence is no label
cdef int LONGEST_SUFFIX = 8  # after a hyphen


cdef int check_room(const Instance* instance) except -1:
    cdef int i
    for i in range(instance.label_count):
        if instance.labels[i].own_count > MAX_OWN or instance.shared_count > MAX_SHARED:
            raise OverflowError("a word has more features than there is room for; raise MAX_OWN or MAX_SHARED")
    return 0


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


cdef void describe_new_word(Instance* instance, SentenceContext context, int at) noexcept:
    cdef const TaggedToken* token = &context.tokens[at]
    cdef Key letters = 0
    cdef int i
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
    def __init__(self, TagTable tags not None, model, TagTable prior_tags, translation):
        """`translation` counts (prior's tag, own tag) pairs."""
        self.tags, self.prior_tags, self.translation = tags, prior_tags, HashTable()
        self.lemma_counts, self.paradigms, self.emissions = model.lemma_counts, model.paradigms, model.emissions
        self.tag_counts = (<Transitions?>model.transitions).tag_counts
        cdef int theirs, ours
        for (theirs, ours), count in sorted(translation.items()):
            self.translation.add(mix(theirs, WHOLE), ours, count)
            self.translation.add(prior_tags.keys[theirs, <int>UNIVERSAL], ours, count)
            self.translation.add(
                prior_tags.keys[theirs, <int>CATEGORY_KEY], tags.keys[ours, <int>CATEGORY_KEY], count
            )

    cdef int tag_instance(self, Instance* instance, SentenceContext context, SentenceContext prior, int at) except -1:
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
            return 0
        describe_word(instance, token, word.text)
        describe_neighbours(instance, token)
        if prior is not None:
            describe_prior(instance, &prior.tokens[at])
        describe_adposition(instance, context, at)
        if instance.group < 2:
            describe_new_word(instance, context, at)
        instance.fine_count = instance.shared_count
        describe_sentence(instance, context.tokens, context.length, at)
        cdef Workspace space = self.emissions.take_space()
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
            if token.profile.seen <= RARE:
                describe_new_lemma(label, context, at, self.tags, self.lemma_counts, False)
            if instance.group < 2:
                describe_paradigm(label, word, self.tags, self.paradigms, self.lemma_counts, space.tags, False)
        self.emissions.idle_spaces.append(space)
        describe_agreement(instance, context, at, self.tags)
        return check_room(instance)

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
        cdef Key in_category = mix(reading.folded, self.lemma_counts.classes[candidate.tag, CATEGORY])
        known = 8 * count_bucket(cell_of(self.lemma_counts.known, reading.folded).total)
        known += count_bucket(cell_of(self.lemma_counts.known, in_category).total)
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
        if not self.tag_counts[ours]:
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

    cdef int lemma_instance(
        self, Instance* instance, SentenceContext context, SentenceContext prior, int at, int candidate
    ) except -1:
        cdef const TaggedToken* token = &context.tokens[at]
        cdef Word word = <Word>context.lattice.words[at]
        cdef int i, tag = word.candidates[candidate].tag
        instance.group = LEMMA_GROUPS + frequency_group(token.profile)
        instance.shared_count = instance.fine_count = instance.label_count = 0
        new_label(instance, candidate)
        for i in range(word.size, word.reading_count):
            if word.readings[i].candidate == candidate and instance.label_count < MAX_LABELS:
                new_label(instance, i)
        cdef Workspace space = self.emissions.take_space()
        for i in range(instance.label_count if instance.label_count > 1 else 0):
            describe_lemma(&instance.labels[i], token, &self.tags.keys[tag, 0], self.lemma_counts, tag)
            if prior is not None:
                compare_lemmas(&instance.labels[i], token, prior, at, &self.tags.keys[tag, 0])
            describe_new_lemma(&instance.labels[i], context, at, self.tags, self.lemma_counts, True)
            if frequency_group(token.profile) < 2:
                describe_paradigm(
                    &instance.labels[i], word, self.tags, self.paradigms, self.lemma_counts, space.tags, True
                )
        self.emissions.idle_spaces.append(space)
        return check_room(instance)
