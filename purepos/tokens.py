"""Defines the annotated word, and the protocol through which the tagger sees an analyzer."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

UNIVERSAL_TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()  # noqa: SIM905

_INVISIBLE = {"\xa0": " ", "\u202f": " ", "\xad": "", "\ufeff": "", "\u200b": ""}
_soft_break = re.compile(r"(?<=[^\W\d_])\xad[ \t]{0,80}(?:\r\n?|\n)[ \t]{0,80}(?=[^\W\d_])")


class Token(NamedTuple):
    """A token is a word with CoNLL-U's morphological columns. None is "not annotated"; `feats=""` is "no features"."""

    form: str
    lemma: str | None = None
    upos: str | None = None
    xpos: str | None = None
    feats: str | None = None


class Alternative(NamedTuple):
    """An alternative is an annotation that a word may have, with the probability that its tag is the right one."""

    token: Token
    probability: float


class Assessment(NamedTuple):
    """An assessment has a word's annotation, the probability that its UPOS and FEATS are right, and its rivals."""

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
    """Returns the token's (upos, xpos, feats)."""
    return token[2:]


def upos_and_feats(tag: Tag) -> tuple[str | None, str | None]:
    """Returns the part of a tag that corpora with different XPOS can share."""
    upos, _, feats = tag
    return upos, feats


def has_annotation(token: Token) -> bool:
    """Tells whether any column but the form is filled."""
    return any(token[1:])


def as_token(item: Sequence[str | None]) -> Token:
    """Returns a `Token` for any of the notations that `Sentence` allows."""
    if isinstance(item, Token):
        return item
    if not isinstance(item, str) and len(item) in (2, 3) and isinstance(item[0], str):
        return Token(item[0], item[1] if len(item) == 3 else None, xpos=item[-1])
    raise TypeError(f"a token is a Token, a (word, lemma, tag) or a (word, tag), not {item!r}")


def overlaid(under: Token, over: Token) -> Token:
    """Returns `over`, with its unannotated columns taken from `under`."""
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
    """Returns the features in the order that CoNLL-U asks for, which ignores case; spaCy's order does not."""
    return "" if feats == "_" else "|".join(sorted(feats.split("|"), key=lambda f: f.lower().split("=")))


@lru_cache(maxsize=1 << 14)
def distinct_features(feats: str) -> str:
    """Sorts the features and their values, and merges a feature that a corpus repeats, which CoNLL-U forbids."""
    values: dict[str, set[str]] = {}
    for name, _, value in (feature.partition("=") for feature in sorted_features(feats).split("|")):
        values.setdefault(name, set()).update(value.split(","))
    pairs = ((name, ",".join(sorted(sorted(found), key=str.lower))) for name, found in values.items())
    return "|".join(f"{name}={value}" if value else name for name, value in pairs)


def is_address(word: str) -> bool:
    """Tells whether the word is a URL, an e-mail address, a handle or a hashtag. The pieces of these are no words."""
    return "@" in word or "#" in word or "://" in word or word.startswith("www.")


def is_tag(value: tuple[object, ...]) -> bool:
    """Tells whether a value that was read from a file has the shape of a `Tag`."""
    return len(value) == 3 and {*map(type, value)} <= {str, type(None)}


def as_written(tag: Tag) -> Tag:
    """Returns a tag of the corpus as the tagger gives it."""
    return tag[0], tag[1], tag[2] and distinct_features(tag[2])


def is_annotated(sentence: Iterable[Token]) -> bool:
    """Tells whether any of the tokens has a lemma or a tag."""
    return any(map(has_annotation, sentence))


def without_invisibles(text: str) -> str:
    """Makes no-break spaces plain, and drops zero-width marks, soft hyphens and a line's end after a soft hyphen."""
    text = _soft_break.sub("", text) if "\xad" in text else text
    for letter, plain in _INVISIBLE.items():
        text = text.replace(letter, plain)
    return text


def normalise(text: str) -> str:
    """Returns the spelling under which a word is counted and looked up, with composed accents and no invisibles."""
    return text if text.isascii() else unicodedata.normalize("NFC", without_invisibles(text)) or text
