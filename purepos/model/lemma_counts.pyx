"""What the corpus has shown of lemmas: which there are, which edits make them, and how reliable the analyzer is.

These are the tables that `lemma_guesser` draws its evidence from. Those for guessing count each rare word once.
"""

from purepos.model.inner_edits cimport count_inner_edit
from purepos.model.suffix_trie cimport credit
from purepos.model.transitions cimport CATEGORY, CONSTRUCTION, LEXICAL_CLASS
from purepos.model.vocabulary cimport KINSHIP_LETTERS, AnalysisRow, Row
from purepos.support.letters cimport MAX_ENDING, read_beginning


cdef inline Key relatives_key(const Ending* beginning, int category) noexcept nogil:
    cdef Key key = category
    cdef int i
    for i in range(KINSHIP_LETTERS):
        key = key << 16 | beginning.letters[i]
    return mix(key, 0)


cdef class LemmaCounts:
    def __init__(self, counts, classes, options, tuning):
        self.edits, self.lemmas, self.classes = counts.edits.values, counts.lemmas, classes
        self.rare_frequency, self.edit_smoothing = options.rare_frequency, tuning.edit_smoothing
        self.by_beginning = SuffixTrie(MAX_ENDING, len(counts.lemmas))
        self.by_tag = SuffixTrie(options.suffix_length, len(self.edits))
        self.by_class = SuffixTrie(options.suffix_length, len(self.edits))
        self.known, self.inner_edits = HashTable(), HashTable()
        self.reliability, self.stem_edits = Reliability(classes), StemEdits(options, tuning)

    @property
    def tables(self):
        tries = self.by_tag, self.by_class, self.by_beginning, self.stem_edits
        return *tries, self.known, self.inner_edits, self.reliability.table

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
                            relatives_key(
                                &vocabulary.beginnings[word], self.classes[vocabulary.rows[row].tag, CATEGORY]
                            ),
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
        return self.reliability.count(observed, vocabulary.written_shape(row), tag, lemma, is_name, sign)

    cdef int learn_spelling(self, Vocabulary vocabulary, int row, const Observation* observed, int sign) except -1:
        """What `learn` cannot, since it takes the strings."""
        cdef const Row* entry = &vocabulary.rows[row]
        cdef list lemmas = vocabulary.lemmas.values
        cdef str word = vocabulary.words[entry.word]
        cdef int i, category = self.classes[entry.tag, CATEGORY]
        cdef Key lemma = vocabulary.lemma_keys[entry.lemma]
        count_inner_edit(self.inner_edits, word, lemmas[entry.lemma], category, sign)
        self.reliability.count_mark(word, lemma, sign)
        if vocabulary.frequencies[entry.word] > self.rare_frequency or not observed.analysis_count:
            return 0
        for i in range(observed.analysis_count):
            if observed.analyses[i].lemma == lemma:
                return 0
        cdef const AnalysisRow* own = vocabulary.analysis_rows + vocabulary.analysis_starts[entry.word]
        stems = [lemmas[own[i].lemma] for i in range(observed.analysis_count)]
        return self.stem_edits.add(stems, &observed.analyses[0], lemmas[entry.lemma], category, sign)

    cdef str lemma(self, int number):
        """One of the whole counts. They are unpacked when the first is asked for."""
        if self.lemma_texts is None:
            self.lemma_texts = self.lemmas.values
        return self.lemma_texts[number]

    cdef void edits_by_tag(self, const Ending* ending, int tag, Scores scores) noexcept:
        """By the words with this tag, backing off to its construction and its category. The rest goes to no edit."""
        cdef double mass = self.by_tag.spread(mix(tag, 0), ending, self.edit_smoothing, 1, scores)
        mass = self.by_class.spread(mix(self.classes[tag, CONSTRUCTION], 0), ending, self.edit_smoothing, mass, scores)
        credit(scores, 0, self.edits_by_category(ending, self.classes[tag, CATEGORY], mass, scores))

    cdef double edits_by_category(self, const Ending* ending, int category, double mass, Scores scores) noexcept:
        return self.by_class.spread(mix(category, 1), ending, self.edit_smoothing, mass, scores)

    cdef void relatives(self, str word, int category, Scores scores) noexcept:
        """The lemmas of the words of this category that start most like this one."""
        cdef Ending beginning
        read_beginning(word, &beginning)
        scores.clear()
        self.by_beginning.spread(relatives_key(&beginning, category), &beginning, 1, 1, scores)
