"""The bodies of the public routes, with their limits."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from purepos import Token
from purepos.tokens import sorted_features

MAX_TEXT = 100_000  # characters
MAX_WORD = 1000
MAX_WORDS = 20_000

_control = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029]").search
_features = re.compile(r"(_|[^\s=|]+=[^\s=|]+(\|[^\s=|]+=[^\s=|]+)*)?\Z").match


def _one_cell(text: str) -> str:
    if _control(text):
        raise ValueError("must not hold a tab, a line break or another control character")
    return text


def _not_blank(text: str) -> str:
    if not text.strip():
        raise ValueError("must not be blank")
    return text


def _as_features(text: str) -> str:
    if not _features(text):
        raise ValueError("must be Name=Value pairs separated by |")
    return sorted_features(text)


def _short_words(text: str) -> str:
    if max(map(len, text.split()), default=0) > MAX_WORD:
        raise ValueError(f"has more than {MAX_WORD:,} characters without a space")
    return text


Cell = Annotated[str, Field(max_length=MAX_WORD), AfterValidator(_one_cell)]
Word = Annotated[Cell, AfterValidator(_not_blank)]


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Labels(Body):
    """A word with CoNLL-U's columns. null is "not annotated"; feats "" is "no features"."""

    form: Word
    lemma: Cell | None = None
    upos: Cell | None = None
    xpos: Cell | None = None
    feats: Annotated[Cell, AfterValidator(_as_features)] | None = None

    @property
    def token(self) -> Token:
        return Token(self.form, self.lemma or None, self.upos or None, self.xpos or None, self.feats)


def given(item: str | Labels) -> str | Token:
    return item if isinstance(item, str) else item.token


class _Sentences(Body):
    @model_validator(mode="after")
    def _one_source(self) -> "_Sentences":
        other, sentences = next(iter(type(self).model_fields)), getattr(self, "sentences", None)
        if (getattr(self, other) is None) == (sentences is None):
            raise ValueError(f"give either {other} or sentences")
        if sum(map(len, sentences or ())) > MAX_WORDS:
            raise ValueError(f"has more than {MAX_WORDS:,} words")
        return self


class TagRequest(_Sentences):
    text: Annotated[str, Field(max_length=MAX_TEXT), AfterValidator(_short_words)] | None = None
    sentences: Annotated[list[Annotated[list[Word | Labels], Field(fail_fast=True)]], Field(fail_fast=True)] | None = (
        Field(None, description="Words, or objects whose labels stand and constrain the rest.")
    )


class LearnRequest(_Sentences):
    conllu: Annotated[str, Field(max_length=10 * MAX_TEXT)] | None = None
    sentences: (
        Annotated[list[Annotated[list[Labels], Field(min_length=1, fail_fast=True)]], Field(fail_fast=True)] | None
    ) = None


class AnalyzeRequest(Body):
    words: Annotated[list[Word], Field(max_length=MAX_WORDS, fail_fast=True)]


class _Annotation(BaseModel):
    lemma: str | None
    upos: str | None
    xpos: str | None
    feats: str | None


class Alternative(_Annotation):
    probability: float


class Tagged(_Annotation):
    form: str
    confidence: float = Field(description="The probability that UPOS and FEATS are right.")
    alternatives: list[Alternative] = Field(description="The tagger's choice first.")


class TagReply(BaseModel):
    sentences: list[list[Tagged]]


class Analysed(BaseModel):
    word: str
    analyses: list[dict[str, Any]]


class AnalyzeReply(BaseModel):
    words: list[Analysed]


class LearnReply(BaseModel):
    sentences: int
    tokens: int


class Refusal(BaseModel):
    detail: str
