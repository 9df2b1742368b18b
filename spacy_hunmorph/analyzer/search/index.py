"""Lays a grammar and a lexicon out in the kernel's tables.

With COMPLEXPREFIXES everything goes in back to front, so that the search for chains of suffixes finds chains
of prefixes.
"""

from collections import defaultdict
from functools import partial

from purepos.support.table_cache import TableCache
from spacy_hunmorph.analyzer.data.conditions import letter_classes
from spacy_hunmorph.analyzer.data.grammar import PATTERN, PERSONAL_BAN, Grammar, Mark
from spacy_hunmorph.analyzer.data.languages import (
    affix_weights,
    counts_all_syllables,
    has_hyphen_rule,
    language_marks,
)
from spacy_hunmorph.analyzer.data.lexicon import DicLexicon
from spacy_hunmorph.analyzer.data.patterns import holds
from spacy_hunmorph.analyzer.search.casing import Case, Casing
from spacy_hunmorph.analyzer.search.slips import entry_slips
from spacy_hunmorph.analyzer.search.tables import Tables

_LARGEST_COUNT = 10_000  # any higher limit is none, and would overflow the kernel's sums


class Index:
    """The kernel's `tables` for one dictionary, and the bits of `Mark` for each of its flag sets."""

    def __init__(
        self, grammar: Grammar, lexicon: DicLexicon, casing: Casing, max_suffixes: int, cache: TableCache
    ) -> None:
        self._grammar = grammar
        self._lexicon = lexicon
        self._casing = casing
        self._mirrored = "COMPLEXPREFIXES" in grammar.switches
        self._way = -1 if self._mirrored else 1
        self._indexed_rows = 0
        self.marks: list[int] = []  # by flag set
        settings = self._settings(max_suffixes)
        self.has_compounds = bool(settings["by_position"] or grammar.compound_rules or grammar.compound_pairs)
        self.tables = Tables(settings, grammar.vowels, grammar.texts.get("TRY", "")[:200])
        cache.fill("index", [self.tables], self._fill)
        self.marks = self.tables.flag_set_marks()
        self._indexed_rows = len(lexicon.words)
        self.tables.use_tests([partial(holds, *test) for test in self._pattern_tests()])

    def _fill(self) -> None:
        self.tables.expect_entries(len(self._lexicon.words))
        self.catch_up()
        self._add_affixes()
        self._add_compounding()

    def _pattern_tests(self) -> dict[tuple[str, bool], int]:
        """A number for each of hunlex's patterns, on each side."""
        affixes = self._grammar.affixes if self._grammar.is_hunlex else ()
        tests = dict.fromkeys((a.condition[1:], a.is_prefix) for a in affixes if a.condition.startswith(PATTERN))
        return {test: number for number, test in enumerate(tests)}

    def catch_up(self) -> None:
        """Index the flag sets and entries that have been added since the last call."""
        self._add_flag_sets()
        rows = range(self._indexed_rows, len(self._lexicon.words))
        words, flag_sets = self._lexicon.words[rows.start :], self._lexicon.flag_sets[rows.start :]
        self.tables.add_entries([word[::-1] for word in words] if self._mirrored else words, rows, flag_sets)
        for row, word, flags in zip(rows, words, flag_sets, strict=True):
            if not word.islower() and not word[1:].islower() and self._needs_title_form(word, flags):
                title = self._casing.title(word)[:: self._way]
                self.tables.add_entries([title], [row], [flags], Mark.CAPITALS_ONLY)
        self._indexed_rows = rows.stop

    def rows_of(self, word: str) -> list[int]:
        """The entries with exactly this spelling."""
        return self.tables.rows_of(word[:: self._way])

    def withdraw(self, word: str, marks: int) -> None:
        self.tables.withdraw(word[:: self._way], marks)

    def _needs_title_form(self, word: str, flags: int) -> bool:
        """Capitals hide the case of "OpenOffice" and of the suffix in "CIA's"; both are found as titles."""
        case = self._casing.case_of(word)
        is_hidden = case is Case.MIXED or (case is Case.UPPER and flags != 0)
        return is_hidden and not self.marks[flags] & Mark.FORBIDDENWORD.value

    def _settings(self, max_suffixes: int) -> dict[str, int]:
        grammar = self._grammar
        switches = grammar.switches
        numbers = {name: min(number, _LARGEST_COUNT) for name, number in grammar.numbers.items()}
        return {
            "max_suffixes": max_suffixes,
            "min_member": max(1, numbers.get("COMPOUNDMIN", 3)),
            "max_words": numbers.get("COMPOUNDWORDMAX", 0),
            "max_syllables": numbers.get("COMPOUNDSYLLABLE", 0),
            "mirrored": self._mirrored,
            "strict_chains": grammar.is_hunlex,
            "full_strip": "FULLSTRIP" in switches,
            "by_position": Mark.COMPOUNDFLAG in grammar.marks or Mark.COMPOUNDBEGIN in grammar.marks,
            "check_duplicate": "CHECKCOMPOUNDDUP" in switches,
            "check_slips": "CHECKCOMPOUNDREP" in switches,
            "check_case": "CHECKCOMPOUNDCASE" in switches,
            "check_triple": "CHECKCOMPOUNDTRIPLE" in switches,
            "simplified_triple": "SIMPLIFIEDTRIPLE" in switches,
            "more_suffixes": "COMPOUNDMORESUFFIXES" in switches,
            "count_all_syllables": counts_all_syllables(grammar),
            "hyphen_rule": has_hyphen_rule(grammar),
            "forbid_warned": "FORBIDWARN" in switches,
        }

    def _add_flag_sets(self) -> None:
        grammar = self._grammar
        marks_of: defaultdict[int, int] = defaultdict(int)
        marks_of[PERSONAL_BAN] = Mark.FORBIDDENWORD.value
        for mark, flag in grammar.marks.items():
            marks_of[flag] |= mark.value
        for rule in grammar.compound_rules:
            for flag, _ in rule:
                marks_of[flag] |= Mark.IN_RULE.value
        for modifier, head in grammar.compound_pairs:
            marks_of[modifier] |= Mark.MODIFIER.value
            marks_of[head] |= Mark.HEAD.value
        marking_flags = frozenset(marks_of)
        for flags in grammar.flag_sets.sets[len(self.marks) :]:
            marks = language_marks(grammar, flags)
            for flag in flags & marking_flags:
                marks |= marks_of[flag]
            self.marks.append(marks)
            self.tables.add_flag_set(flags, marks)

    def _add_affixes(self) -> None:
        grammar, way = self._grammar, self._way
        conditions: dict[tuple[str, bool], tuple[int, int]] = {}
        groups, tests = defaultdict(list), self._pattern_tests()
        for number, (affix, weight) in enumerate(zip(grammar.affixes, affix_weights(grammar), strict=True)):
            is_prefix, flag, cross_product, strip, append, condition, continuation, _ = affix
            handle = conditions.get((condition, is_prefix))
            if handle is None:
                handle = conditions[condition, is_prefix] = (
                    (tests[condition[1:], is_prefix], -1)
                    if condition.startswith(PATTERN)
                    else self.tables.add_condition(letter_classes(condition)[:: 1 if is_prefix else -1])
                )
            groups[is_prefix, strip, append].append((number, flag, continuation, cross_product, handle, weight))

        continuations = {affix.continuation for affix in grammar.affixes if affix.is_prefix == self._mirrored}
        followers = set[int]().union(*(grammar.flag_sets[flags] for flags in continuations))
        for (is_prefix, strip, append), rules in groups.items():
            follows_suffix = not followers.isdisjoint([flag for _, flag, *_ in rules])
            self.tables.add_group(is_prefix != self._mirrored, strip[::way], append[::way], list(rules), follows_suffix)

    def _add_compounding(self) -> None:
        grammar = self._grammar
        for pattern in grammar.compound_patterns:
            self.tables.add_pattern(*pattern)
        pairs = [[(modifier, ""), (head, "")] for modifier, head in grammar.compound_pairs]
        for rule in pairs if grammar.is_hunlex else grammar.compound_rules:
            self.tables.add_compound_rule(rule)
        if "CHECKCOMPOUNDREP" in grammar.switches:
            for slip in [*grammar.replacements, *entry_slips(grammar, self._lexicon, self._casing)]:
                if not slip.at_start and not slip.at_end:
                    self.tables.add_slip(slip.wrong[:: self._way], slip.right[:: self._way])
