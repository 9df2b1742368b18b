"""What the page shows, as JSON data."""

from typing import Any

from purepos import Assessment, Tagger, Token
from purepos.formats.surface import surface_tokens, text_of
from purepos.tokens import tag_of
from spacy_hunmorph.review import notation
from spacy_hunmorph.review.drafts import Draft
from spacy_hunmorph.review.inventory import Inventory
from spacy_hunmorph.review.places import place_of
from spacy_hunmorph.review.proposals import are_listed, propose
from spacy_hunmorph.service.handout import SAVED
from spacy_hunmorph.service.history import Direction
from spacy_hunmorph.service.journal import Entry
from spacy_hunmorph.service.learner import Learner
from spacy_hunmorph.service.review import Outcome, Review, key_of
from spacy_hunmorph.service.revision import Match

ALTERNATIVES = 9  # one for each digit key
CONTEXT = 5  # words on each side of a match
CHART_POINTS, LEAST_POINT = 40, 5  # a point of the chart covers at least this many sentences


def plain(found: Assessment) -> dict[str, Any]:
    """A tagged word."""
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
    """All that a reviewer sees of the project. The caller holds the learner's lock."""
    entry, learner = review.entry(outcome.sentence or ""), review.project.learner
    key = outcome.sentence if entry else review.handout.next(reviewer, outcome.sentence)
    sentence = None
    if key:
        passage = review.handout.pool.passages.get(entry.span.key if entry else key)
        around = [passage and passage.neighbour(step) for step in (-1, 1)]
        sentence = _sentence(learner, review.draft(key), entry) | {
            "key": key,
            "saved": entry and entry.name,
            "around": [text_of(surface_tokens(own.record)) if own else "" for own in around],
        }
    edited = (review.entry(own) for own in review.project.history.shelves["drafts"] if own.startswith(SAVED))
    directions: tuple[Direction, ...] = "undo", "redo"
    steps = {way: review.project.next_step(reviewer, way) for way in directions}
    return {
        "sentence": sentence,
        "word": outcome.word if key == outcome.sentence else None,
        "note": outcome.note,
        "unsaved": [{"sentence": key_of(own), "name": own.name, "at": 0} for own in edited if own],
        "progress": review.handout.counts() | _corrections(learner.journal.reviewed),
        **{way: step and {"id": step.id, "title": step.title} for way, step in steps.items()},
    }


def row(match: Match) -> dict[str, Any]:
    """A match in its context."""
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
    words = [
        _word(own, rivals if labels else own, known)
        | {"isSettled": bool(labels), "isTouched": bool(labels and (was or not entry))}
        | {"token": token.form, "tokenWords": [word.form for word in token.words]}
        | {"isListed": is_listed and not labels}
        for own, rivals, (labels, was), token, is_listed in zip(found, free, draft.work, tokens, listed, strict=True)
    ]
    spaced = [form for form in forms if " " in form and not (learner.base.token_count and learner.base.has_seen(form))]
    warning = "“{}” holds a space, which UD's validator allows only in the words that it lists for a language."
    place = (place_of(draft.record) or ("",))[0]
    return {"version": draft.version, "words": words, "place": place, "warnings": list(map(warning.format, spaced))}


def _word(found: Assessment, rivals: Assessment, known: Inventory) -> dict[str, Any]:
    return plain(found._replace(alternatives=rivals.alternatives)) | {
        "tag": notation.written(tag_of(found.token), known)
    }


def _corrections(reviewed: list[tuple[int, int]]) -> dict[str, Any]:
    corrected, sizes = [own for own, _ in reviewed], [size for _, size in reviewed]
    points = min(CHART_POINTS, max(1, len(sizes) // LEAST_POINT)) if sizes else 0
    runs = [slice(len(sizes) * at // points, len(sizes) * (at + 1) // points) for at in range(points)]
    rates = [sum(corrected[run]) / sum(sizes[run]) for run in runs]
    return {
        "tokens": sum(sizes),
        "corrected": sum(corrected),
        "rates": rates,
        "last": len(sizes[runs[-1]]) if runs else 0,
    }
