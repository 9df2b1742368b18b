"""The routes that only the page uses. They are no part of the public interface."""

from collections.abc import Sequence
from typing import Annotated, Any

from fastapi import APIRouter
from pydantic import Field

from purepos import Assessment, Tagger, Token
from purepos.annotation.proposals import propose
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.service.learner import UNIVERSAL_TAGS, Learner
from spacy_hunmorph.service.review import Review
from spacy_hunmorph.service.schemas import Body, Labels

ALTERNATIVES = 9  # one for each digit key


class Turn(Body):
    tab: Annotated[str, Field(max_length=64)]
    id: Annotated[str, Field(max_length=64)] = ""


class PoolLabels(Labels):
    form: str  # whatever the pool has


class Draft(Turn):
    settled: list[PoolLabels | None]


class Acceptance(Turn):
    tokens: list[PoolLabels]
    corrected: Annotated[int, Field(ge=0)]


class Undoing(Turn):
    receipt: int


def plain(found: Assessment) -> dict[str, Any]:
    """A tagged word as JSON data."""
    alternatives = [
        {**dict(zip(Token._fields[1:], token[1:], strict=True)), "probability": round(probability, 4)}
        for token, probability in found.alternatives[:ALTERNATIVES]
    ]
    return {**found.token._asdict(), "confidence": round(found.confidence, 4), "alternatives": alternatives}


def create(learner: Learner, review: Review | None) -> APIRouter:
    """The page's routes; those for review only where there is a pool."""
    router = APIRouter()

    @router.get("/settings")
    def settings() -> dict[str, Any]:
        analyzer = learner.tagger.analyzer
        name = analyzer.name if isinstance(analyzer, Analyzer) else None
        return {"review": review is not None, "dictionary": name, "universalTags": UNIVERSAL_TAGS}

    @router.get("/tags")
    def tags() -> list[tuple[str | None, ...]]:
        """The commonest first."""
        tagger = learner.tagger
        if not tagger.token_count:
            return []
        tagset = tagger.estimates().model.tagset
        ranked = sorted(tagset.used.values(), key=lambda number: -tagset.frequencies[number])
        return list(dict.fromkeys(filter(any, (tagset.written[number] for number in ranked))))

    if review is not None:
        _add_review(router, learner, review)
    return router


def _add_review(router: APIRouter, learner: Learner, review: Review) -> None:
    def decoded(tagger: Tagger, words: Sequence[str | Token]) -> list[dict[str, Any]]:
        return list(map(plain, propose(tagger, words)))

    def next_turn(tab: str, wanted: str | None = None) -> dict[str, Any]:
        key, sentence = review.next(tab, wanted), None
        if key is not None:
            words = review.given(key)
            settled = [None if isinstance(word, str) else word._asdict() for word in words]
            sentence = {"id": key, "settled": settled, "tokens": decoded(learner.tagger, words)}
        return {"sentence": sentence, "progress": review.progress()}

    @router.post("/next")
    def next_sentence(turn: Turn) -> dict[str, Any]:
        return next_turn(turn.tab, turn.id)

    @router.post("/decode")
    def decode(draft: Draft) -> list[dict[str, Any]]:
        words = review.record(draft.id).words
        if len(words) != len(draft.settled):
            raise ValueError(f"the sentence has {len(words)} words")
        pairs = zip(words, draft.settled, strict=True)
        return decoded(learner.tagger, [labels.token._replace(form=word) if labels else word for word, labels in pairs])

    @router.post("/accept")
    def accept(turn: Acceptance) -> dict[str, Any]:
        receipt = review.accept(turn.id, [labels.token for labels in turn.tokens], turn.corrected)
        return {"receipt": receipt, **next_turn(turn.tab)}

    @router.post("/skip")
    def skip(turn: Turn) -> dict[str, Any]:
        review.skip(turn.id)
        return next_turn(turn.tab)

    @router.post("/undo")
    def undo(turn: Undoing) -> dict[str, Any]:
        review.undo(turn.id, turn.receipt)
        return next_turn(turn.tab, turn.id)
