"""Strings that the user wants cut in one way, whatever the corpus does."""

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
        return re.compile("|".join(re.escape(own) + r"(?!\w)" * own[-1].isalnum() for own in longest_first)).finditer

    def imposed(self, text: str, cut: Segmentation) -> Segmentation:
        """The cut, with the tokens of each case in place of its own."""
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
        splits = {
            numbers[old[at]]: own for at, own in cut.splits.items() if old[at] in numbers and old[at] not in cased
        }
        return Segmentation(starts, ends, [at for at in sentences if at < len(starts)], splits)


def checked(string: str, tokens: tuple[tuple[str, str | None], ...]) -> tuple[tuple[str, str | None], ...]:
    """The tokens of one case, if they spell it."""
    if not all(isinstance(orth, str) and isinstance(norm, str | None) for orth, norm in tokens):
        raise TypeError(f"the tokens of the special case {string!r} must be strings")
    if (
        not string
        or "".join(orth for orth, _ in tokens) != string
        or not all(own and own == own.strip() for own, _ in tokens)
    ):
        raise ValueError(f"the tokens of the special case {string!r} must spell it, and have no space at their edges")
    return tokens
