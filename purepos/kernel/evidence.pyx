"""The rescorer's features. Each template has a number, which goes into its hash.

Stored weights depend on every line here: a change needs a new format version, with the old templates kept.
"""

from libc.math cimport logf
from libc.stdint cimport uint32_t, uint64_t

from .context cimport CATEGORY_KEY, CONSTRUCTION_KEY, UNIVERSAL, WHOLE
from .lemmas cimport NAME
from .letters cimport LOWER, SYMBOL, lower
from .question cimport MAX_OPTIONS, MAX_OWN, MAX_PARTS, MAX_SHARED, MEASURES
from .table cimport Key, cell_of, estimate, mix
from .transitions cimport CATEGORY
from .word cimport Answer, Candidate, Profile

cdef float NEGLIGIBLE = 5e-4  # a tag less likely than this in its sentence is no option
cdef float RARE = 10
cdef enum:
    LEMMA_GROUPS = 4  # after those of tags


cdef inline uint32_t feature(Key template, Key a, Key b, Key c) noexcept nogil:
    cdef Key key = template * 0xD6E8FEB86659FD93ULL + a * 0x9E3779B97F4A7C15ULL + b * 0xC2B2AE3D27D4EB4FULL
    key += c * 0x165667B19E3779F9ULL
    return <uint32_t>((key ^ key >> 32) * 0xBF58476D1CE4E5B9ULL >> 32)


cdef inline void share(Question* question, Key template, Key a, Key b=0, Key c=0) noexcept nogil:
    if question.shared_count < MAX_SHARED:
        question.shared[question.shared_count] = feature(template, a, b, c)
        question.shared_count += 1


cdef inline void own(Option* option, Key template, Key a, Key b=0, Key c=0) noexcept nogil:
    if option.own_count < MAX_OWN:
        option.own[option.own_count] = feature(template, a, b, c)
        option.own_count += 1


cdef inline int magnitude(float count) noexcept nogil:
    return (count > 0) + (count > 0.9) + (count > 1.9) + (count > 3.9) + (count > 9) + (count > 40)


cdef inline int certainty(float p) noexcept nogil:
    return (p > 0.003) + (p > 0.02) + (p > 0.1) + (p > 0.3) + (p > 0.5) + (p > 0.7) + (p > 0.9) + (p > 0.98)


cdef inline int frequency_group(const Profile* profile) noexcept nogil:
    return (profile.seen > 0.9) + (profile.seen > 2.9) + (profile.seen > RARE)


cdef inline Key ending(const Profile* profile, int length) noexcept nogil:
    cdef Key key = 0
    cdef int i
    for i in range(length):
        key = key * 65599 + profile.ending.letters[i]
    return key


cdef inline Option* new_option(Question* question, int answer) noexcept nogil:
    cdef Option* option = &question.options[question.option_count]
    cdef int i
    question.option_count += 1
    option.answer, option.part_count, option.own_count = answer, 0, 0
    for i in range(MEASURES):
        option.measures[i] = 0
    return option


cdef void describe_word(Question* question, const Place* place, str text) noexcept:
    cdef const Profile* profile = place.profile
    cdef int i, length = len(text)
    cdef Key letters = 0
    share(question, 1, place.shape, frequency_group(profile), profile.reading_count > 0)
    share(question, 2, profile.folded, place.shape != LOWER)
    share(question, 3, profile.lasts)
    share(question, 4, place.tag[WHOLE], place.rival)
    if profile.seen > RARE:
        return
    share(question, 5, profile.signatures)
    for i in range(profile.reading_count):
        share(question, 6, profile.readings[i])
    for i in range(1, min(6, length)):
        share(question, 7, ending(profile, i), i)
    for i in range(min(4, length - 1)):
        letters = letters * 65599 + <unsigned int>lower(text[i])
        if i:
            share(question, 8, letters, i)
    share(question, 9, min(length, 12), place.shape, "-" in text)
    if not profile.reading_count or question.group == 0:
        for i in range(1, min(length - 4, 10)):  # the suffixes before the last
            letters = <Key>profile.ending.letters[i] << 32 | <Key>profile.ending.letters[i + 1] << 16
            share(question, 10, letters | profile.ending.letters[i + 2])


cdef void describe_neighbours(Question* question, const Place* place) noexcept nogil:
    cdef const Place* left = place - 1
    cdef const Place* right = place + 1
    cdef const Place* near
    cdef Key word = place.profile.folded
    cdef int side
    for side in range(2):
        near = place + 2 * side - 1
        share(question, 20, side, near.profile.folded)
        share(question, 21, side, near.tag[WHOLE])
        share(question, 22, side, near.tag[CONSTRUCTION_KEY], near.rival)
        share(question, 26, side, near.tag[CONSTRUCTION_KEY], word if question.group > 1 else place.profile.lasts)
        share(question, 27, side, near.lemma, word)
    share(question, 32, place.shape, left.shape * 8 + right.shape, (place - 2).shape * 8 + (place + 2).shape)


cdef void describe_sentence(Question* question, const Place* places, int length, int at) noexcept nogil:
    cdef const Place* place = places + at
    cdef const Place* left = place - 1
    cdef const Place* right = place + 1
    cdef const Place* near
    cdef const Place* far
    cdef Key word = place.profile.folded
    cdef int side, step
    for side in range(2):
        step = 2 * side - 1
        near, far = place + step, place + 2 * step
        share(question, 23, side, near.tag[CATEGORY_KEY], far.tag[CONSTRUCTION_KEY])
        share(question, 24, side, far.profile.folded)
        share(question, 25, side, near.lemma)
        if place.verbs[side]:
            far = place + step * place.verbs[side]
            share(question, 28, side, far.tag[UNIVERSAL])
            share(question, 29, side, far.lemma)
        for _ in range(4):  # what else the clause holds, such as an object
            if near.shape == SYMBOL or (near + step).shape == SYMBOL:
                break
            near += step
            share(question, 30, side, near.tag[CONSTRUCTION_KEY])
    share(question, 31, left.tag[CONSTRUCTION_KEY], right.tag[CONSTRUCTION_KEY])
    share(question, 33, min(place.finite_count, 2), place.verbs[0] > 0, place.verbs[1] > 0)
    share(question, 34, (place + place.noun).tag[UNIVERSAL] if place.noun else 0)
    share(question, 35, (place - place.opener).profile.folded if place.opener else 0)
    if question.group > 1:
        share(question, 38, word, left.tag[CATEGORY_KEY], right.tag[CATEGORY_KEY])
        share(question, 39, word, min(place.finite_count, 2), place.verbs[0] > 0)
    share(question, 80, places[length - 1].profile.folded, magnitude(length))
    share(question, 82, min(at, 3), min(length - at, 4), place.shape)


cdef void describe_advice(Question* question, const Place* advice) noexcept nogil:
    share(question, 40, advice.tag[WHOLE])
    share(question, 41, advice.tag[UNIVERSAL])
    share(question, 42, advice.tag[CONSTRUCTION_KEY], advice.confidence > 0.9)
    share(question, 43, advice.tag[CATEGORY_KEY], advice.rival)
    share(question, 44, advice.tag[CATEGORY_KEY], advice.profile.folded)
    share(question, 45, (advice - 1).tag[CONSTRUCTION_KEY])
    share(question, 46, (advice + 1).tag[CONSTRUCTION_KEY])
    share(question, 47, advice.tag[CATEGORY_KEY], (advice + 1).tag[CATEGORY_KEY], (advice - 1).tag[CATEGORY_KEY])


cdef class Evidence:
    def __init__(self, TagTable tags not None, Lemmatizer lemmatizer not None, TagTable prior_tags, translation):
        """`translation` counts (prior's tag, own tag) pairs."""
        self.tags, self.lemmatizer, self.prior_tags, self.translation = tags, lemmatizer, prior_tags, Table()
        cdef int theirs, ours
        for (theirs, ours), count in sorted(translation.items()):
            self.translation.add(mix(theirs, WHOLE), ours, count)
            self.translation.add(prior_tags.keys[theirs, <int>UNIVERSAL], ours, count)
            self.translation.add(
                prior_tags.keys[theirs, <int>CATEGORY_KEY], tags.keys[ours, <int>CATEGORY_KEY], count
            )

    cdef void ask_tag(self, Question* question, Context context, Context prior, int at) noexcept:
        """Fewer than two options means that there is nothing to decide."""
        cdef const Place* place = &context.places[at]
        cdef const float* posteriors = context.lattice.posteriors + context.lattice.columns[at + 1].first_posterior
        cdef Word word = <Word>context.lattice.words[at]
        cdef Option* option
        cdef int i, j, tag
        cdef uint32_t part
        cdef uint64_t[2] common = [~0ULL, ~0ULL]
        question.group, question.shared_count, question.option_count = frequency_group(place.profile), 0, 0
        for i in range(word.size):
            if posteriors[i] >= NEGLIGIBLE and question.option_count < MAX_OPTIONS:
                new_option(question, i)
                for j in range(2):
                    common[j] &= self.tags.part_masks[word.candidates[i].tag, j]
        if question.option_count < 2:
            return
        describe_word(question, place, word.text)
        describe_neighbours(question, place)
        if prior is not None:
            describe_advice(question, &prior.places[at])
        question.fine_count = question.shared_count
        describe_sentence(question, context.places, context.length, at)
        for i in range(question.option_count):
            option = &question.options[i]
            tag = word.candidates[option.answer].tag
            for j in range(self.tags.part_starts[tag], self.tags.part_starts[tag + 1]):
                part = self.tags.parts[j]
                if option.part_count < MAX_PARTS and (part >= 128 or not common[part >> 6] >> (part & 63) & 1):
                    option.parts[option.part_count] = part
                    option.part_count += 1
            self.describe_tag(option, place, option.answer, posteriors[option.answer])
            if prior is not None:
                self.compare_with_prior(option, place, prior, at)

    cdef void describe_tag(self, Option* option, const Place* place, int number, float posterior) noexcept:
        cdef const Candidate* candidate = &place.candidates[number]
        cdef const Answer* answer = &place.answers[number]
        cdef const Key* tag = &self.tags.keys[candidate.tag, 0]
        cdef Key category = tag[CATEGORY_KEY]
        cdef int i, known, group = frequency_group(place.profile)
        option.measures[0] = logf(posterior)
        option.measures[1] = logf(candidate.probability + 1e-6)
        option.measures[2] = logf(candidate.familiarity + 1e-6)
        option.measures[3] = logf(1 + candidate.seen)
        own(option, 50, certainty(posterior), group)
        own(option, 51, magnitude(candidate.seen), magnitude(place.profile.seen))
        own(option, 52, answer.folded, category)
        own(option, 53, answer.folded, tag[CONSTRUCTION_KEY], (place + 1).tag[CATEGORY_KEY])
        if place.profile.seen > RARE:
            return
        known = 8 * magnitude(cell_of(self.lemmatizer.known, answer.folded).total) + magnitude(
            cell_of(self.lemmatizer.known, mix(answer.folded, self.lemmatizer.classes[candidate.tag, CATEGORY])).total
        )
        own(option, 54, known, group, min(answer.length, 5))
        own(option, 55, known, category)
        own(option, 56, answer.last, tag[CONSTRUCTION_KEY], place.profile.reading_count > 0)
        own(option, 57, answer.signature, tag[WHOLE])
        own(option, 58, answer.edit, tag[WHOLE])
        own(option, 59, answer.endings[0], category)
        own(option, 60, answer.endings[1], category)
        own(option, 61, answer.source, answer.last != 0, group * 16 + certainty(answer.share))
        for i in range(option.part_count):
            own(option, 62, answer.edit, option.parts[i])

    cdef void compare_with_prior(self, Option* option, const Place* place, Context prior, int at) noexcept:
        cdef const Place* advice = &prior.places[at]
        cdef const float* posteriors = prior.lattice.posteriors + prior.lattice.columns[at + 1].first_posterior
        cdef int i, theirs, ours = place.candidates[option.answer].tag
        cdef const Key* tag = &self.tags.keys[ours, 0]
        cdef const Key* other
        cdef double likeness, whole = 0, category = 0
        for i in range((<Word>prior.lattice.words[at]).size):
            if posteriors[i] > 0.001:
                theirs = advice.candidates[i].tag
                other = &self.prior_tags.keys[theirs, 0]
                likeness = 0.5 * (other[UNIVERSAL] == tag[UNIVERSAL])
                likeness = estimate(self.translation, other[UNIVERSAL], ours, likeness, 1)
                whole += posteriors[i] * estimate(self.translation, mix(theirs, WHOLE), ours, likeness, 1)
                category += posteriors[i] * estimate(self.translation, other[CATEGORY_KEY], tag[CATEGORY_KEY], 0, 1)
        option.measures[4], option.measures[5] = logf(whole + 0.002), logf(category + 0.002)
        own(option, 70, certainty(whole), magnitude(advice.profile.seen))
        own(option, 71, certainty(category), tag[CATEGORY_KEY])
        own(option, 72, advice.tag[UNIVERSAL] == tag[UNIVERSAL], certainty(advice.confidence))
        own(option, 73, advice.lemma == place.answers[option.answer].folded, tag[CATEGORY_KEY])

    cdef void ask_lemma(self, Question* question, Context context, Context prior, int at, int candidate) noexcept:
        cdef const Place* place = &context.places[at]
        cdef Word word = <Word>context.lattice.words[at]
        cdef int i, tag = word.candidates[candidate].tag
        question.group = LEMMA_GROUPS + frequency_group(place.profile)
        question.shared_count = question.fine_count = question.option_count = 0
        new_option(question, candidate)
        for i in range(word.size, word.answer_count):
            if word.answers[i].candidate == candidate and question.option_count < MAX_OPTIONS:
                new_option(question, i)
        for i in range(question.option_count if question.option_count > 1 else 0):
            describe_lemma(&question.options[i], place, &self.tags.keys[tag, 0], self.lemmatizer, tag)
            if prior is not None:
                compare_lemmas(&question.options[i], place, prior, at, &self.tags.keys[tag, 0])


cdef void describe_lemma(Option* option, const Place* place, const Key* tag, Lemmatizer lemmas, int number) noexcept:
    cdef const Answer* answer = &place.answers[option.answer]
    cdef const Place* near
    cdef Key category = tag[CATEGORY_KEY], casing = place.shape * 4 + answer.capitals
    cdef int side, group = frequency_group(place.profile)
    cdef float known = cell_of(lemmas.known, answer.folded).total
    cdef float named = cell_of(lemmas.known, mix(answer.folded, NAME)).total
    cdef int alike = magnitude(cell_of(lemmas.known, mix(answer.folded, lemmas.classes[number, CATEGORY])).total)
    option.measures[0], option.measures[1] = logf(answer.share), logf(1 + answer.seen)
    own(option, 100, magnitude(answer.seen), certainty(answer.share), answer.source)
    own(option, 101, magnitude(known), alike, group)
    own(option, 102, magnitude(known), min(answer.length, 7), answer.last != 0)
    own(option, 103, casing, magnitude(named), magnitude(known - named))
    own(option, 104, casing, tag[WHOLE])
    own(option, 105, casing, category, answer.is_analysed + 2 * (answer.last != 0) + 4 * answer.casing)
    own(option, 106, casing, answer.last)
    own(option, 107, answer.cased, category)
    own(option, 108, answer.edit, tag[WHOLE])
    own(option, 109, answer.edit, category, place.shape)
    own(option, 110, answer.edit, place.profile.lasts)
    own(option, 111, answer.edit, answer.endings[0])
    own(option, 112, answer.endings[0], category)
    own(option, 113, answer.endings[1], category)
    own(option, 114, answer.last, tag[CONSTRUCTION_KEY], place.profile.reading_count > 0)
    own(option, 115, answer.signature, tag[WHOLE])
    own(option, 116, answer.signature, place.profile.signatures)
    own(option, 117, answer.folded == place.profile.folded, tag[UNIVERSAL], place.shape)
    own(option, 118, answer.last, alike, category)
    own(option, 119, casing, category, ending(place.profile, 2))
    for side in range(2):
        near = place + 2 * side - 1
        own(option, 120 + side, casing * 8 + near.shape, near.tag[CATEGORY_KEY], category)
        own(option, 122 + side, casing, near.profile.folded)
        own(option, 124 + side, casing * 8 + near.shape, (near + 2 * side - 1).shape, category)
        own(option, 126 + side, answer.edit, near.profile.folded)
        own(option, 128 + side, answer.edit, near.tag[CONSTRUCTION_KEY], place.shape)
        own(option, 130 + side, answer.cased, near.tag[CONSTRUCTION_KEY])
        own(option, 132 + side, answer.cased, near.profile.folded)


cdef void compare_lemmas(Option* option, const Place* place, Context prior, int at, const Key* tag) noexcept:
    cdef const Answer* answer = &place.answers[option.answer]
    cdef const Answer* theirs = &prior.places[at].answers[prior.lattice.columns[at + 1].chosen]
    cdef int agreement = (answer.folded == theirs.folded) + (answer.cased == theirs.cased)
    own(option, 140, agreement, tag[CATEGORY_KEY], prior.places[at].tag[CATEGORY_KEY])
    own(option, 141, agreement, magnitude(theirs.seen), frequency_group(place.profile))
