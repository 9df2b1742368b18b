"""Orders suggestions by cost: how unlikely the slip is, plus how unlikely the word is.

Costs are roughly negative natural logarithms. A dictionary has no frequencies, so a word's cost comes from its
build: affixes, compounding, a capital that was not typed, and an entry that takes few affixes.

For "teh", both "the" and "ten" are one edit away. Swapping two letters costs less than changing one, so "the" leads.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import log

from spacy_hunmorph.analyzer import time_limit
from spacy_hunmorph.analyzer.data.fields import parse_fields
from spacy_hunmorph.analyzer.data.grammar import Mark
from spacy_hunmorph.analyzer.modes.suggestion.distant_words import similar_words
from spacy_hunmorph.analyzer.modes.suggestion.edits import Edits, single_edits
from spacy_hunmorph.analyzer.modes.suggestion.phonetic import Phonetics
from spacy_hunmorph.analyzer.modes.suggestion.similarity import SlipCosts, accepted
from spacy_hunmorph.analyzer.search.casing import Case
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.lookup import Lookup
from spacy_hunmorph.analyzer.search.readings import Reading
from spacy_hunmorph.analyzer.search.rule_index import RuleIndex
from spacy_hunmorph.analyzer.search.word_search import CAPITALISED, NO_COMPOUNDS, SUGGESTING, TITLE, find_readings

MAX_SUGGESTIONS = 15
MAX_LENGTH = 100
MAX_COMPOUND_TRIALS = 2500

QWERTY = "qwertyuiop|asdfghjkl|zxcvbnm"
_AS_WRITTEN = SUGGESTING | TITLE


class SuggestionCosts:
    """Set by judgement; check a change with `benchmarks/suggestions.py train`."""

    listed_slip = 2.5  # from REP; one that spans the word costs nothing
    related_letter = 1.5
    case = 1.5
    apostrophe = 2.0  # left out of a short word, as in "dont" and "im"
    split = 8.0
    listed_phrase = 2.0
    same_sound = 6.0
    affix = 0.8
    affix_letter = 0.15
    member = 3.0
    short_member = 2.0
    few_flags = 0.5
    rare = 2.0
    good_enough = 8.0  # a suggestion this cheap ends the search for compounds and far words


CostByText = dict[str, float]


class Suggester:
    """Suggests corrections from an aff/dic pair."""

    def __init__(self, dictionary: Dictionary, lookup: Lookup, rules: RuleIndex) -> None:
        grammar = dictionary.grammar
        self._dictionary = dictionary
        self._grammar = grammar
        self._casing = dictionary.casing
        self._lookup = lookup
        self._rules = rules
        self._edits = Edits(dictionary)
        related = [[letter for letter in group if len(letter) == 1] for group in grammar.related_letters]
        self._slip = SlipCosts(grammar.texts.get("KEY") or QWERTY, related)
        self._sound = lru_cache(1 << 14)(Phonetics(grammar.phonetic_rules)) if grammar.phonetic_rules else None
        self._compounds = grammar.numbers.get("MAXCPDSUGS", 3) if dictionary.index.has_compounds else 0

    def suggest(self, word: str) -> list[str]:
        forms = self._lookup.input_forms(word)
        bare = forms[-1].rstrip(".") if forms else ""
        if not 0 < len(bare) <= MAX_LENGTH:
            return []
        found = self._in_any_case(bare)
        if "-" in bare.strip("-"):
            _keep_cheapest(found, self._with_piece_corrected(bare))
        dots = forms[-1][len(bare) :] if "SUGSWITHDOTS" in self._grammar.switches else ""
        ranked = sorted(found, key=lambda text: (found[text], text))
        texts = (self._dictionary.convert_output(text + dots * (not text.endswith("."))) for text in ranked)
        return [text for text in dict.fromkeys(texts) if text != word][:MAX_SUGGESTIONS]

    def _in_any_case(self, word: str) -> CostByText:
        """Suggestions take the word's capitals where the dictionary lets them."""
        casing = self._casing
        case, lower = casing.case_of(word), casing.lower(word)
        if case is Case.LOWER:
            capitalised = casing.capitalise(word)  # FORCEUCASE
            is_name = self._lookup.accepts(capitalised, SUGGESTING) and not self._lookup.accepts(word)
            return self._search([word]) | ({capitalised: SuggestionCosts.case} if is_name else {})
        found: CostByText = {}
        spellings = [casing.title(word), lower] if case is Case.UPPER else [word, lower]
        for text, cost in self._search(spellings + [word] * (case is Case.UPPER)).items():
            if case is Case.UPPER:
                recased = casing.upper(text.replace("ß", "ss") if "CHECKSHARPS" in self._grammar.switches else text)
            else:
                recased = casing.capitalise(text) if word[0].isupper() else text
            is_allowed = self._lookup.accepts(recased) or all(map(self._lookup.accepts, recased.split()))
            _keep_cheapest(found, [(recased if is_allowed else text, cost)])
        return found

    def _search(self, spellings: list[str]) -> CostByText:
        found: CostByText = {}
        tried: CostByText = {}
        for word in spellings:
            _keep_cheapest(tried, self._listed(word))
            _keep_cheapest(found, self._splits(word))
        edited = {
            text: word
            for word in spellings
            for text in (*single_edits(word, self._edits.alphabet), *self._edits.distant(word))
        }
        tables = self._dictionary.index.tables
        _keep_cheapest(
            tried, ((t, self._slip(edited[t], t)) for t in accepted(tables, edited, _AS_WRITTEN | NO_COMPOUNDS))
        )
        _keep_cheapest(found, self._weighed(tried.items(), NO_COMPOUNDS))

        if self._compounds:
            ceiling = min(found.values(), default=1e9) - SuggestionCosts.member
            _keep_cheapest(tried, ((text, self._slip(word, text)) for text, word in edited.items() if ceiling > 1))
            likely = sorted((cost, text) for text, cost in tried.items() if cost < ceiling and text not in found)
            words = accepted(tables, [text for _, text in likely[:MAX_COMPOUND_TRIALS]], _AS_WRITTEN)
            _keep_cheapest(found, _best(self._weighed(((text, tried[text]) for text in words), 0), self._compounds))
        if min(found.values(), default=1e9) > SuggestionCosts.good_enough:
            _keep_cheapest(found, self._far_words(self._casing.lower(spellings[0])))
        return found

    def _listed(self, word: str) -> Iterator[tuple[str, float]]:
        """The slips that the dictionary lists, and those of case."""
        for text, slip in self._edits.replacements(word):
            cost = 0 if len(slip.wrong) == len(word) else SuggestionCosts.listed_slip + 2 / len(slip.wrong)
            yield text, min(cost, self._slip(word, text))
        yield from ((text, count * SuggestionCosts.related_letter) for text, count in self._edits.related(word))
        casing = self._casing
        yield word, 0
        yield casing.upper(word), SuggestionCosts.case * 2
        yield from ((word[:at] + casing.capitalise(word[at:]), SuggestionCosts.case) for at in range(len(word)))
        for text in (f"{word[:at]}'{word[at:]}" for at in range(1, len(word)) if len(word) < 5):
            yield from ((own, SuggestionCosts.apostrophe) for own in (text, casing.capitalise(text)))

    def _splits(self, word: str) -> Iterator[tuple[str, float]]:
        tables = self._dictionary.index.tables
        may_hyphenate = "-" in self._edits.alphabet
        for at in range(1, len(word)):
            left, right = word[:at], word[at:]
            for phrase in accepted(tables, [f"{left} {right}", f"{left}-{right}"], _AS_WRITTEN | NO_COMPOUNDS):
                yield phrase, SuggestionCosts.listed_phrase
            if "NOSPLITSUGS" in self._grammar.switches:
                continue
            is_joint = right[0].isupper() and not left[-1].isupper()  # "fooBar", "end.Start"
            phrases = [f"{left} {right}", *[f"{left.rstrip('.')} {r}" for r in (right, right.lower()) if is_joint]]
            if cost := max(self._word_cost(phrase, NO_COMPOUNDS) for phrase in phrases):
                cost += SuggestionCosts.listed_phrase if is_joint else SuggestionCosts.split + 3 / min(at, len(right))
                yield f"{left} {right}", cost
                if may_hyphenate and at > 1 < len(right) and self._lookup.accepts(f"{left}-{right}"):
                    yield f"{left}-{right}", cost + SuggestionCosts.split

    def _far_words(self, word: str) -> list[tuple[str, float]]:
        count = self._grammar.numbers.get("MAXNGRAMSUGS", 4)
        near: CostByText = {}
        for text, row in similar_words(self._dictionary, self._rules, word) if count else ():
            spoken = [value for key, value in parse_fields(self._dictionary.description(row)) if key == "ph"]
            lower = self._casing.lower(text)
            cost = min(
                self._slip(word, lower), *(self._slip(word, s.lower()) + SuggestionCosts.rare for s in spoken), 1e9
            )
            if self._sound and self._sound(self._casing.upper(text)) == self._sound(self._casing.upper(word)):
                cost = min(cost, SuggestionCosts.same_sound + cost / 3)
            _keep_cheapest(near, [(text, cost + SuggestionCosts.case * (lower != text))])
        # MAXDIFF sets how far is too far; without ONLYMAXDIFF the nearest word is given anyway.
        ceiling = 4 + (0.8 + 0.2 * self._grammar.numbers.get("MAXDIFF", 5)) * len(word)
        best = _best(self._weighed(_best(near.items(), 8 * count), NO_COMPOUNDS), count)
        within_reach = [(text, cost) for text, cost in best if near[text] <= ceiling]
        return within_reach if within_reach or "ONLYMAXDIFF" in self._grammar.switches else best[:1]

    def _with_piece_corrected(self, word: str) -> Iterator[tuple[str, float]]:
        pieces = word.split("-")
        wrong = [at for at, piece in enumerate(pieces) if not self._lookup.accepts(piece)]
        for at in wrong if len(wrong) == 1 else ():
            for text, cost in _best(self._in_any_case(pieces[at]).items(), MAX_SUGGESTIONS):
                if self._lookup.accepts(whole := "-".join([*pieces[:at], text, *pieces[at + 1 :]]), SUGGESTING):
                    yield whole, cost + SuggestionCosts.affix

    def _weighed(self, slips: Iterable[tuple[str, float]], options: int) -> Iterator[tuple[str, float]]:
        return ((text, slip + cost) for text, slip in slips if (cost := self._word_cost(text, options)))

    def _word_cost(self, text: str, options: int) -> float:
        """How unlikely a word or a phrase of words is. It is 0 for anything else."""
        time_limit.check()
        capital = CAPITALISED * text[:1].isupper()
        found = find_readings(self._dictionary.index.tables, text, _AS_WRITTEN | options | capital)
        if found:  # each further reading makes a word a little likelier
            return min(map(self._reading_cost, found)) + 0.5 / len(found)
        if found is None or " " not in text:
            return 0
        costs = [self._word_cost(part, options) for part in text.split(" ")]
        return sum(costs) if all(costs) else 0

    def _reading_cost(self, reading: Reading) -> float:
        dictionary, members = self._dictionary, reading.members
        cost = SuggestionCosts.member * (len(members) - 1)
        for member in members:
            assert not isinstance(member, str)  # only `Lookup` breaks words at joiners
            row, prefixes, suffixes = member
            flags = dictionary.lexicon.flag_sets[row]
            cost += sum(
                SuggestionCosts.affix + SuggestionCosts.affix_letter * len(self._rules.affixes[n].append)
                for n in prefixes + suffixes
            )
            cost += SuggestionCosts.few_flags * max(0, 2.5 - log(1 + len(self._rules.flag_sets[flags])))
            cost += SuggestionCosts.rare * bool(dictionary.index.marks[flags] & Mark.WARN.value)
            cost += SuggestionCosts.short_member * (len(members) > 1 and len(dictionary.lexicon.words[row]) < 4)
        return cost


def _keep_cheapest(found: CostByText, more: Iterable[tuple[str, float]]) -> None:
    for text, cost in more:
        if cost < found.get(text, 1e9):
            found[text] = cost


def _best(items: Iterable[tuple[str, float]], count: int) -> list[tuple[str, float]]:
    return sorted(items, key=lambda item: (item[1], item[0]))[:count]
