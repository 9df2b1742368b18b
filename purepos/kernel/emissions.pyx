"""A word's candidates: its likely tags, each with a probability and a lemma.

P(tag | word) is the word's own counts, smoothed with the guesser, so that a word seen once can still take
another tag. Counts of the same letters in another case are pooled with them.
"""

from libc.math cimport pow
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

from .answers cimport Pool
from .guesser cimport Summary, summarise
from .letters cimport CAPITALS, MIXED, TITLE, folded_key, read_ending, shape_of
from .neighbours cimport Liking, Likings
from .suffixes cimport credit
from .table cimport Key, cell_of
from .vocabulary cimport MAX_READINGS, is_near, make_reading
from .word cimport KEPT_READINGS, MAX_ANSWERS, MAX_CANDIDATES, untracked


cdef class Emissions:
    def __init__(self, vocabulary, guesser, answers, before, after, ranks, analyzer, keys, options, tuning):
        """`ranks` breaks ties between tags; `keys` gives the three hashes of a tuple of features."""
        self.vocabulary, self.guesser, self.answers = vocabulary, guesser, answers
        self.before, self.after, self.ranks = before, after, ranks
        self.analyzer, self.signature_keys = analyzer, keys
        self.scores, self.seen = Scores(len(ranks)), Scores(len(ranks))
        self.max_guessed = min(options.max_guessed, MAX_CANDIDATES)
        self.word_doubt, self.cutoff = tuning.word_doubt, tuning.candidate_cutoff
        self.far_weight, self.capitals_weight = tuning.other_case_weight, tuning.capitals_weight
        self.familiarity_power = tuning.familiarity_power

    cdef list analyses(self, str text):
        """None for a word of the corpus, whose analyses are stored."""
        return self.analyzer(text) if self.vocabulary.find(text, folded_key(text)) < 0 else None

    cdef Word spell(self, str text, bint is_opening, list analyses, Spelling* spelling):
        cdef Word word = Word.__new__(Word)
        cdef Key folded = folded_key(text)
        cdef int i
        cdef str lemma
        word.form = text
        word.text, word.number = text, self.vocabulary.find(text, folded)
        if word.number >= 0:
            self.vocabulary.spell(word.number, spelling)
        else:
            analyses = (self.analyzer(text) if analyses is None else analyses)[:MAX_READINGS]
            word.lemmas = untracked(tuple([analysis[0] for analysis in analyses]))
            spelling.folded, spelling.reading_count = folded, len(analyses)
            read_ending(text, &spelling.ending)
            for i in range(spelling.reading_count):
                lemma, features = analyses[i]
                signature, last, first = self.signature_keys(features)
                spelling.readings[i] = make_reading(
                    signature, last, first, folded_key(lemma), TITLE <= shape_of(lemma, False) <= MIXED
                )
        word.shape = spelling.shape = shape_of(text, is_opening)
        outline(&word.profile, spelling)
        return word

    cdef double weigh_row(self, int row, const Spelling* spelling, double far_weight) noexcept:
        cdef Vocabulary vocabulary = self.vocabulary
        if is_near(spelling.shape, vocabulary.written_shape(row), vocabulary.true_shapes[row]):
            return vocabulary.counts[row]
        return vocabulary.counts[row] * far_weight

    cdef double count_tags(self, const Spelling* spelling, Profile* profile) noexcept:
        """Fill `seen` and return its sum. However many, other casings weigh no more than a fixed amount."""
        cdef Vocabulary vocabulary = self.vocabulary
        cdef int row, variant, first = cell_of(vocabulary.first_variant, spelling.folded).value - 1
        cdef double near = 0, everything = 0, far_weight = 0
        variant = first
        while variant >= 0:
            for row in range(vocabulary.row_starts[variant], vocabulary.row_starts[variant + 1]):
                everything += vocabulary.counts[row]
                near += self.weigh_row(row, spelling, 0)
                profile.is_corrected |= self.weigh_row(row, spelling, 0) > vocabulary.plain_counts[row]
            variant = vocabulary.next_variant[variant]
        if everything > near:
            far_weight = self.capitals_weight if spelling.shape == CAPITALS else self.far_weight
            far_weight /= everything - near + 1
        variant = first
        while variant >= 0:
            for row in range(vocabulary.row_starts[variant], vocabulary.row_starts[variant + 1]):
                credit(self.seen, vocabulary.rows[row].tag, self.weigh_row(row, spelling, far_weight))
            variant = vocabulary.next_variant[variant]
        return near + (everything - near) * far_weight

    cdef int select(self, Candidate* candidates, bint keep_all) noexcept:
        """Move the best of `scores` into `candidates`, in order, and return how many there are."""
        cdef int i, at, tag, limit = self.max_guessed, count = 0
        cdef float value, floor = 0
        for i in range(self.scores.size):
            floor = max(floor, self.scores.values[self.scores.outcomes[i]] * self.cutoff * (not keep_all))
        for i in range(self.seen.size):
            limit += self.seen.values[self.seen.outcomes[i]] >= 1
        limit = MAX_CANDIDATES if keep_all else min(limit, MAX_CANDIDATES)
        for i in range(self.scores.size):
            tag = self.scores.outcomes[i]
            value, at = self.scores.values[tag], count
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
                candidates[at].seen = self.seen.values[tag]
                count = min(count + 1, limit)
        return count

    cdef int fill(
        self, Word word, const Candidate* candidates, int count, const Answer* answers, int answer_count, int variant
    ) except -1:
        cdef Likings before[MAX_CANDIDATES]
        cdef Likings after[MAX_CANDIDATES]
        cdef int i
        self.before.found_count = self.after.found_count = 0
        for i in range(count):
            before[i] = self.before.gather(self.vocabulary, variant, candidates[i].tag)
            after[i] = self.after.gather(self.vocabulary, variant, candidates[i].tag)
        word.allocate(count, answer_count, self.before.found_count, self.after.found_count)
        if self.before.found_count:
            memcpy(<Liking*>word.before, self.before.found, self.before.found_count * sizeof(Liking))
        if self.after.found_count:
            memcpy(<Liking*>word.after, self.after.found, self.after.found_count * sizeof(Liking))
        memcpy(word.answers, answers, answer_count * sizeof(Answer))
        for i in range(count):
            word.candidates[i] = candidates[i]
            word.candidates[i].before, word.candidates[i].after = before[i], after[i]
        return 0

    cpdef Word word(self, str text, bint is_opening, dict allowed=None, bint is_weighted=False, list analyses=None):
        """With `allowed`, only its tags. Its values are small priors or, if `is_weighted`, all that counts."""
        cdef Spelling spelling
        cdef Candidate candidates[MAX_CANDIDATES]
        cdef Answer answers[MAX_ANSWERS]
        cdef double guesses[MAX_CANDIDATES]
        cdef Pool pool
        cdef int i, j, tag, count, answer_count
        cdef double advised = 0, weight
        cdef Word word = self.spell(text, is_opening, analyses, &spelling)
        cdef dict advice = self.adviser(text, is_opening) if self.adviser is not None else None
        if allowed is not None and not (allowed and all([0 <= tag < self.ranks.shape[0] for tag in allowed])):
            raise ValueError("no such tag")

        # From here to `fill` no Python code runs, so no other thread can touch the scratch vectors.
        self.seen.clear()
        self.scores.clear()
        if advice:
            for weight in advice.values():
                advised += weight
        word.profile.seen = self.count_tags(&spelling, &word.profile)
        cdef double doubt = self.word_doubt * max(1, self.seen.size), total = word.profile.seen + doubt + advised
        cdef double guessed_total = 0, familiar_total = 0
        if doubt / total > self.cutoff or allowed is not None:
            self.guesser.guess(&spelling, 1, self.scores)
        for i in range(self.scores.size):
            self.scores.values[self.scores.outcomes[i]] *= doubt / total
        for i in range(self.seen.size):
            tag = self.seen.outcomes[i]
            credit(self.scores, tag, self.seen.values[tag] / total)
        if advice:
            for tag, weight in advice.items():
                credit(self.scores, tag, weight / total)
        if allowed is not None:
            restrict(self.scores, allowed, is_weighted)
        count = answer_count = self.select(candidates, allowed is not None)

        for i in range(count):
            self.answers.gather(&pool, word, &spelling, &candidates[i])
            for j in range(min(pool.count, 1 + MAX_ANSWERS - answer_count)):
                pool.answers[j].candidate = i
                answers[answer_count if j else i] = pool.answers[j]
                answer_count += j > 0
            guesses[i] = 0 if is_weighted else max(0, candidates[i].probability - candidates[i].seen / total)
            guessed_total += guesses[i]
            familiar_total += guesses[i] * pow(candidates[i].familiarity, self.familiarity_power)
        # A guessed tag gains if it implies a lemma that is known for its part of speech.
        for i in range(count if familiar_total > 0 else 0):
            candidates[i].probability += guesses[i] * (
                pow(candidates[i].familiarity, self.familiarity_power) * guessed_total / familiar_total - 1
            )
        cdef int variant = -1 if is_weighted else cell_of(self.vocabulary.first_variant, spelling.folded).value - 1
        self.fill(word, candidates, count, answers, answer_count, variant)
        return word


cdef void outline(Profile* profile, const Spelling* spelling) noexcept nogil:
    cdef Summary summary = summarise(spelling, spelling.shape)
    cdef unsigned int last
    cdef int i, at
    profile.folded, profile.ending = spelling.folded, spelling.ending
    profile.signatures, profile.lasts = summary.signatures, summary.lasts
    for i in range(spelling.reading_count):
        last, at = <unsigned int>spelling.readings[i].last, 0
        while at < profile.reading_count and profile.readings[at] != last:
            at += 1
        if at == profile.reading_count < KEPT_READINGS:
            profile.readings[at] = last
            profile.reading_count += 1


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
