"""An analysis of a word as structured data, whichever engine made it."""

from abc import abstractmethod
from typing import Any, NamedTuple

from spacy_hunmorph.analyzer.data.fields import Field, parse_fields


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
    """A piece of a word, with its tag."""

    text: str
    tag: str

    def __str__(self) -> str:
        is_bracketed = self.tag[:1] + self.tag[-1:] in ("[]", "")
        return self.text + (self.tag if is_bracketed else f"[{self.tag}]")


class Analysis:
    """One way to read a word. `str()` gives the dictionary's own text for it.

    Each engine has a subclass, which supplies the abstract members. An analysis never changes, and works out what it
    is asked for only then.
    """

    __slots__ = ()

    @property
    @abstractmethod
    def word(self) -> str:
        """The word in the dictionary's own case and spelling."""

    @property
    @abstractmethod
    def stem(self) -> str:
        """The word without its inflection."""

    @property
    @abstractmethod
    def members(self) -> tuple[Member, ...]:
        """One for a simple word, and more for a compound or a hyphenated one."""

    @abstractmethod
    def __str__(self) -> str:
        """The analysis in the dictionary's own notation."""

    @property
    def root(self) -> str:
        """The word without its inflection and its derivation."""
        return self.stem

    @property
    def segments(self) -> tuple[str, ...]:
        """The word cut into affixes, stems and joiners, in the dictionary's case."""
        return tuple(morph.text for morph in self.morphs)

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


def _plain(record: Member | Step) -> dict[str, Any]:
    return {**record._asdict(), "fields": [list(field) for field in record.fields]}
