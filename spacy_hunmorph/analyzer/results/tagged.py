"""What the analyses of both hunlex engines share: their tags are one text around the lemma."""

from abc import abstractmethod
from itertools import chain
from typing import NamedTuple

from spacy_hunmorph.analyzer.data.fields import Field
from spacy_hunmorph.analyzer.results.analysis import Analysis


class TagText(NamedTuple):
    """A lemma with the tags of its prefixes before it, and its own and those of its suffixes after it."""

    before: str
    lemma: str
    after: str


class TaggedAnalysis(Analysis):
    """An analysis whose tags come from a hunlex description."""

    __slots__ = ()

    @property
    def fields(self) -> tuple[Field, ...]:
        return tuple(
            field for member in self.members for field in chain(member.fields, *(s.fields for s in member.steps))
        )

    @property
    @abstractmethod
    def tag_text(self) -> TagText:
        """The lemma and the tags of the last member."""

    def _joined_tags(self, first: str, second: str) -> str:
        return first + second


def tag_signature(before: str, pieces: list[str], is_compound: bool) -> tuple[str, ...]:
    """A tagger backs off to the last text, so it joins the last two tags, which tend to be category and case."""
    tags = [piece for piece in pieces if piece]
    return (*["compound"] * is_compound, *["prefixed"] * bool(before), *tags[:-2], "".join(tags[-2:]))
