"""Counts a corpus's words for the segmenter: how often each was seen, in which case, and as what kind of word."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from purepos.formats.surface import SurfaceToken
from purepos.model.tagset import broader_classes
from purepos.support.byte_planes import from_planes, to_planes
from purepos.tokens import Tag, tag_of
from spacy_hunmorph.segmenter.text import word_key

MAX_WORDS = 60_000  # the rarest are left to the dictionary


class Column(IntEnum):
    """Names the columns of a lexicon's rows, in the order of `classifier.WordCounts`."""

    TOTAL = 0  # as one word
    LOWER = 1
    CAPITALISED = 2  # inside a sentence
    SPLIT = 3  # as a multiword token
    OPENING = 4  # as the first token of a sentence
    CLOSING = 5  # as the last
    CATEGORY = 6  # hashes of the classes of its commonest tag
    CONSTRUCTION = 7


class CorpusLexicon(NamedTuple):
    """Holds a row for each word of a corpus, under a hash of the word that ignores case."""

    keys: NDArray[np.uint32]
    rows: NDArray[np.uint32]

    @classmethod
    def of(cls, sentences: Iterable[Sequence[SurfaceToken]]) -> "CorpusLexicon":
        """Counts the words of a corpus."""
        seen: Counter[tuple[str, Tag, bool, bool]] = Counter()
        edges: Counter[tuple[str, Column]] = Counter()
        for sentence in sentences:
            edges.update([(sentence[0].form, Column.OPENING), (sentence[-1].form, Column.CLOSING)])
            is_inside = False
            for form, words, _ in sentence:
                if len(words) > 1:
                    seen[form, tag_of(words[-1]), is_inside, True] += 1
                for word in words:
                    seen[word.form, tag_of(word), is_inside, False] += 1
                    is_inside = word.form[-1].isalnum() or (is_inside and word.form == ",")
        rows: defaultdict[int, list[int]] = defaultdict(lambda: [0] * len(Column))
        for (form, tag, is_inside, is_split), count in reversed(seen.most_common()):  # so the commonest tag stays
            row = rows[word_key(form)]
            row[Column.SPLIT if is_split else Column.TOTAL] += count
            row[Column.LOWER] += count * form[0].islower()
            row[Column.CAPITALISED] += count * (is_inside and form[0].isupper())
            row[Column.CATEGORY :] = classes_of(tag)
        for (form, column), count in edges.items():
            rows[word_key(form)][column] += count
        return cls(np.array(list(rows), np.uint32), np.array(list(rows.values()), np.uint32).reshape(-1, len(Column)))

    def frequency(self, word: str, column: Column) -> int:
        """Returns one of a word's counts. The keys must be in order, as `merged` leaves them."""
        at = self.keys.searchsorted(key := np.uint32(word_key(word)))
        return int(self.rows[at, column]) if at < len(self.keys) and self.keys[at] == key else 0

    @classmethod
    def merged(cls, parts: Sequence["CorpusLexicon"]) -> "CorpusLexicon":
        """Adds up the counts of several lexicons. A word keeps the classes of the one that has it most often."""
        keys, rows = np.concatenate([part.keys for part in parts]), np.concatenate([part.rows for part in parts])
        if not len(keys):
            return cls(keys, rows)
        order = np.lexsort([-_frequencies(rows), keys])
        keys, firsts = np.unique(keys[order], return_index=True)
        totals = rows[order[firsts]]
        totals[:, : Column.CATEGORY] = np.add.reduceat(rows[order, : Column.CATEGORY], firsts)
        frequencies = _frequencies(totals)
        kept = frequencies > (np.sort(frequencies)[-MAX_WORDS - 1] if len(keys) > MAX_WORDS else 0)
        return cls(keys[kept], totals[kept])

    def packed(self) -> list[bytes]:
        """Returns the keys and then each column, as they are stored."""
        return list(map(to_planes, [self.keys, *self.rows.T]))

    @classmethod
    def unpacked(cls, stored: Iterable[bytes]) -> "CorpusLexicon":
        """Reverses `packed`, or raises ValueError."""
        keys, *columns = (from_planes(column, np.uint32) for column in stored)
        if (rows := np.column_stack(columns)).shape != (len(keys), len(Column)):
            raise ValueError("its lexicon is malformed")
        return cls(keys, rows)


def _frequencies(rows: NDArray[np.uint32]) -> NDArray[np.int64]:
    return rows[:, Column.TOTAL].astype(np.int64) + rows[:, Column.SPLIT]


@lru_cache(maxsize=1 << 14)
def classes_of(tag: Tag) -> tuple[int, int]:
    """Returns the hashes of the tag's category and of its construction."""
    construction, category = (crc32(repr(value).encode(errors="replace")) >> 16 for value in broader_classes(tag))
    return category, construction
