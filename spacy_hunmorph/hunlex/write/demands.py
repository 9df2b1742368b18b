"""What affix rules demand of the edge of a form, so that the allomorph engine need transform no string.

A rule's strip and pattern are a demand on the morph before it. Where that morph is too short to settle it, the rest
joins that morph's own demand on the one before.

So "ies", which strips "y" after a consonant, demands just that. "city" settles it alone, and gets the allomorph "cit".
"""

from collections.abc import Iterable
from typing import NamedTuple

from spacy_hunmorph.analyzer.data.patterns import Nodes, start, state_of
from spacy_hunmorph.hunlex.build.network import PREFIX, Label

MAX_STRIP = 32


class Demand(NamedTuple):
    """A rule's strip and pattern, as a condition on the form before it. Text runs from the edge inwards."""

    strip: str = ""
    tests: frozenset[frozenset[Nodes]] = frozenset()  # of what is left after the strip

    def tested(self, letters: str) -> "Demand | None":
        states = [state_of(rests).after(letters) for rests in self.tests]
        is_alive = all(state.rests for state in states)
        return Demand(self.strip, frozenset(state.rests for state in states if state.is_open)) if is_alive else None

    def after(self, letters: str) -> "Demand | None":
        """What is left of it once these letters have been read."""
        if not (letters.startswith(self.strip) or self.strip.startswith(letters)):
            return None
        return Demand(self.strip[len(letters) :], self.tests).tested(letters[len(self.strip) :])

    def joined(self, rest: "Demand") -> "Demand | None":
        """With what a later rule's demand has left, which applies after this one's strip."""
        own = self.tested(rest.strip)
        is_possible = own is not None and len(self.strip + rest.strip) <= MAX_STRIP
        return Demand(self.strip + rest.strip, own.tests | rest.tests) if own is not None and is_possible else None

    @property
    def suits_nothing(self) -> bool:
        """Whether it is met where the form has no more letters."""
        return not self.strip and all(state_of(rests).may_end for rests in self.tests)


NO_DEMAND = Demand()


def inwards(text: str, kind: str) -> str:
    """An affix's text as it is read from the edge of the form: backwards for a suffix."""
    return text if kind == PREFIX else text[::-1]


def demand_of(label: Label) -> Demand:
    """What a rule demands of the form that it applies to."""
    strip = inwards(label.strip, label.kind)
    state = start(label.pattern, label.kind == PREFIX).after(strip)
    return Demand(strip, frozenset([state.rests] * (not state.is_met)))


class Outcomes:
    """The fate of a set of demands, letter by letter. Most are settled by the first, so a trie saves the work."""

    def __init__(self, rests: Iterable[tuple[Demand, Demand]]) -> None:
        self.rests = list(rests)  # each demand that is still possible, and what is left of it
        self._is_settled = all(rest == NO_DEMAND for _, rest in self.rests)
        self._next: dict[str, Outcomes] = {}

    def after(self, letters: str) -> "Outcomes":
        node = self
        for letter in letters:
            if node._is_settled:
                break
            if letter not in node._next:
                pairs = ((demand, rest.after(letter)) for demand, rest in node.rests)
                node._next[letter] = Outcomes((demand, rest) for demand, rest in pairs if rest is not None)
            node = node._next[letter]
        return node
