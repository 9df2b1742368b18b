"""One reading of a word, as structured data."""

from typing import Any, NamedTuple, Protocol

from spacy_hunmorph.analyzer.data.conditions import attach
from spacy_hunmorph.analyzer.data.fields import Field, field_text, parse_fields, value_of
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.lookup import RawMember, Reading


class Step(NamedTuple):
    """One application of an affix rule."""

    kind: str  # "prefix" or "suffix"
    flag: str
    strip: str
    append: str
    fields: tuple[Field, ...]
    result: str


class Member(NamedTuple):
    """A dictionary entry and the rules applied to it, each to the result of the one before."""

    text: str
    entry: str
    fields: tuple[Field, ...]
    steps: tuple[Step, ...]

    @property
    def segments(self) -> tuple[str, ...]:
        """The text cut into prefixes, stem and suffixes, without those that left no letter."""
        return tuple(text for text, _ in self._pieces() if text)

    def _pieces(self) -> list[tuple[str, tuple[Field, ...]]]:
        pieces = [(self.entry, self.fields)]
        for step in self.steps:
            due, is_prefix = len(step.strip), step.kind == "prefix"
            for at in range(len(pieces))[:: 1 if is_prefix else -1]:
                text, fields = pieces[at]
                pieces[at] = text[due:] if is_prefix else text[: max(0, len(text) - due)], fields
                due = max(0, due - len(text))
            pieces.insert(0 if is_prefix else len(pieces), (step.append, step.fields))
        return pieces


class Morph(NamedTuple):
    text: str
    tag: str

    def __str__(self) -> str:
        is_bracketed = self.tag[:1] + self.tag[-1:] in ("[]", "")
        return self.text + (self.tag if is_bracketed else f"[{self.tag}]")


class Stems(Protocol):
    def stem(self, reading: Reading, keep_derivation: bool = True) -> str: ...
    def candidates(self, readings: list[Reading]) -> list[tuple[str, tuple[str, ...]]]: ...


class Analysis:
    """`str()` gives the dictionary's field text. The rest is worked out when it is asked for."""

    __slots__ = ("_dictionary", "_reading", "_stemmer")

    def __init__(self, dictionary: Dictionary, stemmer: Stems, reading: Reading) -> None:
        self._dictionary = dictionary
        self._stemmer = stemmer
        self._reading = reading

    @property
    def word(self) -> str:
        """The word in the dictionary's own case and spelling."""
        return self._dictionary.convert_output(self._reading[0])

    @property
    def stem(self) -> str:
        """The word without its inflection."""
        return self._stemmer.stem(self._reading)

    @property
    def root(self) -> str:
        """The word without its inflection and its derivation."""
        return self._stemmer.stem(self._reading, keep_derivation=False)

    @property
    def members(self) -> tuple[Member, ...]:
        """One for a simple word, and more for a compound or a hyphenated one."""
        return tuple(self._member(raw) for raw in self._reading[1] if not isinstance(raw, str))

    @property
    def segments(self) -> tuple[str, ...]:
        """The word cut into affixes, stems and joiners, in the dictionary's case."""
        spelling, members = self._reading
        pieces = [
            piece for raw in members for piece in ((raw,) if isinstance(raw, str) else self._member(raw).segments)
        ]
        return tuple(map(self._dictionary.convert_output, _aligned(pieces, spelling)))

    @property
    def morphs(self) -> tuple[Morph, ...]:
        """The pieces with their tags. A suffix that has no letters or no tag is part of the one before."""
        morphs: list[Morph] = []
        for member in self.members:
            pieces = [Morph(text, self._morph_tag(fields)) for text, fields in member._pieces()]
            stem = sum(step.kind == "prefix" for step in member.steps)
            rest = self._folded(self._folded(pieces[stem:], "text"), "tag")
            morphs += [*filter(any, pieces[:stem]), *rest]
        return tuple(morphs)

    @property
    def fields(self) -> tuple[Field, ...]:
        """The field text as (identifier, value) pairs, such as ("po", "noun")."""
        return parse_fields(str(self))

    def to_dict(self) -> dict[str, Any]:
        """Everything as plain data, ready for `json.dumps`."""
        return {
            "word": self.word,
            "text": str(self),
            "stem": self.stem,
            "root": self.root,
            "segments": list(self.segments),
            "members": [
                {**_plain(member), "steps": [_plain(step) for step in member.steps]} for member in self.members
            ],
        }

    def __str__(self) -> str:
        members = self.members
        texts = [self._field_text(member, len(members) > 1, member is members[-1]) for member in members]
        return self._dictionary.convert_output(" ".join(" ".join(texts).split()))

    def __repr__(self) -> str:
        return f"<Analysis {self}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Analysis) and self.members == other.members

    def __hash__(self) -> int:
        return hash(self.members)

    def _folded(self, morphs: list[Morph], lacking: str) -> list[Morph]:
        folded = morphs[:1]
        for morph in morphs[1:]:
            if not getattr(morph, lacking) and (lacking == "text" or any(other.tag for other in morphs)):
                last = folded.pop()
                morph = Morph(last.text + morph.text, self._joined_tags(last.tag, morph.tag))
            folded.append(morph)
        return folded

    def _morph_tag(self, fields: tuple[Field, ...]) -> str:
        return " ".join(value for key, value in fields if key in ("", "po", "ds", "is", "dp", "ip"))

    def _joined_tags(self, first: str, second: str) -> str:
        return f"{first} {second}".strip()

    def _member(self, raw: RawMember) -> Member:
        grammar = self._dictionary.grammar
        row, prefixes, suffixes = raw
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


class Guess(Analysis):
    """The analysis of a known word, with the start of its stem replaced."""

    __slots__ = ("_known", "_new")

    def __init__(self, dictionary: Dictionary, stemmer: Stems, reading: Reading, known: str, new: str) -> None:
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


def _plain(record: Member | Step) -> dict[str, Any]:
    return {**record._asdict(), "fields": [list(field) for field in record.fields]}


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
