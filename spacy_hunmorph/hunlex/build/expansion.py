"""Merges rules into items, level by level, from every stem on (Trón et al. 2005, section 2).

What is remembered between stems is keyed by all that it depends on, so the order of the lexicon cannot matter.

A rule merges into the item before it unless its level is higher. With the plural on the level of the stems, "cat" and
"+s" give the two entries "cat" and "cats". With the plural on a higher level, they give the entry "cat" and an affix.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from operator import or_
from typing import NamedTuple

from spacy_hunmorph.hunlex.errors import DescriptionError, error
from spacy_hunmorph.hunlex.parse.description import Description, Rule
from spacy_hunmorph.hunlex.parse.items import Item, joined
from spacy_hunmorph.hunlex.parse.operations import NOTHING, Affixing, MergeError, combine, may_follow

REPEATS = 4  # of a morph within an item, unless RECURSION says otherwise
MAX_MERGED = 200  # rules in one item
MAX_STEPS = 300_000  # from one stem, or from one rule that begins an item
MAX_ITEMS = 1_000_000  # affixes

_IDLE = Item(NOTHING)

Counts = tuple[str, ...]  # the morphs on the path that some limit watches, sorted


class Application(NamedTuple):
    """A rule about to be applied, with those of its output features that can still matter."""

    rule: Rule
    features: int
    counts: Counts


Continuation = frozenset[Application]


@dataclass(eq=False, slots=True)
class OutputItem:
    """An item that is written out. Equal affixes are one object, which makes them cheap to keep and to look up."""

    item: Item
    last: Rule
    continuation: Continuation


class Expansion:
    """Works out the items that each stem and each rule lead to, and remembers them."""

    def __init__(self, description: Description) -> None:
        self._description, self._morphs = description, description.morphs
        self._delimiter = description.options.tag_delimiter * description.options.has_tags
        self._needs = self._needed_features()
        self._limited = {m for m, rules in self._morphs.items() if any(r.recursion is not None for r in rules)}
        self._merges = {m: self.reach(self._successors(m, True), merged_only=True) for m in self._morphs}
        self._moves: dict[object, tuple[list[Application], Continuation]] = {}
        self._continuations: dict[Continuation, Continuation] = {}
        self._clusters: dict[Application, list[OutputItem]] = {}
        self._affixes: dict[tuple[Item, Rule, Continuation], OutputItem] = {}
        self._joins: dict[Item, dict[OutputItem, OutputItem | None]] = {}
        self._possibilities: dict[tuple[int, str], list[Application]] = {}
        self._path: list[Rule] = []
        self._steps = 0

    def entries(self, stem: Rule) -> list[OutputItem]:
        """The dictionary entries that one stem gives."""
        return self._output_items(Application(stem, stem.outputs, ()))

    def cluster(self, start: Application) -> list[OutputItem]:
        """The items that begin with this rule."""
        if start not in self._clusters:
            self._clusters[start] = self._output_items(start)
        return self._clusters[start]

    def moves(self, start: Application) -> tuple[list[Application], Continuation]:
        """The rules that may follow: those that merge, and those that begin a new item."""
        rule, features, counts = start
        key = rule.successors, rule.level, features, counts
        if (found := self._moves.get(key)) is None:
            merged, later = list[Application](), list[Application]()
            for morph in sorted(rule.successors):
                for other in self._morphs.get(morph, ()):
                    is_merged = other.level <= rule.level
                    past = counts if is_merged else tuple(name for name in counts if name in self._limited)
                    limit = REPEATS if other.recursion is None else other.recursion
                    if other.admits(features) and past.count(morph) < limit:
                        watched = (
                            name for name in (*past, morph) if name in self._limited or name in self._merges[morph]
                        )
                        own = (other.outputs | features & other.kept) & self._needed_after(other)
                        (merged if is_merged else later).append(Application(other, own, tuple(sorted(watched))))
            continuation = frozenset(later)
            found = self._moves[key] = merged, self._continuations.setdefault(continuation, continuation)
        return found

    def reach(self, morphs: set[str], merged_only: bool = False) -> set[str]:
        """These morphs, and all that may come after them at any distance."""
        reached: set[str] = set()
        while morphs:
            reached |= morphs
            morphs = {other for morph in morphs for other in self._successors(morph, merged_only)} - reached
        return reached

    def passed(self, item: Item, rule: Rule) -> Item | None:
        """The form so far with a rule that has PASS."""
        later = rule.item
        if later == _IDLE and not (self._delimiter or rule.resets):
            return item if isinstance(item.form, str) else joined(item, later, "")
        is_prefix = isinstance(later.form, Affixing) and later.form.suffix is None
        result = joined(item, later, self._delimiter, is_prefix)
        if result is None or not rule.resets:
            return result
        stem = result.form if isinstance(result.form, str) else ""
        tag = stem and self._description.stem_tag(stem, "")
        return result._replace(tag=tag, lemma=stem, kept=None, cuts=result.cuts and ())

    def _output_items(self, start: Application) -> list[OutputItem]:
        if not self._path:
            self._steps = 0
        output_items: list[OutputItem] = []
        self._walk(start, start.rule.item, output_items)
        if len(self._affixes) > MAX_ITEMS:
            raise self._runaway(start.rule, f"the grammar makes more than {MAX_ITEMS:,} affixes")
        return list(dict.fromkeys(output_items))

    def _walk(self, start: Application, item: Item, output_items: list[OutputItem]) -> None:
        rule = current = start.rule
        self._path.append(rule)
        self._steps += 1
        self._check_steps(rule)
        merged, continuation = self.moves(start)
        if rule.is_free or continuation or rule.modifiers:
            output_items.append(self._output(item, rule, continuation))
        if len(merged) > 1 and isinstance(item.form, str):
            merged = self._possible(merged, item.form[-1:])
        try:
            for move in merged:
                current = move.rule
                operation = current.item.form
                assert not isinstance(operation, str)
                if current.passes:
                    if (longer := self.passed(item, current)) is not None:
                        self._walk(move, longer, output_items)
                elif operation == NOTHING or combine(item.form, operation) is not None:
                    cluster = self.cluster(move)
                    self._steps += len(cluster)
                    self._check_steps(current)
                    output_items += filter(None, self._extended(item, cluster))
        except MergeError as problem:
            raise error(current.place, f"{problem} (on the way {' → '.join(r.morph for r in self._path)})") from None
        self._path.pop()

    def _possible(self, moves: list[Application], last_letter: str) -> list[Application]:
        """Most variants of a filter are ruled out by a stem's last letter."""
        key = id(moves), last_letter
        if key not in self._possibilities:
            self._possibilities[key] = [move for move in moves if may_follow(move.rule.item.form, last_letter)]
        return self._possibilities[key]

    def _extended(self, item: Item, cluster: list[OutputItem]) -> Iterator[OutputItem | None]:
        known = {} if isinstance(item.form, str) else self._joins.setdefault(item, {})
        for output in cluster:
            if output not in known:
                longer = joined(item, output.item, self._delimiter)
                known[output] = longer and self._output(longer, output.last, output.continuation)
            yield known[output]

    def _output(self, item: Item, last: Rule, continuation: Continuation) -> OutputItem:
        output = OutputItem(item, last, continuation)
        return output if isinstance(item.form, str) else self._affixes.setdefault((item, last, continuation), output)

    def _check_steps(self, rule: Rule) -> None:
        if self._steps > MAX_STEPS or len(self._path) > MAX_MERGED:
            raise self._runaway(rule, f"merging goes on past {MAX_STEPS:,} steps, or {MAX_MERGED} rules in one item")

    def _runaway(self, rule: Rule, problem: str) -> DescriptionError:
        names = [step.morph for step in self._path] or [rule.morph]
        cyclic = [name for name in names if name in self._merges.get(name, ())]
        if not cyclic:
            return error(rule.place, f"{problem}, on the way {' → '.join(names)}; give some of these higher levels")
        members = [m for m in dict.fromkeys([*names, *sorted(self._morphs)]) if m in self._merges[cyclic[-1]]]
        cycle = [morph for morph in members if morph in self._morphs and cyclic[-1] in self._merges[morph]]
        advice = "give one of them a higher level than the one before it, or a lower RECURSION:"
        return error(
            self._description.places[cycle[0]], f"{problem}, in the cycle {' → '.join([*cycle, cycle[0]])}; {advice}"
        )

    def _successors(self, morph: str, merged_only: bool) -> set[str]:
        levels = self._description.folder.levels
        named = (other for rule in self._morphs.get(morph, ()) for other in rule.successors)
        return {other for other in named if not merged_only or levels[other] <= levels[morph]}

    def _needed_after(self, rule: Rule) -> int:
        return reduce(or_, (self._needs.get(morph, 0) for morph in rule.successors), 0)

    def _needed_features(self) -> dict[str, int]:
        """By morph, the input features that it or any later rule may test. Forgetting the rest merges states."""
        self._needs = {}
        while True:
            before = dict(self._needs)
            for morph, rules in self._morphs.items():
                tested = (r.required | r.forbidden | r.any_of | r.kept & self._needed_after(r) for r in rules)
                self._needs[morph] = reduce(or_, tested, 0)
            if self._needs == before:
                return self._needs
