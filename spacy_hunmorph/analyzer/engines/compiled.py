"""The engine for an aff/dic pair that hunlex has compiled, with its own tags, stems, guesses and generation.

Here a member's whole chain, its prefixes too, stands where Hunspell's suffixes do.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from spacy_hunmorph.analyzer.data.conditions import attach, fits
from spacy_hunmorph.analyzer.data.escapes import unescape
from spacy_hunmorph.analyzer.data.fields import Field, parse_fields
from spacy_hunmorph.analyzer.data.grammar import Affix, Mark
from spacy_hunmorph.analyzer.engines.aff_dic import AffDicEngine
from spacy_hunmorph.analyzer.modes.guessing import Analogy
from spacy_hunmorph.analyzer.modes.tag_generation import Analyze, PartialForm, TagGenerator, leads_to
from spacy_hunmorph.analyzer.readers.word_lists import Addition
from spacy_hunmorph.analyzer.results.analysis import Analysis, Member
from spacy_hunmorph.analyzer.results.hunspell import Guess, HunspellAnalysis
from spacy_hunmorph.analyzer.results.signatures import Candidate
from spacy_hunmorph.analyzer.results.tagged import TaggedAnalysis, TagText, tag_signature
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.readings import AffixedEntry, Reading
from spacy_hunmorph.analyzer.search.rule_index import RuleIndex
from spacy_hunmorph.analyzer.search.selection import DEFAULT_CONTROL, SearchControl
from spacy_hunmorph.analyzer.search.word_search import GUESSING, find_readings

_UNUSED = (Mark.GUESS | Mark.FORBIDDENWORD).value


class _TaggedEntry(NamedTuple):
    stem: str
    lemma: str
    shown: str  # the lemma, or nothing where the tag does not start with it
    tag: str


@lru_cache(maxsize=1 << 16)
def _values(fields: tuple[Field, ...]) -> dict[str, str]:
    return {key: unescape(value) for key, value in fields}


def _entry(word: str, fields: tuple[Field, ...]) -> _TaggedEntry:
    values = _values(fields)
    stem = values.get("st", word)
    lemma = values.get("rt", stem)
    return _TaggedEntry(stem, lemma, "" if "tg" in values else lemma, values.get("tg", values.get("po", "")))


def _rule_tag(fields: tuple[Field, ...]) -> str:
    return _values(fields).get("is") or _values(fields).get("ip", "")


class CompiledStemmer:
    """Stems by the st:, rt: and kp: fields, which docs/hunlex-language.md describes."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary, self._affixes = dictionary, dictionary.grammar.affixes

    def stem(self, reading: Reading, keep_derivation: bool = True) -> str:
        front, (row, _, chain) = self._split(reading)
        entry, form = self.entry(row), self._dictionary.lexicon.words[row]
        if not keep_derivation:
            return front + entry.lemma
        stem, prefixes = entry.stem, []
        for affix in map(self._affixes.__getitem__, chain):
            if "kp:" in affix.description:
                kept = affix._replace(append=_values(parse_fields(affix.description)).get("kp", ""))
                prefixes += [kept] * affix.is_prefix
                stem = stem if affix.is_prefix else attach(kept, form)
            form = form if affix.is_prefix else attach(affix, form)
        return front + _prefixed(stem, prefixes)

    def candidates(self, readings: list[Reading]) -> list[Candidate]:
        found: dict[Candidate, None] = {}
        for reading in [reading for reading in readings if len(reading.members) == 1] or readings:
            front, (row, _, chain) = self._split(reading)
            affixes, stem = [self._affixes[number] for number in chain], self.stem(reading)
            prefixes = [affix for affix in affixes if affix.is_prefix]
            tags = [_rule_tag(parse_fields(affix.description)) for affix in affixes if not affix.is_prefix]
            tags = [self.entry(row).tag, *tags]
            tags = tags if any(tags) else [affix.append for affix in affixes]
            signature = tag_signature("+" * bool(prefixes), tags, bool(front))
            found[stem, signature] = None
            # Corpora differ in whether their lemmas keep a preverb, or derivation.
            if prefixes and not front:
                found[_prefixed(self.stem(reading, False), prefixes), ("with prefix", *signature)] = None
            if (root := self.stem(reading, False)) != stem:
                found[root, ("root", *signature)] = None
        return list(found)

    def entry(self, row: int) -> _TaggedEntry:
        return _entry(self._dictionary.lexicon.words[row], parse_fields(self._dictionary.description(row)))

    def _split(self, reading: Reading) -> tuple[str, AffixedEntry]:
        """What is written before the last member, and that member."""
        spelling, members = reading
        last = reading.last_member
        if len(members) == 1:
            return "", last
        form = self._dictionary.lexicon.words[last.row]
        for number in last.suffixes:
            form = attach(self._affixes[number], form)
        return spelling[: max(0, spelling.rfind(form))], last


def _prefixed(stem: str, prefixes: list[Affix]) -> str:
    for prefix in prefixes:
        stem = attach(prefix, stem) if stem.startswith(prefix.strip) else stem
    return stem


class CompiledAnalysis(TaggedAnalysis, HunspellAnalysis):
    """An analysis whose `str()` is the lemma with the description's own tags."""

    __slots__ = ()

    @property
    def fields(self) -> tuple[Field, ...]:
        return tuple((key, unescape(value)) for key, value in super().fields)

    @property
    def tag_text(self) -> TagText:
        member = self.members[-1]
        entry = _entry(member.entry, member.fields)
        return TagText(_side(member, "prefix"), entry.lemma, entry.tag + _side(member, "suffix"))

    def _morph_tag(self, fields: tuple[Field, ...]) -> str:
        return _rule_tag(fields) or _entry("", fields).tag

    def __str__(self) -> str:
        pairs = ((member, _entry(member.entry, member.fields)) for member in self.members)
        return "+".join(_side(m, "prefix") + entry.shown + entry.tag + _side(m, "suffix") for m, entry in pairs)


class CompiledGuess(CompiledAnalysis, Guess):
    """A guess whose `str()` is the lemma with the description's own tags."""

    __slots__ = ()


def _side(member: Member, kind: str) -> str:
    tags = [_rule_tag(step.fields) for step in member.steps if step.kind == kind]
    return "".join(reversed(tags) if kind == "prefix" else tags)


def template_guesses(dictionary: Dictionary, word: str) -> list[Analogy]:
    """Guesses from the templates, whose * stands for an unknown stem. The shortest stems come first."""
    found = []
    for reading in find_readings(dictionary.index.tables, word, GUESSING) or ():
        member, stem = reading.last_member, word
        for affix in (dictionary.grammar.affixes[number] for number in reversed(member.suffixes)):
            stem = attach(affix._replace(strip=affix.append, append=affix.strip), stem)
        unknown = stem.removesuffix(dictionary.lexicon.words[member.row][1:])
        found.append(((len(unknown) < 3, len(unknown), len(member.suffixes)), Analogy(reading, "*", unknown)))
    return [analogy for _, analogy in sorted(found, key=lambda pair: pair[0])]


class CompiledGenerator(TagGenerator[int]):
    """Generates forms from a compiled pair. What may follow a form is given by the number of a flag set."""

    def __init__(self, analyze: Analyze, dictionary: Dictionary, stemmer: CompiledStemmer, rules: RuleIndex) -> None:
        super().__init__(analyze)
        self._dictionary, self._stemmer, self._rules = dictionary, stemmer, rules
        self._following = cache(self._rules_by_tag)

    def _starts(self, lemma: str | None) -> Iterator[tuple[PartialForm, int]]:
        lexicon, marks = self._dictionary.lexicon, self._dictionary.index.marks
        for row in range(len(lexicon.words)) if lemma is None else self._rows.get(lemma, ()):
            entry, flags = self._stemmer.entry(row), lexicon.flag_sets[row]
            if not marks[flags] & _UNUSED:
                tags, is_kept = TagText("", entry.lemma, entry.tag), entry.stem != entry.lemma
                yield PartialForm(lexicon.words[row], tags, not marks[flags] & Mark.NEEDAFFIX.value, is_kept, 0), flags

    def _steps(self, partial: PartialForm, state: int, wanted: TagText | None) -> Iterator[tuple[PartialForm, int]]:
        before, lemma, after = partial.tags
        for (prefix_tag, suffix_tag), affixes in self._following(state):
            tags = TagText(prefix_tag + before, lemma, after + suffix_tag)
            for affix in affixes if wanted is None or leads_to(tags, wanted) else ():
                if fits(affix, partial.form):
                    is_word = not self._dictionary.index.marks[affix.continuation] & Mark.NEEDAFFIX.value
                    kept = partial.derivations + ("kp:" in affix.description)
                    yield (
                        PartialForm(attach(affix, partial.form), tags, is_word, kept, partial.depth + 1),
                        affix.continuation,
                    )

    def _rules_by_tag(self, flags: int) -> list[tuple[tuple[str, str], list[Affix]]]:
        rules, classes = self._rules, defaultdict(list)
        for number in (*rules.following(rules.inner, [flags]), *rules.following(rules.outer, [flags])):
            affix = rules.affixes[number]
            if not self._dictionary.index.marks[affix.continuation] & _UNUSED:
                tag = _rule_tag(parse_fields(affix.description))
                classes[(tag, "") if affix.is_prefix else ("", tag)].append(affix)
        return list(classes.items())

    @cached_property
    def _rows(self) -> dict[str, list[int]]:
        rows = defaultdict(list)
        for row in range(len(self._dictionary.lexicon.words)):
            rows[self._stemmer.entry(row).lemma].append(row)
        return dict(rows)


class CompiledEngine(AffDicEngine):
    """Takes stems and tags from the fields that the compiler wrote, and guesses by the grammar's own templates."""

    _analysis_type, _guess_type = CompiledAnalysis, CompiledGuess
    _stemmer: CompiledStemmer

    def __init__(self, dictionary: Dictionary) -> None:
        super().__init__(dictionary, CompiledStemmer(dictionary))

    def analyze(self, word: str, control: SearchControl = DEFAULT_CONTROL) -> list[Analysis]:
        # A compiled grammar often reaches one analysis by several rules.
        return list({str(analysis): analysis for analysis in super().analyze(word, control)}.values())

    def generator(self) -> CompiledGenerator:
        return self._generator

    def add(self, addition: Addition) -> None:
        super().add(addition)
        vars(self).pop("_generator", None)  # it has listed the entries by lemma

    def _analogies(self, word: str) -> Iterable[Analogy]:
        return template_guesses(self.dictionary, word) or super()._analogies(word)

    @cached_property
    def _generator(self) -> CompiledGenerator:
        return CompiledGenerator(self.analyze, self.dictionary, self._stemmer, self.rules)
