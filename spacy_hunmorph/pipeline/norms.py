"""The NORM of the learned tokenizer's Tokens, such as "not" for "n't", from spaCy's exceptions and the user's."""

from collections.abc import Iterable, Mapping
from itertools import accumulate
from typing import Any

from spacy.attrs import NORM, ORTH
from spacy.tokens import Doc

from spacy_hunmorph.segmenter import special_cases
from spacy_hunmorph.segmenter.special_cases import Cases

_NAMES: dict[Any, int] = {"ORTH": ORTH, "NORM": NORM, "orth": ORTH, "norm": NORM, ORTH: ORTH, NORM: NORM}
_MOST_TOKENS = 4  # of an exception


class Norms:
    """Where Tokens in a row spell an exception, each that is also one of its pieces takes that piece's norm."""

    def __init__(self, exceptions: Mapping[str, Any], cases: Cases) -> None:
        self.cases = cases
        usual = {text: tuple((piece[ORTH], piece.get(NORM)) for piece in pieces) for text, pieces in exceptions.items()}
        self._norms: dict[str, dict[tuple[int, str], str]] = {}  # by the string, and by a piece's offset and text
        for string, pieces in (usual | dict(cases)).items():
            offsets = accumulate((len(orth) for orth, _ in pieces), initial=0)
            if norms := {(at, orth): norm for at, (orth, norm) in zip(offsets, pieces, strict=False) if norm}:
                self._norms[string] = norms
        self.orths = {orth for norms in self._norms.values() for _, orth in norms}  # of the Tokens that may get one

    def set_in(self, doc: Doc, words: list[str]) -> None:
        """Sets the norms in a Doc. `words` are the texts of its Tokens."""
        for at in (at for at, word in enumerate(words) if word in self.orths):
            first, end = at, at + 1
            while first > max(0, at - _MOST_TOKENS) and not doc[first - 1].whitespace_:
                first -= 1
            while end < min(len(words), at + _MOST_TOKENS) and not doc[end - 1].whitespace_:
                end += 1
            found = (
                self._norms.get("".join(words[start:stop]), {}).get((len("".join(words[start:at])), words[at]))
                for start in range(first, at + 1)
                for stop in range(end, at, -1)
            )
            if norm := next(filter(None, found), None):
                doc[at].norm_ = norm


def as_cases(rules: Mapping[str, Iterable[Mapping[Any, str]]]) -> Cases:
    """Turns special cases in spaCy's notation into those that a segmenter holds."""
    cases = {}
    for string, tokens in rules.items():
        named = [{_NAMES.get(key): value for key, value in token.items()} for token in tokens]
        if any(None in token or ORTH not in token for token in named):
            raise ValueError(
                f"each token of the special case {string!r} needs an ORTH, and may have only a NORM besides"
            )
        cases[string] = special_cases.checked(string, tuple((token[ORTH], token.get(NORM)) for token in named))
    return cases
