"""Trains a pipeline on a corpus, as `hunmorph train` and `hunmorph download` do."""

import warnings
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from spacy.language import Language

from purepos import Record, Token
from purepos.segmentation.gold import Run, Sample
from purepos.segmentation.segmenter import Segmenter
from purepos.support.terminal import busy, progress_bar, with_progress
from spacy_hunmorph.component import Hunmorph
from spacy_hunmorph.pipeline import tokenizer


class Plan(NamedTuple):
    """What to train besides the counts."""

    is_new: bool = True  # and not a stored model that goes on learning
    tokenizer: str | None = None  # "learned" or "spacy"
    rescore: bool = True
    second_pass: bool = True
    prior: str | None = None


def train(nlp: Language, component: Hunmorph, records: Iterable[Record], plan: Plan, name: str) -> None:
    """Adds a corpus to the pipeline that `loading.for_training` gave. `name` is the corpus's, for an error."""
    tagger, sample = component.tagger, Sample()
    before, prior = tagger.token_count, component.bundle.open_prior(plan.prior, borrow_dictionary=False)
    component.credit = component.bundle.credit
    records = with_progress(sample.watching(records), "Counting")
    kept = _sharing_tokens(records) if plan.rescore or prior else None
    tagger.learn(records if kept is None else kept)
    if tagger.token_count == before:
        raise ValueError(f"no sentences in {name}")
    with busy("Learning to cut text"):
        train_tokenizer(nlp, component, sample.runs, plan.tokenizer, plan.is_new)
    del sample  # fitting needs the memory
    if kept:
        with progress_bar() as progress:
            tagger.fit_rescorer(kept, prior, second_pass=plan.second_pass, progress=progress)


def _sharing_tokens(records: Iterable[Record]) -> list[list[Token]]:
    """One object for each distinct token, so that a large corpus takes little memory."""
    distinct: dict[Token, Token] = {}
    return [[distinct.setdefault(token, token) for token in record.tokens] for record in records]


def train_tokenizer(nlp: Language, component: Hunmorph, runs: Sequence[Run], kind: str | None, is_new: bool) -> None:
    """Teach a pipeline its corpus's cuts. The component learns them too, for the tokens of any other tokenizer.

    `kind` is "learned" or "spacy". Without one, a stored model keeps the kind that it has, and a new one learns.
    """
    own = tokenizer.segmenter_in(nlp)
    segmenter = own or component.bundle.segmenter or (Segmenter(None, component.analyzer) if runs else None)
    if segmenter:
        segmenter = component.bundle.segmenter = segmenter.having_learned(runs)
    if kind == "learned" and not runs:
        warnings.warn("the corpus gives neither its text nor its spaces, so it cannot teach a tokenizer", stacklevel=1)
    tokenizer.install(nlp, segmenter if (kind == "learned" if kind else own or is_new) else None)
