"""Spells a lemma out. Until then it is only its source and a number, since most that are weighed are never wanted."""

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.string cimport memmove

from purepos.model.edits cimport stem_end
from purepos.model.vocabulary cimport MAX_ANALYSES
from purepos.support.hash_table cimport mix
from purepos.support.letters cimport hash_letter, letter_at, lower

cdef extern from "Python.h":
    Py_UCS4 Py_UNICODE_TOUPPER(Py_UCS4 letter) nogil


cdef bint spell(LemmaCounts counts, Word word, int source, int number, InnerEdit inner, Letters* lemma) except -1:
    """False if the lemma is from nowhere, empty or too long, or if the inner edit does not fit it."""
    cdef str text = word.text, front, back, added = ""
    cdef Py_ssize_t i, start = 0, end
    if source == NOWHERE:
        return False
    if source == CORPUS:
        text = word.vocabulary.lemma(number)
    elif source == RELATIVE:
        text = counts.lemma(number)
    elif source == ANALYZER or source == STEM_EDIT:
        text = word.stem(number % MAX_ANALYSES)
    end = number if source == BEFORE_MARK else len(text)
    if source == EDIT or source == STEM_EDIT:
        front, back, added = <tuple>(
            counts.edits[number] if source == EDIT else counts.stem_edits.edits[number // MAX_ANALYSES]
        )
        start, end = len(front), stem_end(text, len(back), len(added))
    if end < start or not 0 < end - start + len(added) <= MAX_LEMMA:
        return False
    for i in range(start, end):
        lemma.at[i - start] = letter_at(text, i)
    for i in range(len(added)):
        lemma.at[end - start + i] = letter_at(added, i)
    lemma.length = end - start + len(added)
    return not inner.at or edit_inside(lemma, word.text, inner)


cdef str as_text(const Letters* lemma):
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, lemma.at, lemma.length)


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
