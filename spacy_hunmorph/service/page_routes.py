"""The routes that only the page uses. They are no part of the public interface."""

from collections.abc import Sequence
from typing import Annotated, Any

from fastapi import APIRouter
from pydantic import Field

from purepos import Assessment, Record, Tagger, Token
from purepos.annotation.places import place_of
from purepos.annotation.proposals import propose
from purepos.annotation.recutting import Cut
from purepos.formats.surface import surface_tokens, text_of
from purepos.formats.text import tidy
from purepos.tokens import UNIVERSAL_TAGS
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.service.learner import Learner
from spacy_hunmorph.service.review import Review
from spacy_hunmorph.service.schemas import Body, Cell, Labels

ALTERNATIVES = 9  # one for each digit key


class Turn(Body):
    tab: Annotated[str, Field(max_length=64)]
    id: Annotated[str, Field(max_length=64)] = ""


class PoolLabels(Labels):
    form: str  # whatever the pool has


class Draft(Body):
    words: list[Annotated[str, Field(min_length=1)]]
    settled: list[PoolLabels | None]


class Cutting(Body):
    cuts: list[tuple[str, list[Cell]]] | None = None  # each token with its words

    @property
    def plain_cuts(self) -> list[Cut]:
        return [(form, [tidy(word).strip() for word in words]) for form, words in self.cuts or ()]


class Corrected(Cutting):
    tokens: list[PoolLabels]


class Acceptance(Turn, Corrected):
    corrected: Annotated[int, Field(ge=0)]


class Splitting(Turn, Cutting):
    tokens: Annotated[int, Field(ge=0)]


class Joining(Turn, Cutting):
    forwards: bool


class Undoing(Turn):
    receipt: int


def plain(found: Assessment) -> dict[str, Any]:
    """A tagged word as JSON data."""
    alternatives = [
        {**dict(zip(Token._fields[1:], token[1:], strict=True)), "probability": round(probability, 4)}
        for token, probability in found.alternatives[:ALTERNATIVES]
    ]
    return {**found.token._asdict(), "confidence": round(found.confidence, 4), "alternatives": alternatives}


def shown(tagger: Tagger, record: Record, given: Sequence[str | Token]) -> dict[str, Any]:
    """A sentence for the page to edit. A settled word has no rivals, so its offers are those that it had without."""
    tokens = list(map(plain, propose(tagger, given)))
    free = tokens if list(given) == record.words else list(map(plain, propose(tagger, record.words)))
    return {
        "cuts": [
            [token.form, [word.form for word in token.words], token.has_space] for token in surface_tokens(record)
        ],
        "settled": [None if isinstance(word, str) else word._asdict() for word in given],
        "tokens": tokens,
        "offers": [token["alternatives"] for token in free],
        "place": (place_of(record) or ("",))[0],
    }


def create(learner: Learner, review: Review | None, model: str) -> APIRouter:
    """The page's routes; those for review only where there is a pool."""
    router = APIRouter()

    @router.get("/settings")
    def settings() -> dict[str, Any]:
        analyzer = learner.tagger.analyzer
        name = analyzer.name if isinstance(analyzer, Analyzer) else None
        return {"review": review is not None, "model": model, "dictionary": name, "universalTags": UNIVERSAL_TAGS}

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
    def next_turn(tab: str, wanted: str | None = None) -> dict[str, Any]:
        key, sentence = review.next(tab, wanted), None
        if key is not None:
            passage = review.passage(key)
            around = [own and text_of(surface_tokens(own.record)) for own in (passage.before, passage.after)]
            sentence = {"id": key, "around": around, **shown(learner.tagger, passage.record, review.given(key))}
        return {"sentence": sentence, "progress": review.progress()}

    @router.post("/next")
    def next_sentence(turn: Turn) -> dict[str, Any]:
        return next_turn(turn.tab, turn.id)

    @router.post("/decode")
    def decode(draft: Draft) -> list[dict[str, Any]]:
        if len(draft.words) != len(draft.settled):
            raise ValueError(f"the sentence has {len(draft.words)} words")
        pairs = zip(draft.words, draft.settled, strict=True)
        given = [labels.token._replace(form=word) if labels else word for word, labels in pairs]
        return list(map(plain, propose(learner.tagger, given)))

    @router.post("/accept")
    def accept(turn: Acceptance) -> dict[str, Any]:
        receipt = review.accept(turn.id, turn.plain_cuts, [labels.token for labels in turn.tokens], turn.corrected)
        return {"receipt": receipt, **next_turn(turn.tab)}

    @router.post("/split")
    def split(turn: Splitting) -> dict[str, Any]:
        first, second = review.split(turn.id, turn.plain_cuts, turn.tokens)
        return {"halves": [first, second], **next_turn(turn.tab, first)}

    @router.post("/join")
    def join(turn: Joining) -> dict[str, Any]:
        key = review.join(turn.id, turn.plain_cuts, turn.forwards)
        return {"joined": key, **next_turn(turn.tab, key)}

    @router.post("/discard")
    def discard(turn: Turn) -> dict[str, Any]:
        review.discard(turn.id)
        return next_turn(turn.tab)

    @router.post("/restore")
    def restore(turn: Turn) -> dict[str, Any]:
        review.restore(turn.id)
        return next_turn(turn.tab, turn.id)

    @router.post("/skip")
    def skip(turn: Turn) -> dict[str, Any]:
        review.skip(turn.id)
        return next_turn(turn.tab)

    @router.post("/undo")
    def undo(turn: Undoing) -> dict[str, Any]:
        review.undo(turn.id, turn.receipt)
        return next_turn(turn.tab, turn.id)
