"""ICONV and OCONV: tables that rewrite a word on its way in or out."""

import re
from collections.abc import Iterable


class Conversion:
    """Rewrites left to right, the longest pattern first. A "_" ties a pattern to the start or the end."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self._outputs: dict[tuple[str, bool, bool], str] = {}
        for pattern, output in pairs:
            if text := pattern.removeprefix("_").removesuffix("_").replace("_", " "):
                self._outputs[text, pattern[0] == "_", pattern[-1] == "_"] = output.replace("_", " ")
        alternatives = [
            ("^" if at_start else "") + re.escape(text) + (r"\Z" if at_end else "")
            for text, at_start, at_end in sorted(self._outputs, key=lambda key: -len(key[0]))
        ]
        self._pattern = re.compile("|".join(alternatives)) if alternatives else None

    def __call__(self, word: str) -> str:
        return self._pattern.sub(self._output, word) if self._pattern else word

    def _output(self, match: re.Match[str]) -> str:
        at_start, at_end = match.start() == 0, match.end() == len(match.string)
        anchors = ((at_start, at_end), (False, at_end), (at_start, False), (False, False))
        return next(self._outputs[key] for pair in anchors if (key := (match[0], *pair)) in self._outputs)
