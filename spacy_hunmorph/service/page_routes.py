"""Serves the page's files, and the routes that it needs even without a pool. They are not public."""

from pathlib import Path
from typing import Any

from fastapi import APIRouter, HTTPException
from fastapi.responses import FileResponse

from purepos import Record
from purepos.formats.text import split_lines
from purepos.tokens import UNIVERSAL_TAGS
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.pipeline.plain_text import Cutter
from spacy_hunmorph.review.proposals import propose_text
from spacy_hunmorph.segmenter.paragraphs import paragraphs_of
from spacy_hunmorph.service import views
from spacy_hunmorph.service.corpus_routes import PAGE_SIZE
from spacy_hunmorph.service.learner import Learner
from spacy_hunmorph.service.schemas import MAX_TEXT, MAX_WORD, TagRequest

PAGE = Path(__file__).with_name("page")
# Python would ask the system, and Windows' registry may call a script plain text, which browsers refuse to run.
MEDIA_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def paragraphs(cut: Cutter, text: str) -> list[list[Record]]:
    """Returns the sentences of each paragraph."""
    return [list(cut(paragraph)) for paragraph in paragraphs_of(split_lines(text))]


def create(cut: Cutter, learner: Learner, has_pool: bool, model: str) -> APIRouter:
    """Returns the routes."""
    router = APIRouter(include_in_schema=False)
    files = {file.relative_to(PAGE).as_posix(): file for file in PAGE.rglob("*") if file.suffix in MEDIA_TYPES}

    @router.api_route("/page/{name:path}", methods=["GET", "HEAD"])
    def page_file(name: str) -> FileResponse:
        if name not in files:
            raise HTTPException(404)
        return FileResponse(files[name], media_type=MEDIA_TYPES[files[name].suffix])

    @router.get("/")
    def page() -> FileResponse:
        return page_file("index.html")

    @router.get("/api/page/settings")
    def settings() -> dict[str, Any]:
        analyzer = learner.tagger.analyzer
        name = analyzer.name if isinstance(analyzer, Analyzer) else None
        limits = {"pageSize": PAGE_SIZE, "maxText": MAX_TEXT, "maxWord": MAX_WORD}
        return {"review": has_pool, "model": model, "dictionary": name, "upos": UNIVERSAL_TAGS, **limits}

    @router.post("/api/page/tag")
    def tag(request: TagRequest) -> list[list[list[dict[str, Any]]]]:
        """Returns the words of each sentence of each paragraph."""
        found = paragraphs(cut, request.text or "")
        tagged = iter(propose_text(learner.tagger, [record.words for paragraph in found for record in paragraph]))
        return [[views.tagged(learner.tagger, next(tagged)) for _ in paragraph] for paragraph in found]

    return router
