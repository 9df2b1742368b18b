"""From a word as written to the search: conversions, full stops, case and break points.

The search matches one exact spelling, so each spelling that the word may stand for is tried in turn. "HÁZ." is looked
up as "HÁZ", "Ház" and "ház", each with and without its stop. If none is a word, it is broken at its hyphens.

Most words need little of this, so each step first asks what kinds of characters the word has.
"""

import re
from itertools import islice, product
from unicodedata import category, is_normalized

from purepos.tokens import normalise
from spacy_hunmorph.analyzer.search.breaks import Breaks
from spacy_hunmorph.analyzer.search.readings import Reading

cimport cython

from .compounds cimport OPTION_CAPITALISED, OPTION_NO_COMPOUNDS, OPTION_RECASED, OPTION_TITLE
from .tables cimport MAX_WORD, Tables
from .word_search cimport REFUSED, check, find_readings

cdef enum:  # bits for the kinds of characters
    KNOWN = 1
    LETTER = 2
    CAPITAL = 4
    ODD_CASE = 8  # a rule of case may touch it
    STOP = 16
    BREAK = 32
    REWRITTEN = 64  # by a conversion, or by the tidying of a word
    COMPOSING = 128  # it may join its neighbour when accents are composed
    INNER_CAPITAL = 256  # of a word only

cdef enum:
    TABULATED = 0x10000
    MAX_BROKEN_READINGS = 64

cdef object is_number = re.compile(r"\d+(?:[-.,\u066b\u066c]\d+)*\Z").match
cdef object named_tuple = tuple.__new__


@cython.final
cdef class Lookup:
    """Checks and reads words as people write them. `options` are the bits that `word_search` defines."""

    cdef Tables tables
    cdef object dictionary, breaks, rewritten
    cdef unsigned char kinds[TABULATED]  # each is worked out when it is first met

    def __init__(self, dictionary):
        self.dictionary, self.tables, self.breaks = dictionary, dictionary.index.tables, Breaks(dictionary.grammar)
        self.rewritten = {" ", *dictionary.grammar.texts.get("IGNORE", ""), *dictionary.convert_input.telling_letters}

    cdef int classify(self, str letter) except -1:
        cdef bint is_odd = letter in "İßΣ" or self.dictionary.casing.lower(letter) != letter.lower()
        cdef bint is_rewritten = letter in self.rewritten or normalise(f"-{letter}") != f"-{letter}"
        cdef bint composes = category(letter)[0] == "M" or "\u1100" <= letter <= "\u11ff"
        return (
            KNOWN | LETTER * letter.isalpha() | CAPITAL * (letter.lower() != letter) | ODD_CASE * is_odd
            | STOP * (letter == ".") | BREAK * (letter in self.breaks.letters) | REWRITTEN * is_rewritten
            | COMPOSING * composes
        )

    cdef int kinds_in(self, str word) except -1:
        cdef int kind, kinds = 0
        cdef Py_UCS4 letter
        for letter in word:
            if <unsigned int>letter >= TABULATED:
                kind = self.classify(letter)
            elif not (kind := self.kinds[<unsigned int>letter]):
                kind = self.kinds[<unsigned int>letter] = self.classify(letter)
            kinds |= kind | (INNER_CAPITAL if kinds != 0 and kind & CAPITAL else 0)
        return kinds

    cpdef list input_forms(self, str word):
        """The word converted for the dictionary; and with composed accents, if that is another word."""
        if len(word) > MAX_WORD:
            return []
        if not needs_rewriting(word, self.kinds_in(word)):
            return [word]
        grammar, convert = self.dictionary.grammar, self.dictionary.convert_input
        return [grammar.without_ignored(convert(form)).strip(" ") for form in dict.fromkeys((word, normalise(word)))]

    def accepts(self, str word not None, int options=0):
        """Whether the word is right."""
        cdef int count, kinds = self.kinds_in(word) if len(word) <= MAX_WORD else 0
        if kinds & LETTER and not kinds & (INNER_CAPITAL | ODD_CASE | STOP) and not needs_rewriting(word, kinds):
            count = check(self.tables, word, options | (OPTION_CAPITALISED | OPTION_TITLE if kinds & CAPITAL else 0))
            if not count and kinds & CAPITAL:
                count = check(self.tables, word.lower(), options | OPTION_CAPITALISED | OPTION_RECASED)
            if count or not kinds & BREAK:
                return count > 0
        for form in self.input_forms(word):
            if self.accepts_pieces(form, options, {}):
                return True
        return False

    def readings(self, str word not None, int options, bint exact=False):
        """The word's readings. `exact` turns off case folding and breaking."""
        cdef str form
        for form in self.input_forms(word):
            if not exact:
                found = self.read_pieces(form, options, None)
            elif form.islower():
                found = find_readings(self.tables, form, options)
            else:
                found = find_readings(self.tables, form, options | OPTION_CAPITALISED | OPTION_TITLE)
            if found:
                return found
        return []

    def simplest_readings(self, str word not None):
        """As written if that is a word, so that "Kovács" is not also a smith."""
        cdef int simple = OPTION_NO_COMPOUNDS
        return self.readings(word, simple, exact=True) or self.readings(word, simple) or self.readings(word, 0)

    cdef list spellings(self, str bare, int kinds):
        """Those of `Casing.spellings`, which is slower."""
        if kinds & (INNER_CAPITAL | ODD_CASE):
            return list(self.dictionary.casing.spellings(bare))
        if not kinds & CAPITAL:
            return [(bare, 0)]
        return [(bare, OPTION_CAPITALISED | OPTION_TITLE), (bare.lower(), OPTION_CAPITALISED | OPTION_RECASED)]

    cdef bint accepts_pieces(self, str word, int options, dict known) except -1:
        cdef str bare = word.rstrip(".")
        cdef int count
        if word not in known:
            count = 1 if not bare or is_number(bare) else self.check_whole(bare, len(bare) < len(word), options)
            for left, _, right in self.breaks.splits(bare) if not count and self.kinds_in(bare) & BREAK else ():
                if self.accepts_pieces(right, options, known) and self.accepts_pieces(left, options, known):
                    count = 1
                    break
            known[word] = count > 0
        return known[word]

    cdef int check_whole(self, str bare, bint has_stop, int options) except -1:
        """As `check` answers. A final stop may end the sentence or be an abbreviation's."""
        cdef int case_options, count, dotted
        for spelling, case_options in self.spellings(bare, self.kinds_in(bare)):
            count = check(self.tables, spelling, options | case_options)
            dotted = check(self.tables, spelling + ".", options | case_options) if has_stop and count <= 0 else 0
            if count or dotted:
                return 1 if count > 0 or dotted > 0 else REFUSED
        return 0

    cdef list read_pieces(self, str word, int options, dict known):
        """`known` has the pieces that have been read; None for the whole word."""
        if known and word in known:
            return known[word]
        cdef int kinds = self.kinds_in(word)
        cdef str bare = word.rstrip(".") if kinds & STOP else word
        cdef list found = self.read_whole(bare, len(bare) < len(word), kinds, options)
        if found is not None and not found and kinds & BREAK:
            found = self.read_broken(bare, options, {} if known is None else known)
        found = found or []
        if known is not None:
            known[word] = found
        return found

    cdef list read_whole(self, str bare, bint has_stop, int kinds, int options):
        """The readings of the unbroken word in each case that it may stand for, or None if it is forbidden."""
        cdef dict by_members = {}
        cdef int case_options
        cdef bint is_forbidden
        cdef list found
        if not has_stop and not kinds & (CAPITAL | ODD_CASE):
            found = find_readings(self.tables, bare, options)
            if not found or len((<tuple>found[len(found) - 1])[1]) == 1:  # only compounds can be found twice
                return found
            return list({(<tuple>reading)[1]: reading for reading in found}.values())
        for spelling, case_options in self.spellings(bare, kinds):
            is_forbidden = False
            for text in (spelling, spelling + ".") if has_stop else (spelling,):
                found = find_readings(self.tables, text, options | case_options)
                is_forbidden |= found is None
                for reading in found or ():
                    by_members.setdefault((<tuple>reading)[1], reading)
            if is_forbidden and not by_members:
                return None
        return list(by_members.values())

    cdef list read_piece(self, str text, int options, dict known):
        if not text:
            return [("", ())]
        return self.read_pieces(text, options, known) or ([(text, (text,))] if is_number(text) else [])

    cdef list read_broken(self, str word, int options, dict known):
        cdef list found = []
        for left, joiner, right in self.breaks.splits(word):
            rights = self.read_piece(right, options, known)
            pairs = product(self.read_piece(left, options, known), rights) if rights else ()
            for (start, before), (end, after) in islice(pairs, MAX_BROKEN_READINGS):
                members = before + ((joiner,) if joiner else ()) + after
                if not all([isinstance(member, str) for member in members]):
                    found.append(named_tuple(Reading, (start + joiner + end, members)))
            if found:
                break
        return found


cdef inline bint needs_rewriting(str word, int kinds) except -1:
    return kinds & REWRITTEN or (kinds & COMPOSING and not is_normalized("NFC", word))
