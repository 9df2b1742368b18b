"""A word's candidates: its likely tags, each with a probability and a lemma.

P(tag | word) is the word's own counts, smoothed with the guesser, so that a word seen once can still take
another tag. Counts of the same letters in another case are pooled with them.
"""

from purepos.hmm.stuck_marks import split_marks
from purepos.support import emoticons

from libc.math cimport pow
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

from purepos.hmm.lemma_candidates cimport Pool
from purepos.hmm.lemma_guesser cimport NOWHERE
from purepos.hmm.neighbours cimport Ratio, Ratios
from purepos.hmm.suffix_trie cimport credit
from purepos.hmm.tag_guesser cimport SignatureSet, signature_set_of
from purepos.hmm.vocabulary cimport MAX_ANALYSES, SIGNATURE_KEYS, Analysis, is_same_case, make_analysis, read_signature
from purepos.hmm.word cimport KEPT_ANALYSES, MAX_CANDIDATES, MAX_READINGS, untracked
from purepos.support.hash_table cimport Key, cell_of
from purepos.support.letters cimport (
    CAPITALS,
    LOWER,
    MIXED,
    OPENING,
    TITLE,
    folded_key,
    is_letter,
    read_ending,
    shape_of,
)


cdef class Emissions:
    """Makes a `Word` of a string. Start at `word`.

    Threads share one object, and with it the scratch space of this class, the guessers and `Neighbours`. That is safe
    because `word` holds the GIL, and calls no Python code between a write to that space and its last read. The
    analyzer and the prior, which are Python, are asked before or after. Keep it so.
    """

    def __init__(self, vocabularies, guesser, lemma_candidates, before, after, ranks, analyzer, options, tuning):
        """`ranks` breaks ties between tags."""
        self.vocabularies, self.guesser, self.lemma_candidates = vocabularies, guesser, lemma_candidates
        self.before, self.after, self.ranks, self.analyzer = before, after, ranks, analyzer
        self.scores, self.seen = Scores(len(ranks)), Scores(len(ranks))
        self.max_guessed = min(options.max_guessed, MAX_CANDIDATES)
        self.word_smoothing, self.cutoff = tuning.word_smoothing, tuning.candidate_cutoff
        self.other_case_weight, self.capitals_weight = tuning.other_case_weight, tuning.capitals_weight
        self.familiarity_power, self.head_weight = tuning.familiarity_power, tuning.head_weight
        self.unused_analysis_weight = tuning.unused_analysis_weight

    cdef list ask_analyzer(self, str text):
        """None for a word of the corpus, whose analyses are stored."""
        return None if self.vocabularies.has(text) else self.analyzer(text)

    cdef Word by_stand_in(self, str text, bint is_opening, dict allowed, bint is_weighted):
        """A new emoticon is read as a known one, and a word with marks stuck to it as that word. Else None."""
        cdef Word word
        cdef int i
        if self.vocabularies.has(text):
            return None
        if emoticons.is_emoticon(text):
            count, usual = max([(self.vocabularies.frequency(face), face) for face in emoticons.COMMONEST])
            if not count or not self.vocabularies.has(usual):
                return None
            word = self.word(usual, False, allowed, is_weighted)
            word.text = text
            for i in range(word.reading_count):
                word.readings[i].source = NOWHERE
        else:
            bare, trailer = split_marks(text)
            if bare == text:
                return None
            if trailer[:1] == "." and self.vocabularies.frequency(bare + ".") > self.vocabularies.frequency(bare):
                bare += "."
            word = self.word(bare, is_opening, allowed, is_weighted)
        word.form = text
        return word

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
            observed.head_count = 0
            if not found:
                self.vocabularies.find_head(text, observed)
        word.shape = observed.shape = shape_of(text, is_opening)
        fill_profile(&word.profile, observed)
        return word

    cdef double count_tags(self, Vocabulary vocabulary, const Observation* observed, Profile* profile) noexcept:
        """Fill `seen` and return its sum. However many, other casings weigh no more than a fixed amount."""
        cdef int row, variant, first = cell_of(vocabulary.first_variant, observed.folded).value - 1
        cdef double near = 0, everything = 0, other_case_weight = 0
        variant = first
        while variant >= 0:
            for row in range(vocabulary.row_starts[variant], vocabulary.row_starts[variant + 1]):
                everything += vocabulary.counts[row]
                near += weigh_row(vocabulary, row, observed, 0)
                profile.is_corrected |= weigh_row(vocabulary, row, observed, 0) > vocabulary.plain_counts[row]
            variant = vocabulary.next_variant[variant]
        if everything > near:
            other_case_weight = self.capitals_weight if observed.shape == CAPITALS else self.other_case_weight
            other_case_weight /= everything - near + 1
        variant = first
        while variant >= 0:
            for row in range(vocabulary.row_starts[variant], vocabulary.row_starts[variant + 1]):
                credit(self.seen, vocabulary.rows[row].tag, weigh_row(vocabulary, row, observed, other_case_weight))
            variant = vocabulary.next_variant[variant]
        return near + (everything - near) * other_case_weight

    cdef void guess_unused(self, Word word, const Observation* observed, double mass) noexcept:
        """The tags of analyses whose lemma the corpus has, but never gave this word: "szerelem" as "I repair"."""
        cdef Vocabulary vocabulary = word.vocabulary
        cdef const Analysis* analysis
        cdef int i, row, variant
        cdef double known
        for i in range(observed.analysis_count):
            analysis = &observed.analyses[i]
            variant = cell_of(vocabulary.first_variant, observed.folded).value - 1
            known = 0 if analysis.is_name else cell_of(self.lemma_candidates.lemma_guesser.known, analysis.lemma).total
            while known and variant >= 0:
                for row in range(vocabulary.row_starts[variant], vocabulary.row_starts[variant + 1]):
                    known *= vocabulary.lemma_keys[vocabulary.rows[row].lemma] != analysis.lemma
                variant = vocabulary.next_variant[variant]
            if known:
                self.guesser.guess_by(observed, analysis, LOWER, mass * known / (known + 2), self.scores)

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
        self, Word word, const Candidate* candidates, int count, const Reading* readings, int reading_count, int variant
    ) except -1:
        cdef Ratios before[MAX_CANDIDATES]
        cdef Ratios after[MAX_CANDIDATES]
        cdef int i
        self.before.found_count = self.after.found_count = 0
        for i in range(count):
            before[i] = self.before.gather(word.vocabulary, variant, candidates[i].tag)
            after[i] = self.after.gather(word.vocabulary, variant, candidates[i].tag)
        word.allocate(count, reading_count, self.before.found_count, self.after.found_count)
        if self.before.found_count:
            memcpy(<Ratio*>word.before, self.before.found, self.before.found_count * sizeof(Ratio))
        if self.after.found_count:
            memcpy(<Ratio*>word.after, self.after.found, self.after.found_count * sizeof(Ratio))
        memcpy(word.readings, readings, reading_count * sizeof(Reading))
        for i in range(count):
            word.candidates[i] = candidates[i]
            word.candidates[i].before, word.candidates[i].after = before[i], after[i]
        return 0

    cpdef Word word(self, str text, bint is_opening, dict allowed=None, bint is_weighted=False, list found=None):
        """The word's candidates. `found` are its analyses, where the caller has asked the analyzer already.

        `allowed` limits the tags. Its values are added to their probabilities or, if `is_weighted`, replace them.
        """
        cdef Observation observed
        cdef Candidate candidates[MAX_CANDIDATES]
        cdef Reading readings[MAX_READINGS]
        cdef double guesses[MAX_CANDIDATES]
        cdef Pool pool
        cdef int i, j, tag, count, reading_count
        cdef double prior_total = 0, weight
        cdef Word word = None if is_ordinary(text) else self.by_stand_in(text, is_opening, allowed, is_weighted)
        if word is not None:
            return word
        word = self.observe(text, is_opening, found, &observed)
        cdef dict prior_counts = self.prior_counts_of(text, is_opening) if self.prior_counts_of is not None else None
        if allowed is not None and not (allowed and all([0 <= tag < self.ranks.shape[0] for tag in allowed])):
            raise ValueError("no such tag")

        # From here to `select` no Python code runs, so no other thread can touch the scratch vectors.
        self.seen.clear()
        self.scores.clear()
        if prior_counts:
            for weight in prior_counts.values():
                prior_total += weight
        word.profile.seen = self.count_tags(word.vocabulary, &observed, &word.profile)
        cdef double smoothing_weight = self.word_smoothing * max(1, self.seen.size)
        cdef double total = word.profile.seen + smoothing_weight + prior_total
        cdef double guessed_total = 0, familiar_total = 0
        cdef double head_weight = self.head_weight * observed.head_weight if observed.head_count else 0
        word.profile.is_constrained = allowed is not None
        if smoothing_weight / total > self.cutoff or allowed is not None:
            self.guesser.guess(&observed, 1 - head_weight, self.scores)
        for i in range(observed.head_count):
            credit(self.scores, observed.heads[i].tag, head_weight * observed.heads[i].share)
        if word.profile.seen >= 1 and (word.shape == LOWER or word.shape == OPENING):
            self.guess_unused(word, &observed, self.unused_analysis_weight / smoothing_weight)
        for i in range(self.scores.size):
            self.scores.values[self.scores.outcomes[i]] *= smoothing_weight / total
        for i in range(self.seen.size):
            tag = self.seen.outcomes[i]
            credit(self.scores, tag, self.seen.values[tag] / total)
        if prior_counts:
            for tag, weight in prior_counts.items():
                credit(self.scores, tag, weight / total)
        if allowed is not None:
            restrict(self.scores, allowed, is_weighted)
        count = reading_count = self.select(candidates, allowed is not None)

        for i in range(count):
            self.lemma_candidates.gather(&pool, word, &observed, &candidates[i], i == 0)
            for j in range(min(pool.count, 1 + MAX_READINGS - reading_count)):
                pool.readings[j].candidate = i
                readings[reading_count if j else i] = pool.readings[j]
                reading_count += j > 0
            guesses[i] = 0 if is_weighted else max(0, candidates[i].probability - candidates[i].seen / total)
            guessed_total += guesses[i]
            familiar_total += guesses[i] * pow(candidates[i].familiarity, self.familiarity_power)
        # A guessed tag gains if it implies a lemma that is known for its part of speech.
        for i in range(count if familiar_total > 0 else 0):
            candidates[i].probability += guesses[i] * (
                pow(candidates[i].familiarity, self.familiarity_power) * guessed_total / familiar_total - 1
            )
        cdef int variant = -1 if is_weighted else cell_of(word.vocabulary.first_variant, observed.folded).value - 1
        self.fill(word, candidates, count, readings, reading_count, variant)
        return word


cdef inline double weigh_row(
    Vocabulary vocabulary, int row, const Observation* observed, double other_case_weight
) noexcept:
    if is_same_case(observed.shape, vocabulary.written_shape(row), vocabulary.true_shapes[row]):
        return vocabulary.counts[row]
    return vocabulary.counts[row] * other_case_weight


cdef bint is_ordinary(str text) noexcept:
    """A quick test that spares most words `by_stand_in`."""
    cdef Py_UCS4 letter
    for letter in text:
        if not (is_letter(letter) or letter.isdecimal() or letter == "-"):
            return False
    return not (text.endswith("D") and text.startswith(("x", "X")))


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
