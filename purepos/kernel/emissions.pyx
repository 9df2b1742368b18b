"""A word's candidates: its likely tags, each with a probability and a lemma.

P(tag | word) is the word's own counts, smoothed with the guesser, so that a word seen once can still take
another tag. Counts of the same letters in another case are pooled with them.
"""

cimport cython
from libc.math cimport pow
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memcpy

from .lemmas cimport CORPUS, NOWHERE
from .letters cimport (
    CAPITALS,
    LOWER,
    MIXED,
    OPENING,
    TITLE,
    Shape,
    folded_key,
    read_ending,
    shape_of,
)
from .suffixes cimport credit
from .table cimport cell_of
from .vocabulary cimport MAX_READINGS, make_reading


@cython.no_gc
cdef class Word:
    def __dealloc__(self):
        free(self.candidates)

    def candidate(self, int number):
        """The tag and its probability."""
        if not 0 <= number < self.size:
            raise IndexError(number)
        cdef const Candidate* found = &self.candidates[number]
        return found.tag, found.probability


cdef inline bint is_near(Shape query, Shape written, Shape true) noexcept nogil:
    """Whether an occurrence speaks for a word of the query's shape as well as its own would."""
    return query == written or query == true or (query == OPENING and (true == LOWER or true == TITLE))


cdef class Emissions:
    def __init__(self, vocabulary, guesser, lemmatizer, before, after, ranks, analyzer, keys, options, tuning):
        """`ranks` breaks ties between tags; `keys` gives the three hashes of a tuple of features."""
        self.vocabulary, self.guesser, self.lemmatizer = vocabulary, guesser, lemmatizer
        self.before, self.after, self.ranks = before, after, ranks
        self.analyzer, self.signature_keys = analyzer, keys
        self.scores, self.seen = Scores(len(ranks)), Scores(len(ranks))
        self.max_guessed = min(options.max_guessed, MAX_CANDIDATES)
        self.word_doubt, self.cutoff = tuning.word_doubt, tuning.candidate_cutoff
        self.far_weight, self.capitals_weight = tuning.other_case_weight, tuning.capitals_weight
        self.familiarity_power = tuning.familiarity_power

    cdef analysed_lemmas(self, Word word):
        """The analyzer's lemmas, in the order of the word's readings."""
        cdef Vocabulary vocabulary = self.vocabulary
        if word.number < 0:
            return word.lemmas
        return [
            vocabulary.lemmas[vocabulary.reading_array[row, 3]]
            for row in range(vocabulary.reading_starts[word.number], vocabulary.reading_starts[word.number + 1])
            if vocabulary.reading_array[row, 2]
        ]

    cdef Word spell(self, str text, bint is_opening, Spelling* spelling):
        cdef Word word = Word.__new__(Word)
        cdef Key folded = folded_key(text)
        cdef int i
        cdef str lemma
        word.form = text
        word.text, word.number = text, self.vocabulary.find(text, folded)
        if word.number >= 0:
            self.vocabulary.spell(word.number, spelling)
        else:
            analyses = self.analyzer(text)[:MAX_READINGS]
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
        return word

    cdef double weigh_row(self, int row, const Spelling* spelling, double far_weight) noexcept:
        cdef Vocabulary vocabulary = self.vocabulary
        if is_near(spelling.shape, vocabulary.written_shape(row), <Shape>vocabulary.true_shapes[row]):
            return vocabulary.counts[row]
        return vocabulary.counts[row] * far_weight

    cdef double count_tags(self, const Spelling* spelling) noexcept:
        """Fill `seen` and return its sum. However many, other casings weigh no more than a fixed amount."""
        cdef Vocabulary vocabulary = self.vocabulary
        cdef int row, variant, first = cell_of(vocabulary.first_variant, spelling.folded).value - 1
        cdef double near = 0, everything = 0, far_weight = 0
        variant = first
        while variant >= 0:
            everything += vocabulary.frequencies[variant]
            for row in range(vocabulary.row_starts[variant], vocabulary.row_starts[variant + 1]):
                near += self.weigh_row(row, spelling, 0)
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

    cdef Lemma seen_lemma(self, const Spelling* spelling, int number, int tag) except *:
        """The commonest lemma of the word with this tag, in its own casing if it has been seen so."""
        cdef Vocabulary vocabulary = self.vocabulary
        cdef int row, lemma, best = 0, variant = cell_of(vocabulary.first_variant, spelling.folded).value - 1
        cdef double weight = 0, best_weight = 0
        while variant >= 0:
            lemma = 0
            for row in range(vocabulary.row_starts[variant], vocabulary.row_starts[variant + 1]):
                if vocabulary.rows[row].tag != tag or not vocabulary.rows[row].lemma:
                    continue
                weight = weight * (vocabulary.rows[row].lemma == lemma)
                weight += self.weigh_row(row, spelling, 1e-6) * (1 if variant == number else 0.1)
                lemma = vocabulary.rows[row].lemma
                if weight > best_weight or (
                    weight == best_weight and vocabulary.lemmas[lemma] > vocabulary.lemmas[best]
                ):
                    best, best_weight = lemma, weight
            variant = vocabulary.next_variant[variant]
        return Lemma(CORPUS if best else NOWHERE, best, vocabulary.lemma_keys[best], 1)

    cdef int fill(self, Word word, const Candidate* candidates, int count, Key folded) except -1:
        cdef Likings before[MAX_CANDIDATES]
        cdef Likings after[MAX_CANDIDATES]
        cdef int i, variant = cell_of(self.vocabulary.first_variant, folded).value - 1
        self.before.found_count = self.after.found_count = 0
        for i in range(count):
            before[i] = self.before.gather(self.vocabulary, variant, candidates[i].tag)
            after[i] = self.after.gather(self.vocabulary, variant, candidates[i].tag)
        cdef int before_count = self.before.found_count, after_count = self.after.found_count
        word.candidates = <Candidate*>calloc(
            1,
            count * (sizeof(Candidate) + CODE_WIDTH * sizeof(uint64_t))
            + (before_count + after_count) * sizeof(Liking),
        )
        if word.candidates == NULL:
            raise MemoryError()
        word.codes = <uint64_t*>(word.candidates + count)
        cdef Liking* likings = <Liking*>(word.codes + CODE_WIDTH * count)
        if before_count:
            memcpy(likings, self.before.found, before_count * sizeof(Liking))
        if after_count:
            memcpy(likings + before_count, self.after.found, after_count * sizeof(Liking))
        word.before, word.after, word.size = likings, likings + before_count, count
        for i in range(count):
            word.candidates[i] = candidates[i]
            word.candidates[i].before, word.candidates[i].after = before[i], after[i]
        return 0

    cpdef Word word(self, str text, bint is_opening, dict allowed=None, bint is_weighted=False):
        """With `allowed`, only its tags. Its values are small priors or, if `is_weighted`, all that counts."""
        cdef Spelling spelling
        cdef Candidate candidates[MAX_CANDIDATES]
        cdef Candidate* candidate
        cdef Lemma guessed
        cdef int i, tag, count
        cdef Word word = self.spell(text, is_opening, &spelling)
        if allowed is not None and not (allowed and all([0 <= tag < self.ranks.shape[0] for tag in allowed])):
            raise ValueError("no such tag")

        # From here to `fill` no Python code runs, so no other thread can touch the scratch vectors.
        self.seen.clear()
        self.scores.clear()
        cdef double total = self.count_tags(&spelling), doubt = self.word_doubt * max(1, self.seen.size)
        cdef double unseen = doubt / (total + doubt), guessed_total = 0, familiar_total = 0
        if unseen > self.cutoff or allowed is not None:
            self.guesser.guess(&spelling, 1, self.scores)
        for i in range(self.scores.size):
            self.scores.values[self.scores.outcomes[i]] *= unseen
        for i in range(self.seen.size):
            tag = self.seen.outcomes[i]
            credit(self.scores, tag, self.seen.values[tag] / (total + doubt))
        if allowed is not None:
            restrict(self.scores, allowed, is_weighted)
        count = self.select(candidates, allowed is not None)

        cdef double guesses[MAX_CANDIDATES]
        for i in range(count):
            candidate = &candidates[i]
            candidate.lemma = self.seen_lemma(&spelling, word.number, candidate.tag)
            guesses[i] = 0 if is_weighted else max(0, candidate.probability - candidate.seen / (total + doubt))
            if candidate.lemma.source == NOWHERE or (total < 3 and count > 1):
                guessed = self.lemmatizer.guess(text, &spelling, candidate.tag)
                if candidate.lemma.source == NOWHERE:
                    candidate.lemma = guessed
                candidate.lemma.familiarity = guessed.familiarity if total < 3 else 1
            guessed_total += guesses[i]
            familiar_total += guesses[i] * pow(candidate.lemma.familiarity, self.familiarity_power)
        # A guessed tag gains if it implies a lemma that is known for its part of speech.
        for i in range(count if familiar_total > 0 else 0):
            candidates[i].probability += guesses[i] * (
                pow(candidates[i].lemma.familiarity, self.familiarity_power) * guessed_total / familiar_total - 1
            )
        self.fill(word, candidates, count, 0 if is_weighted else spelling.folded)
        word.tokens = untracked([None] * count)
        return word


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
