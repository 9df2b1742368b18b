"""Tells marks from words, also in a token that a tokenizer has left them on, such as "csontot!." or "kutyákat😍"."""

import re
from collections.abc import Callable, Iterable
from unicodedata import category, name

from purepos.tokens import Analyzer

_LONGEST_ABBREVIATION = 5
_RARE_MARK = 200  # tokens for each mark, in a corpus that leaves punctuation out
_SPELLING_MARKS = "-‐‑.'’%‰°+#@&*/_$€£§"  # may be part of a word: "gyermek-", "C++", "@anna"
_JOINERS = "\u200d\ufe0f"  # inside an emoji
# The letters and digits that a trailer may hold: those of an emoticon, or the number of a note. Read backwards.
_BACKWARD_EXTRA = re.compile(r"(?:D+|P)-?[:;]|3+<|\d{1,3}\[|[⁰¹²³⁴-⁹]+(?=\W|[^\W\d]{3})").match
_is_final_name = re.compile(r"(?!INVERTED).*(FULL STOP|QUESTION MARK|EXCLAMATION MARK|ELLIPSIS|DANDA)").match


def split_marks(token: str) -> tuple[str, str]:
    """The word and what trails it. A token that is no such thing comes back whole, with nothing trailing."""
    if "://" in token:
        return token, ""
    backwards, cut = token[::-1], 0
    while cut < len(token):
        extra = _BACKWARD_EXTRA(backwards, cut)
        if not extra and not _is_mark(backwards[cut]):
            break
        cut = extra.end() if extra else cut + 1
    start, end = 0, len(token) - cut
    while start < end and _is_mark(token[start]) and token[start] not in _SPELLING_MARKS:
        start += 1
    while end < len(token) and token[end] in _SPELLING_MARKS and token[end] != ".":
        end += 1
    if token[end:] == "." or (token[end : end + 1] == ")" and "(" in token[start:end]):  # "stb." and "ház(ak)"
        end += 1
    word = token[start:end]
    return (word, token[end:]) if any(map(str.isalpha, word)) else (token, "")


def _is_mark(character: str) -> bool:
    return category(character)[0] in "PS" or character in _JOINERS


def is_mark(token: str) -> bool:
    """Tells whether a token is all punctuation or symbols."""
    return bool(token) and not token.isalpha() and all(map(_is_mark, token))


def is_final_mark(mark: str) -> bool:
    """Tells whether a mark is one that ends sentences in any script, as "?!" and the danda "।" do."""
    return all(_is_final_name(name(character, "")) for character in mark)


def lacks_punctuation(characters: Iterable[str], frequency: Callable[[str], float], token_count: int) -> bool:
    """Tells whether a corpus with these characters has next to no marks among its tokens."""
    return _RARE_MARK * sum(map(frequency, filter(_is_mark, characters))) < token_count


def seems_abbreviation(analyzer: Analyzer | None, bare: str) -> bool:
    """Whether the dictionary suggests that a stop after these letters is theirs, as in "prof." and "vs."."""
    if analyzer is None or len(bare) > _LONGEST_ABBREVIATION or bare.isupper():
        return False
    return not list(analyzer(bare)) or any(lemma.endswith(".") for lemma, _ in analyzer(f"{bare}."))
