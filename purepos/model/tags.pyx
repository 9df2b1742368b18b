"""P(tag | word): a word's candidates, which are its likely tags, each with a probability and its lemmas.

The probability is the word's own counts, smoothed with `tag_guesser`, so that a word seen once can still take another
tag. Counts of the same letters in another case are pooled with them. That earns nothing on treebanks, but without it
the words of a title, as in "a Legjobb Könyvem", are taken for names.
"""

import numpy as np

from libc.math cimport pow
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

from purepos.model.lemma_guesser cimport FEATURE_COUNT, Proposals
from purepos.model.lemmas cimport Pool
from purepos.model.neighbours cimport Ratio, Ratios
from purepos.model.suffix_trie cimport Scores, credit
from purepos.model.tag_guesser cimport SignatureSet, signature_set_of
from purepos.model.transitions cimport CATEGORY
from purepos.model.vocabulary cimport (
    MAX_ANALYSES,
    SIGNATURE_KEYS,
    Vocabulary,
    is_same_case,
    make_analysis,
    read_signature,
)
from purepos.model.word cimport KEPT_ANALYSES, MAX_CANDIDATES, MAX_READINGS, Profile, untracked
from purepos.support.hash_table cimport Key, cell_of
from purepos.support.letters cimport CAPITALS, MIXED, TITLE, folded_key, read_ending, shape_of


cdef class Emissions:
    """Makes a `Word` of a standard spelling. Start at `work_out`."""

    def __init__(self, vocabularies, guesser, lemmas, before, after, ranks, analyzer, options, tuning):
        """`ranks` breaks ties between tags."""
        self.vocabularies, self.guesser, self.lemmas = vocabularies, guesser, lemmas
        self.before, self.after, self.ranks, self.analyzer = before, after, ranks, analyzer
        self.idle_spaces = []
        self.max_guessed = min(options.max_guessed, MAX_CANDIDATES)
        self.word_smoothing, self.cutoff = tuning.word_smoothing, tuning.candidate_cutoff
        self.other_case_weight, self.capitals_weight = tuning.other_case_weight, tuning.capitals_weight
        self.familiarity_power, self.least_searched = tuning.familiarity_power, tuning.least_searched_tag

    cdef Workspace take_space(self):
        """Returns a workspace, which is the caller's alone until it is put back among the idle ones."""
        try:
            return self.idle_spaces.pop()
        except IndexError:
            counts = self.lemmas.counts
            return Workspace(len(self.ranks), counts.edits, counts.stem_edits.edits, len(counts.lemmas))

    cdef list ask_analyzer(self, str text):
        """Returns None for a word of the corpus, whose analyses are stored."""
        return None if self.vocabularies.has(text) else self.analyzer(text)

    cdef Word observe(self, str text, bint is_opening, list found, Observation* observed):
        cdef Word word = Word.__new__(Word)
        cdef Key folded = folded_key(text)
        cdef int i
        cdef str lemma
        cdef Key keys[SIGNATURE_KEYS]
        word.form, word.vocabulary = text, self.vocabularies.of(folded)
        word.text, word.number = text, word.vocabulary.find(text, folded)
        if word.number >= 0:
            word.vocabulary.observe(word.number, observed)
        else:
            found = (self.analyzer(text) if found is None else found)[:MAX_ANALYSES]
            word.analyzer_lemmas = untracked(tuple([analysis[0] for analysis in found]))
            observed.folded, observed.analysis_count = folded, len(found)
            read_ending(text, &observed.ending)
            for i in range(observed.analysis_count):
                lemma, features = found[i]
                read_signature(features, keys)
                observed.analyses[i] = make_analysis(keys, folded_key(lemma), TITLE <= shape_of(lemma, False) <= MIXED)
        word.shape = observed.shape = shape_of(text, is_opening)
        fill_profile(&word.profile, observed)
        return word

    cdef double count_tags(self, Workspace space, Word word, const Observation* observed) noexcept:
        """Fills `seen_tags` and returns its sum. However many, other casings weigh no more than a fixed amount."""
        cdef Vocabulary vocabulary = word.vocabulary
        cdef int row, variant, first = cell_of(vocabulary.first_variant, observed.folded).value - 1
        cdef double weight, near = 0, everything = 0, other_case_weight = 0
        variant = first
        while variant >= 0:
            for row in range(vocabulary.row_starts[variant], vocabulary.row_starts[variant + 1]):
                everything += vocabulary.counts[row]
                near += weigh_row(vocabulary, row, observed, 0)
                word.profile.is_corrected |= weigh_row(vocabulary, row, observed, 0) > vocabulary.plain_counts[row]
            variant = vocabulary.next_variant[variant]
        if everything > near:
            other_case_weight = self.capitals_weight if observed.shape == CAPITALS else self.other_case_weight
            other_case_weight /= everything - near + 1
        variant = first
        while variant >= 0:
            for row in range(vocabulary.row_starts[variant], vocabulary.row_starts[variant + 1]):
                weight = weigh_row(vocabulary, row, observed, other_case_weight)
                credit(space.seen_tags, vocabulary.rows[row].tag, weight)
            variant = vocabulary.next_variant[variant]
        return near + (everything - near) * other_case_weight

    cdef double score_tags(self, Workspace space, Word word, const Observation* observed, bint is_opening) except -1:
        """Fills `tags` with P(tag | word), and returns the number of occurrences that this is a share of."""
        cdef dict prior_counts = self.prior_counts_of(word.text, is_opening) if self.prior_counts_of else {}
        cdef int i, tag
        space.seen_tags.clear()
        space.tags.clear()
        word.profile.seen = self.count_tags(space, word, observed)
        cdef double weight, lent = self.word_smoothing * max(1, space.seen_tags.size)
        cdef double total = word.profile.seen + lent + (sum(prior_counts.values()) if prior_counts else 0)
        if lent / total > self.cutoff or word.profile.is_constrained:
            self.guesser.guess(observed, 1, space.tags)
        for i in range(space.tags.size):
            space.tags.values[space.tags.outcomes[i]] *= lent / total
        for i in range(space.seen_tags.size):
            tag = space.seen_tags.outcomes[i]
            credit(space.tags, tag, space.seen_tags.values[tag] / total)
        for tag, weight in prior_counts.items():
            credit(space.tags, tag, weight / total)
        return total

    cdef int select(self, Workspace space, Candidate* candidates, bint keep_all) noexcept:
        """Moves the best of `tags` into `candidates`, in order, and returns how many there are."""
        cdef Scores scores = space.tags, seen = space.seen_tags
        cdef int i, at, tag, limit = self.max_guessed, count = 0
        cdef float value, floor = 0
        for i in range(scores.size):
            floor = max(floor, scores.values[scores.outcomes[i]] * self.cutoff * (not keep_all))
        for i in range(seen.size):
            limit += seen.values[seen.outcomes[i]] >= 1
        limit = MAX_CANDIDATES if keep_all else min(limit, MAX_CANDIDATES)
        for i in range(scores.size):
            tag = scores.outcomes[i]
            value, at = scores.values[tag], count
            if value < floor:
                continue
            while at and (
                value > candidates[at - 1].probability
                or (value == candidates[at - 1].probability and self.ranks[tag] < self.ranks[candidates[at - 1].tag])
            ):
                if at < limit:
                    candidates[at] = candidates[at - 1]
                at -= 1
            if at < limit:
                candidates[at].tag, candidates[at].probability = tag, value
                candidates[at].seen = seen.values[tag]
                count = min(count + 1, limit)
        return count

    cdef int fill(
        self, Workspace space, Word word, const Candidate* candidates, int count, const Reading* readings,
        int reading_count, int variant,
    ) except -1:
        cdef Ratios before[MAX_CANDIDATES]
        cdef Ratios after[MAX_CANDIDATES]
        cdef int i
        space.before.count = space.after.count = 0
        for i in range(count):
            before[i] = self.before.gather(space.before, word.vocabulary, variant, candidates[i].tag)
            after[i] = self.after.gather(space.after, word.vocabulary, variant, candidates[i].tag)
        word.allocate(count, reading_count, space.before.count, space.after.count)
        if space.before.count:
            memcpy(<Ratio*>word.before, space.before.ratios, space.before.count * sizeof(Ratio))
        if space.after.count:
            memcpy(<Ratio*>word.after, space.after.ratios, space.after.count * sizeof(Ratio))
        memcpy(word.readings, readings, reading_count * sizeof(Reading))
        for i in range(count):
            word.candidates[i] = candidates[i]
            word.candidates[i].before, word.candidates[i].after = before[i], after[i]
        return 0

    cpdef Word word(self, str text, bint is_opening, dict allowed=None, bint is_weighted=False, list found=None):
        """Returns the word's candidates. `found` are its analyses, where the caller has asked the analyzer already.

        `allowed` limits the tags. Its values are added to their probabilities or, if `is_weighted`, replace them.
        """
        if allowed is not None and not (allowed and all([0 <= tag < self.ranks.shape[0] for tag in allowed])):
            raise ValueError("no such tag")
        cdef Workspace space = self.take_space()
        cdef Word word = self.work_out(space, text, is_opening, allowed, is_weighted, found)
        self.idle_spaces.append(space)
        return word

    cdef Word work_out(self, Workspace space, str text, bint is_opening, dict allowed, bint is_weighted, list found):
        cdef Observation observed
        cdef Candidate candidates[MAX_CANDIDATES]
        cdef Reading readings[MAX_READINGS]
        cdef double guesses[MAX_CANDIDATES]
        cdef double raised[MAX_CANDIDATES]
        cdef Pool pool
        cdef bint may_search, is_unsettled = True
        cdef int i, j, count, reading_count
        cdef Word word = self.observe(text, is_opening, found, &observed)
        word.profile.is_constrained = allowed is not None
        cdef double guessed_total = 0, raised_total = 0, total = self.score_tags(space, word, &observed, is_opening)
        if allowed is not None:
            restrict(space.tags, allowed, is_weighted)
        count = reading_count = self.select(space, candidates, allowed is not None)
        for i in range(count):
            # If the likeliest tag had no need to search far for a lemma, an unlikely one will not win by doing so.
            may_search = is_unsettled or allowed is not None or candidates[i].probability > self.least_searched
            self.lemmas.gather(space, &pool, word, &observed, &candidates[i], may_search)
            is_unsettled = is_unsettled if i else pool.has_searched
            for j in range(min(pool.count, 1 + MAX_READINGS - reading_count)):
                pool.readings[j].candidate = i
                readings[reading_count if j else i] = pool.readings[j]
                reading_count += j > 0
            # A guessed tag gains if it implies a lemma that is known for its part of speech.
            guesses[i] = 0 if is_weighted else max(0, candidates[i].probability - candidates[i].seen / total)
            raised[i] = guesses[i] * pow(candidates[i].familiarity, self.familiarity_power)
            guessed_total, raised_total = guessed_total + guesses[i], raised_total + raised[i]
        for i in range(count if raised_total > 0 else 0):
            candidates[i].probability += raised[i] * guessed_total / raised_total - guesses[i]
        cdef int variant = -1 if is_weighted else cell_of(word.vocabulary.first_variant, observed.folded).value - 1
        self.fill(space, word, candidates, count, readings, reading_count, variant)
        return word

    def lemma_features(self, str text not None, bint is_opening, int tag, str right not None):
        """Returns a row of features for each lemma that is proposed under this tag, and the right one's or None."""
        cdef Observation observed
        cdef Proposals found
        cdef Workspace space = self.take_space()
        cdef Word word = self.observe(text, is_opening, None, &observed)
        cdef int i
        self.lemmas.guesser.propose(space, word, &observed, tag, True, &found)
        self.idle_spaces.append(space)
        features = np.empty((found.count, FEATURE_COUNT))
        cdef double[:, ::1] rows = features
        for i in range(found.count):
            self.lemmas.guesser.describe(&found, i, word, self.lemmas.counts.classes[tag, CATEGORY], &rows[i, 0])
        return features, {found.lemmas[i].key: i for i in range(found.count)}.get(folded_key(right))


cdef inline double weigh_row(
    Vocabulary vocabulary, int row, const Observation* observed, double other_case_weight
) noexcept:
    if is_same_case(observed.shape, vocabulary.written_shape(row), vocabulary.true_shapes[row]):
        return vocabulary.counts[row]
    return vocabulary.counts[row] * other_case_weight


cdef void fill_profile(Profile* profile, const Observation* observed) noexcept nogil:
    cdef SignatureSet signature_set = signature_set_of(observed, observed.shape)
    cdef unsigned int last
    cdef int i, at
    profile.folded, profile.ending = observed.folded, observed.ending
    profile.signatures, profile.lasts = signature_set.signatures, signature_set.lasts
    for i in range(observed.analysis_count):
        last, at = <unsigned int>observed.analyses[i].last, 0
        while at < profile.analysis_count and profile.analyses[at] != last:
            at += 1
        if at == profile.analysis_count < KEPT_ANALYSES:
            profile.analyses[at], profile.firsts[at] = last, <unsigned int>observed.analyses[i].first
            profile.heads[at] = <unsigned int>observed.analyses[i].head
            profile.tails[at] = <unsigned int>observed.analyses[i].tail
            profile.analysis_count += 1


cdef int restrict(Scores scores, dict allowed, bint is_weighted) except -1:
    cdef int tag, i = 0
    cdef double weight
    cdef double* kept = <double*>malloc(len(allowed) * sizeof(double))
    if kept == NULL:
        raise MemoryError()
    try:
        for tag, weight in allowed.items():
            kept[i] = max(1e-30, weight + (0 if is_weighted else scores.values[tag]))
            i += 1
        scores.clear()
        i = 0
        for tag in allowed:
            credit(scores, tag, kept[i])
            i += 1
    finally:
        free(kept)
    return 0
