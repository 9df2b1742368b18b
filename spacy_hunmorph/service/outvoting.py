"""Finds the corrections that earlier sentences outvote, with the bulk change that would bring those into line."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from purepos import Token
from purepos.tokens import feature_values, tag_of
from spacy_hunmorph.review import notation, queries
from spacy_hunmorph.review.drafts import Draft
from spacy_hunmorph.review.notation import Term
from spacy_hunmorph.service.journal import Entry


class Outvoted(NamedTuple):
    """More tokens of the corpus have the labels that the reviewer has corrected than have the new ones."""

    form: str
    rivals: int
    query: str
    change: str


def outvoted(draft: Draft, entries: Sequence[Entry]) -> Iterator[Outvoted]:
    """Yields the draft's corrections that the other saved sentences speak against."""
    for new, old in dict.fromkeys(draft.work):
        if not (new and old and any(tag_of(old))) or new == old:
            continue
        before, after = _differences(old, new), _differences(new, old)
        # The model carries a new lemma over to the other forms of a word, so all of those have a vote.
        is_lemma = tag_of(old) == tag_of(new)
        scope = [Term("upos", old.upos)] if old.upos and old.upos == new.upos else []
        scope = scope if is_lemma else [Term("form", old.form), *scope]
        form, lemmas = old.form.lower(), (old.lemma, new.lemma)
        tokens = [
            token
            for entry in entries
            for token in entry.record.tokens
            if (token.lemma in lemmas if is_lemma else token.form.lower() == form)
        ]
        rivals, allies = (sum(queries.matches(own, scope + terms) for own in tokens) for terms in (before, after))
        if rivals > allies:
            yield Outvoted(old.form, rivals, notation.spelled([*scope, *before]), notation.spelled(after))


def _differences(token: Token, other: Token) -> list[Term]:
    """Returns the token's values in the columns and the features in which the other differs."""
    own, others = (
        {"lemma": lemma or "", "upos": upos or "", "xpos": xpos or "", **feature_values(feats)}
        for _, lemma, upos, xpos, feats in (token, other)
    )
    return [Term(name, own.get(name, "")) for name in own | others if own.get(name, "") != others.get(name, "")]
