"""Readings to stems, and to the candidates of a tagger. This runs for every reading, so it is compiled.

A stem is the word without its inflection: the entry's `st:` field or else the entry, with its derivational suffixes
and the prefixes that make a new word. "lovakat" is the entry "lov" with a plural accusative, and that entry has
"st:ló", so its stem is "ló".
"""

from os.path import commonprefix
from zlib import crc32

from spacy_hunmorph.analyzer.data.grammar import Mark

cdef object BOUND = (Mark.NEEDAFFIX | Mark.FORBIDDENWORD | Mark.ONLYINCOMPOUND).value

# Fields of named tuples are read by position here, which is quicker than by name.
cdef enum:  # of an Affix
    IS_PREFIX = 0
    STRIP = 3
    APPEND = 4
    DESCRIPTION = 7

cdef enum:  # of EntryFacts
    STEM = 0
    GRAMMAR = 1

cdef enum:  # of a Reading
    SPELLING = 0
    MEMBERS = 1


cdef class Stemmer:
    """The stems and the candidates of readings in a Hunspell dictionary."""

    cdef object words, descriptions, affixes
    cdef dict facts
    cdef object dictionary, derivations, signatures, convert, rows_of
    cdef bint is_mirrored

    def __init__(self, dictionary, derivations, signatures):
        self.dictionary, self.derivations, self.signatures = dictionary, derivations, signatures
        self.words, self.descriptions = dictionary.lexicon.words, dictionary.lexicon.descriptions
        self.affixes = dictionary.grammar.affixes
        self.convert = dictionary.convert_output if dictionary.grammar.output_conversions else None
        self.rows_of = dictionary.index.tables.rows_of
        self.is_mirrored = "COMPLEXPREFIXES" in dictionary.grammar.switches
        self.facts = {}  # by description, so no larger than the lexicon

    cdef tuple entry_facts(self, Py_ssize_t row):
        description = self.descriptions[row]
        facts = self.facts.get(description)
        if facts is None:
            facts = self.facts[description] = self.dictionary.facts(row)
        return <tuple>facts

    cdef str attach(self, Py_ssize_t number, str form):
        cdef tuple affix = <tuple>self.affixes[number]
        cdef Py_ssize_t strip = len(<str>affix[STRIP])
        cdef str append = <str>affix[APPEND]
        return append + form[strip:] if affix[IS_PREFIX] else form[:len(form) - strip] + append

    cdef str form(self, Py_ssize_t row, tuple rules):
        cdef str text = self.words[row]
        for number in rules:
            text = self.attach(number, text)
        return text

    cdef str unprefixed_stem(self, Py_ssize_t row, tuple suffixes, bint keep_derivation):
        cdef tuple facts = self.entry_facts(row)
        cdef Py_ssize_t at
        if keep_derivation:
            for at in range(len(suffixes) - 1, -1, -1):
                if "ds:" in <str>(<tuple>self.affixes[suffixes[at]])[DESCRIPTION]:
                    return self.derivations.derive(self.form(row, suffixes[:at]), suffixes[at])
            if "ds:" in <str>facts[GRAMMAR]:
                return self.derivations.derived_entry(row)
        return facts[STEM] or self.words[row]

    cpdef str stem(self, reading, bint keep_derivation=True):
        """A compound's stem is its spelling, with the last member stemmed."""
        cdef str written, stem, spelling = (<tuple>reading)[SPELLING]
        cdef tuple prefixes, suffixes, members = (<tuple>reading)[MEMBERS]
        cdef Py_ssize_t shared, row, at = len(members) - 1
        while isinstance(members[at], str):
            spelling = spelling.removesuffix(members[at])
            at -= 1
        row, prefixes, suffixes = <tuple>members[at]
        stem = self.unprefixed_stem(row, suffixes, keep_derivation)
        for number in prefixes:
            stem = self.attach(number, stem) if at else self.derivations.with_prefix(number, stem)
        if at:
            written = self.form(row, suffixes + prefixes)
            if not spelling.endswith(written) and spelling.endswith(written + "-"):
                spelling = spelling[:len(spelling) - 1]
            # A joint may have changed the member's first letters.
            shared = 0 if spelling.endswith(written) else len(commonprefix([written, stem]))
            stem = spelling[:max(0, len(spelling) - len(written) + shared)] + stem[shared:]
        return stem if self.convert is None else self.convert(stem)

    def lemma_kind(self, str text not None):
        """0 unless an entry is spelled so and is a word by itself; else a hash of its fields or its flags."""
        for row in self.rows_of(text[::-1] if self.is_mirrored else text):
            flags, facts = self.dictionary.lexicon.flag_sets[row], self.entry_facts(row)
            if not self.dictionary.index.marks[flags] & BOUND and facts[STEM] in ("", text):
                return crc32((facts[GRAMMAR] or self.signatures.paradigm(flags)).encode()) | 1
        return 0

    def candidates(self, list readings not None):
        """The distinct (lemma, signature) pairs; `results.signatures` explains them."""
        cdef dict found = {}
        cdef tuple members, prefixes, suffixes, signature, key
        cdef Py_ssize_t at, row
        cdef dict known = self.signatures.known
        # "Ment" is a form of "megy"; it is no more a compound for having a capital.
        for reading in [reading for reading in readings if len((<tuple>reading)[MEMBERS]) == 1] or readings:
            members = (<tuple>reading)[MEMBERS]
            at = len(members) - 1
            while isinstance(members[at], str):
                at -= 1
            row, prefixes, suffixes = <tuple>members[at]
            key = (self.entry_facts(row)[GRAMMAR],)
            for number in prefixes:
                key = (self.signatures.prefix_text(number),) + key
            for number in suffixes:
                key += ((<tuple>self.affixes[number])[DESCRIPTION],)
            signature, is_derived = known.get(key) or self.signatures.of_fields(key)
            signature = signature or self.signatures.of_rules(members[at])
            if len(members) > 1:
                signature = ("compound" if at == len(members) - 1 else "cut off",) + signature
            found[self.stem(reading), signature] = None
            if is_derived:  # corpora differ in how much derivation their lemmas keep
                found[self.stem(reading, False), ("root",) + signature] = None
        return list(found)
