"""Gives what the page shows, as JSON data."""

from collections.abc import Iterator
from typing import Any

from purepos import Assessment, Tagger, Token
from purepos.formats.surface import surface_tokens, text_of
from purepos.tokens import tag_of
from spacy_hunmorph.review import cautions, notation
from spacy_hunmorph.review.drafts import Draft, Work
from spacy_hunmorph.review.inventory import Inventory
from spacy_hunmorph.review.places import place_of
from spacy_hunmorph.review.proposals import are_listed, propose
from spacy_hunmorph.service.history import Direction
from spacy_hunmorph.service.journal import Entry
from spacy_hunmorph.service.learner import Learner
from spacy_hunmorph.service.outvoting import outvoted
from spacy_hunmorph.service.project import SAVED, key_of
from spacy_hunmorph.service.review import Outcome, Review
from spacy_hunmorph.service.revision import Match

ALTERNATIVES = 9  # one for each digit key
CONTEXT = 5  # words on each side of a match
CHART_POINTS, LEAST_POINT = 40, 5  # a step of the chart covers at least this many sentences


def plain(found: Assessment) -> dict[str, Any]:
    """Returns a tagged word."""
    alternatives = [
        {"lemma": lemma, "upos": upos, "xpos": xpos, "feats": feats, "probability": round(probability, 4)}
        for (_, lemma, upos, xpos, feats), probability in found.alternatives[:ALTERNATIVES]
    ]
    return dict(
        zip(Token._fields, found.token, strict=True), confidence=round(found.confidence, 4), alternatives=alternatives
    )


def tagged(tagger: Tagger, sentence: list[Assessment]) -> list[dict[str, Any]]:
    """Returns a tagged sentence, in which the words of the lexicon are marked."""
    listed = are_listed(tagger, [word.token.form for word in sentence])
    return [plain(word) | {"isListed": is_listed} for word, is_listed in zip(sentence, listed, strict=True)]


def screen(review: Review, reviewer: str, outcome: Outcome) -> dict[str, Any]:
    """Returns all that a reviewer sees of the project. The caller holds the learner's lock."""
    entry, learner = review.project.entry(outcome.sentence or ""), review.project.learner
    key = outcome.sentence if entry else review.handout.next(reviewer, outcome.sentence)
    sentence, drafts = None, [outcome.finished] if outcome.finished else []
    if key:
        passage = review.handout.pool.passages.get(entry.span.key if entry else key)
        around = [passage and passage.neighbour(step) for step in (-1, 1)]
        drafts.append(draft := review.draft(key))
        sentence = _sentence(learner, draft, entry) | {
            "key": key,
            "saved": entry and entry.name,
            "around": [text_of(surface_tokens(own.record)) if own else "" for own in around],
            "isShared": key in review.handout.leases.taken(but=reviewer),
        }
    others = [own for own in learner.entries if own is not entry]
    return overview(review, reviewer) | {
        "sentence": sentence,
        "word": outcome.word if key == outcome.sentence else None,
        "note": outcome.note,
        "outvoted": [
            own._asdict() for own in dict.fromkeys(own for draft in drafts for own in outvoted(draft, others))
        ],
    }


def overview(review: Review, reviewer: str) -> dict[str, Any]:
    """Returns the part of the screen that the steps of other reviewers change. The caller holds the learner's lock."""
    project = review.project
    edited = (project.entry(key) for key in project.history.shelves["drafts"] if key.startswith(SAVED))
    directions: tuple[Direction, ...] = "undo", "redo"
    steps = {way: project.next_step(reviewer, way) for way in directions}
    return {
        "unsaved": [{"sentence": key_of(entry), "name": entry.name, "at": 0} for entry in edited if entry],
        "progress": review.handout.counts() | _corrections(project.learner.journal.reviewed),
        "blocked": {way: (step := project.blocked_step(reviewer, way)) and step.title for way in directions},
        **{way: step and {"id": step.id, "title": step.title} for way, step in steps.items()},
    }


def completion(token: Token, known: Inventory) -> dict[str, Any]:
    """Returns what a typed tag would make of a word."""
    tag = tag_of(token)
    return token._asdict() | {"text": notation.written(tag, known), "warning": cautions.about_tag(tag, known)}


def row(match: Match) -> dict[str, Any]:
    """Returns a match in its context."""
    entry, at, proposal = match
    return {
        "sentence": key_of(entry),
        "at": at,
        "before": " ".join(entry.record.words[max(0, at - CONTEXT) : at]),
        "after": " ".join(entry.record.words[at + 1 : at + 1 + CONTEXT]),
        "token": entry.record[at]._asdict(),
        "proposal": proposal and proposal._asdict(),
    }


def _sentence(learner: Learner, draft: Draft, entry: Entry | None) -> dict[str, Any]:
    """A settled word has no rivals, so its alternatives are those that it would have without."""
    tagger, given, forms = learner.tagger, draft.given, draft.record.words
    found = propose(tagger, given)
    free = found if given == forms else propose(learner.pupil.doubting(entry.record) if entry else tagger, forms)
    known, tokens = learner.inventory, [token for token in draft.tokens for _ in token.words]
    listed = are_listed(tagger, forms)
    words: list[dict[str, Any]] = [
        _word(own, rivals if labels else own, known)
        | {"isSettled": bool(labels), "isTouched": bool(labels and (was or not entry))}
        | {"token": token.form, "tokenWords": [word.form for word in token.words]}
        | {"isListed": is_listed and not labels}
        for own, rivals, (labels, was), token, is_listed in zip(found, free, draft.work, tokens, listed, strict=True)
    ]
    for word, (token, *_), work, is_listed in zip(words, found, draft.work, listed, strict=True):
        word["warnings"] = list(filter(None, _warnings(learner, token, work, is_listed)))
    place, texts = (place_of(draft.record) or ("",))[0], [text for word in words for text in word["warnings"]]
    return {"version": draft.version, "words": words, "place": place, "warnings": list(dict.fromkeys(texts))}


def _warnings(learner: Learner, token: Token, work: Work, is_listed: bool) -> Iterator[str]:
    (labels, was), base = work, learner.base
    yield cautions.about_spaces(token.form, token.lemma, bool(base.token_count) and base.has_seen(token.form))
    if labels and was and tag_of(labels) != tag_of(was):
        yield cautions.about_tag(tag_of(token), learner.inventory)
    if labels and was and labels != was and is_listed:
        yield f"The lexicon lists “{token.form}”, and outvotes this correction in other sentences. Change its row too."


def _word(found: Assessment, rivals: Assessment, known: Inventory) -> dict[str, Any]:
    return plain(found._replace(alternatives=rivals.alternatives)) | {
        "tag": notation.written(tag_of(found.token), known)
    }


def _corrections(reviewed: list[tuple[int, int]]) -> dict[str, Any]:
    corrected, sizes = [own for own, _ in reviewed], [size for _, size in reviewed]
    points = min(CHART_POINTS, max(1, len(sizes) // LEAST_POINT)) if sizes else 0
    runs = [slice(len(sizes) * at // points, len(sizes) * (at + 1) // points) for at in range(points)]
    return {
        "tokens": sum(sizes),
        "corrected": sum(corrected),
        "runs": [
            {"sentences": len(sizes[run]), "tokens": sum(sizes[run]), "corrected": sum(corrected[run])} for run in runs
        ],
    }
