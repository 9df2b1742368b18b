"""Readings to stems, and to the candidates of a tagger. Runs once a reading, hence compiled."""

from os.path import commonprefix


cdef class Stemmer:
    cdef list words, descriptions, affixes, rule_texts
    cdef dict facts
    cdef object dictionary, derivations, features, convert

    def __init__(self, dictionary, derivations, features):
        self.dictionary, self.derivations, self.features = dictionary, derivations, features
        self.words, self.descriptions = dictionary.lexicon.words, dictionary.lexicon.descriptions
        self.affixes = dictionary.grammar.affixes
        self.rule_texts = [affix.description for affix in self.affixes]
        self.convert = dictionary.convert_output if dictionary.grammar.output_conversions else None
        self.facts = {}  # by description, so no larger than the lexicon

    cdef tuple entry_facts(self, Py_ssize_t row):
        facts = self.facts.get(self.descriptions[row])
        if facts is None:
            facts = self.facts[self.descriptions[row]] = self.dictionary.facts(row)
        return <tuple>facts

    cdef str attach(self, Py_ssize_t number, str form):
        cdef tuple affix = <tuple>self.affixes[number]
        cdef Py_ssize_t strip = len(<str>affix[3])
        return <str>affix[4] + form[strip:] if affix[0] else form[:len(form) - strip] + <str>affix[4]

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
                if "ds:" in <str>self.rule_texts[suffixes[at]]:
                    return self.derivations.derive(self.form(row, suffixes[:at]), suffixes[at])
            if "ds:" in <str>facts[1]:
                return self.derivations.derived_entry(row)
        return facts[0] or self.words[row]

    cpdef str stem(self, tuple reading, bint keep_derivation=True):
        """A compound's stem is its spelling, with the last member stemmed."""
        cdef str written, stem, spelling = reading[0]
        cdef tuple prefixes, suffixes, members = reading[1]
        cdef Py_ssize_t shared, row, at = len(members) - 1
        while isinstance(members[at], str):
            spelling = spelling.removesuffix(members[at])
            at -= 1
        row, prefixes, suffixes = members[at]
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

    def candidates(self, list readings not None):
        """The distinct (lemma, features) pairs; `analyzer.features` explains them."""
        cdef dict found = {}
        cdef tuple reading, members, prefixes, suffixes, features, key
        cdef Py_ssize_t at, row
        cdef dict known = self.features.known
        # "Ment" is a form of "megy"; it is no more a compound for having a capital.
        for reading in [reading for reading in readings if len(<tuple>reading[1]) == 1] or readings:
            members = reading[1]
            at = len(members) - 1
            while isinstance(members[at], str):
                at -= 1
            row, prefixes, suffixes = members[at]
            key = (self.entry_facts(row)[1],)
            for number in prefixes:
                key = (self.features.prefix_text(number),) + key
            for number in suffixes:
                key += (self.rule_texts[number],)
            features, is_derived = known.get(key) or self.features.of_fields(key)
            features = features or self.features.of_rules(members[at])
            if len(members) > 1:
                features = ("compound" if at == len(members) - 1 else "cut off",) + features
            found[self.stem(reading), features] = None
            if is_derived:  # corpora differ in how much derivation their lemmas keep
                found[self.stem(reading, False), ("root",) + features] = None
        return list(found)
