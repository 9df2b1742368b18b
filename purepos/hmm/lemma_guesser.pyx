"""The lemma of an unknown word, or of a word under a tag that it was not seen with. Start at `guess`.

The analyzer's lemmas count as far as their signatures have proved right under this tag. The rest of the weight goes to
the lemma edits of words with the same tag and ending. Either is raised where the result is a lemma of the corpus.

For "zorvákat" as an accusative plural noun, the analyzer has nothing. Rare nouns with that tag that end in "ákat"
mostly swap it for "a", so "zorva" leads. The lemma's upper and lower case is left to `lemma_candidates`.
"""

from libc.math cimport pow

from purepos.hmm.suffix_trie cimport credit
from purepos.hmm.transitions cimport CATEGORY, CONSTRUCTION
from purepos.hmm.vocabulary cimport MAX_ANALYSES, Analysis
from purepos.support.hash_table cimport cell_of, mix, smoothed
from purepos.support.letters cimport hash_letter, lower

cdef enum:
    MAX_CHOICES = MAX_ANALYSES + 40


cdef Key edited_key(str word, tuple edit) except? 0:
    """The hash of the lemma that an edit makes, or 0 if the word lacks what the edit cuts."""
    cdef str front = edit[0], back = edit[1], added = edit[2]
    cdef Py_ssize_t i, start = len(front), end = len(word) - len(back)
    cdef Key key = 0
    if end < start or (end == start and not added):
        return 0
    for i in range(len(back)):
        if lower(word[end + i]) != back[i]:
            return 0
    for i in range(start):
        if lower(word[i]) != front[i]:
            return 0
    for i in range(start, end):
        key = hash_letter(key, lower(word[i]))
    for i in range(len(added)):
        key = hash_letter(key, added[i])
    return mix(key, 0)


cdef int choice_of(Lemma* choices, int count, Key key) noexcept nogil:
    cdef int i
    for i in range(count):
        if choices[i].key == key:
            return i
    return count


cdef class LemmaGuesser:
    def __init__(self, list edits not None, classes, options, tuning):
        """`edits` may grow later, but what it has now stays."""
        self.edits, self.classes, self.scores = edits, classes, Scores(len(edits))
        self.rare_frequency, self.edit_smoothing = options.rare_frequency, tuning.edit_smoothing
        self.boost_power = (1 - options.suffix_weight) / max(0.1, options.suffix_weight)
        self.known_boost, self.other_boost = tuning.known_lemma_boost, tuning.other_lemma_boost
        self.by_tag = SuffixTrie(options.suffix_length, len(edits))
        self.by_class = SuffixTrie(options.suffix_length, len(edits))
        self.known, self.trust = HashTable(), HashTable()

    @property
    def tables(self):
        return self.by_tag, self.by_class, self.known, self.trust

    def count(self, Vocabulary vocabulary not None, int sign):
        """Puts the words in or, with `sign` -1, takes them out."""
        cdef Observation observed
        cdef int i, word, row
        with nogil:
            for i in range(vocabulary.by_ending.shape[0]):
                word = vocabulary.by_ending[i]
                vocabulary.observe(word, &observed)
                for row in range(vocabulary.row_starts[word], vocabulary.row_starts[word + 1]):
                    if vocabulary.rows[row].lemma:
                        self.learn(vocabulary, row, &observed, sign)
        self.by_tag.finish(vocabulary.columns["endings"])
        self.by_class.finish(vocabulary.columns["endings"])

    def read_endings_from(self, Vocabulary vocabulary not None):
        self.by_tag.read_endings_from(vocabulary.columns["endings"])
        self.by_class.read_endings_from(vocabulary.columns["endings"])

    cdef int learn(self, Vocabulary vocabulary, int row, const Observation* observed, int sign) except -1 nogil:
        cdef int i, word = vocabulary.rows[row].word, tag = vocabulary.rows[row].tag, edit = vocabulary.rows[row].edit
        cdef int category = self.classes[tag, CATEGORY]
        cdef Key lemma = vocabulary.lemma_keys[vocabulary.rows[row].lemma]
        cdef const Analysis* analysis
        self.known.add(lemma, category, sign)
        if vocabulary.name_lemmas[vocabulary.rows[row].lemma]:
            self.known.claim(mix(lemma, NAME)).total += sign
        if vocabulary.frequencies[word] > self.rare_frequency:
            return 0
        self.by_tag.add(mix(tag, 0), word, &observed.ending, edit, sign)
        self.by_class.add(mix(self.classes[tag, CONSTRUCTION], 0), word, &observed.ending, edit, sign)
        for i in range(observed.analysis_count):
            analysis = &observed.analyses[i]
            self.trust.add(mix(analysis.first, category), analysis.lemma == lemma, sign)
            self.trust.add(mix(analysis.signature, -1 - tag), analysis.lemma == lemma, sign)
        return 0

    cdef double trust_in(self, const Observation* observed, int analysis, int tag) noexcept:
        cdef const Analysis* found = &observed.analyses[analysis]
        cdef double trust = smoothed(self.trust, mix(found.first, self.classes[tag, CATEGORY]), True, 0.5, 1)
        return smoothed(self.trust, mix(found.signature, -1 - tag), True, trust, 1)

    cdef double boost(self, Key lemma, int tag) noexcept:
        cdef double total = cell_of(self.known, lemma).total, own
        if not total:
            return 1
        own = cell_of(self.known, mix(lemma, self.classes[tag, CATEGORY])).total
        own = self.other_boost + self.known_boost * own / (total + 1)
        return own if self.boost_power == 1 else pow(own, self.boost_power)

    cdef int guess(self, str word, const Observation* observed, int tag, Guesses* guesses) except -1:
        cdef Lemma choices[MAX_CHOICES]
        cdef Scores scores = self.scores
        cdef int i, at, edit, best, count = 0
        cdef double weight, mass, unexplained = 1, before = 0, after = 0
        cdef Key key
        for i in range(observed.analysis_count):
            key, weight = observed.analyses[i].lemma, self.trust_in(observed, i, tag)
            at = choice_of(choices, count, key)
            if at == count:
                choices[at] = Lemma(ANALYZER, i, key, 0)
                count += 1
            choices[at].share = max(choices[at].share, weight)
            unexplained = min(unexplained, 1 - weight)

        mass = self.by_tag.spread(mix(tag, 0), &observed.ending, self.edit_smoothing, 1, scores)
        mass = self.by_class.spread(
            mix(self.classes[tag, CONSTRUCTION], 0), &observed.ending, self.edit_smoothing, mass, scores
        )
        credit(scores, 0, mass + 0.002)  # edit 0 changes nothing, so some lemma always results
        for i in range(scores.size):
            edit = scores.outcomes[i]
            key = edited_key(word, <tuple>self.edits[edit]) if scores.values[edit] >= 0.002 else 0
            at = choice_of(choices, count, key)
            if not key or at == MAX_CHOICES:
                continue
            if at == count:
                choices[at] = Lemma(EDIT, edit, key, 0)
                count += 1
            choices[at].share += scores.values[edit] * max(unexplained, 0.02)
        scores.clear()

        for i in range(count):
            before += choices[i].share
            choices[i].share *= self.boost(choices[i].key, tag)
            after += choices[i].share
        guesses.count, guesses.familiarity = min(count, MAX_GUESSES), after / before if count else 1
        for at in range(guesses.count):
            best = 0
            for i in range(count):
                if choices[i].share > choices[best].share or (
                    choices[i].share == choices[best].share and choices[i].key < choices[best].key
                ):
                    best = i
            guesses.lemmas[at] = choices[best]
            guesses.lemmas[at].share /= after
            choices[best].share = -1
        return 0
