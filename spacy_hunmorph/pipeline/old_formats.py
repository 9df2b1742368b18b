"""Turns what earlier releases stored into what this one stores, so that the rest of the code knows one format.

The weights of a version-1 tokenizer cannot be converted. It keeps its version, and `segmenter.legacy` cuts for it.
"""

from collections import Counter
from collections.abc import Callable
from typing import Any

from spacy_hunmorph import models
from spacy_hunmorph.models.credit import Credit
from spacy_hunmorph.segmenter.habits import Habits
from spacy_hunmorph.segmenter.lexicon import Column, CorpusLexicon

Content = dict[str, Any]

_MARKS = [
    *map(chr, (*range(0x21, 0x30), *range(0x3A, 0x40), 0xAB, 0xBB, *range(0x2010, 0x2027), *range(0xFF01, 0xFF21)))
]
_WORD_LENGTH = 5


def current_component(content: Content, version: int, tokenizer_cuts: Callable[[], bytes | None]) -> Content:
    """Converts a component file's content. `tokenizer_cuts` reads the model of its pipeline's learned tokenizer."""
    if version < 3:  # only the bundled model gave a notice, and only the tokenizer knew the corpus's cuts
        owed = models.bundled_credit() if content["notice"] else Credit()
        content = content | {"licence": owed.licence, "sources": owed.sources, "cuts": tokenizer_cuts()}
    if version < 4:
        content = content | {"lexicon": None, "lexicon_setting": None}
    return content


def current_cuts(content: Content) -> Content:
    """Converts a packed `SegmentationModel`. Its age shows in the keys that it lacks, whichever file holds it."""
    content = {"version": 1, "clitics": (), "habits": Habits(), "special_cases": {}, "repairs": [b""] * 3} | content
    return content if "letters" in content else content | {"letters": _estimated_letters(content)}


def _estimated_letters(content: Content) -> dict[str, int]:
    """Estimates the counts of the corpus's characters. "a" and "A" stand for all the letters."""
    lexicon = CorpusLexicon.unpacked(content["lexicon"])  # it has only hashes, so it is asked for each mark
    tokens, lower = (int(lexicon.rows[:, column].sum()) for column in (Column.TOTAL, Column.LOWER))
    letters = Counter({mark: lexicon.frequency(mark, Column.TOTAL) for mark in _MARKS if mark != "’"})
    letters.update({"a": _WORD_LENGTH * tokens, "A": int(lexicon.rows[:, Column.CAPITALISED].sum()) * bool(lower)})
    letters.update({"ı": tokens * any(lexicon.frequency(word, Column.TOTAL) for word in ("mı", "altı", "adı"))})
    affixes = [front + ending for front, ending, *_ in content["rules"]]
    affixes += [surface for _, surface, *_ in content["clitics"]]
    letters.update(dict.fromkeys("".join(affixes), tokens // 10))  # so that no point or joiner of a clitic is dropped
    return dict(+letters)
