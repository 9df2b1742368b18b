"""Tells what a segmenter can of tokens that another tokenizer has made, and which must stay as they are.

The text is cut as the corpus would cut it, and that cut is laid over the given one. French "du" is then known to be
"de" and "le", and the "n" of Afrikaans "'|n" to be the article "'n".
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from spacy_hunmorph.segmenter.lexicon import Column
from spacy_hunmorph.segmenter.segmentation import Segmentation
from spacy_hunmorph.segmenter.segmenter import Segmenter
from spacy_hunmorph.segmenter.split import Split

_NEARLY_ALWAYS = 9  # times as often split as whole


class Overlay(NamedTuple):
    """Holds what the corpus's cut shows, by the numbers of the given tokens."""

    cut: Segmentation
    wholes: dict[int, str]  # the corpus's word, for a token that is that word without its marks


def overlay(segmenter: Segmenter, text: str, starts: list[int], ends: list[int]) -> Overlay:
    """Lays the corpus's cut of a text over its tokens, which are given by their offsets."""
    learned = segmenter.segment(text)
    if (learned.starts, learned.ends) == (starts, ends):
        return Overlay(learned, {})
    numbers = {start: at for at, start in enumerate(starts)}
    sentences = {0, *(numbers.get(learned.starts[at], 0) for at in learned.sentence_starts)}
    found = Overlay(Segmentation(starts, ends, sorted(sentences) if starts else [], {}), {})
    given, inside = set(zip(starts, ends, strict=True)), defaultdict[int, list[Split]](list)
    for at, (start, end) in enumerate(zip(learned.starts, learned.ends, strict=True)):
        if (start, end) in given:
            if at in learned.splits:
                found.cut.splits[numbers[start]] = learned.splits[at]
            continue
        first, last, form = bisect_right(starts, start) - 1, bisect_left(starts, end) - 1, text[start:end]
        if first == last >= 0:
            inside[first].append(learned.splits.get(at) or Split((form,), False))
        elif start in numbers and ends[last] == end:
            pieces = [piece for piece in range(first, last + 1) if _is_word(text[starts[piece] : ends[piece]])]
            if len(pieces) == 1 and at in learned.splits:
                found.cut.splits[pieces[0]] = learned.splits[at]._replace(is_multiword=True)
            elif len(pieces) == 1 and segmenter.model.lexicon.frequency(form, Column.TOTAL):
                found.wholes[pieces[0]] = form
    for at, parts in inside.items():
        if split := _joined(parts, text[starts[at] : ends[at]]):
            found.cut.splits[at] = split
    return found


def sure_splits(segmenter: Segmenter, tokens: Sequence[str]) -> dict[int, Split]:
    """Splits only the tokens that the corpus nearly always splits, since a bare list may be of words already."""
    if not (segmenter.model.clitics or segmenter.model.rules):
        return {}
    bounds, frequency = [0, *accumulate(len(token) + 1 for token in tokens)], segmenter.model.lexicon.frequency
    cut, _ = overlay(segmenter, " ".join(tokens), bounds[:-1], [start - 1 for start in bounds[1:]])
    return {
        at: split
        for at, split in cut.splits.items()
        if frequency(tokens[at], Column.SPLIT) > _NEARLY_ALWAYS * frequency(tokens[at], Column.TOTAL)
    }


def _joined(parts: list[Split], token: str) -> Split | None:
    """Returns the words of a token that the corpus has as several, such as "l'école", without marks at its edges.

    Words that a mark joins, as in "E-Mail", are better tagged as one.
    """
    places = [at for at, part in enumerate(parts) if _is_word("".join(part.words))]
    words = tuple(word for at in places for word in parts[at].words)
    if len(words) < 2 or places[-1] - places[0] >= len(places):
        return None
    return Split(words, "".join(words) != token or any(part.is_multiword for part in parts))


def _is_word(form: str) -> bool:
    return any(map(str.isalnum, form))
