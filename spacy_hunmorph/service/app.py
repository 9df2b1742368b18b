"""The public routes. docs/service.md describes them."""

from collections.abc import Callable
from importlib.metadata import version
from typing import Any

from fastapi import FastAPI, HTTPException, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse, Response
from pydantic import TypeAdapter

from purepos.formats import conllu
from purepos.formats.surface import spaced_record
from purepos.formats.text import split_lines
from purepos.tokens import is_annotated
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.pipeline.plain_text import Cutter
from spacy_hunmorph.review.proposals import propose_text
from spacy_hunmorph.service import corpus_routes, page_routes, review_routes, schemas, views
from spacy_hunmorph.service.guard import Guard
from spacy_hunmorph.service.journal import entry_of
from spacy_hunmorph.service.learner import ConflictError, Learner
from spacy_hunmorph.service.review import Review

_STATUSES = {ValueError: 422, ConflictError: 409, OSError: 507}
_dumps = TypeAdapter(dict[str, Any]).dump_json  # the standard library takes a fifth of a long reply's time


def create(
    cut: Cutter,
    learner: Learner,
    review: Review | None,
    may_learn: bool,
    token: str | None,
    zipped_model: Callable[[], bytes],
    model: str,
) -> FastAPI:
    """The application: the public routes, the page and its routes, all behind the guard."""
    app = FastAPI(
        title="hunmorph",
        version=version("spacy-hunmorph"),
        docs_url=None,  # these pages load their scripts from a CDN
        redoc_url=None,
        responses={"4XX": {"model": schemas.Refusal}},
    )
    app.add_middleware(Guard, token=token)
    for kind in (*_STATUSES, RequestValidationError):
        app.add_exception_handler(kind, _refusal)
    app.include_router(page_routes.create(cut, learner, review is not None, model))
    for routes in (review_routes.create(review), corpus_routes.create(learner, zipped_model)) if review else ():
        app.include_router(routes, prefix="/api/page", include_in_schema=False)

    @app.get("/health")
    async def health() -> dict[str, str]:
        return {"status": "ok"}

    @app.post("/api/tag", response_model=schemas.TagReply)
    def tag(request: schemas.TagRequest) -> Response:
        """Tag and lemmatize a text, or sentences of words."""
        tagger = learner.tagger  # one state of the model for the whole request
        sentences = [list(map(schemas.given, sentence)) for sentence in request.sentences or ()]
        if request.text:
            sentences = [[*record.words] for own in page_routes.paragraphs(cut, request.text) for record in own]
        reply = {"sentences": [[*map(views.plain, found)] for found in propose_text(tagger, sentences)]}
        return Response(_dumps(reply), media_type="application/json")

    @app.post("/api/analyze", response_model=schemas.AnalyzeReply)
    def analyze(request: schemas.AnalyzeRequest) -> Response:
        """Every analysis that the dictionary has for each word."""
        analyzer = learner.tagger.analyzer
        if not isinstance(analyzer, Analyzer):
            raise HTTPException(409, "this model has no dictionary")
        words = [{"word": word, "analyses": [a.to_dict() for a in analyzer.analyze(word)]} for word in request.words]
        return JSONResponse({"words": words})

    @app.post("/api/learn")
    def learn(request: schemas.LearnRequest) -> schemas.LearnReply:
        """Save annotated sentences and learn them, all or none. They are in effect when the reply comes."""
        if not may_learn:
            raise HTTPException(403, "learning is off; start the service with --learn and --output")
        if request.conllu and "\0" in request.conllu:
            raise ValueError("conllu: must not hold a zero byte")
        records = [spaced_record([labels.token for labels in sentence]) for sentence in request.sentences or ()]
        records = records or list(conllu.read(split_lines(request.conllu or ""), "conllu"))
        for number, record in enumerate(records, 1):
            if not is_annotated(entry_of(record).record):
                raise ValueError(f"sentence {number} has no lemmas, tags or features to learn")
        if not records:
            raise ValueError("there are no sentences to learn")
        learner.add(records)
        return schemas.LearnReply(sentences=len(records), tokens=sum(map(len, records)))

    return app


def _refusal(_: Request, error: Exception) -> Response:
    if isinstance(error, RequestValidationError):
        status, cause = 422, _first_fault(error.errors())
    else:
        status, cause = next(status for kind, status in _STATUSES.items() if isinstance(error, kind)), str(error)
    cause = f"nothing was saved: {error.strerror or cause}" if isinstance(error, OSError) else cause
    return JSONResponse({"detail": cause[:500].encode(errors="replace").decode()}, status)


def _first_fault(faults: Any) -> str:
    # A word may be a string or an object, and the complaint about the one that it is not tells nothing.
    fault = next(
        (fault for fault in faults if fault["type"] not in ("string_type", "model_attributes_type")), faults[0]
    )
    if fault["type"] == "json_invalid":
        return f"the body is not JSON: {fault['ctx']['error']} at character {fault['loc'][-1]}"
    place = ".".join(str(step) for step in fault["loc"][1:] if step != "Labels" and "[" not in str(step))
    return f"{place or 'the body'}: {fault['msg'].removeprefix('Value error, ')}"
