"""Analyses from an aff/dic pair: a reading's numbers turned into entries, rules and fields."""

from typing import Protocol

from spacy_hunmorph.analyzer.data.conditions import attach
from spacy_hunmorph.analyzer.data.fields import Field, field_text, parse_fields, value_of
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
        members = self.members
        texts = [self._field_text(member, len(members) > 1, member is members[-1]) for member in members]
        return self._dictionary.convert_output(" ".join(" ".join(texts).split()))

    def _member(self, affixed: AffixedEntry) -> Member:
        grammar = self._dictionary.grammar
        row, prefixes, suffixes = affixed
        entry, fields = self._entry(row)
        text = entry
        steps = []
        for number in prefixes + suffixes if "COMPLEXPREFIXES" in grammar.switches else suffixes + prefixes:
            affix = grammar.affixes[number]
            text = attach(affix, text)
            kind, flag = "prefix" if affix.is_prefix else "suffix", grammar.flag_sets.name(affix.flag)
            steps.append(Step(kind, flag, affix.strip, affix.append, parse_fields(affix.description), text))
        return Member(text, entry, fields, tuple(steps))

    def _entry(self, row: int) -> tuple[str, tuple[Field, ...]]:
        return self._dictionary.lexicon.words[row], parse_fields(self._dictionary.description(row))

    def _field_text(self, member: Member, in_compound: bool, is_last: bool) -> str:
        """A member in Hunspell's words, with its habits, so that tools which read its output read ours."""
        prefixes = [step for step in reversed(member.steps) if step.kind == "prefix"]
        suffixes = [step for step in member.steps if step.kind == "suffix"]
        part = f"pa:{member.text}" if in_compound else ""
        if in_compound and is_last and not member.steps and not member.fields:
            return part
        entry = field_text(member.fields)
        if not value_of(member.fields, "st"):
            if "COMPLEXPREFIXES" not in self._dictionary.grammar.switches:
                entry = f"st:{member.entry} {entry}"
            else:
                entry = f"{member.entry}:ts {entry}" if prefixes else f"{entry} {member.entry}:ts"
        if len(prefixes) == 1 and not suffixes and not prefixes[0].fields:
            return f"{part} {prefixes[0].append} {entry} fl:{prefixes[0].flag}"
        return " ".join([part, *map(_step_text, prefixes), entry, *map(_step_text, suffixes)])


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

    def _entry(self, row: int) -> tuple[str, tuple[Field, ...]]:
        stem, grammar = self._dictionary.facts(row)
        own_stem = [("st", self._swapped(stem))] if stem else []
        return self._swapped(self._dictionary.lexicon.words[row]), (*own_stem, *parse_fields(grammar))

    def _swapped(self, text: str) -> str:
        return self._new + text[len(self._known) :]


def _step_text(step: Step) -> str:
    return field_text(step.fields) or f"fl:{step.flag}"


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
