"""The words of a Doc, from the offsets of a text's tokens. In Python this would take longer than finding them."""

from libc.stdint cimport uint64_t


def lay_out(str text not None, list starts not None, list ends not None, list sentence_starts not None, dict splits):
    """A `Segmentation` as spaCy wants it: the words, whether a space follows each, and which start a sentence.

    Any whitespace but that one space is a token too, so the words and spaces spell the text.
    """
    cdef list words = [], spaces = [], firsts = []
    cdef Py_ssize_t at, start, end, done = 0, sentence = 0, length = len(text)
    if len(ends) != len(starts):
        raise ValueError("each token needs its end")
    for at in range(len(starts)):
        start, end = starts[at], ends[at]
        if not done <= start < end <= length:
            raise ValueError("the tokens are not in order")
        if done < start:
            add_gap(text[done:start], words, spaces)
        if sentence < len(sentence_starts) and sentence_starts[sentence] == at:
            firsts.append(len(words))
            sentence += 1
        word = text[start:end]
        if splits and at in splits and "".join(splits[at].words) == word:
            words.extend(splits[at].words)
            spaces.extend([False] * (len(splits[at].words) - 1))
        else:
            words.append(word)
        done = end + (end < length and text[end] == " ")
        spaces.append(done > end)
    if done < length:
        add_gap(text[done:], words, spaces)
    return words, spaces, firsts


cdef int add_gap(str gap, list words, list spaces) except -1:
    """A gap may hold invisible characters, which are no whitespace. Each is a token."""
    cdef Py_ssize_t end, start = 0
    cdef bint has_space
    while start < len(gap):
        end = start + 1
        while gap[start].isspace() and end < len(gap) and gap[end].isspace():
            end += 1
        has_space = end < len(gap) and gap[end] == " "
        words.append(gap[start:end])
        spaces.append(has_space)
        start = end + has_space
    return 0


def mark_among(const uint64_t[:] codes not None, const uint64_t[::1] ordered not None, uint64_t[:] marks not None):
    """Sets the mark of each code that is one of the `ordered` ones."""
    cdef Py_ssize_t at, low, size
    for at in range(min(codes.shape[0], marks.shape[0]) if ordered.shape[0] else 0):
        low, size = 0, ordered.shape[0]
        while size > 1:
            low, size = low + size // 2 * (ordered[low + size // 2] <= codes[at]), size - size // 2
        marks[at] |= ordered[low] == codes[at]
