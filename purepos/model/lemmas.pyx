"""P(lemma | word, tag): the lemmas that a word may have under a tag, each in the cases that it may take.

Start at `gather`. Lemmas that the corpus gave the word count most, and for a rare or unknown word `lemma_guesser` adds
its own. A lemma's case follows what words of the same shape and category did: "Nemzeti" keeps its capital in a name,
and "BUDAPESTEN" gives "Budapest".
"""

from libc.math cimport log2
from libc.string cimport memset

from purepos.model.inner_edits cimport InnerEdit
from purepos.model.lemma_guesser cimport Proposals, new_lemma, probability_of
from purepos.model.lemma_letters cimport (
    ALL_LOWER,
    ANALYZER,
    AS_STORED,
    AS_WRITTEN,
    BEFORE_MARK,
    CASING_COUNT,
    CORPUS,
    EDIT,
    FIRST_CAPITAL,
    Letters,
    as_text,
    cased_key,
    recase,
    spell,
)
from purepos.model.transitions cimport CATEGORY
from purepos.model.vocabulary cimport Vocabulary, is_same_case
from purepos.model.word cimport INITIAL_CAPITAL, INNER_CAPITAL
from purepos.support.hash_table cimport Key, cell_of, mix
from purepos.support.letters cimport (
    LOWER,
    OPENING,
    SHAPE_COUNT,
    SYMBOL,
    TITLE,
    VOWEL,
    hash_letter,
    letter_at,
    letter_class,
    lower,
)

cdef InnerEdit NO_INNER_EDIT
cdef double ANALYZER_BOOST = 3  # of the case in which the analyzer has the lemma
cdef double OTHER_SPELLING = 0.3  # what "A" counts for "a"
cdef double LEAST_PROBABILITY = 2.0**-12
cdef double WELL_KNOWN = 3  # occurrences, from which a word's lemmas are not guessed


cdef void describe(Reading* reading, const Letters* lemma, str word, const Observation* observed) noexcept:
    cdef int i, shared = 0, length = len(word)
    cdef Key key = 0
    while shared < min(length, lemma.length) and lower(letter_at(word, shared)) == lower(lemma.at[shared]):
        shared += 1
    reading.kept, reading.joint, reading.vowel = shared, 0, 0
    for i in range(shared - 1, shared + 1):
        reading.joint = reading.joint * 8 + (letter_class(letter_at(word, i)) if 0 <= i < length else 0)
    for i in range(shared - 1, -1, -1):
        if letter_class(lower(letter_at(word, i))) == VOWEL:
            reading.vowel = <unsigned short>lower(letter_at(word, i))
            break
    for i in range(shared, length):
        key = hash_letter(key, lower(letter_at(word, i)))
    key = mix(key, 0)
    for i in range(shared, lemma.length):
        key = hash_letter(key, lower(lemma.at[i]))
    reading.edit, reading.length, key = <unsigned int>mix(key, 0), lemma.length, 0
    for i in range(min(4, lemma.length)):
        key = mix(key, <unsigned int>lower(lemma.at[lemma.length - 1 - i]))
        reading.endings[1] = <unsigned int>key
        if i < 2:
            reading.endings[0] = <unsigned int>key
    for i in range(lemma.length):
        if lemma.at[i] != lower(lemma.at[i]):
            reading.capitals = INNER_CAPITAL if i else INITIAL_CAPITAL
    for i in range(observed.analysis_count - 1, -1, -1):
        if observed.analyses[i].lemma == reading.folded:
            reading.signature = <unsigned int>observed.analyses[i].signature
            reading.last = <unsigned int>observed.analyses[i].last


cdef class Lemmas:
    def __init__(self, shape_counts, LemmaGuesser guesser not None, tuning):
        self.shape_counts, self.guesser, self.counts = shape_counts, guesser, guesser.counts
        self.has_lemmas = shape_counts.any()
        self.guess_weight, self.recased_weight = tuning.guessed_lemma_weight, tuning.recased_lemma_weight
        self.other_case_weight, self.cutoff = tuning.other_case_lemma_weight, tuning.lemma_cutoff

    cdef str lemma_of(self, Word word, const Reading* reading):
        cdef Letters stored, lemma
        if reading.source == CORPUS and (reading.casing == AS_STORED or reading.seen):
            return word.vocabulary.lemma(reading.number)
        if not spell(self.counts, word, reading.source, reading.number, reading.inner, &stored):
            return word.text
        recase(&stored, word.text, reading.casing, &lemma)
        return as_text(&lemma)

    cdef int add_casings(
        self, Pool* pool, Word word, const Observation* observed, int tag, const Lemma* lemma, double seen,
        int doubt,
    ) except -1:
        """Add `seen` to the lemma as it is stored, and spread its share over its casings."""
        cdef Letters stored
        cdef Letters cased[CASING_COUNT]
        cdef unsigned int keys[CASING_COUNT]
        cdef double weights[CASING_COUNT]
        cdef bint analysed[CASING_COUNT]
        cdef int i, at, casing, own = AS_STORED
        cdef double total = 0, capitalised = 0
        cdef Reading* reading
        if not spell(self.counts, word, lemma.source, lemma.number, lemma.inner, &stored):
            return 0
        cdef const double* shape_counts = &self.shape_counts[self.counts.classes[tag, CATEGORY], word.shape, 0]
        for i in range(<int>LOWER + 1, <int>SHAPE_COUNT):
            capitalised += shape_counts[i]
        weights[ALL_LOWER], weights[FIRST_CAPITAL] = shape_counts[<int>LOWER] + 0.2, shape_counts[<int>TITLE] + 0.1
        weights[AS_WRITTEN] = shape_counts[<int>TITLE if word.shape == OPENING else word.shape] + 0.2
        weights[AS_STORED] = capitalised + 0.1 if lemma.source not in (EDIT, BEFORE_MARK) else 0
        cdef bint is_plain = not self.has_lemmas or (
            not has_capital(&stored) and (word.shape == LOWER or not has_capital_letter(word.text))
        )
        is_plain = is_plain or (lemma.source == EDIT and "://" in word.text)  # where case is part of the address
        for casing in range(CASING_COUNT):
            analysed[casing] = False
            if is_plain and casing != AS_STORED:
                weights[casing] = keys[casing] = 0
                continue
            recase(&stored, word.text, casing, &cased[casing])
            keys[casing] = cased_key(&cased[casing])
            for i in range(casing):
                if keys[i] == keys[casing] and weights[i]:
                    weights[casing] = 0
                    if casing == AS_STORED:
                        own = i
            if is_plain:
                weights[casing] = 1
        for i in range(observed.analysis_count):
            if observed.analyses[i].lemma != lemma.key:
                continue
            if is_plain:
                analysed[AS_STORED] |= not observed.analyses[i].is_name
            elif spell(self.counts, word, ANALYZER, i, NO_INNER_EDIT, &stored):
                for casing in range(CASING_COUNT):
                    analysed[casing] |= keys[casing] == cased_key(&stored)
        for casing in range(CASING_COUNT):
            weights[casing] *= ANALYZER_BOOST if analysed[casing] else 1
            total += weights[casing]
        capitalised = 0 if is_plain else self.counts.reliability.of_capital(observed, lemma.key, tag)
        if capitalised and total > weights[ALL_LOWER]:
            total = (total - weights[ALL_LOWER]) / capitalised
            weights[ALL_LOWER] = total * (1 - capitalised)

        for casing in range(CASING_COUNT):
            if not weights[casing] or not (lemma.share or casing == own):
                continue
            at = 0
            while at < pool.count and pool.readings[at].cased != keys[casing]:
                at += 1
            if at == MAX_POOL:
                continue
            reading = &pool.readings[at]
            if at == pool.count:
                pool.count += 1
                memset(reading, 0, sizeof(Reading))
                reading.folded, reading.cased, reading.is_analysed = lemma.key, keys[casing], analysed[casing]
                reading.source, reading.number, reading.casing = lemma.source, lemma.number, casing
                reading.kind, reading.kinship, reading.inner = lemma.kind, lemma.kinship, lemma.inner
                reading.doubt = doubt
                describe(reading, &cased[casing], word.text, observed)
            reading.share += lemma.share * weights[casing] / total
            if seen and casing == own:
                reading.source, reading.number, reading.inner = CORPUS, lemma.number, NO_INNER_EDIT
                reading.share += seen
                reading.seen += seen
        return 0

    cdef int gather(
        self, Workspace space, Pool* pool, Word word, const Observation* observed, Candidate* candidate, bint may_search
    ) except -1:
        """Fill the pool with at least one reading, the likeliest first, and set the candidate's familiarity."""
        cdef Vocabulary vocabulary = word.vocabulary
        cdef int i, row, number, doubt, variant = cell_of(vocabulary.first_variant, observed.folded).value - 1
        cdef double seen
        cdef Lemma lemma
        cdef Proposals found
        pool.count, pool.has_searched, candidate.familiarity, candidate.kinship = 0, False, 1, 0
        if word.shape == SYMBOL and word.text == "_":  # in a corpus it also stands for a missing word
            variant = -1
        while variant >= 0:
            for row in range(vocabulary.row_starts[variant], vocabulary.row_starts[variant + 1]):
                number = vocabulary.rows[row].lemma
                if vocabulary.rows[row].tag != candidate.tag or not number:
                    continue
                lemma = new_lemma(CORPUS, number, vocabulary.lemma_keys[number])
                seen, lemma.share = 0, self.other_case_weight
                if is_same_case(observed.shape, vocabulary.written_shape(row), vocabulary.true_shapes[row]):
                    seen = vocabulary.counts[row] * (1 if variant == word.number else OTHER_SPELLING)
                    lemma.share = self.recased_weight
                self.add_casings(pool, word, observed, candidate.tag, &lemma, seen, 0)
            variant = vocabulary.next_variant[variant]
        if not pool.count or word.profile.seen < WELL_KNOWN:
            self.guesser.propose(space, word, observed, candidate.tag, may_search, &found)
            pool.has_searched = found.has_searched
            self.guesser.rank(&found, word, candidate.tag)
            if word.profile.seen < WELL_KNOWN:
                candidate.familiarity, candidate.kinship = found.familiarity, found.kinship
            for i in range(found.count):
                lemma = found.lemmas[i]
                if lemma.share >= self.cutoff:
                    lemma.share *= self.guess_weight
                    doubt = <int>max(0, -log2(max(LEAST_PROBABILITY, probability_of(&lemma, found.unexplained))))
                    self.add_casings(pool, word, observed, candidate.tag, &lemma, 0, doubt)
        if not pool.count:
            memset(&pool.readings[0], 0, sizeof(Reading))
            pool.count, pool.readings[0].share = 1, 1
        rank(pool, self.cutoff)
        return 0


cdef bint has_capital(const Letters* lemma) noexcept nogil:
    cdef int i
    for i in range(lemma.length):
        if lemma.at[i] != lower(lemma.at[i]):
            return True
    return False


cdef bint has_capital_letter(str word) noexcept:
    cdef Py_UCS4 letter
    for letter in word:
        if letter != lower(letter):
            return True
    return False


cdef void rank(Pool* pool, double cutoff) noexcept nogil:
    """Sort, turn weights into shares, and drop the smallest. Ties go by spelling, not by order of learning."""
    cdef int i, at
    cdef double total = 0
    cdef Reading reading
    for i in range(pool.count):
        total += pool.readings[i].share
    for i in range(pool.count):
        pool.readings[i].share /= total
        reading, at = pool.readings[i], i
        while at and (
            reading.cased < pool.readings[at - 1].cased
            if abs(reading.share - pool.readings[at - 1].share) < 1e-6
            else reading.share > pool.readings[at - 1].share
        ):
            pool.readings[at] = pool.readings[at - 1]
            at -= 1
        pool.readings[at] = reading
    while pool.count > 1 and pool.readings[pool.count - 1].share < cutoff:
        pool.count -= 1
