"""The notation in which tokens are searched for and changed, such as "lemma=vár NOUN Case=Acc"."""

import shlex
from typing import NamedTuple

from purepos.tokens import UNIVERSAL_TAGS, Token, normalise, sorted_features


class Term(NamedTuple):
    """A column or a feature with its value. With no name, the value is a form or a lemma."""

    name: str
    value: str


def parse(text: str) -> list[Term]:
    """Double quotes keep a value with spaces together."""
    lexer = shlex.shlex(normalise(text), posix=True)
    lexer.whitespace, lexer.whitespace_split, lexer.quotes, lexer.commenters = " \t\r\n|", True, '"', ""
    try:
        terms = [_term(word) for word in lexer]
    except ValueError:
        raise ValueError('a quotation mark is not closed; write \\" for the mark itself') from None
    if not terms:
        raise ValueError("give a form, a lemma, a part of speech or a feature")
    return terms


def matches(token: Token, terms: list[Term]) -> bool:
    """Whether it has all of them. The case of a form does not matter, and "Case=" asks for no case at all."""
    for name, value in terms:
        if name in ("", "form"):
            is_met = token.form.lower() == value.lower() or (not name and token.lemma == value)
        else:
            is_met = value == ((getattr(token, name) if name in Token._fields else _features(token).get(name)) or "")
        if not is_met:
            return False
    return True


def changed(token: Token, terms: list[Term]) -> Token:
    """With these values. "Case=" takes the feature away."""
    for name, value in terms:
        if name in ("", "form", "feats") or (name in ("lemma", "upos") and not value):
            raise ValueError(f"cannot set {name + '=' * bool(name)}{value}: write lemma=…, xpos=…, NOUN or Case=Acc")
        if name != "lemma" and len(f"{name}={value}".split()) > 1:
            raise ValueError("only a lemma may hold a space")
        if name in Token._fields:
            token = token._replace(**{name: value})
        else:
            features = _features(token) | {name: value}
            token = token._replace(feats=sorted_features("|".join(f"{n}={v}" for n, v in features.items() if v)))
    return token


def _term(word: str) -> Term:
    name, sign, value = word.partition("=")
    return Term(name, value) if name and sign else Term("upos" if word in UNIVERSAL_TAGS else "", word)


def _features(token: Token) -> dict[str, str]:
    return dict(feature.partition("=")[::2] for feature in (token.feats or "").split("|") if feature)
