"""What the corpus's lemmas say of a new word: the tags of its lemma's other forms, and whether lemmas end as it would.

A French noun that was feminine in the singular is feminine in the plural. No Sami noun ends in "sssu", so an edit that
leaves that ending is wrong.
"""

from purepos.model.transitions cimport CATEGORY
from purepos.model.vocabulary cimport Vocabulary
from purepos.support.hash_table cimport cell_of, mix
from purepos.support.letters cimport read_ending

cdef enum:
    LONGEST_ENDING = 7

cdef Ending NO_ENDING


cdef class Paradigms:
    def __init__(self, classes):
        self.classes = classes
        self.by_lemma, self.endings = SuffixTrie(0, len(classes)), HashTable()

    @property
    def tables(self):
        return self.by_lemma, self.endings

    def count(self, Vocabulary vocabulary not None, int sign):
        """Puts the words in or, with `sign` -1, takes them out."""
        cdef list lemmas = vocabulary.lemmas.values
        cdef Ending ending
        cdef int i, row, tag, lemma
        cdef Key key
        for row in range(vocabulary.counts.shape[0]):
            tag, lemma = vocabulary.rows[row].tag, vocabulary.rows[row].lemma
            if not lemma:
                continue
            self.by_lemma.add(vocabulary.lemma_keys[lemma], vocabulary.rows[row].word, &NO_ENDING, tag, sign)
            read_ending(lemmas[lemma], &ending)
            key = self.classes[tag, CATEGORY]
            for i in range(LONGEST_ENDING):
                if ending.letters[i]:
                    key = mix(key, ending.letters[i])
                    self.endings.claim(key).total += sign
        self.by_lemma.finish(vocabulary.columns["endings"])

    def read_endings_from(self, Vocabulary vocabulary not None):
        self.by_lemma.read_endings_from(vocabulary.columns["endings"])

    cdef void tags_of(self, Key lemma, Scores scores) noexcept:
        """Each with its share of the lemma's entries."""
        scores.clear()
        self.by_lemma.spread(lemma, &NO_ENDING, 0, 1, scores)

    cdef Likeness likeness(self, const Ending* lemma, int tag) noexcept:
        cdef Likeness found = Likeness(0, 0)
        cdef Key key = self.classes[tag, CATEGORY]
        while found.letters < LONGEST_ENDING:
            key = mix(key, lemma.letters[found.letters])
            if not cell_of(self.endings, key).total:
                break
            found = Likeness(found.letters + 1, cell_of(self.endings, key).total)
        return found
