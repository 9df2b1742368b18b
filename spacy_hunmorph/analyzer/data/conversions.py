"""ICONV and OCONV: tables that rewrite a word on its way in or out."""

from collections.abc import Sequence
from functools import cached_property


class Conversion:
    """Rewrites left to right, the longest pattern first. A "_" ties a pattern to the start or the end."""

    def __init__(self, pairs: Sequence[tuple[str, str]]) -> None:
        self._pairs = pairs

    @cached_property
    def first_letters(self) -> frozenset[str]:
        """A word with none of these stays as it is."""
        return frozenset(text[0] for text in self._outputs)

    @cached_property
    def telling_letters(self) -> frozenset[str]:
        """Likewise, but with each pattern's highest letter, which is mostly its rarest: the accent, and not the "e"."""
        return frozenset(map(max, self._outputs))

    def __call__(self, word: str) -> str:
        if self.first_letters.isdisjoint(word):
            return word
        pieces, at = [], 0
        while at < len(word):
            output, at = self._longest_match(word, at) if word[at] in self.first_letters else (word[at], at + 1)
            pieces.append(output)
        return "".join(pieces)

    def _longest_match(self, word: str, start: int) -> tuple[str, int]:
        for end in range(min(len(word), start + self._longest), start, -1):
            if outputs := self._outputs.get(word[start:end]):
                at_start, at_end = start == 0, end == len(word)
                for anchors in (at_start, at_end), (False, at_end), (at_start, False), (False, False):
                    if anchors in outputs:
                        return outputs[anchors], end
        return word[start], start + 1

    @cached_property
    def _outputs(self) -> dict[str, dict[tuple[bool, bool], str]]:
        outputs: dict[str, dict[tuple[bool, bool], str]] = {}
        for pattern, output in self._pairs:
            if text := pattern.removeprefix("_").removesuffix("_").replace("_", " "):
                outputs.setdefault(text, {})[pattern[0] == "_", pattern[-1] == "_"] = output.replace("_", " ")
        return outputs

    @cached_property
    def _longest(self) -> int:
        return max(map(len, self._outputs))
