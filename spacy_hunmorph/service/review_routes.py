"""The page's routes for the steps of a review. They are no part of the public interface."""

from collections.abc import Callable
from typing import Annotated, Any, Literal

from fastapi import APIRouter
from pydantic import Field

from purepos import Token
from purepos.tokens import Tag, tag_of
from spacy_hunmorph.review import notation
from spacy_hunmorph.review.completion import completions
from spacy_hunmorph.review.drafts import Draft
from spacy_hunmorph.review.proposals import propose
from spacy_hunmorph.service import views
from spacy_hunmorph.service.history import Direction
from spacy_hunmorph.service.review import Outcome, Review, Turn
from spacy_hunmorph.service.revision import Search
from spacy_hunmorph.service.schemas import Body, Cell

Name = Annotated[str, Field(min_length=1, max_length=100)]
Screen = dict[str, Any]


class Shown(Body):
    """A word as the page has it. Its form and its labels may be whatever the pool or the model has."""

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
    sentence: Annotated[str, Field(max_length=2000)] = ""


class Asked(Look):
    request: Name
    version: int = 0


class AtWord(Asked):
    at: int


class Labelling(AtWord):
    shown: Shown
    labels: Shown | None  # None gives the word back to the tagger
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
    present: Shown
    text: Cell


def create(review: Review) -> APIRouter:
    """Each reply to a step is the whole screen."""
    router, learner = APIRouter(), review.project.learner

    def once(asked: Asked, act: Callable[[Turn], Outcome], stays: bool = False) -> Screen:
        """A request that was carried out before only gets the screen."""
        with learner.lock:
            if asked.request in review.project.history.requests:
                outcome = Outcome(asked.sentence if stays else None)
            else:
                outcome = act(Turn(asked.reviewer, asked.request, asked.sentence, asked.version))
            return views.screen(review, asked.reviewer, outcome)

    def tags_for(present: Token, text: str) -> list[Tag]:
        likely = [tag_of(token) for token, _ in propose(learner.tagger, [present.form or "_"])[0].alternatives]
        return completions(text, learner.inventory, likely, tag_of(present))

    @router.post("/screen")
    def screen(asked: Look) -> Screen:
        with learner.lock:
            return views.screen(review, asked.reviewer, Outcome(asked.sentence or None))

    @router.post("/stay")
    def stay(asked: Look) -> None:
        with learner.lock:
            review.handout.renew(asked.reviewer)

    @router.get("/menus")
    def menus() -> dict[str, dict[str, list[str]]]:
        return learner.inventory.menus

    @router.post("/complete")
    def complete(asked: Typing) -> list[dict[str, Any]]:
        known = learner.inventory
        return [
            dict(
                zip(Token._fields[2:], tag, strict=True), text=notation.written(tag, known), warning=known.warning(tag)
            )
            for tag in tags_for(asked.present.token, asked.text)
        ]

    @router.post("/label")
    def label(asked: Labelling) -> Screen:
        def edit(draft: Draft) -> Draft:
            labels = None if asked.labels is None else asked.labels.token
            if labels:
                tag = tag_of(labels) if asked.tag is None else tags_for(labels, asked.tag)[0]
                labels = Token(labels.form, notation.tidy_lemma(labels.lemma or ""), *tag)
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
    def act_on(action: Literal["skip", "discard", "cancel", "take_back"], asked: Asked) -> Screen:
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
