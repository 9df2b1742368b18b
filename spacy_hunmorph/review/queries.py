"""Finds and changes tokens by the terms of `notation`."""

from purepos.tokens import Token, feature_values, sorted_features
from spacy_hunmorph.review.inventory import Inventory
from spacy_hunmorph.review.notation import SOME_FEATURE, Term, labels_of, no_part_of_speech, parse, tidy_lemma


def matches(token: Token, terms: list[Term], multiword: str | None = None) -> bool:
    """Tells whether a word matches all the terms. `multiword` is the token that it is a part of."""
    return all(_has(token, name, value, multiword or token.form) for name, value in terms)


def parse_change(text: str, known: Inventory) -> dict[str, str]:
    """Returns the values that the text asks to set, by their names."""
    terms = []
    for name, value in parse(text, known):
        if not name and value not in known.xpos:
            raise ValueError(f"{no_part_of_speech(value)}; for another column write lemma={value} or xpos={value}")
        value = tidy_lemma(value) if name == "lemma" else value
        if name == "form" or (name in ("lemma", "upos") and not value):
            raise ValueError("the text cannot change" if name == "form" else f"every word needs its {name}")
        terms.append(Term(name or "xpos", value))
    return labels_of(terms, known)


def changed(token: Token, change: dict[str, str]) -> Token:
    """Returns the token with these values. "Case=" takes that feature away, and "feats=" all of them."""
    features = {} if "feats" in change else feature_values(token.feats)
    features |= {name: value for name, value in change.items() if name not in Token._fields}
    columns = {name: value for name, value in change.items() if name in Token._fields}
    columns["feats"] = sorted_features("|".join(f"{name}={value}" for name, value in features.items() if value))
    return token._replace(**{name: value for name, value in columns.items() if value != (getattr(token, name) or "")})


def values_in(feats: str | None) -> list[str]:
    """Returns the values of a FEATS column in lower case: "Case=Acc|PronType=Int,Rel" gives acc, int and rel."""
    return [part for value in feature_values(feats).values() for part in value.lower().split(",") if part]


def _has(token: Token, name: str, value: str, multiword: str) -> bool:
    if name in ("", "form"):
        is_form = value.lower() in (token.form.lower(), multiword.lower())
        return is_form or (not name and value in (token.lemma, token.xpos))
    if name == SOME_FEATURE:
        return set(value.lower().split(",")) <= set(values_in(token.feats))
    if name in Token._fields:
        return value == (getattr(token, name) or "")
    return set(value.split(",")) <= set(feature_values(token.feats).get(name, "").split(","))
