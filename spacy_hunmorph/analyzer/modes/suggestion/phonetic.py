"""PHONE: a word's sound as a code, by a table in Aspell's notation."""

import re
from collections.abc import Iterable
from typing import NamedTuple

_RULE = re.compile(r"([^-(<^$\d]+)(?:\(([^)]*)\))?(-*)(<?)(\d?)(\^{0,2})(\$?)\Z")


class _Rule(NamedTuple):
    pattern: re.Pattern[str]
    kept: int  # letters at the end that are only looked at: one for each "-"
    again: bool  # "<": the output is read again
    priority: int
    output: str


class Phonetics:
    """Turns words into sound codes, so that those which sound alike can be matched."""

    def __init__(self, table: Iterable[tuple[str, str]]) -> None:
        self._rules: dict[str, list[_Rule]] = {}
        for text, output in table:
            if match := _RULE.match(text):
                letters, choice, kept, again, priority, start, end = match.groups()
                pattern = r"(?<!\w)" * bool(start) + re.escape(letters)
                pattern += f"[{re.escape(choice)}]" if choice else ""
                pattern += r"(?!\w)" * bool(end)
                rule = _Rule(re.compile(pattern), len(kept), bool(again), int(priority or 5), output.strip("_"))
                self._rules.setdefault(letters[0], []).append(rule)

    def __call__(self, word: str) -> str:
        """The code of a word in capitals. Letters that no rule covers are silent."""
        code, at, reread_at = "", 0, -1
        while at < len(word):
            for rule in self._rules.get(word[at], ()):
                match = rule.pattern.match(word, at)
                if not match or (rule.again and at == reread_at) or self._yields(rule, word, match):
                    continue
                end = max(at + 1, match.end() - rule.kept)
                if rule.again and len(rule.output) <= end - at:
                    word, reread_at = word[:at] + rule.output + word[end:], at
                else:
                    code, at = code + rule.output[code[-1:] == rule.output[:1] :], end
                break
            else:
                at += 1
        return code

    def _yields(self, rule: _Rule, word: str, match: re.Match[str]) -> bool:
        """A rule gives way to one of no lower priority that starts at its last letter and goes further."""
        last = match.end() - 1
        if rule.kept or last == match.start():
            return False
        rivals = ((other, other.pattern.match(word, last)) for other in self._rules.get(word[last], ()))
        return any(found and found.end() > last + 1 and other.priority >= rule.priority for other, found in rivals)
