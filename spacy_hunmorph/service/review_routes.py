"""Defines the page's routes for the steps of a review. They are no part of the public interface."""

from collections.abc import Callable
from typing import Annotated, Any, Literal

from fastapi import APIRouter
from pydantic import Field

from purepos import Token
from purepos.tokens import tag_of
from spacy_hunmorph.review.drafts import Draft
from spacy_hunmorph.service import views
from spacy_hunmorph.service.history import Direction
from spacy_hunmorph.service.labelling import Labeller
from spacy_hunmorph.service.review import Outcome, Review, Turn
from spacy_hunmorph.service.revision import Search
from spacy_hunmorph.service.schemas import Body, Cell

Name = Annotated[str, Field(min_length=1, max_length=100)]
Key = Annotated[str, Field(max_length=2000)]
Action = Literal["skip", "discard", "cancel", "take_back", "offer_learned", "offer_discarded"]
Screen = dict[str, Any]


class Shown(Body):
    """This is a word as the page has it. Its form and its labels may be whatever the pool or the model has."""

    form: str
    lemma: Cell | None = None
    upos: Cell | None = None
    xpos: Cell | None = None
    feats: Cell | None = None

    @property
    def token(self) -> Token:
        return Token(self.form, self.lemma, self.upos, self.xpos, self.feats)


class Look(Body):
    reviewer: Name
    sentence: Key = ""


class Asked(Look):
    request: Name
    version: int = 0


class AtWord(Asked):
    at: int


class Labelling(AtWord):
    shown: Shown
    labels: Shown | None  # None gives the word back to the tagger; a column that is None was not touched
    tag: Cell | None = None  # as typed, in place of the labels' own


class Cutting(AtWord):
    kind: Literal["cut", "join", "words"]
    text: Cell = ""


class Accepting(Asked):
    shown: list[Shown]


class Joining(Asked):
    step: Literal[-1, 1]


class Changing(Asked):
    query: Cell
    change: Cell
    digest: int


class Reversing(Asked):
    direction: Direction
    step: Name


class Typing(Body):
    sentence: Key = ""
    at: int = 0
    shown: Shown
    present: Shown | None = None  # the tag that the menus last made, from which the next may keep its XPOS
    text: Cell


def create(review: Review) -> APIRouter:
    """Returns the routes. Each reply to a step is the whole screen."""
    router, learner = APIRouter(), review.project.learner

    def once(asked: Asked, act: Callable[[Turn], Outcome], stays: bool = False) -> Screen:
        """A request that was carried out before only gets the screen."""
        with learner.lock:
            if asked.request in review.project.history.requests:
                outcome = Outcome(asked.sentence if stays else None)
            else:
                outcome = act(Turn(asked.reviewer, asked.request, asked.sentence, asked.version))
            return views.screen(review, asked.reviewer, outcome)

    def labeller(key: str, at: int, shown: Token) -> Labeller:
        draft = review.draft(key) if key else None
        settled = draft.work[at][0] if draft and draft.word(at) else None
        return Labeller(learner, shown, settled, is_saved=review.project.entry(key) is not None)

    @router.post("/screen")
    def screen(asked: Look) -> Screen:
        with learner.lock:
            return views.screen(review, asked.reviewer, Outcome(asked.sentence or None))

    @router.post("/stay")
    def stay(asked: Look) -> Screen:
        with learner.lock:
            review.handout.leases.renew(asked.reviewer)
            return views.overview(review, asked.reviewer)

    @router.post("/leave")
    def leave(asked: Look) -> None:
        with learner.lock:
            review.handout.leases.end(asked.reviewer)

    @router.get("/menus")
    def menus() -> dict[str, dict[str, list[str]]]:
        return learner.inventory.menus

    @router.post("/complete")
    def complete(asked: Typing) -> list[dict[str, Any]]:
        with learner.lock:
            word, known = labeller(asked.sentence, asked.at, asked.shown.token), learner.inventory
        tags = word.tags(asked.text, tag_of(asked.present.token) if asked.present else None)
        return [views.completion(Token(asked.shown.form, word.lemma_with(tag), *tag), known) for tag in tags]

    @router.post("/label")
    def label(asked: Labelling) -> Screen:
        def edit(draft: Draft) -> Draft:
            word = labeller(asked.sentence, asked.at, asked.shown.token)
            labels = word.labels(asked.labels.token, asked.tag) if asked.labels else None
            return draft.settled(asked.at, labels, asked.shown.token)

        title = "the label of {}" if asked.labels else "giving {} back to the tagger"
        return once(asked, lambda turn: review.edit(turn, asked.at, title, edit), stays=True)

    @router.post("/cut")
    def cut(asked: Cutting) -> Screen:
        edits: dict[str, tuple[str, Callable[[Draft], Draft]]] = {
            "cut": ("cutting {}", lambda draft: draft.cut(asked.at, asked.text)),
            "join": ("joining {} to the next token", lambda draft: draft.joined_token(asked.at)),
            "words": ("the words of {}", lambda draft: draft.with_words(asked.at, asked.text)),
        }
        return once(asked, lambda turn: review.edit(turn, asked.at, *edits[asked.kind]), stays=True)

    @router.post("/accept")
    def accept(asked: Accepting) -> Screen:
        return once(asked, lambda turn: review.accept(turn, [word.token for word in asked.shown]))

    @router.post("/split")
    def split(asked: AtWord) -> Screen:
        return once(asked, lambda turn: review.split(turn, asked.at))

    @router.post("/join")
    def join(asked: Joining) -> Screen:
        return once(asked, lambda turn: review.join(turn, asked.step))

    @router.post("/sentence/{action}")
    def act_on(action: Action, asked: Asked) -> Screen:
        return once(asked, getattr(review, action))

    @router.post("/change")
    def change(asked: Changing) -> Screen:
        def act(turn: Turn) -> Outcome:
            search = Search(learner, asked.query, asked.change)
            count = f"{len(search.matches):,} token{'s' * (len(search.matches) != 1)}"
            entries = search.changed_entries(asked.digest)
            review.change_all(turn, f"changing {count} to {asked.change}", entries, search.changed_draft)
            return Outcome(asked.sentence or None, note=f"Changed {count}.")

        return once(asked, act, stays=True)

    @router.post("/reverse")
    def reverse(asked: Reversing) -> Screen:
        return once(asked, lambda turn: review.reverse(turn, asked.direction, asked.step))

    return router
