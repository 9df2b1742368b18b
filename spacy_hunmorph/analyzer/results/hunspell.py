"""Analyses from an aff/dic pair: a reading's numbers turned into entries, rules and fields."""

from typing import Protocol

from spacy_hunmorph.analyzer.data.conditions import attach
from spacy_hunmorph.analyzer.data.fields import parse_fields, value_of
from spacy_hunmorph.analyzer.results.analysis import Analysis, Member, Step
from spacy_hunmorph.analyzer.results.signatures import Candidate
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.readings import AffixedEntry, Reading


class ReadingStemmer(Protocol):
    """Turns readings into stems and into a tagger's candidates."""

    def stem(self, reading: Reading, keep_derivation: bool = True) -> str: ...
    def candidates(self, readings: list[Reading]) -> list[Candidate]: ...


class HunspellAnalysis(Analysis):
    """The analysis of a `Reading`. `str()` gives Hunspell's field text."""

    __slots__ = ("_dictionary", "_stemmer", "reading")

    def __init__(self, dictionary: Dictionary, stemmer: ReadingStemmer, reading: Reading) -> None:
        self._dictionary = dictionary
        self._stemmer = stemmer
        self.reading = reading

    @property
    def word(self) -> str:
        return self._dictionary.convert_output(self.reading.spelling)

    @property
    def stem(self) -> str:
        return self._stemmer.stem(self.reading)

    @property
    def root(self) -> str:
        return self._stemmer.stem(self.reading, keep_derivation=False)

    @property
    def members(self) -> tuple[Member, ...]:
        return tuple(self._member(affixed) for affixed in self.reading.members if not isinstance(affixed, str))

    @property
    def segments(self) -> tuple[str, ...]:
        spelling, members = self.reading
        pieces = [
            piece
            for affixed in members
            for piece in ((affixed,) if isinstance(affixed, str) else self._member(affixed).segments)
        ]
        return tuple(map(self._dictionary.convert_output, _aligned(pieces, spelling)))

    def __str__(self) -> str:
        members = [affixed for affixed in self.reading.members if not isinstance(affixed, str)]
        last = len(members) - 1
        texts = [self._field_text(affixed, last > 0, at == last) for at, affixed in enumerate(members)]
        return self._dictionary.convert_output(" ".join(" ".join(texts).split()))

    def _member(self, affixed: AffixedEntry) -> Member:
        grammar = self._dictionary.grammar
        row, prefixes, suffixes = affixed
        entry, description = self._entry(row)
        text = entry
        steps = []
        for number in prefixes + suffixes if "COMPLEXPREFIXES" in grammar.switches else suffixes + prefixes:
            affix = grammar.affixes[number]
            text = attach(affix, text)
            kind, flag = "prefix" if affix.is_prefix else "suffix", grammar.flag_sets.name(affix.flag)
            steps.append(Step(kind, flag, affix.strip, affix.append, parse_fields(affix.description), text))
        return Member(text, entry, parse_fields(description), tuple(steps))

    def _entry(self, row: int) -> tuple[str, str]:
        """Returns the entry's word and its field text."""
        return self._dictionary.lexicon.words[row], self._dictionary.description(row)

    def _field_text(self, affixed: AffixedEntry, in_compound: bool, is_last: bool) -> str:
        """A member in Hunspell's words, with its habits, so that tools which read its output read ours."""
        grammar, (row, prefixes, suffixes) = self._dictionary.grammar, affixed
        word, entry = self._entry(row)
        part = f"pa:{self._member(affixed).text}" if in_compound else ""
        if in_compound and is_last and not (prefixes or suffixes or entry.strip()):
            return part
        if "st:" not in entry or not value_of(parse_fields(entry), "st"):
            if "COMPLEXPREFIXES" not in grammar.switches:
                entry = f"st:{word} {entry}"
            else:
                entry = f"{word}:ts {entry}" if prefixes else f"{entry} {word}:ts"
        if len(prefixes) == 1 and not suffixes and not (prefix := grammar.affixes[prefixes[0]]).description.strip():
            return f"{part} {prefix.append} {entry} {self._rule_text(prefixes[0])}"
        return " ".join([part, *map(self._rule_text, prefixes[::-1]), entry, *map(self._rule_text, suffixes)])

    def _rule_text(self, number: int) -> str:
        grammar = self._dictionary.grammar
        affix = grammar.affixes[number]
        return affix.description.strip() or f"fl:{grammar.flag_sets.name(affix.flag)}"


class Guess(HunspellAnalysis):
    """The analysis of a known word, with the start of its stem replaced."""

    __slots__ = ("_known", "_new")

    def __init__(self, dictionary: Dictionary, stemmer: ReadingStemmer, reading: Reading, known: str, new: str) -> None:
        super().__init__(dictionary, stemmer, reading)
        self._known, self._new = known, new

    @property
    def word(self) -> str:
        return self._dictionary.convert_output(self.members[0].text)

    @property
    def stem(self) -> str:
        return self._swapped(super().stem)

    @property
    def root(self) -> str:
        return self._swapped(super().root)

    @property
    def segments(self) -> tuple[str, ...]:
        return tuple(map(self._dictionary.convert_output, self.members[0].segments))

    def _entry(self, row: int) -> tuple[str, str]:
        stem, grammar = self._dictionary.facts(row)
        description = f"st:{self._swapped(stem)} {grammar}" if stem else grammar
        return self._swapped(self._dictionary.lexicon.words[row]), description

    def _swapped(self, text: str) -> str:
        return self._new + text[len(self._known) :]


def _aligned(pieces: list[str], spelling: str) -> list[str]:
    """Cut the spelling like the pieces, though a joint may have lost or changed letters: "Schif|fahrt"."""
    if "".join(pieces) == spelling:
        return pieces
    from difflib import SequenceMatcher

    blocks = SequenceMatcher(None, "".join(pieces), spelling, autojunk=False).get_matching_blocks()
    cuts, offset = [0], 0
    for piece in pieces:
        offset += len(piece)
        block = next(block for block in blocks if offset <= block.a + block.size)
        cuts.append(max(cuts[-1], block.b + max(0, offset - block.a)))
    return [spelling[start:end] for start, end in zip(cuts, [*cuts[1:], None], strict=True) if spelling[start:end]]
