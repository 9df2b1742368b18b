"""A word that was broken at the end of a line: "isko-⏎lában" loses its hyphen, and "EU-⏎ban" keeps it."""

import re
from collections.abc import Callable

_break = re.compile(r"(?<=\S)[-‐‑]\s+(?=[^\W_])")
LINE_END_HYPHENS = "-‐‑\xad"
LONGEST_BROKEN = 200


def is_broken(token: str) -> bool:
    """Whether a hyphen and whitespace stand inside the token."""
    return len(token) <= LONGEST_BROKEN and bool(_break.search(token))


def unbroken(token: str, standing: Callable[[str], float]) -> str:
    """`standing` says how well a word is known; 0 is not at all."""
    word, *pieces = _break.split(token)
    for piece in pieces:
        word += "-" * keeps_hyphen(word, piece, standing) + piece
    return word


def keeps_hyphen(head: str, tail: str, standing: Callable[[str], float]) -> bool:
    """Only a run of letters is hyphenated, and no word changes its case at such a place."""
    if not (head[-1].isalpha() and tail[0].isalpha()) or (len(head) > 1 and head[-1].isupper() != tail[0].isupper()):
        return True
    return standing(f"{head}-{tail}") > standing(head + tail)
