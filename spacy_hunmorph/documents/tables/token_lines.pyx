"""Writes the rows of a table of tokens as CSV or TSV. In Python this would take as long as tagging does."""

from purepos.support.caches import remember
from spacy_hunmorph.documents.tables.delimited import line_of

from spacy_hunmorph.documents.finder cimport Finder, Piece

cdef enum:
    KEPT_CELLS = 1 << 14

cdef dict known_cells = {}  # by the separator


def render_lines(str separator not None, passage, records):
    """Does what `tokens.render` does, but as text, so that workers share the cost of quoting."""
    cdef Finder finder = Finder(passage.text)
    cdef Py_ssize_t shift = passage.start
    cdef dict known = known_cells.setdefault(separator, {})
    cdef list lines, sentences = []
    cdef Piece piece
    for record in records:
        sentences.append(lines := [])
        for piece in finder.pieces(record):
            token = piece.token
            form, lemma = word_cell(token[0], separator, known), word_cell(token[1], separator, known)
            tag = cells((token[2], token[3], token[4]), separator, known)
            start, end = shift + piece.start, shift + piece.end
            lines.append(f"{form}{separator}{lemma}{separator}{tag}{separator}{start}{separator}{end}\n")
    return sentences


cdef str word_cell(word, str separator, dict known):
    """Most words need no quoting, and would only crowd the cache."""
    return word if type(word) is str and is_alphanumeric(word) else cells((word,), separator, known)


cdef bint is_alphanumeric(str word) noexcept:
    cdef Py_UCS4 letter
    for letter in word:
        if not ("a" <= letter <= "z" or letter.isalnum()):
            return False
    return True


cdef str cells(tuple values, str separator, dict known):
    return known.get(values) or remember(known, values, line_of(values, separator), KEPT_CELLS)
