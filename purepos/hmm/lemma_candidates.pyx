"""The lemmas that a word may have under a tag, each in the cases that it may take. Start at `gather`.

Lemmas that the corpus gave the word count most. For a rare or unknown word, `lemma_guesser` adds its guesses. A lemma's
case follows what words of the same shape and category did: "Nemzeti" keeps its capital in a name, and "BUDAPESTEN"
gives "Budapest". No string is made until `lemma_of` is asked for one.
"""

from purepos.tokens import is_address

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.math cimport log2
from libc.string cimport memmove, memset

from purepos.hmm.edits cimport Edit, added_letters, stem_end
from purepos.hmm.inner_edits cimport find_inner_edits
from purepos.hmm.lemma_guesser cimport (
    ANALYZER,
    BEFORE_MARK,
    CORPUS,
    EDIT,
    NOWHERE,
    RELATIVE,
    STEM_EDIT,
    new_lemma,
)
from purepos.hmm.transitions cimport CATEGORY
from purepos.hmm.vocabulary cimport is_same_case
from purepos.hmm.word cimport INITIAL_CAPITAL, INNER_CAPITAL
from purepos.support.hash_table cimport Key, cell_of, mix
from purepos.support.letters cimport (
    LOWER,
    MIXED,
    OPENING,
    SHAPE_COUNT,
    SYMBOL,
    TITLE,
    VOWEL,
    has_letter,
    hash_letter,
    is_alphabetic,
    letter_at,
    letter_class,
    lower,
)

cdef extern from "Python.h":
    Py_UCS4 Py_UNICODE_TOUPPER(Py_UCS4 letter) nogil

cdef enum:  # casings
    ALL_LOWER
    AS_WRITTEN
    FIRST_CAPITAL
    AS_STORED
    CASING_COUNT

cdef InnerEdit NO_INNER_EDIT
cdef double ANALYZER_BOOST = 3
cdef double WELL_KNOWN = 3  # occurrences, from which a word's lemmas are not guessed


cdef void recase(const Letters* stored, str word, int casing, Letters* lemma) noexcept:
    cdef int i, shared = min(stored.length, len(word)) if casing == AS_WRITTEN else 0
    lemma.length = stored.length
    for i in range(stored.length):
        lemma.at[i] = stored.at[i] if casing == AS_STORED else lower(stored.at[i])
        if i < shared and lower(letter_at(word, i)) == lemma.at[i]:
            lemma.at[i] = letter_at(word, i)
        else:
            shared = 0
    if casing == FIRST_CAPITAL:
        lemma.at[0] = word[0] if lower(word[0]) == lemma.at[0] != word[0] else Py_UNICODE_TOUPPER(lemma.at[0])


cdef bint edit_inside(Letters* lemma, str word, InnerEdit edit) noexcept:
    """False unless the lemma starts as the word does, as far as the edit."""
    cdef int i, end = edit.at + edit.cut, rest = lemma.length - end
    if rest < 2 or lemma.length == MAX_LEMMA:
        return False
    for i in range(end):
        if lower(lemma.at[i]) != lower(letter_at(word, i)):
            return False
    memmove(&lemma.at[edit.at + (edit.mark > 0)], &lemma.at[end], rest * sizeof(Py_UCS4))
    if edit.mark:
        lemma.at[edit.at] = edit.mark
    lemma.length += (edit.mark > 0) - edit.cut
    return lemma.at[edit.at + 1] != edit.mark


cdef Key folded_letters_key(const Letters* lemma, int start, int end) noexcept nogil:
    cdef Key key = 0
    cdef int i
    for i in range(start, end):
        key = hash_letter(key, lower(lemma.at[i]))
    return mix(key, 0)


cdef unsigned int cased_key(const Letters* lemma) noexcept nogil:
    cdef Key key = 0
    cdef int i
    for i in range(lemma.length):
        key = hash_letter(key, lemma.at[i])
    return <unsigned int>mix(key, 0)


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


cdef class LemmaCandidates:
    def __init__(self, shape_counts, LemmaGuesser lemma_guesser not None, tuning):
        self.shape_counts, self.lemma_guesser = shape_counts, lemma_guesser
        self.least_searched = tuning.least_searched_tag
        self.has_lemmas = shape_counts.any()
        self.guess_weight, self.recased_weight = tuning.guessed_lemma_weight, tuning.recased_lemma_weight
        self.other_case_weight, self.cutoff = tuning.other_case_lemma_weight, tuning.lemma_cutoff

    cdef bint spell_lemma(self, Word word, int source, int number, InnerEdit inner, Letters* lemma) except -1:
        """False if the lemma is from nowhere, empty or too long, or if the inner edit does not fit it."""
        cdef str text = word.text
        cdef Py_ssize_t i, start = 0, cut = 0, added = 0
        cdef const Edit* edit = NULL
        if source == NOWHERE:
            return False
        if source == CORPUS:
            text = word.vocabulary.lemma(number)
        elif source == RELATIVE:
            text = self.lemma_guesser.lemma(number)
        elif source == ANALYZER:
            text = word.stem(number)
        elif source == STEM_EDIT or source == BEFORE_MARK:
            text = self.lemma_guesser.spelled(word, source, number)
        elif source == EDIT:
            edit = self.lemma_guesser.edits.get(number)
            start, cut, added = edit.front, len(text) - stem_end(text, edit), edit.added
        cdef Py_ssize_t kept = len(text) - start - cut
        if kept < 0 or not 0 < kept + added <= MAX_LEMMA:
            return False
        for i in range(kept):
            lemma.at[i] = letter_at(text, start + i)
        for i in range(added):
            lemma.at[kept + i] = added_letters(edit)[i]
        lemma.length = kept + added
        return not inner.at or edit_inside(lemma, word.text, inner)

    cdef str lemma_of(self, Word word, const Reading* reading):
        cdef Letters stored, lemma
        if reading.source == CORPUS and (reading.casing == AS_STORED or reading.seen):
            return word.vocabulary.lemma(reading.number)
        if not self.spell_lemma(word, reading.source, reading.number, reading.inner, &stored):
            return word.text
        recase(&stored, word.text, reading.casing, &lemma)
        return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, lemma.at, lemma.length)

    cdef int add_casings(
        self, Pool* pool, Word word, const Observation* observed, int tag, Lemma lemma, double seen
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
        if not self.spell_lemma(word, lemma.source, lemma.number, lemma.inner, &stored):
            return 0
        cdef const double* shape_counts = &self.shape_counts[self.lemma_guesser.classes[tag, CATEGORY], word.shape, 0]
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
            elif self.spell_lemma(word, ANALYZER, i, NO_INNER_EDIT, &stored):
                for casing in range(CASING_COUNT):
                    analysed[casing] |= keys[casing] == cased_key(&stored)
        for casing in range(CASING_COUNT):
            weights[casing] *= ANALYZER_BOOST if analysed[casing] else 1
            total += weights[casing]
        capitalised = 0 if is_plain else self.lemma_guesser.trust.in_capital(observed, lemma.key, tag)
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
                reading.doubt = <int>min(12, max(0, -log2(lemma.unboosted))) if lemma.unboosted else 0
                describe(reading, &cased[casing], word.text, observed)
            reading.share += lemma.share * weights[casing] / total
            if seen and casing == own:
                reading.source, reading.number, reading.inner = CORPUS, lemma.number, NO_INNER_EDIT
                reading.share += seen
                reading.seen += seen
        return 0

    cdef bint is_barred(self, Word word, Lemma lemma) except -1:
        """Whether a guess takes more than a word of this kind can lose."""
        cdef str text = word.text, front, back, added
        if lemma.source == ANALYZER:
            return text.startswith("-") and has_letter(text) and not has_letter(word.stem(lemma.number))
        if lemma.source in (BEFORE_MARK, STEM_EDIT):
            return text.startswith("-") or is_address(text)
        if lemma.source != EDIT or not lemma.number:
            return False
        if word.shape == SYMBOL:
            return True
        if word.shape != MIXED and is_alphabetic(text):
            return False
        front, back, added = self.lemma_guesser.edits.values[lemma.number]
        if is_address(text):  # only a suffix after a hyphen
            return bool(front or added or back[:1] not in ("", "-"))
        kept = text[len(front):len(text) - len(back)]
        if text.startswith("-"):  # the detached suffix "-ban" keeps its letters
            return not has_letter(kept)
        # A suffix in lower case is not written straight onto the capital in a name such as "TikTok".
        return word.shape == MIXED and back.isalpha() and kept[len(kept) - 1:].isupper() and not kept.isupper()

    cdef int add_guess(
        self, Pool* pool, Word word, const Observation* observed, int tag, Lemma lemma, const InnerEdits* inner
    ) except -1:
        """With each inner edit that fits the lemma, and without any."""
        cdef Letters letters
        cdef Lemma variant
        cdef int i
        for i in range(inner.count if lemma.source != RELATIVE else 0):
            if self.spell_lemma(word, lemma.source, lemma.number, inner.edits[i], &letters):
                variant = lemma
                variant.inner, variant.key = inner.edits[i], folded_letters_key(&letters, 0, letters.length)
                variant.share *= inner.shares[i] * self.lemma_guesser.boost(variant.key, tag)
                variant.share /= self.lemma_guesser.boost(lemma.key, tag)
                lemma.share *= 1 - inner.shares[i]
                self.add_casings(pool, word, observed, tag, variant, 0)
        return self.add_casings(pool, word, observed, tag, lemma, 0)

    cdef int gather(
        self, Pool* pool, Word word, const Observation* observed, Candidate* candidate, bint is_first
    ) except -1:
        """Fill the pool with at least one reading, the likeliest first, and set the candidate's familiarity."""
        cdef Vocabulary vocabulary = word.vocabulary
        cdef int i, row, lemma, category, variant = cell_of(vocabulary.first_variant, observed.folded).value - 1
        cdef double seen, share
        cdef Guesses guesses
        cdef InnerEdits inner
        cdef bint may_search
        guesses.has_searched, pool.is_settled = False, pool.is_settled and not is_first
        pool.count, candidate.familiarity, candidate.kinship = 0, 1, 0
        if word.shape == SYMBOL and word.text == "_":  # in a corpus it also stands for a missing word
            variant = -1
        while variant >= 0:
            for row in range(vocabulary.row_starts[variant], vocabulary.row_starts[variant + 1]):
                lemma, seen, share = vocabulary.rows[row].lemma, 0, self.other_case_weight
                if vocabulary.rows[row].tag != candidate.tag or not lemma:
                    continue
                if is_same_case(observed.shape, vocabulary.written_shape(row), vocabulary.true_shapes[row]):
                    seen, share = vocabulary.counts[row] * (1 if variant == word.number else 0.3), self.recased_weight
                self.add_casings(
                    pool, word, observed, candidate.tag,
                    new_lemma(CORPUS, lemma, vocabulary.lemma_keys[lemma], share), seen,
                )
            variant = vocabulary.next_variant[variant]
        if not pool.count or word.profile.seen < WELL_KNOWN:
            may_search = not pool.is_settled or candidate.probability > self.least_searched
            self.lemma_guesser.guess(word, observed, candidate.tag, may_search, &guesses)
            category = self.lemma_guesser.classes[candidate.tag, CATEGORY]
            find_inner_edits(self.lemma_guesser.inner_edits, word.text, category, &inner)
            if word.profile.seen < WELL_KNOWN:
                candidate.familiarity, candidate.kinship = guesses.familiarity, guesses.kinship
            for i in range(guesses.count):
                if guesses.lemmas[i].share >= self.cutoff and not self.is_barred(word, guesses.lemmas[i]):
                    guesses.lemmas[i].share *= self.guess_weight
                    self.add_guess(pool, word, observed, candidate.tag, guesses.lemmas[i], &inner)
        if not pool.count:
            memset(&pool.readings[0], 0, sizeof(Reading))
            pool.count, pool.readings[0].share = 1, 1
        if is_first:
            pool.is_settled = not guesses.has_searched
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
