"""The page's routes over the saved sentences. They are no part of the public interface."""

from collections.abc import Callable
from typing import Annotated, Any

from fastapi import APIRouter, Response
from pydantic import Field

from spacy_hunmorph.service.learner import Learner
from spacy_hunmorph.service.page_routes import Corrected, shown
from spacy_hunmorph.service.review import Review
from spacy_hunmorph.service.revision import Match, Revision, digest
from spacy_hunmorph.service.schemas import Body, Cell

LISTED = 200
CONTEXT = 5  # words on each side


class Search(Body):
    query: Cell
    change: Cell = ""
    digest: int = 0


class Saved(Body):
    name: Annotated[str, Field(max_length=1000)]
    receipt: int = 0


class Correction(Saved, Corrected):
    pass


def create(learner: Learner, review: Review, zipped_model: Callable[[], bytes]) -> APIRouter:
    """They exist only where there is a pool."""
    router, revision = APIRouter(), Revision(learner)

    @router.post("/search")
    def search(asked: Search) -> dict[str, Any]:
        matches = revision.search(asked.query, asked.change)
        return _listed(matches) | {"digest": digest(matches) if asked.change else 0}

    @router.post("/change")
    def change(asked: Search) -> None:
        if not asked.change:
            raise ValueError("say what to change")
        revision.change_all(asked.query, asked.change, asked.digest)

    @router.post("/undo-change")
    def undo_change() -> int:
        return revision.undo()

    @router.post("/suspects")
    def suspects() -> dict[str, Any]:
        return _listed(revision.suspects())

    @router.post("/open")
    def open_saved(saved: Saved) -> dict[str, Any]:
        entry = learner.unchanged(saved.name, None)
        tokens = [token._replace(feats=token.feats or "") for token in entry.record]
        return shown(learner.tagger, entry.record, tokens) | {"saved": {"name": entry.name, "receipt": entry.receipt}}

    @router.post("/save")
    def save(asked: Correction) -> None:
        revision.correct(asked.name, asked.receipt, asked.plain_cuts, [labels.token for labels in asked.tokens])

    @router.post("/take-back")
    def take_back(saved: Saved) -> None:
        review.take_back(saved.name, saved.receipt)

    @router.get("/progress")
    def progress() -> dict[str, Any]:
        return review.progress()

    @router.get("/corpus")
    def corpus() -> Response:
        return Response("".join(entry.text for entry in learner.entries), media_type="text/plain")

    @router.get("/model")
    def model() -> Response:
        return Response(zipped_model(), media_type="application/zip")

    return router


def _listed(matches: list[Match]) -> dict[str, Any]:
    rows = [
        {
            "name": entry.name,
            "at": at,
            "before": " ".join(entry.record.words[max(0, at - CONTEXT) : at]),
            "after": " ".join(entry.record.words[at + 1 : at + 1 + CONTEXT]),
            "token": entry.record[at]._asdict(),
            "proposal": proposal and proposal._asdict(),
        }
        for entry, at, proposal in matches[:LISTED]
    ]
    return {"count": len(matches), "matches": rows}
