"""The annotated word, and the protocol through which the tagger sees an analyzer."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

UNIVERSAL_TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()  # noqa: SIM905

_INVISIBLE = {"\xa0": " ", "\u202f": " ", "\xad": "", "\ufeff": "", "\u200b": ""}
_soft_break = re.compile(r"(?<=[^\W\d_])\xad[ \t]{0,80}(?:\r\n?|\n)[ \t]{0,80}(?=[^\W\d_])")


class Token(NamedTuple):
    """A word with CoNLL-U's morphological columns. None is "not annotated"; `feats=""` is "no features"."""

    form: str
    lemma: str | None = None
    upos: str | None = None
    xpos: str | None = None
    feats: str | None = None


class Alternative(NamedTuple):
    """An annotation that a word may have, with the probability that its tag is the right one."""

    token: Token
    probability: float


class Assessment(NamedTuple):
    """A word's annotation, the probability that its UPOS and FEATS are right, and all that it might have been."""

    token: Token
    confidence: float
    alternatives: tuple[Alternative, ...]  # `token` first, and then the likeliest


# All that the tagger knows of an analyzer: a word in, (lemma, features) candidates out. The features, together called
# a signature, are opaque strings. The tagger learns what they mean, and backs off to the last one where it has not met
# the whole signature. An analyzer whose answers can change has a `revision` attribute that changes with them. One that
# can quickly tell its lemmas has a method `lemma_kind`, like the function of `counts.from_sentences.lemma_kinds`.
Analyzer: TypeAlias = Callable[[str], Iterable[tuple[str, Sequence[str]]]]

# A token may also be PurePos's (word, lemma, tag) or HunPos's (word, tag); the tag is then its XPOS.
Sentence: TypeAlias = Sequence[Token | tuple[str, str | None, str] | tuple[str, str]]

# (upos, xpos, feats)
Tag: TypeAlias = tuple[str | None, str | None, str | None]


def tag_of(token: Token) -> Tag:
    """The token's (upos, xpos, feats)."""
    return token[2:]


def upos_and_feats(tag: Tag) -> tuple[str | None, str | None]:
    """The part of a tag that corpora with different XPOS can share."""
    upos, _, feats = tag
    return upos, feats


def has_annotation(token: Token) -> bool:
    """Whether any column but the form is filled."""
    return any(token[1:])


def as_token(item: Sequence[str | None]) -> Token:
    """A `Token` from any of the notations that `Sentence` allows."""
    if isinstance(item, Token):
        return item
    if not isinstance(item, str) and len(item) in (2, 3) and isinstance(item[0], str):
        return Token(item[0], item[1] if len(item) == 3 else None, xpos=item[-1])
    raise TypeError(f"a token is a Token, a (word, lemma, tag) or a (word, tag), not {item!r}")


def overlaid(under: Token, over: Token) -> Token:
    """`over`, with its unannotated columns taken from `under`."""
    if None not in over:
        return over
    return Token._make(old if new is None else new for old, new in zip(under, over, strict=True))


def feature_pairs(feats: str | None) -> list[str]:
    """Returns the pairs in a FEATS column, such as ["Case=Acc", "Number=Plur"]."""
    return feats.split("|") if feats else []


def feature_values(feats: str | None) -> dict[str, str]:
    """Returns the values in a FEATS column by their names, such as {"Case": "Acc", "Number": "Plur"}."""
    return dict(pair.partition("=")[::2] for pair in feature_pairs(feats))


@lru_cache(maxsize=1 << 14)
def sorted_features(feats: str) -> str:
    """In the order that CoNLL-U asks for, which ignores case; spaCy's order does not."""
    return "" if feats == "_" else "|".join(sorted(feats.split("|"), key=lambda f: f.lower().split("=")))


@lru_cache(maxsize=1 << 14)
def distinct_features(feats: str) -> str:
    """Sorted, with each feature once and its values in order. Some corpora repeat one, which CoNLL-U forbids."""
    values: dict[str, set[str]] = {}
    for name, _, own in (feature.partition("=") for feature in sorted_features(feats).split("|")):
        values.setdefault(name, set()).update(own.split(","))
    pairs = ((name, ",".join(sorted(sorted(own), key=str.lower))) for name, own in values.items())
    return "|".join(f"{name}={own}" if own else name for name, own in pairs)


def is_address(word: str) -> bool:
    """Of a page or a mailbox, or a handle or a hashtag. Its pieces are no words."""
    return "@" in word or "#" in word or "://" in word or word.startswith("www.")


def is_tag(value: tuple[object, ...]) -> bool:
    """For what is read from a file."""
    return len(value) == 3 and {*map(type, value)} <= {str, type(None)}


def as_written(tag: Tag) -> Tag:
    """A tag of the corpus as the tagger gives it."""
    return tag[0], tag[1], tag[2] and distinct_features(tag[2])


def is_annotated(sentence: Iterable[Token]) -> bool:
    """Whether any of the tokens has a lemma or a tag."""
    return any(map(has_annotation, sentence))


def without_invisibles(text: str) -> str:
    """With no-break spaces made plain, and zero-width marks and soft hyphens dropped, these with a line's end."""
    text = _soft_break.sub("", text) if "\xad" in text else text
    for letter, plain in _INVISIBLE.items():
        text = text.replace(letter, plain)
    return text


def normalise(text: str) -> str:
    """The spelling under which a word is counted and looked up: accents composed, and no soft hyphens or the like."""
    return text if text.isascii() else unicodedata.normalize("NFC", without_invisibles(text)) or text
