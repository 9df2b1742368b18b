"""Follows a description's rules one by one towards a word, to show how it derives or where it fails."""

from collections import deque
from collections.abc import Iterator
from os.path import basename, commonprefix
from typing import NamedTuple

from purepos.tokens import normalise
from spacy_hunmorph.hunlex.build.expansion import Application, Expansion
from spacy_hunmorph.hunlex.parse.description import Description, Rule
from spacy_hunmorph.hunlex.parse.items import Item, joined
from spacy_hunmorph.hunlex.parse.operations import Affixing, MergeError, perform

MAX_STEPS = 1_000_000
SHOWN = 10  # derivations, or reasons


class TraceStep(NamedTuple):
    """The word after one more rule, linked to the step before it."""

    start: Application
    base: Item | None  # the word before the present item
    items: tuple[Item, ...]  # the present item, cut where a rule without PASS began
    word: Item
    earlier: "TraceStep | None"

    @property
    def without_history(self) -> tuple[object, ...]:
        return self.start, self.base, self.items, self.word

    @property
    def form(self) -> str:
        return str(self.word.form)


class Tracer:
    """Searches for the derivations of one word, and reports them or the nearest miss."""

    def __init__(self, description: Description, word: str) -> None:
        self._description, self._word = description, normalise(word)
        self._expansion = Expansion(description)
        self._delimiter = description.options.tag_delimiter * description.options.has_tags
        forms = [rule.item.form for rules in description.morphs.values() for rule in rules]
        affixes = [form for form in forms if isinstance(form, Affixing)]
        self._front = max((form.prefix.clip for form in affixes if form.prefix), default=0)
        self._back = max((form.suffix.clip for form in affixes if form.suffix), default=0)

    def report(self) -> str:
        steps = list(self._steps())
        if whole := [step for step in steps if step.form == self._word and step.start.rule.is_free]:
            shown = list({step.word.tag: step for step in reversed(whole)}.values())[::-1][:SHOWN]
            return "\n\n".join("\n".join([f"{self._word}: {step.word.tag}", *self._lines(step)]) for step in shown)
        best = max((self._closeness(step.form) for step in steps), default=0)
        nearest = [step for step in steps if self._closeness(step.form) == best]
        if best <= 0:
            return f"{self._word}: no entry of the lexicon leads towards it"
        refusals = [
            (step, *refusal) for step in steps if step.start.rule.successors for refusal in self._refusals(step)
        ]
        farthest = max((closeness for _, closeness, _ in refusals), default=0)
        if farthest > best or farthest == len(self._word):
            last = next(step for step, closeness, _ in refusals if closeness == farthest)
            reasons = [
                reason for step, closeness, reason in refusals if closeness == farthest and step.form == last.form
            ]
        else:
            last = nearest[-1] if nearest[-1].form == self._word else nearest[0]
            is_whole = last.form == self._word
            reasons = ["a word may not end here (FREE: false)" if is_whole else "no rule that may follow adds the rest"]
        lines = [f"{self._word}: not derived; the nearest is {last.form}", *self._lines(last)]
        return "\n".join([*lines, *(f"  fails: {reason}" for reason in list(dict.fromkeys(reasons))[:SHOWN])])

    def _steps(self) -> Iterator[TraceStep]:
        """Breadth first, so the shortest derivations come first."""
        folded = self._word.lower()
        stems = (
            stem
            for stem in self._description.stems()
            if str(stem.item.form).lower()[:2].rstrip("@|") in folded or len(str(stem.item.form)) <= 3
        )
        pending = deque(
            TraceStep(Application(stem, stem.outputs, ()), None, (stem.item,), stem.item, None) for stem in stems
        )
        seen: set[tuple[object, ...]] = set()
        while pending and len(seen) < MAX_STEPS:
            yield (step := pending.popleft())
            merged, continuation = self._expansion.moves(step.start)
            for move in (*merged, *sorted(continuation, key=lambda move: move.rule.place.offset)):
                after = self._after(step, move)
                if after and after.without_history not in seen and self._is_on_the_way(after):
                    seen.add(after.without_history)
                    pending.append(after)

    def _after(self, step: TraceStep, move: Application) -> TraceStep | None:
        rule, base = move.rule, step.base
        try:
            if rule.level > step.start.rule.level:
                base, items = step.word, [rule.item]
            elif (longer := self._expansion.passed(step.items[-1], rule)) is None:
                return None
            else:
                items = [*step.items[:-1], longer] if rule.passes else [*step.items, rule.item]
            whole: Item | None = items[-1]
            for item in reversed(items[:-1]):
                whole = whole and joined(item, whole, self._delimiter)
            if whole and base:
                whole = joined(base, whole, "", isinstance(whole.form, Affixing) and whole.form.suffix is None)
        except MergeError:
            return None
        return whole and TraceStep(move, base, tuple(items), whole, step)

    def _is_on_the_way(self, step: TraceStep) -> bool:
        """Filters may still rewrite a stem; from the first affix on, only its edges can change."""
        if step.base is None and step.start.rule.level == self._description.options.min_level and len(step.items) == 1:
            return True
        return step.form[self._front : max(0, len(step.form) - self._back)] in self._word

    def _closeness(self, form: str) -> int:
        """How many letters of the word it accounts for, less those that it has besides."""
        starts = (at for at, letter in enumerate(self._word) if letter == form[:1])
        shared = max((len(commonprefix([form, self._word[at:]])) for at in starts), default=0)
        return 2 * shared - len(form)

    def _refusals(self, step: TraceStep) -> Iterator[tuple[int, str]]:
        """The rules that would have led nearer, had they applied."""
        if (own := self._closeness(step.form)) < len(step.form) - 2 * self._back or own <= 0:
            return
        for rule in (
            rule for morph in sorted(step.start.rule.successors) for rule in self._description.morphs.get(morph, ())
        ):
            operation = rule.item.form
            if not isinstance(operation, Affixing) or max(side.clip for side in operation if side) > len(step.form):
                continue
            blind = Affixing(*(side and side._replace(pattern="") for side in operation))
            if (closeness := self._closeness(perform(blind, step.form) or "")) > own:
                # A variant that fails on both counts was not meant for this word.
                is_admitted, fits = rule.admits(step.start.features), self._after(step, Application(rule, 0, ()))
                if fits and not is_admitted:
                    yield closeness, f"{_place(rule)} {self._unmet(rule, step.start.features)}"
                elif is_admitted and not fits:
                    patterns = " and ".join(side.pattern for side in operation if side and side.pattern)
                    merged = ", in the text that it is merged with" * (perform(operation, step.form) is not None)
                    yield closeness, f"{_place(rule)} needs the pattern {patterns}{merged}"

    def _unmet(self, rule: Rule, features: int) -> str:
        missing = self._names(rule.required & ~features or (0 if features & rule.any_of else rule.any_of))
        unwanted = self._names(rule.forbidden & features)
        return " and ".join([f"needs {missing}"] * bool(missing) + [f"excludes {unwanted}"] * bool(unwanted))

    def _names(self, features: int) -> str:
        return " ".join(name for name, bit in self._description.folder.features.items() if features & bit)

    def _lines(self, last: TraceStep) -> list[str]:
        lines: list[str] = []
        step: TraceStep | None = last
        while step:
            gained = self._names(step.start.features & ~(step.earlier.start.features if step.earlier else 0))
            lines.insert(0, f"  {step.form}  {_place(step.start.rule)}  {gained}".rstrip())
            step = step.earlier
        return lines


def _place(rule: Rule) -> str:
    return f"{rule.morph} ({basename(str(rule.place).rpartition(',')[0])})"
