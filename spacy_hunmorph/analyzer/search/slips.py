"""Typical slips that entries declare in `ph:` fields, as replacements like those of REP."""

from collections.abc import Iterator

from spacy_hunmorph.analyzer.data.grammar import Grammar, Replacement
from spacy_hunmorph.analyzer.data.languages import lowers_names_in_compounds
from spacy_hunmorph.analyzer.data.lexicon import DicLexicon
from spacy_hunmorph.analyzer.search.casing import Case, Casing


def entry_slips(grammar: Grammar, lexicon: DicLexicon, casing: Casing) -> Iterator[Replacement]:
    """The replacements that all the entries declare. "Wednesday ph:wendsay" lists a misspelling."""
    aliases = {b"%d" % number for number, text in enumerate(grammar.description_aliases, 1) if b"ph:" in text}
    for word, raw in zip(lexicon.words, lexicon.descriptions, strict=True):
        if raw and (raw in aliases or raw.find(b"ph:") >= 0):
            for field in grammar.description(raw).split():
                if field.startswith("ph:") and len(field) > 3:
                    yield from _replacements(field[3:], word, grammar, casing)


def _replacements(field: str, word: str, grammar: Grammar, casing: Casing) -> Iterator[Replacement]:
    wrong, _, right = field.partition("->")
    if not (wrong and right):
        wrong, right = field, word
    if wrong.endswith("*") and len(wrong) > 2 and len(right) > 1:  # "prity*" also covers "pritier"
        wrong, right = wrong[:-2], right[:-1]
    if casing.case_of(word) is Case.TITLE and casing.case_of(wrong) is Case.LOWER:
        if lowers_names_in_compounds(grammar):
            yield Replacement(wrong, casing.lower(right))
        yield Replacement(casing.capitalise(wrong), right)
    yield Replacement(wrong, right)
