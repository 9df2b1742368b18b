"""Cuts certain strings as the user wants, whatever the corpus does."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from itertools import accumulate, pairwise
from typing import TypeAlias

from spacy_hunmorph.segmenter.segmentation import Segmentation

# By the string, its tokens, each with its norm or None.
Cases: TypeAlias = Mapping[str, tuple[tuple[str, str | None], ...]]


class SpecialCases:
    """A case holds where it starts a token and no letter or digit follows it, so marks around it do not matter."""

    def __init__(self, cases: Cases) -> None:
        self._cases = cases

    @cached_property
    def _find(self) -> Callable[[str], Iterator[re.Match[str]]]:
        longest_first = sorted(self._cases, key=len, reverse=True)
        return re.compile("|".join(re.escape(case) + r"(?!\w)" * case[-1].isalnum() for case in longest_first)).finditer

    def imposed(self, text: str, cut: Segmentation) -> Segmentation:
        """Returns the cut with the tokens of each special case in place of those that were found there."""
        spans, done = list[tuple[int, int]](), 0
        old = list(zip(cut.starts, cut.ends, strict=True))
        for found in self._find(text):
            first, end = bisect_left(cut.starts, found.start()), bisect_left(cut.starts, found.end())
            if first < done or first == end or cut.starts[first] != found.start():
                continue
            if any(map(str.isalnum, rest := text[found.end() : cut.ends[end - 1]])):
                continue
            bounds = accumulate((len(orth) for orth, _ in self._cases[found[0]]), initial=found.start())
            spans += [*old[done:first], *pairwise(bounds), *[(found.end(), cut.ends[end - 1])] * bool(rest)]
            done = end
        if not done:
            return cut
        spans += old[done:]
        numbers, cased = {span: at for at, span in enumerate(spans)}, {found.span() for found in self._find(text)}
        starts, ends = map(list, zip(*spans, strict=True))
        sentences = dict.fromkeys(bisect_left(starts, cut.starts[at]) for at in cut.sentence_starts)
        by_span = {old[at]: split for at, split in cut.splits.items()}
        splits = {numbers[span]: split for span, split in by_span.items() if span in numbers and span not in cased}
        return Segmentation(starts, ends, [at for at in sentences if at < len(starts)], splits)


def checked(string: str, tokens: tuple[tuple[str, str | None], ...]) -> tuple[tuple[str, str | None], ...]:
    """Returns the tokens of one case if they spell it, and raises an error otherwise."""
    if not all(isinstance(orth, str) and isinstance(norm, str | None) for orth, norm in tokens):
        raise TypeError(f"the tokens of the special case {string!r} must be strings")
    orths = [orth for orth, _ in tokens]
    if not string or "".join(orths) != string or not all(orth and orth == orth.strip() for orth in orths):
        raise ValueError(f"the tokens of the special case {string!r} must spell it, and have no space at their edges")
    return tokens
