"""Gives the words of the user's lexicon their listed readings, as constraints on their candidates.

A listed form gets its rows and nothing else. A lemma that is listed alone draws in the forms that the corpus's edits
lead to it: "Revolutomra" comes to "Revolut", since other nouns of the corpus lose "omra". It leaves a form that has a
better explanation, as "Karton" has against a listed "Kar".
"""

from functools import cache, cached_property
from itertools import chain

import numpy as np

from purepos.counts.corpus_counts import Lexicon
from purepos.counts.from_sentences import lemma_kinds
from purepos.counts.lemma_edits import Edit, edit_between
from purepos.decode.fixes import Fixes, Listed, Row
from purepos.decode.lexicon_sieve import LexiconSieve, without_case
from purepos.model.model import Model
from purepos.model.word import Word
from purepos.support.letters import Shape
from purepos.tokens import Analyzer, Token, normalise, overlaid, tag_of

MOST_TAGS = 6  # for one reading
READING_WEIGHT = 0.1  # the least probability of each listed reading, so that the context can choose it
WELL_KNOWN = 3  # occurrences, from which a form's own lemma stands against one that is listed alone
_NOMINALS = "NOUN", "PROPN", "ADJ", "NUM", "X"  # which share their endings in many languages
_MARKS = "-'’:"  # that may stand between a name and its suffix

Weights = dict[int, float]  # by tag


class ListedWords:
    """A lexicon applied to one state of a model."""

    def __init__(self, fixes: Fixes, model: Model, analyzer: Analyzer | None) -> None:
        self._fixes, self._model, self._is_dictionary_lemma = fixes, model, lemma_kinds(analyzer)
        self._tags_of_edit = cache(self._count_tags_of_edit)
        self._is_ending = cache(self._corpus_has_ending)

    def sieve(self) -> LexiconSieve:
        """Returns a function that does what `limited` does, in far less time for the words that are in no row."""
        edits = self._edit_numbers if self._fixes.ends_by_stem else {}
        endings = {
            (without_case(back.lstrip(_MARKS)), without_case(added)) for front, back, added in edits if not front
        }
        return LexiconSieve(self._fixes.forms, self._fixes.ends_by_stem, endings | {("", "")}, self.limited)

    def limited(self, free: Word, form: str, is_opening: bool) -> Word:
        """Returns the word's candidates as the lexicon leaves them."""
        written = normalise(form)
        # Its standard spelling may differ in more than case, as that of "háziját😍" does.
        spellings = [written] if free.text.lower() == written.lower() else [written, free.text]
        found = chain(
            (self._fixes.of_form(spelling, is_opening, self._model.alphabet) for spelling in spellings),
            (self._lemma_rows(free, spelling, is_opening) for spelling in spellings),
        )
        if not (rows := next(filter(None, found), None)):
            return free
        tokens = dict.fromkeys(Token(form, lemma, upos, None, feats) for _, lemma, upos, feats in rows)
        return self.as_one_of(free, Listed(tuple(tokens)))

    def as_one_of(self, free: Word, listed: Listed) -> Word:
        """Returns the word with only those candidates that fit one of the readings."""
        make_token, rivals, weights = self._model.make_token, dict[int, list[tuple[float, Token]]](), Weights()
        own = [make_token(free, at) for at in range(free.reading_count)]
        word = free if free.given is None else None
        if (
            word is None
            or len(listed.tokens) > 1
            or not all(agrees(token, listed.tokens[0]) for token in own[: free.size])
        ):
            for token in listed.tokens:
                fitting = self._fitting_tags(free, own, token)
                for tag, weight in fitting.items():
                    weights[tag] = weights.get(tag, 0) + READING_WEIGHT * weight
                    rivals.setdefault(tag, []).append((weight, token))
            word = self._made(free, weights)
        for at in range(word.reading_count):
            token = own[at] if word is free else make_token(word, at)
            choices = rivals.get(word.candidate(at)[0]) or [(1, listed.tokens[0])]
            word.tokens[at] = overlaid(
                token, max(choices, key=lambda pair: (agrees(token, pair[1]), pair[0]))[1]
            )._replace(form=free.form)
        word.given = listed
        return word

    def _made(self, free: Word, allowed: Weights) -> Word:
        word = self._model.words.lookup(free.text, free.shape == Shape.OPENING, allowed)
        word.form = free.form
        return word

    def _fitting_tags(self, free: Word, own: list[Token], reading: Token) -> Weights:
        """Returns the tags under which the model gives this lemma, or else those of the words with the same edit."""
        allowed = self._model.tagset.nearest(tag_of(reading))
        found = {
            tag: chance
            for at, token in enumerate(own)
            for tag, chance in [free.candidate(at)]
            if reading.lemma in (None, token.lemma) and (allowed is None or tag in allowed)
        }
        if not found and reading.lemma:
            found = self._tags_by_edit(free.text, reading.lemma, allowed)
        if not found:
            word = free if allowed is None else self._made(free, allowed)
            found = dict(map(word.candidate, range(word.size)))
        best = sorted(found, key=found.__getitem__, reverse=True)[:MOST_TAGS]
        return {tag: found[tag] / sum(map(found.__getitem__, best)) for tag in best}

    def _tags_by_edit(self, form: str, lemma: str, allowed: Weights | None) -> Weights:
        """A name takes the features that nouns have with its ending, if the corpus has no such name."""
        front, back, added = edit_between(form, lemma, self._model.options)
        counts = self._tags_of_edit((front, back, added)) or self._tags_of_edit((front, back.lstrip(_MARKS), added))
        if allowed is None or (found := {tag: count for tag, count in counts.items() if tag in allowed}):
            return counts if allowed is None else found
        tags = self._model.tagset.written
        by_features = {tags[tag][2]: count for tag, count in counts.items() if tags[tag][2]}
        return {tag: by_features[tags[tag][2]] for tag in allowed if tags[tag][2] in by_features}

    def _count_tags_of_edit(self, edit: Edit) -> Weights:
        rows, starts = self._rows_by_edit
        number = self._edit_numbers.get(edit)
        if number is None or number + 1 >= len(starts):
            return {}
        tags, counts = np.unique(rows[starts[number] : starts[number + 1]], return_counts=True)
        return dict(zip(tags.tolist(), counts.tolist(), strict=True))

    @cached_property
    def _edit_numbers(self) -> dict[Edit, int]:
        return {edit: number for number, edit in enumerate(self._model.ledger.base.edits.values[:])}

    @cached_property
    def _rows_by_edit(self) -> tuple[np.ndarray, np.ndarray]:
        rows = self._model.ledger.base.lexicon.rows
        order = np.argsort(rows[:, Lexicon.EDIT], kind="stable")
        return rows[order, Lexicon.TAG], np.concatenate([[0], np.cumsum(np.bincount(rows[:, Lexicon.EDIT]))])

    def _lemma_rows(self, free: Word, form: str, is_opening: bool) -> list[Row]:
        """Returns the rows of the lemma that keeps most of the form, unless the model has a better one."""
        fits: dict[Row, tuple[int, bool]] = {}
        for row in self._fixes.lemmas_near(form):
            if kept := self._kept_letters(form, row):
                fits[row] = kept, form[:kept] == (row[1] or "")[:kept]
        if not fits:
            return []
        kept, is_same_case = best = max(fits.values())
        rows = [row for row, fit in fits.items() if fit == best]
        # The capital of a sentence's first word, or of a lone letter, does not show that it is the name.
        is_same_case &= not (form[0].isupper() and (len(form) == 1 or (is_opening and form[1:].islower())))
        return [] if self._has_own_lemma(free, form, rows[0][1] or "", kept, is_same_case) else rows

    def _kept_letters(self, form: str, row: Row) -> int:
        """Returns how many letters of the form are the lemma's, or 0 if it is no form of that lemma."""
        lemma, upos = row[1] or "", row[2]
        front, back, added = edit_between(form, lemma, self._model.options)
        if front or (added and not back and lemma[0].isupper()):  # "Luc" is no form of "Lucy"
            return 0
        is_suffixed = not added and (not back or (back[0] in _MARKS and self._is_ending(back[1:], "", upos)))
        return (len(form) - len(back)) * (is_suffixed or self._is_ending(back, added, upos))

    def _corpus_has_ending(self, back: str, added: str, upos: str | None) -> bool:
        kinds, tags = _NOMINALS if upos in _NOMINALS else (upos,), self._model.tagset.written
        edits = ("", back, added), *(("", mark + back, added) for mark in _MARKS)
        return any(not upos or tags[tag][0] in (None, *kinds) for edit in edits for tag in self._tags_of_edit(edit))

    def _has_own_lemma(self, free: Word, form: str, listed: str, kept: int, is_same_case: bool) -> bool:
        """A known lemma stands if it keeps more of the form, or as much where the capitals do not speak against it."""
        lemma = self._model.make_token(free, max(range(free.size), key=lambda at: free.candidate(at)[1])).lemma or ""
        if free.seen >= WELL_KNOWN:
            return not (is_same_case and lemma != listed and lemma.lower() == listed.lower() and not listed.islower())
        is_known = self._model.lemma_count(lemma) or (self._is_dictionary_lemma and self._is_dictionary_lemma(lemma))
        own = len(form) - len(edit_between(form, lemma, self._model.options)[1])
        return bool(is_known) and lemma != listed and own >= kept + is_same_case


def agrees(token: Token, reading: Token) -> bool:
    """Tells whether a token has all that a reading gives."""
    return all(cell in (None, own) for cell, own in zip(reading[1:], token[1:], strict=True))
