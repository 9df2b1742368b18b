"""Holds a sentence under review: its cuts, and the words that the reviewer has settled. An edit makes a new draft."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import cached_property
from itertools import accumulate
from typing import Any
from zlib import crc32

from purepos.formats import conllu
from purepos.formats.conllu_lines import read_verbatim
from purepos.formats.record import Record
from purepos.formats.surface import SurfaceToken, surface_tokens, text_of
from purepos.formats.text import split_lines, tidy
from purepos.tokens import Token, overlaid
from spacy_hunmorph.review import recutting
from spacy_hunmorph.review.places import place_of, placed
from spacy_hunmorph.review.proposals import labelled
from spacy_hunmorph.review.recutting import Cut

Work = tuple[Token | None, Token | None]  # of a word: its settled labels, and what it had before it was touched

_RECUT: Work = None, Token("")  # whatever such a word gets is a correction


@dataclass(frozen=True)
class Draft:
    """In settled labels "" is a blank that stays, and None is left to the tagger."""

    text: str  # CoNLL-U
    work: tuple[Work, ...]
    corrected: int = 0  # before this draft was begun
    is_worked: bool = False  # or it only keeps the sentence as it was first shown

    @classmethod
    def of(cls, record: Record, given: Sequence[str | Token] | None = None) -> "Draft":
        """Returns a draft of the sentence in which only the `given` tokens are settled."""
        settled = (None if isinstance(word, str) else word for word in given or record.words)
        return cls(_text(record), tuple((labels, None) for labels in settled))

    @classmethod
    def of_saved(cls, record: Record, corrected: int) -> "Draft":
        """Returns a draft of a saved sentence, in which every column is settled, blank or not."""
        return replace(cls.of(record, list(map(closed, record))), corrected=corrected, is_worked=True)

    @classmethod
    def unpacked(cls, data: dict[str, Any]) -> "Draft":
        """Reverses `packed`."""
        work = tuple((labels and Token(*labels), was and Token(*was)) for labels, was in data["work"])
        return cls(data["text"], work, data["corrected"], data["is_worked"])

    def packed(self) -> dict[str, Any]:
        """Returns the draft as plain data, just as it comes back from JSON."""
        work = [[token and list(token) for token in pair] for pair in self.work]
        return {"text": self.text, "work": work, "corrected": self.corrected, "is_worked": self.is_worked}

    @property
    def version(self) -> int:
        """Returns a number that changes when the draft does."""
        return crc32(json.dumps(self.packed()).encode())

    @cached_property
    def record(self) -> Record:
        (record,) = read_verbatim(split_lines(self.text), "the sentence")
        return record

    @cached_property
    def tokens(self) -> list[SurfaceToken]:
        return surface_tokens(self.record)

    @property
    def given(self) -> list[str | Token]:
        """Returns the words as they are put to the tagger."""
        return [labels or word for word, (labels, _) in zip(self.record.words, self.work, strict=True)]

    def word(self, at: int) -> str:
        if not 0 <= at < len(self.work):
            raise ValueError(f"the sentence has {len(self.work)} words")
        return self.record[at].form

    def settled(self, at: int, labels: Token | None, shown: Token) -> "Draft":
        """Settles these labels for a word that was `shown` otherwise. None gives the word back to the tagger."""
        form, (old, was) = self.word(at), self.work[at]
        if old is None and labels is None:
            return self
        work = labels and closed(labels._replace(form=form)), was or closed(shown)
        return replace(self, work=(*self.work[:at], work, *self.work[at + 1 :]), is_worked=True)

    def only_touched(self) -> "Draft":
        """Returns the draft without the labels that it began with."""
        return replace(self, work=tuple((labels if was else None, was) for labels, was in self.work))

    def laid_over(self, saved: "Draft") -> "Draft":
        """Lays a saved sentence's edits over that sentence as it is now, since a bulk change may have come or gone."""
        pairs = SequenceMatcher(None, self.record.words, saved.record.words, autojunk=False).get_matching_blocks()
        now = {at + step: saved.work[other + step] for at, other, size in pairs for step in range(size)}
        work = tuple(pair if pair[1] else now.get(at, pair) for at, pair in enumerate(self.work))
        return replace(self, work=work, corrected=saved.corrected)

    def cut(self, at: int, text: str) -> "Draft":
        """Cuts the token of this word at the spaces of `text`."""
        number, pieces = self._token_of(at), tidy(text).split()
        if pieces == self.tokens[number].form.split() and len(pieces) == 1:
            return self
        if "".join(pieces) != "".join(self.tokens[number].form.split()):
            raise ValueError("the text cannot change; put in only spaces")
        return self._recut(number, 1, [(piece, [piece]) for piece in pieces])

    def joined_token(self, at: int) -> "Draft":
        """Joins the token of this word and the next token into one."""
        if (number := self._token_of(at)) == len(self.tokens) - 1:
            raise ValueError("this is the last token; join the next sentence first")
        form = text_of(self.tokens[number : number + 2]).rstrip()
        return self._recut(number, 2, [(form, [form])])

    def with_words(self, at: int, text: str) -> "Draft":
        """Makes the token of this word a multiword token of the words in `text`, or one word if that is the token."""
        number, words = self._token_of(at), tidy(text).split()
        if words == (form := self.tokens[number].form).split():
            words = [form]
        elif len(words) < 2:
            raise ValueError("a multiword token has two words or more")
        return self._recut(number, 1, [(form, words)])

    def split(self, at: int) -> tuple["Draft", "Draft"]:
        """Splits the sentence in two. The second begins with the token of this word."""
        before = self.tokens[: self._token_of(at)]
        letters, size = len("".join(text_of(before).split())), sum(len(token.words) for token in before)
        first, second = recutting.split(self.record, letters)
        if place := place_of(self.record):
            second = placed(second, place[0], place[1] + letters)
        head = Draft(_text(first), self.work[:size], self.corrected, True)
        return head, Draft(_text(second), self.work[size:], 0, True)

    def joined(self, following: "Draft") -> "Draft":
        """Joins this sentence and the next into one."""
        text = _text(recutting.joined(self.record, following.record))
        return Draft(text, self.work + following.work, self.corrected + following.corrected, True)

    def finished(self, shown: Sequence[Token]) -> tuple[Record, int]:
        """Returns the sentence to save, and its number of corrections. A word that is not settled stays as shown."""
        if [token.form for token in shown] != self.record.words:
            raise ValueError("these are not the words of the sentence")
        tokens = [closed(overlaid(word, labels or word)) for word, (labels, _) in zip(shown, self.work, strict=True)]
        corrected = sum(was not in (None, token) for token, (_, was) in zip(tokens, self.work, strict=True))
        return labelled(self.record, tokens), self.corrected + corrected

    def _token_of(self, at: int) -> int:
        self.word(at)
        return sum(end <= at for end in accumulate(len(token.words) for token in self.tokens))

    def _recut(self, number: int, count: int, new: list[Cut]) -> "Draft":
        cuts = recutting.cuts_of(self.record)
        if new == cuts[number : number + count]:
            return self
        start, end = (sum(len(words) for _, words in cuts[:last]) for last in (number, number + count))
        record = recutting.recut(self.record, [*cuts[:number], *new, *cuts[number + count :]])
        work = *self.work[:start], *(_RECUT for _, words in new for _ in words), *self.work[end:]
        return Draft(_text(record), work, self.corrected, True)


def closed(token: Token) -> Token:
    """Returns the token with every column settled."""
    return Token._make(cell or "" for cell in token)


def _text(record: Record) -> str:
    comments, body = conllu.sentence_parts(record)
    return "\n".join([*(line for line in comments if "global.columns" not in line), body])
