"""How often the corpus bore out each kind of sign of a lemma: an analysis, a mark before a suffix, or a name's capital.

Dictionaries and corpora differ in what they take for a lemma. If the dictionary takes Afrikaans "vervolging" to
"vervolg", and the corpus never cuts that suffix from a noun, then such analyses are unreliable.
"""

from purepos.model.transitions cimport CATEGORY
from purepos.support.hash_table cimport mix, smoothed
from purepos.support.letters cimport CAPITAL, folded_key, letter_at, letter_class

cdef enum:  # what a context is mixed with
    MARK
    AFTER_MARK
    NAME_ALONE

cdef double USUAL_MARK = 0.2, USUAL_CAPITAL = 0.8  # where the corpus has no such word


cdef Py_ssize_t last_mark(str word) noexcept:
    """Where a hyphen or an apostrophe stands before what may be a suffix, as in "Erbakan'la"; or 0."""
    cdef Py_ssize_t at = len(word) - 1
    while at > 0 and letter_class(letter_at(word, at)) < CAPITAL:
        at -= 1
    return at if 0 < at < len(word) - 1 and letter_at(word, at) in "-'’" else 0


cdef inline Key mark_context(str word, Py_ssize_t at) noexcept:
    return mix(mix(<unsigned int>letter_at(word, at), min(len(word) - at, 7)), MARK)


cdef Key name_context(const Observation* observed, Key lemma, int shape, int category) noexcept nogil:
    """0 unless the analyzer has this lemma as a name, and not also as a common word."""
    cdef int i, kinds = 0
    for i in range(observed.analysis_count):
        if observed.analyses[i].lemma == lemma:
            kinds |= 1 << observed.analyses[i].is_name
    return mix(mix(shape << 24, category), NAME_ALONE) if kinds == 2 else 0


cdef bint is_unclear(const Observation* observed, const Analysis* analysis, Key lemma) noexcept nogil:
    """Whether this word says nothing of these affixes.

    It does not if they give the right lemma and other affixes do too. Nor does it if they give a wrong one here, but
    the right one in another analysis, as a derivation does once with its stem and once with its root.
    """
    cdef const Analysis* other
    cdef int i
    for i in range(observed.analysis_count):
        other = &observed.analyses[i]
        if other.lemma == lemma and (other.head != analysis.head) == (analysis.lemma == lemma):
            return True
    return False


cdef class Reliability:
    def __init__(self, classes):
        self.table, self.classes = HashTable(), classes

    cdef int count(
        self, const Observation* observed, int shape, int tag, Key lemma, bint is_name, int sign
    ) except -1 nogil:
        cdef int i, category = self.classes[tag, CATEGORY]
        cdef const Analysis* analysis
        cdef bint is_right, is_clear
        for i in range(observed.analysis_count):
            analysis = &observed.analyses[i]
            is_right = analysis.lemma == lemma
            self.table.add(mix(analysis.outline, category), is_right, sign)
            self.table.add(mix(analysis.first, category), is_right, sign)
            is_clear = not is_unclear(observed, analysis, lemma)
            if is_clear:
                self.table.add(mix(analysis.head, category), is_right, sign)
                self.table.add(mix(analysis.last, category), is_right, sign)
            if is_clear or not is_right:
                self.table.add(mix(analysis.signature, -1 - tag), is_right, sign)
        cdef Key context = name_context(observed, lemma, shape, category)
        return self.table.add(context, is_name, sign) if context else 0

    cdef int count_mark(self, str word, Key lemma, int sign) except -1:
        cdef Py_ssize_t at = last_mark(word)
        if at:
            self.table.add(mark_context(word, at), folded_key(word[:at]) == lemma, sign)
            self.table.add(mix(folded_key(word[at:]), AFTER_MARK), folded_key(word[:at]) == lemma, sign)
        return 0

    cdef double of_analysis(self, const Analysis* analysis, int tag) noexcept:
        """Both its entry and its affixes must have earned it, unless the whole signature has under this tag."""
        cdef int category = self.classes[tag, CATEGORY]
        cdef double entry = smoothed(self.table, mix(analysis.outline, category), True, 0.5, 1)
        cdef double affixes = smoothed(self.table, mix(analysis.head, category), True, 0.5, 1)
        entry = smoothed(self.table, mix(analysis.first, category), True, entry, 1)
        affixes = smoothed(self.table, mix(analysis.last, category), True, affixes, 1)
        return smoothed(self.table, mix(analysis.signature, -1 - tag), True, min(entry, affixes), 1)

    cdef double of_mark(self, str word, Py_ssize_t at) noexcept:
        """That the lemma is all before the mark: by how many letters follow, and then by which."""
        cdef double reliability = smoothed(self.table, mark_context(word, at), True, USUAL_MARK, 1)
        return smoothed(self.table, mix(folded_key(word[at:]), AFTER_MARK), True, reliability, 1)

    cdef double of_capital(self, const Observation* observed, Key lemma, int tag) noexcept:
        """That a lemma which the analyzer has only as a name keeps its capital; 0 for any other lemma."""
        cdef Key context = name_context(observed, lemma, observed.shape, self.classes[tag, CATEGORY])
        return smoothed(self.table, context, True, USUAL_CAPITAL, 1) if context else 0
