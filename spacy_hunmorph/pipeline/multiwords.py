"""Multiword tokens in a Doc, whose text must stay as it was written.

Words that spell their token, as Italian "considerar" and "si" do, are Tokens of their own. French "du" stays one Token,
which has the annotation of "de" and "le" merged, and so does any that another tokenizer has left whole. Either way the
Doc notes the token and its words in `user_data`. The keys are shaped like those of an extension, so that spaCy moves
them along when it joins or slices Docs.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from spacy.tokens import Doc
from spacy.tokens import Token as DocToken

from purepos import Token

_KEY = "._.", "hunmorph_words"


class Multiword(NamedTuple):
    """Holds a token of the text that is several words."""

    form: str
    words: Sequence[Token]

    @property
    def is_spelled(self) -> bool:
        """Tells whether the words are the very pieces of the token."""
        return "".join(word.form for word in self.words) == self.form


def note(doc: Doc, offset: int, token: Multiword) -> None:
    """Remembers the token that starts at this character."""
    _data(doc)[(*_KEY, offset, None)] = token.form, tuple(map(tuple, token.words))


def noted(doc: Doc) -> dict[int, Multiword]:
    """Returns the Doc's multiword tokens, by the number of the first Token of each."""
    offsets = (key[2] for key in _data(doc) if isinstance(key, tuple) and key[:2] == _KEY)
    return dict(filter(None, (_standing(doc, offset) for offset in offsets)))


def merged_in(doc: Doc) -> dict[int, Multiword]:
    """Returns the multiword tokens that are one Token of the Doc."""
    return {at: token for at, token in noted(doc).items() if len(doc[at]) == len(token.form)} if doc.user_data else {}


def noted_at(token: DocToken) -> Multiword | None:
    """Returns the multiword token that starts at this Token, if any."""
    found = _standing(token.doc, token.idx)
    return found[1] if found else None


def _data(doc: Doc) -> dict[Any, Any]:
    return doc.user_data  # whose keys are only strings in spaCy's stubs


def _standing(doc: Doc, offset: int) -> tuple[int, Multiword] | None:
    """A note lapses when retokenizing has changed its Tokens."""
    if not (value := _data(doc).get((*_KEY, offset, None))):
        return None
    token = Multiword(value[0], list(map(Token._make, value[1])))
    span: Any = doc.char_span(offset, offset + len(token.form))
    forms = [part.text for part in span or ()]
    return (span.start, token) if forms in ([token.form], [word.form for word in token.words]) else None
