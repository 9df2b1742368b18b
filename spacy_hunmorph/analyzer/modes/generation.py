"""Synthesis: rules applied forwards from every allomorph of a stem, steered by the tags that are wanted.

"ló" like "házakat" wants the tags of "házakat", plural and accusative. The stem's entries are "ló" and "lov". A rule is
added only while the tags so far are a start of the wanted ones, and the search then confirms the result, "lovakat".
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial

from spacy_hunmorph.analyzer import time_limit
from spacy_hunmorph.analyzer.data.conditions import attach, fits
from spacy_hunmorph.analyzer.data.fields import parse_fields, value_of
from spacy_hunmorph.analyzer.data.grammar import Mark
from spacy_hunmorph.analyzer.results.analysis import Analysis
from spacy_hunmorph.analyzer.results.hunspell import HunspellAnalysis, ReadingStemmer
from spacy_hunmorph.analyzer.results.tags import Tags, entry_tags, member_tags, rule_tags, tags_in
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.lookup import Lookup
from spacy_hunmorph.analyzer.search.readings import AffixedEntry, Reading
from spacy_hunmorph.analyzer.search.rule_index import Chain, RuleIndex

# Whether a form with these tags is on the way to what is wanted, or is it.
TagTest = Callable[[Tags], bool]

_NO_RULE: list[Chain] = [()]
_UNUSED = (Mark.SUBSTANDARD | Mark.FORBIDDENWORD).value


class Generator:
    """Generates the forms of words in a Hunspell dictionary."""

    def __init__(self, dictionary: Dictionary, lookup: Lookup, rules: RuleIndex, stemmer: ReadingStemmer) -> None:
        self._stemmer = stemmer
        self._dictionary = dictionary
        self._lookup = lookup
        self._rules = rules
        self._tags = cache(lambda number: rule_tags(dictionary, rules.affixes[number]))
        self._classes = cache(self._rules_by_tags)

    def like(self, word: str, example: str) -> list[str]:
        models = [
            member_tags(self._dictionary, reading.last_member) for reading in self._lookup.simplest_readings(example)
        ]
        # "vártam" is first of all a past tense, and only then a participle with a possessor.
        return self._inflect(word, [tags for tags in models if not tags.derived] or models, "")

    def like_analysis(self, word: str, example: Analysis) -> list[str]:
        """The word with the example's inflection. The example's derivation is part of its stem, and is left out."""
        if not isinstance(example, HunspellAnalysis):
            return []
        tags = member_tags(self._dictionary, example.reading.last_member)
        return self._inflect(word, [tags._replace(chain=tags.chain[tags.derived :], derived=0)], "")

    def by_tags(self, word: str, tags: str) -> list[str]:
        fields = parse_fields(tags)
        if unknown := [key for key, _ in fields if key not in ("", "po", "ds", "is", "ts", "ip", "tp", "fl")]:
            raise ValueError(f"cannot generate by a {unknown[0]}: field; use po:, ds:, is:, ts:, ip: or fl:")
        return self._inflect(word, [tags_in(tags)], value_of(fields, "po"))

    def paradigm(self, lemma: str) -> Iterator[Analysis]:
        seen = set()
        for base in self._bases(lemma, ""):
            own = member_tags(self._dictionary, base.last_member)
            stem = own.chain[: own.derived]
            for reading in self._variants(base, partial(_keeps, stem), partial(_only_inflects, stem)):
                if reading not in seen:
                    seen.add(reading)
                    yield HunspellAnalysis(self._dictionary, self._stemmer, reading)

    def expand(self) -> Iterator[str]:
        for row in range(len(self._dictionary.lexicon.words)):
            seen = set()
            for form in self.forms_of_entry(row):
                if form not in seen:
                    seen.add(form)
                    yield self._dictionary.convert_output(form)

    def forms_of_entry(self, row: int) -> Iterator[str]:
        """Every word that affixes make of one entry. A word comes once for each way in which it is made."""
        return (form for form, _ in self._forms(row, None, lambda _: True, lambda _: True))

    def _inflect(self, word: str, models: list[Tags], category: str) -> list[str]:
        """A word keeps its derivation if it can: "undrinkable" like "cats" is "undrinkables"."""
        bases = self._bases(word, category)
        for own_derivation, their_derivation in ((True, True), (False, True), (True, False)):
            found: dict[str, None] = {}
            for reading, model in ((reading, model) for reading in bases for model in dict.fromkeys(models)):
                own = member_tags(self._dictionary, reading.last_member)
                if own.derived and model.derived and own_derivation and their_derivation:
                    if own.chain[own.derived - 1] == model.chain[model.derived - 1]:
                        model = model._replace(chain=model.chain[model.derived :], derived=0)
                elif not own_derivation and not model.derived:
                    continue
                wanted = own.chain[: own.derived * own_derivation]
                wanted += model.sequence[0 if their_derivation else model.derived :]
                endings = {wanted, wanted + own.terminal[-1:]}
                tests = partial(_leads_to, wanted + own.terminal[-1:]), partial(_matches, endings, model.inflecting)
                found |= dict.fromkeys(spelling for spelling, _ in self._variants(reading, *tests))
            if found:
                return [self._dictionary.convert_output(form) for form in found]
        return []

    def _bases(self, word: str, category: str) -> list[Reading]:
        """The word's readings as a lemma if it has any: "vár" is a castle or waits, but "várat" is not asked."""
        readings = [
            reading
            for reading in self._lookup.simplest_readings(word)
            if not category or self._category(reading.last_member.row) == category
        ]
        tags = [member_tags(self._dictionary, reading.last_member) for reading in readings]
        return [r for r, own in zip(readings, tags, strict=True) if len(own.chain) == own.derived] or readings

    def _category(self, row: int) -> str:
        return value_of(parse_fields(self._dictionary.description(row)), "po")

    def _variants(self, reading: Reading, on_the_way: TagTest, is_wanted: TagTest) -> Iterator[Reading]:
        """Other forms of a reading's last member, with what stood before it."""
        spelling, members = reading
        last = reading.last_member
        before = members[: max(at for at, member in enumerate(members) if member is last)]
        lexical, category = member_tags(self._dictionary, last).lexical, self._category(last.row)
        rows = [row for row in self._dictionary.allomorphs(last.row) if self._category(row) in (category, "")]
        written = self._rules.apply(self._dictionary.lexicon.words[last.row], last.suffixes + last.prefixes) or ""
        front = spelling[: max(0, spelling.rfind(written))] if before else ""
        for row in rows:
            for form, member in self._forms(row, lexical, on_the_way, is_wanted, in_compound=bool(before)):
                if not before or self._lookup.accepts(front + form):
                    yield Reading(front + form, (*before, member))

    def _forms(
        self, row: int, lexical: str | None, on_the_way: TagTest, is_wanted: TagTest, in_compound: bool = False
    ) -> Iterator[tuple[str, AffixedEntry]]:
        """The words made of one entry. `lexical` is the prefix that they must have, or None for any."""
        dictionary, rules = self._dictionary, self._rules
        flags, own = dictionary.lexicon.flag_sets[row], entry_tags(dictionary, row)
        entry, marks = dictionary.lexicon.words[row], dictionary.index.marks[flags] & _UNUSED
        # "NATO-" is marked only to keep it from standing alone; "NATO-ban" is as standard as can be.
        is_bound = marks == Mark.SUBSTANDARD.value and entry.endswith("-")
        if (marks and not is_bound) or not on_the_way(own):
            return
        # A prefix of the entry may bring suffixes that the entry lacks.
        starts = {flags, *(rules.affixes[number].continuation for number in rules.following(rules.outer, [flags]))}
        for form, chain, tags in self._chains(entry, (), own, tuple(starts), on_the_way):
            if is_bound and not chain:
                continue
            flag_sets = frozenset([flags, *(rules.affixes[number].continuation for number in chain)])
            for more, numbers in [(Tags(), []), *self._classes(False, flag_sets)]:
                whole = tags.then(more)
                if lexical not in (None, whole.lexical) or not is_wanted(whole):
                    continue
                for outer in zip(numbers) if numbers else _NO_RULE:
                    word, member = rules.apply(form, outer), rules.member(row, chain, outer)
                    if word and (in_compound or rules.is_word(word, member)):
                        yield word, member

    def _chains(
        self, form: str, chain: Chain, tags: Tags, flag_sets: Iterable[int], on_the_way: TagTest
    ) -> Iterator[tuple[str, Chain, Tags]]:
        time_limit.check()
        yield form, chain, tags
        if len(chain) < self._dictionary.max_suffixes:
            for more, numbers in self._classes(True, frozenset(flag_sets)):
                if on_the_way(longer := tags.then(more)):
                    for number in numbers:
                        if fits(affix := self._rules.affixes[number], form):
                            next_form, next_flags = attach(affix, form), [affix.continuation]
                            yield from self._chains(next_form, (*chain, number), longer, next_flags, on_the_way)

    def _rules_by_tags(self, is_inner: bool, flag_sets: frozenset[int]) -> list[tuple[Tags, list[int]]]:
        rules, marks = self._rules, self._dictionary.index.marks
        classes = defaultdict(list)
        for number in rules.following(rules.inner if is_inner else rules.outer, flag_sets):
            if not marks[rules.affixes[number].continuation] & _UNUSED:
                classes[self._tags(number)].append(number)
        return list(classes.items())


def _keeps(stem: tuple[str, ...], tags: Tags) -> bool:
    return tags.derived <= len(stem) and tags.chain[: len(stem)] == stem[: len(tags.chain)]


def _only_inflects(stem: tuple[str, ...], tags: Tags) -> bool:
    return tags.derived == len(stem)


def _leads_to(wanted: tuple[str, ...], tags: Tags) -> bool:
    return tags.chain == wanted[: len(tags.chain)]


def _matches(wanted: set[tuple[str, ...]], inflecting: frozenset[str], tags: Tags) -> bool:
    """A terminal tag need not be asked for: "is:PLUR" gives the nominative plural."""
    return (tags.sequence in wanted or tags.chain in wanted) and tags.inflecting == inflecting
