"""BREAK: the ways to read a word as pieces that are words alone, such as "magyar-német"."""

from collections.abc import Iterator

from spacy_hunmorph.analyzer.data.grammar import Grammar
from spacy_hunmorph.analyzer.data.languages import has_hyphen_rule

MAX_BREAKS = 9


class Breaks:
    """The break points that a dictionary declares; by default, hyphens."""

    def __init__(self, grammar: Grammar) -> None:
        self._patterns = patterns = grammar.breaks
        self._leading = [pattern[1:] for pattern in patterns if pattern[0] == "^" and pattern[1:]]
        self._trailing = [pattern[:-1] for pattern in patterns if pattern[-1] == "$" and pattern[:-1]]
        self._hyphen_rule = has_hyphen_rule(grammar)
        joiners = [*patterns, *self._leading, *self._trailing]
        self.letters = {joiner[-1] for joiner in joiners}  # a word with none of these has no break point

    def splits(self, word: str) -> Iterator[tuple[str, str, str]]:
        """Each (left, joiner, right) to try. One side is empty where the joiner may stand at an edge."""
        patterns = list(filter(word.__contains__, self._patterns))
        if sum(map(word.count, patterns)) > MAX_BREAKS:
            return
        for joiner in self._leading:
            if word.startswith(joiner) and word != joiner:
                yield "", joiner, word[len(joiner) :]
        for joiner in self._trailing:
            if word.endswith(joiner) and word != joiner:
                yield word[: -len(joiner)], joiner, ""
        for joiner in patterns:
            last = len(word) - len(joiner)
            first = word.find(joiner)
            if not 0 < first < last:
                continue
            # The second one first, so that an entry with a joiner inside stays whole: "e-mail|cím".
            for at in (word.find(joiner, first + 1), first):
                if 0 < at < last:
                    yield word[:at], joiner, word[at + len(joiner) :]
                    if joiner == "-" and self._hyphen_rule:
                        yield word[: at + 1], "", word[at + 1 :]
