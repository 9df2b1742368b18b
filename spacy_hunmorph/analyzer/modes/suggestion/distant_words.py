"""Words that are more than one edit away: the entries that share most letter pairs, with the word's affixes."""

from collections import defaultdict
from collections.abc import Iterator

from spacy_hunmorph.analyzer.data.grammar import Mark
from spacy_hunmorph.analyzer.modes.suggestion.similarity import nearest_rows
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.rule_index import Chain, RuleIndex

_ENTRIES = 60
_FORMS_OF_ENTRY = 12


def similar_words(dictionary: Dictionary, rules: RuleIndex, word: str) -> Iterator[tuple[str, int]]:
    """Forms that look like the word, each with its entry's row. The caller checks that they are words."""
    affixes, lexicon = rules.affixes, dictionary.lexicon
    chains: defaultdict[int, list[Chain]] = defaultdict(list)
    for _, chain in rules.suffix_chains(word):
        chains[affixes[chain[0]].flag].append(chain)
    prefixes = [number for _, numbers in rules.strippings(word, True) for number in numbers]
    for row in nearest_rows(dictionary.index.tables, word, _ENTRIES):
        if dictionary.index.marks[lexicon.flag_sets[row]] & Mark.NONGRAMSUGGEST.value:
            continue
        entry, flags = lexicon.words[row], rules.flag_sets[lexicon.flag_sets[row]]
        fitting = (rules.apply(entry, chain) for flag in chains.keys() & flags for chain in chains[flag])
        forms = sorted(set(filter(None, fitting)), key=lambda form: (abs(len(form) - len(word)), form))
        for form in [entry, *forms[:_FORMS_OF_ENTRY]]:
            yield form, row
            for number in prefixes:
                if affixes[number].flag in flags and (prefixed := rules.apply(form, (number,))):
                    yield prefixed, row
