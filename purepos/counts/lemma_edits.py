"""Lemma edits (PurePos's transformations): what comes off the front and the back of a word, and what goes on."""

from typing import TypeAlias

from purepos.options import Options
from purepos.support.letters import fold, shared_length

# All in lower case: "legszebbet" to "szép" is ("leg", "ebbet", "ép").
Edit: TypeAlias = tuple[str, str, str]

NO_EDIT: Edit = ("", "", "")
_LONGEST_PREFIX = 16


def edit_between(word: str, lemma: str, options: Options) -> Edit:
    """The edit that keeps the longest run of the word."""
    word, lemma = fold(word), fold(lemma)
    if word.startswith(lemma):
        return "", word[len(lemma) :], ""
    start, shared = 0, shared_length(word, lemma)
    at = word.find(lemma[0], 1, _LONGEST_PREFIX) if options.cut_prefixes else -1
    while at > 0:
        length = shared_length(word[at:], lemma)
        if length > shared and length >= options.min_stem:
            start, shared = at, length
        at = word.find(lemma[0], at + 1, _LONGEST_PREFIX)
    return word[:start], word[start + shared :], lemma[shared:]
