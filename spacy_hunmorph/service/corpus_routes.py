"""Defines the page's routes that read the saved sentences. They are no part of the public interface."""

from collections.abc import Callable
from typing import Annotated, Any

from fastapi import APIRouter, Response
from pydantic import Field

from spacy_hunmorph.service import views
from spacy_hunmorph.service.learner import Learner
from spacy_hunmorph.service.revision import Search, likely_errors
from spacy_hunmorph.service.schemas import Body, Cell

PAGE_SIZE = 100


class Query(Body):
    query: Cell
    change: Cell = ""
    start: Annotated[int, Field(ge=0)] = 0


def create(learner: Learner, zipped_model: Callable[[], bytes]) -> APIRouter:
    """Returns the routes, which exist only where there is a pool."""
    router = APIRouter()

    @router.post("/search")
    def search(asked: Query) -> dict[str, Any]:
        found = Search(learner, asked.query, asked.change)
        count = len(found.matches)
        start = min(asked.start, max(0, count - 1) // PAGE_SIZE * PAGE_SIZE)
        rows = list(map(views.row, found.matches[start : start + PAGE_SIZE]))
        digest = found.digest if asked.change else 0
        return {"count": count, "start": start, "rows": rows, "digest": digest, "warnings": found.warnings()}

    @router.post("/suspects")
    def suspects() -> list[dict[str, Any]]:
        return list(map(views.row, likely_errors(learner)))

    @router.get("/corpus")
    def corpus() -> Response:
        return Response("".join(entry.text for entry in learner.entries), media_type="text/plain")

    @router.get("/model")
    def model() -> Response:
        return Response(zipped_model(), media_type="application/zip")

    return router
