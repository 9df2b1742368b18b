"""Estimates how a corpus wrote, for a model that was stored without the counts of its characters."""

from collections import Counter
from collections.abc import Iterable

from spacy_hunmorph.segmenter.lexicon import Column, Lexicon

_MARKS = [
    *map(chr, (*range(0x21, 0x30), *range(0x3A, 0x40), 0xAB, 0xBB, *range(0x2010, 0x2027), *range(0xFF01, 0xFF21)))
]
_WORD_LENGTH = 5


def estimated_letters(lexicon: Lexicon, clitic_texts: Iterable[str]) -> dict[str, int]:
    """The lexicon has only hashes, so it is asked for each mark. "a" and "A" stand for all the letters."""
    tokens, lower = (int(lexicon.rows[:, column].sum()) for column in (Column.TOTAL, Column.LOWER))
    letters = Counter({mark: lexicon.frequency(mark, Column.TOTAL) for mark in _MARKS if mark != "’"})
    letters.update({"a": _WORD_LENGTH * tokens, "A": int(lexicon.rows[:, Column.CAPITALISED].sum()) * bool(lower)})
    letters.update({"ı": tokens * any(lexicon.frequency(word, Column.TOTAL) for word in ("mı", "altı", "adı"))})
    letters.update(
        dict.fromkeys("".join(clitic_texts), tokens // 10)
    )  # so that no point or joiner of theirs is dropped
    return dict(+letters)
