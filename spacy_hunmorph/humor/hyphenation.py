"""Hyphenation that breaks between the members of a compound and after a prefix, with Pyphen's patterns in between."""

import re
from collections.abc import Iterator
from itertools import accumulate, pairwise

import pyphen

from purepos.support.vowels import is_vowel
from purepos.tokens import normalise
from spacy_hunmorph.analyzer import Analysis, Analyzer
from spacy_hunmorph.analyzer.data.fields import value_of
from spacy_hunmorph.analyzer.results.analysis import Member
from spacy_hunmorph.analyzer.search.word_search import MAX_WORD_LENGTH


class Hyphenator:
    """Hyphenates at a word's joints first, so that "vasút" breaks into "vas" and "út"."""

    def __init__(self, analyzer: Analyzer, language: str | None = None) -> None:
        """`language` names Pyphen's patterns; by default they are those of the dictionary's language."""
        self._analyzer = analyzer
        names = [language] if language else [analyzer.name, analyzer.language or ""]
        if not (found := next(filter(None, map(pyphen.language_fallback, names)), None)):
            raise ValueError(f"Pyphen has no patterns for {names[0]!r}; name a language such as hu or en_US")
        self._patterns = pyphen.Pyphen(lang=found)

    def pieces(self, word: str) -> list[str]:
        """The letters may change at a break, as in "asz", "szony". A hyphen of the word's own ends its piece."""
        word = normalise(word)
        if len(word) > MAX_WORD_LENGTH:
            return [word]
        analyses = [analysis for analysis in self._analyzer.analyze(word) if len(analysis.word) <= len(word)]
        simplest = min(analyses, key=lambda a: sum(1 + len(member.steps) for member in a.members), default=None)
        joints = set(_joints(simplest)) if simplest else set()
        # An entry names only one of its joints: "kerék|párút" is also "kerék|pár" and "út".
        finer = (set(_joints(a)) for a in self._analyzer.analyze(word, search="all") if len(a.members) == 2)
        joints = next((own for own in finer if own > joints > {0}), joints)
        joints.update(found.end() for found in re.finditer("-+", word))
        cuts = [0]
        for at in sorted(joints):
            if word[at : at + 1] != "-" and _has_vowel(word[cuts[-1] : at]) and _has_vowel(word[at:]):
                cuts.append(at)
        parts = (word[start:end] for start, end in pairwise([*cuts, len(word)]))
        return [piece for part in parts for piece in self._syllables(part)]

    def _syllables(self, part: str) -> list[str]:
        bare = part.rstrip("-")
        *pieces, last = self._patterns.inserted(bare, "\0").split("\0")
        return [*pieces, last + part[len(bare) :]]


def _has_vowel(text: str) -> bool:
    return any(map(is_vowel, text.lower()))


def _joints(analysis: Analysis) -> Iterator[int]:
    start = 0
    for member in analysis.members:
        start = max(start, analysis.word.lower().find(member.text.lower(), start))
        yield from (start + at for at in _inner_joints(member))
        start += len(member.text)


def _inner_joints(member: Member) -> list[int]:
    prefixes = [step for step in reversed(member.steps) if step.kind == "prefix"]
    joints = list(accumulate((len(step.append) - len(step.strip) for step in prefixes), initial=0))
    # An entry that is a compound itself says where, as hy:3 or as hy:vas|út.
    marks = value_of(member.fields, "hy")
    inner = [len(part) for part in re.split(r"\|+", re.sub("[-.=]", "", marks))[:-1]]
    return joints + [joints[-1] + at for at in ([int(marks)] if marks.isdecimal() else accumulate(inner))]
