"""Finds likely labelling errors, where a model that has not seen a sentence confidently disagrees with it."""

from collections.abc import Iterator, Sequence
from copy import copy
from typing import NamedTuple

from purepos.counts.from_sentences import as_counted
from purepos.decode.confidence import judged_part
from purepos.support.folds import fold_positions
from purepos.tagger import Tagger
from purepos.tokens import Analyzer, Token, is_annotated, tag_of


class Suspect(NamedTuple):
    """Holds a token's place in the corpus, and what the model found there instead."""

    sentence: int
    position: int
    found: Token
    confidence: float


def suspects(corpus: Sequence[list[Token]], analyzer: Analyzer | None, least: float) -> Iterator[list[Suspect]]:
    """Yields each fold's suspects. A lemma is one only where the rest of the corpus has the word with another."""
    if len(corpus) < 2:
        raise ValueError("cross-validation needs at least two sentences")
    whole = Tagger(analyzer)
    whole.learn(corpus)
    for fold in fold_positions(len(corpus)):
        tagger = copy(whole)
        if labelled := [corpus[at] for at in fold if is_annotated(corpus[at])]:
            tagger.forget(labelled)
        yield [
            Suspect(at, position, found, confidence)
            for at in (fold if tagger.token_count else ())
            for position, (found, confidence, _) in enumerate(tagger.assess([token.form for token in corpus[at]]))
            if confidence >= least and _differs(tagger, corpus[at][position], found)
        ]


def _differs(tagger: Tagger, token: Token, found: Token) -> bool:
    _, lemma, tag, _ = as_counted(token)
    if any(tag) and judged_part(tag) != judged_part(tag_of(found)):
        return True
    return bool(lemma) and lemma != found.lemma and tag in tagger.estimates().seen_tags(token.form)
