"""The lemma of an unknown word, or of a word under a tag that it was not seen with. Start at `guess`.

The analyzer's lemmas count as far as the corpus trusts them. The rest of the weight goes to the lemma edits of words
with the same tag and ending, to edits of the analyzer's lemmas, and a little to the lemmas of words that start alike. A
lemma of the corpus is raised, and one that is made up for a word of the dictionary is lowered unless the dictionary has
it too.

For "zorvákat" as an accusative plural noun, the analyzer has nothing. Rare nouns with that tag that end in "ákat"
mostly swap it for "a", so "zorva" leads. The lemma's upper and lower case is left to `lemma_candidates`.
"""

from libc.math cimport pow

from purepos.hmm.inner_edits cimport count_inner_edit
from purepos.hmm.suffix_trie cimport credit
from purepos.hmm.transitions cimport CATEGORY, CONSTRUCTION, LEXICAL_CLASS
from purepos.hmm.trust cimport last_mark
from purepos.hmm.vocabulary cimport KINSHIP_LETTERS, MAX_ANALYSES, AnalysisRow, Row
from purepos.support.hash_table cimport cell_of
from purepos.support.letters cimport MAX_ENDING, Ending, folded_key, is_alphabetic, read_beginning

cdef enum:
    MAX_CHOICES = MAX_ANALYSES + 100

cdef double LEAST_EDIT = 0.002, LEAST_STEM_EDIT = 0.01, LEAST_RELATIVE = 0.05  # probabilities


cdef inline Key kin_group(const Ending* beginning, int category) noexcept nogil:
    cdef Key key = category
    cdef int i
    for i in range(KINSHIP_LETTERS):
        key = key << 16 | beginning.letters[i]
    return mix(key, 0)


cdef int choice_of(Lemma* choices, int count, Key key) noexcept nogil:
    cdef int i
    for i in range(count):
        if choices[i].key == key:
            return i
    return count


cdef int offer(Lemma* choices, int count, Lemma lemma) noexcept nogil:
    """Adds the lemma to the choices, or its share to that of its equal, and returns their new number."""
    cdef int at = choice_of(choices, count, lemma.key) if lemma.key else MAX_CHOICES
    if at < count:
        choices[at].share += lemma.share
    elif at < MAX_CHOICES:
        choices[at] = lemma
        count += 1
    return count


cdef class LemmaGuesser:
    def __init__(self, counts, lemma_kind, classes, options, tuning):
        cdef list edits = counts.edits.values
        self.lemmas, self.lemma_kind, self.relatives = counts.lemmas, lemma_kind, Scores(len(counts.lemmas))
        self.category_weight, self.relative_weight = tuning.category_edit_weight, tuning.relative_weight
        self.head_weight, self.unlisted_weight = tuning.head_weight, tuning.unlisted_lemma_weight
        self.doubtful = tuning.doubtful_lemma
        self.by_beginning = SuffixTrie(MAX_ENDING, len(counts.lemmas))
        self.edits, self.classes, self.scores = Edits(edits), classes, Scores(len(edits))
        self.rare_frequency, self.edit_smoothing = options.rare_frequency, tuning.edit_smoothing
        self.boost_power = (1 - options.suffix_weight) / max(0.1, options.suffix_weight)
        self.known_boost, self.other_boost = tuning.known_lemma_boost, tuning.other_lemma_boost
        self.by_tag = SuffixTrie(options.suffix_length, len(edits))
        self.by_class = SuffixTrie(options.suffix_length, len(edits))
        self.known, self.inner_edits = HashTable(), HashTable()
        self.trust, self.stem_edits = Trust(classes), StemEdits(options, tuning)
        self.analysis_boost = tuning.analysis_boost

    @property
    def tables(self):
        tries = self.by_tag, self.by_class, self.by_beginning, self.stem_edits
        return *tries, self.known, self.inner_edits, self.trust.table

    def count(self, Vocabulary vocabulary not None, int sign):
        """Puts the words in or, with `sign` -1, takes them out."""
        cdef Observation observed
        cdef int i, word, row, lemma
        with nogil:
            for i in range(vocabulary.by_ending.shape[0]):
                word = vocabulary.by_ending[i]
                vocabulary.observe(word, &observed)
                for row in range(vocabulary.row_starts[word], vocabulary.row_starts[word + 1]):
                    if vocabulary.rows[row].lemma:
                        self.learn(vocabulary, row, &observed, sign)
            for i in range(vocabulary.by_beginning.shape[0]):
                word = vocabulary.by_beginning[i]
                for row in range(vocabulary.row_starts[word], vocabulary.row_starts[word + 1]):
                    if lemma := vocabulary.rows[row].lemma:
                        self.by_beginning.add(
                            kin_group(&vocabulary.beginnings[word], self.classes[vocabulary.rows[row].tag, CATEGORY]),
                            word, &vocabulary.beginnings[word],
                            lemma if vocabulary.lemma_numbers is None else vocabulary.lemma_numbers[lemma], sign,
                        )
        for row in range(vocabulary.counts.shape[0]):
            if vocabulary.rows[row].lemma:
                vocabulary.observe(vocabulary.rows[row].word, &observed)
                self.learn_spelling(vocabulary, row, &observed, sign)
        self.stem_edits.finish()
        self.by_beginning.finish(vocabulary.columns["beginnings"])
        self.by_tag.finish(vocabulary.columns["endings"])
        self.by_class.finish(vocabulary.columns["endings"])

    def read_endings_from(self, Vocabulary vocabulary not None):
        self.by_beginning.read_endings_from(vocabulary.columns["beginnings"])
        self.by_tag.read_endings_from(vocabulary.columns["endings"])
        self.by_class.read_endings_from(vocabulary.columns["endings"])

    cdef int learn(self, Vocabulary vocabulary, int row, const Observation* observed, int sign) except -1 nogil:
        cdef int word = vocabulary.rows[row].word, tag = vocabulary.rows[row].tag, edit = vocabulary.rows[row].edit
        cdef int category = self.classes[tag, CATEGORY]
        cdef Key lemma = vocabulary.lemma_keys[vocabulary.rows[row].lemma]
        cdef bint is_name = vocabulary.name_lemmas[vocabulary.rows[row].lemma]
        self.known.add(lemma, category, sign)
        self.known.claim(lexical_key(lemma, self.classes[tag, LEXICAL_CLASS])).total += sign
        if is_name:
            self.known.claim(mix(lemma, NAME)).total += sign
        if vocabulary.frequencies[word] > self.rare_frequency:
            return 0
        self.by_tag.add(mix(tag, 0), word, &observed.ending, edit, sign)
        self.by_class.add(mix(self.classes[tag, CONSTRUCTION], 0), word, &observed.ending, edit, sign)
        self.by_class.add(mix(category, 1), word, &observed.ending, edit, sign)
        return self.trust.count(observed, vocabulary.written_shape(row), tag, lemma, is_name, sign)

    cdef int learn_spelling(self, Vocabulary vocabulary, int row, const Observation* observed, int sign) except -1:
        """What `learn` cannot, since it takes the strings."""
        cdef const Row* entry = &vocabulary.rows[row]
        cdef list lemmas = vocabulary.lemmas.values
        cdef str word = vocabulary.words[entry.word]
        cdef int i, category = self.classes[entry.tag, CATEGORY]
        cdef Key lemma = vocabulary.lemma_keys[entry.lemma]
        count_inner_edit(self.inner_edits, word, lemmas[entry.lemma], category, sign)
        self.trust.count_mark(word, lemma, sign)
        if vocabulary.frequencies[entry.word] > self.rare_frequency or not observed.analysis_count:
            return 0
        for i in range(observed.analysis_count):
            if observed.analyses[i].lemma == lemma:
                return 0
        cdef const AnalysisRow* own = vocabulary.analysis_rows + vocabulary.analysis_starts[entry.word]
        stems = [lemmas[own[i].lemma] for i in range(observed.analysis_count)]
        return self.stem_edits.add(stems, &observed.analyses[0], lemmas[entry.lemma], category, sign)

    cdef double boost(self, Key lemma, int tag) noexcept:
        cdef double total = cell_of(self.known, lemma).total, own
        if not total:
            return 1
        own = cell_of(self.known, mix(lemma, self.classes[tag, CATEGORY])).total
        own = self.other_boost + self.known_boost * own / (total + 1)
        return own if self.boost_power == 1 else pow(own, self.boost_power)

    cdef double boost_of(self, const Lemma* lemma, int tag) noexcept:
        """A known lemma does not make up for a distrusted analysis, since most derivations have a known root."""
        cdef double part = self.analysis_boost * min(1, 2 * lemma.share) ** 2 if lemma.source == ANALYZER else 1
        return 1 + (self.boost(lemma.key, tag) - 1) * part

    cdef str lemma(self, int number):
        """One of the whole counts. They are unpacked when the first is asked for."""
        if self.lemma_texts is None:
            self.lemma_texts = self.lemmas.values
        return self.lemma_texts[number]

    cdef str spelled(self, Word word, int source, int number):
        """A lemma that was made from the word or from one of its stems."""
        if source == BEFORE_MARK:
            return word.text[:number]
        if source == EDIT:
            return self.edits.apply(word.text, number)
        return self.stem_edits.edits.apply(word.stem(number % MAX_ANALYSES), number // MAX_ANALYSES)

    cdef int score_edits(self, const Observation* observed, int tag) except -1:
        """By the words with this tag, backing off to its construction and its category."""
        cdef Scores scores = self.scores
        cdef const Ending* ending = &observed.ending
        cdef int i
        cdef double mass = self.by_tag.spread(mix(tag, 0), ending, self.edit_smoothing, 1, scores)
        mass = self.by_class.spread(mix(self.classes[tag, CONSTRUCTION], 0), ending, self.edit_smoothing, mass, scores)
        mass = self.by_class.spread(mix(self.classes[tag, CATEGORY], 1), ending, self.edit_smoothing, mass, scores)
        credit(scores, 0, mass + LEAST_EDIT)  # edit 0 changes nothing, so some lemma always results
        for i in range(observed.head_count):
            if observed.heads[i].tag == tag and not self.edits.get(observed.heads[i].edit).front:
                credit(scores, observed.heads[i].edit, 2 * self.head_weight * observed.head_weight)
        return 0

    cdef int add_edits(self, str word, double weight, Lemma* choices, int count) except -1:
        """Empties `scores` into the choices, and returns their new number."""
        cdef Scores scores = self.scores
        cdef int i, edit
        cdef Key key
        for i in range(scores.size):
            edit = scores.outcomes[i]
            if scores.values[edit] >= LEAST_EDIT and (key := self.edits.key(word, edit)):
                count = offer(choices, count, new_lemma(EDIT, edit, key, scores.values[edit] * weight))
        scores.clear()
        return count

    cdef int add_stem_edits(
        self, Word word, const Observation* observed, int tag, double weight, Lemma* choices, int count
    ) except -1:
        """Each analysis has an equal say."""
        cdef Scores scores
        cdef int i, analysis, edit
        cdef double share
        cdef Key key
        for analysis in range(observed.analysis_count):
            stem = word.stem(analysis)
            scores = self.stem_edits.of(stem, &observed.analyses[analysis], self.classes[tag, CATEGORY])
            for i in range(scores.size):
                edit = scores.outcomes[i]
                share = scores.values[edit] * weight / observed.analysis_count
                if scores.values[edit] >= LEAST_STEM_EDIT:
                    key = self.stem_edits.edits.key(stem, edit)
                    count = offer(choices, count, new_lemma(STEM_EDIT, edit * MAX_ANALYSES + analysis, key, share))
        return count

    cdef int add_relatives(self, str word, int tag, double weight, Lemma* choices, int count) except -1:
        """The lemmas of the words that start most like this one. They count for more the less of it is left."""
        cdef Scores scores = self.relatives
        cdef Ending beginning
        cdef int i, at, number
        cdef Key key
        self.lemma(0)  # unpacking them runs Python, which would let another thread at `scores`
        read_beginning(word, &beginning)
        key = kin_group(&beginning, self.classes[tag, CATEGORY])
        if mix(key, folded_key(word)) != self.relatives_of:  # a word's tags are mostly of one category
            scores.clear()
            self.by_beginning.spread(key, &beginning, 1, 1, scores)
            self.relatives_of = mix(key, folded_key(word))
        cdef int kinship = min(self.by_beginning.reach, len(word))
        weight *= (<double>kinship / max(1, len(word))) ** 2
        for i in range(scores.size):
            number = scores.outcomes[i]
            key = folded_key(self.lemma(number)) if scores.values[number] >= LEAST_RELATIVE else 0
            at = choice_of(choices, count, key)
            if not key or at == MAX_CHOICES:
                continue
            if at == count:
                choices[at] = new_lemma(RELATIVE, number, key, 0)
                count += 1
            elif choices[at].source == RELATIVE and self.lemma(number) > self.lemma(choices[at].number):
                choices[at].number = number  # of two casings, not the one that was learned first
            choices[at].share, choices[at].kinship = choices[at].share + scores.values[number] * weight, kinship
        return count

    cdef unsigned int kind_of(self, str lemma) except? 0:
        self.questions += 1
        return self.lemma_kind(lemma) or (not lemma.islower() and self.lemma_kind(lemma.lower()))

    cdef int guess(self, Word whole, const Observation* observed, int tag, bint may_search, Guesses* guesses) except -1:
        """It may ask the analyzer, but only once it is done with the scratch space that threads share."""
        cdef Lemma choices[MAX_CHOICES]
        cdef str word = whole.text
        cdef int i, at, best, count = 0
        cdef double weight, unexplained = 1, before = 0, after = 0, total = 0
        cdef Key key
        for i in range(observed.analysis_count):
            key, weight = observed.analyses[i].lemma, self.trust.in_analysis(&observed.analyses[i], tag)
            at = choice_of(choices, count, key)
            if at == count:
                choices[at] = new_lemma(ANALYZER, i, key, 0)
                count += 1
            choices[at].share = max(choices[at].share, weight)
            unexplained = min(unexplained, 1 - weight)
        if at := last_mark(word):
            weight = unexplained * self.trust.in_mark(word, at)
            count = offer(choices, count, new_lemma(BEFORE_MARK, at, folded_key(word[:at]), weight))
            unexplained -= weight
        self.score_edits(observed, tag)
        count = self.add_edits(word, max(unexplained, 0.02), choices, count)
        for i in range(count):
            before += choices[i].share
            after += choices[i].share * self.boost_of(&choices[i], tag)
        # The lemmas from further afield are the same for a whole category, and so say nothing of this tag.
        guesses.familiarity, guesses.kinship = after / before if count else 1, 0

        cdef bint is_doubtful = may_search and unexplained > self.doubtful
        guesses.has_searched = is_doubtful
        if is_doubtful:
            count = self.add_stem_edits(whole, observed, tag, unexplained, choices, count)
            key = mix(self.classes[tag, CATEGORY], 1)
            self.by_class.spread(key, &observed.ending, self.edit_smoothing, self.category_weight, self.scores)
            count = self.add_edits(word, unexplained, choices, count)
        if is_doubtful and is_alphabetic(word):
            count = self.add_relatives(word, tag, unexplained * self.relative_weight, choices, count)
            guesses.kinship = max(0, min(self.by_beginning.reach, len(word)))

        for i in range(count):
            weight, choices[i].unboosted = self.boost_of(&choices[i], tag), choices[i].share
            if choices[i].source in (EDIT, STEM_EDIT) and is_doubtful and observed.analysis_count:
                choices[i].kind = self.kind_of(self.spelled(whole, choices[i].source, choices[i].number))
                if not choices[i].kind and not cell_of(self.known, choices[i].key).total:
                    weight = self.unlisted_weight
            choices[i].share *= weight
            total += choices[i].share
        guesses.count = min(count, MAX_GUESSES)
        for at in range(guesses.count):
            best = 0
            for i in range(count):
                if choices[i].share > choices[best].share or (
                    choices[i].share == choices[best].share and choices[i].key < choices[best].key
                ):
                    best = i
            guesses.lemmas[at] = choices[best]
            guesses.lemmas[at].share /= total
            choices[best].share = -1
        return 0
