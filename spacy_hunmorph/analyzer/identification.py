"""A text's language and legacy encoding, by how much of it each dictionary covers (Németh et al. 2004)."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from purepos.tokens import normalise
from spacy_hunmorph.analyzer.analyzer import Analyzer
from spacy_hunmorph.analyzer.readers.resaved import unmark

SAMPLE_BYTES = 20_000
# Where several read a text alike, the first is named.
LEGACY_ENCODINGS = (
    *("iso8859-1", "cp1252", "iso8859-15", "iso8859-2", "cp1250", "iso8859-9", "cp1254", "iso8859-13", "cp1257"),
    *("cp1251", "koi8-r", "koi8-u", "iso8859-5", "cp866", "iso8859-7", "cp1253", "cp1255", "cp1256", "cp874"),
    *("iso8859-3", "iso8859-4", "iso8859-16", "cp850", "cp852", "mac-roman", "mac-latin2", "cp1258", "cp949"),
)


class Identification(NamedTuple):
    """How well one dictionary covers a text."""

    dictionary: str
    language: str | None
    encoding: str | None  # None for text that was already decoded
    coverage: float  # the share of the letters that are in known words


def identify(text: str | bytes, dictionaries: Iterable[str | os.PathLike[str] | Analyzer]) -> list[Identification]:
    """For each dictionary its best encoding, the best dictionary first."""
    if isinstance(dictionaries, str):
        raise TypeError("give a list of dictionaries, not one name")
    readings = [(encoding, words) for encoding, decoded in _decodings(text) if (words := _words(decoded))]
    if not readings:
        raise ValueError("the text has no words to go by")
    found = []
    for item in dictionaries:
        analyzer = item if isinstance(item, Analyzer) else Analyzer.load(item)
        known = {word for word in set[str]().union(*(words for _, words in readings)) if analyzer.spell(word)}
        scores = [(sum(words[word] for word in known & words.keys()), encoding) for encoding, words in readings]
        best = max(range(len(scores)), key=lambda at: (scores[at][0], -readings[at][1].total()))
        found.append(
            Identification(
                analyzer.name, analyzer.language, scores[best][1], scores[best][0] / readings[best][1].total()
            )
        )
    return sorted(found, key=lambda result: -result.coverage)


def _decodings(text: str | bytes) -> Iterator[tuple[str | None, str]]:
    if isinstance(text, str):
        yield None, text[:SAMPLE_BYTES]
        return
    data, is_marked = unmark(text)
    # From the first line that tells encodings apart.
    first = re.search(rb"[\x80-\xff]", data)
    sample = data[max(0, first.start() - SAMPLE_BYTES // 2) if first else 0 :][:SAMPLE_BYTES]
    if is_marked or "\ufffd" not in sample.decode(errors="replace")[: -1 if len(sample) == SAMPLE_BYTES else None]:
        yield "utf-16" if is_marked and text[:1] != b"\xef" else "utf-8", sample.decode(errors="ignore")
        return
    seen = set()
    for encoding in LEGACY_ENCODINGS:
        decoded = sample.decode(encoding, "replace")
        if decoded not in seen:
            seen.add(decoded)
            yield encoding, decoded


def _words(text: str) -> Counter[str]:
    """Each word with the number of letters that it accounts for. A misread letter must spoil its word."""
    words = Counter[str]()
    for word in re.findall(r"[^\s!-&(-@\[-`{-~]+", normalise(text)):
        while word and unicodedata.category(word[0])[0] == "P":
            word = word[1:]
        while word and unicodedata.category(word[-1])[0] == "P":
            word = word[:-1]
        if word:
            words[word] += len(word)
    return words
