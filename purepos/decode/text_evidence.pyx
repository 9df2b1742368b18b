"""What the rare words of one text say of each other's lemmas.

Alone, "Zorvák" may be the plural of "Zorva". Beside "Zorvákkal" and "Zorvákot" it is likelier to be a lemma itself,
since that one lemma explains all three.
"""

from purepos.model.word cimport Word
from purepos.support.hash_table cimport Cell, Key, cell_of, mix
from purepos.support.letters cimport TITLE

cdef float RARE = 3  # occurrences in the corpus
cdef enum:  # what a key is mixed with
    FORM
    NAME


cdef class TextEvidence:
    def __init__(self, sentences):
        """From the candidates of each sentence's words."""
        cdef Word word
        cdef const Reading* reading
        cdef Cell* cell
        cdef bint is_new
        cdef float probability
        cdef int i
        self.table = HashTable()
        for words in sentences:
            for word in <list?>words:
                if word.profile.seen >= RARE:
                    continue
                cell = self.table.claim(mix(word.profile.folded, FORM))
                is_new, cell.total = not cell.total, 1
                for i in range(word.reading_count):
                    reading = &word.readings[i]
                    probability = word.candidates[reading.candidate].probability * reading.share
                    if word.shape == TITLE and probability > 0.1:
                        self.table.claim(mix(reading.folded, NAME)).total = 1
                    if is_new and probability > 0.002:
                        self.table.claim(reading.folded).total += probability
                        self.table.claim(mix(reading.folded, word.profile.folded)).total += probability

    cdef int support(self, const Profile* profile, const Reading* reading) noexcept:
        """0 to 4, by how many other forms may have this lemma; and 5 more if one of them is the lemma itself."""
        cdef Key lemma = reading.folded
        cdef float others = cell_of(self.table, lemma).total - cell_of(self.table, mix(lemma, profile.folded)).total
        cdef bint is_form = lemma != profile.folded and cell_of(self.table, mix(lemma, FORM)).total > 0
        return (others > 0.01) + (others > 0.2) + (others > 0.7) + (others > 1.3) + 5 * is_form

    cdef bint has_as_name(self, const Reading* reading) noexcept:
        """Whether a form of this lemma has a capital in the middle of a sentence."""
        return cell_of(self.table, mix(reading.folded, NAME)).total > 0
