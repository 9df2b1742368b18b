"""All that the Hunspell format ties to a value of LANG. No other module names a language.

Turkic languages pair i with İ and ı with I. Hungarian writes a compound of three or more words solid only up
to six syllables, inflection not counted, and the flags that steer the count are fixed by the format.
"""

from functools import cache
from typing import NamedTuple

from spacy_hunmorph.analyzer.data.grammar import Grammar, Mark


class Weight(NamedTuple):
    """What an affix adds to the size of a compound."""

    words: int = 0
    syllables_if_first: int = 0  # when it is the suffix next to the stem
    syllables_if_last: int = 0
    syllables_if_marked: int = 0  # when it is the last suffix, and the stem is marked SYLLABLE_MORE


def has_dotless_i(grammar: Grammar) -> bool:
    """Whether the capital of i is İ, and that of ı is I."""
    return grammar.language in ("tr", "az", "crh") or grammar.declared_encoding == "iso8859-9"


def lowers_names_in_compounds(grammar: Grammar) -> bool:
    """Whether a name may turn lower case in a longer word, so that its `ph:` spelling applies there too."""
    return grammar.language in ("de", "hu")


def has_hyphen_rule(grammar: Grammar) -> bool:
    """Whether a phrase closes up before a hyphenated head: "forró víz", but "forróvíz-tartály"."""
    return grammar.language == "hu"


def counts_all_syllables(grammar: Grammar) -> bool:
    """Whether COMPOUNDSYLLABLE counts every member, and not just a bare last one."""
    return grammar.language == "hu"


def language_marks(grammar: Grammar, flags: frozenset[int]) -> int:
    """The bits of `Mark` that a flag set has through the flags that its language fixes."""
    if grammar.language != "hu":
        return 0
    marks = 0
    if not flags.isdisjoint(b"FGH"):
        marks |= Mark.HYPHEN_STEM.value
    if not flags.isdisjoint(b"x%"):
        marks |= Mark.HYPHEN_SUFFIX.value
    if ord("J") in flags:
        marks |= Mark.SYLLABLE_MORE.value
    elif ord("I") in flags:
        marks |= Mark.SYLLABLE_LESS.value
    return marks


def affix_weights(grammar: Grammar) -> list[Weight]:
    """The `Weight` of each rule, by its number."""
    if grammar.language != "hu":
        return [Weight()] * len(grammar.affixes)
    drop_vowels = str.maketrans("", "", grammar.vowels)
    extra_syllables = {ord("c"): 2, ord("J"): 1} if "SYLLABLENUM" in grammar.switches else {}

    @cache
    def weigh(text: str, is_prefix: bool, is_inflection: bool, flag: int) -> Weight:
        syllables = len(text) - len(text.translate(drop_vowels))
        if is_prefix or not text:
            return Weight(int(syllables > 1))  # a long preverb counts as a word
        # Inflection, which nothing can follow, is not counted, and nor is the adjective's -i.
        is_adjective = not is_inflection and text[-1] == "i" and not text.endswith(("yi", "ti"))
        return Weight(
            0,
            -is_adjective,
            extra_syllables.get(flag, 0) - syllables * is_inflection,
            int(bool(extra_syllables) and flag == ord("I")),
        )

    return [weigh(affix.append, affix.is_prefix, not affix.continuation, affix.flag) for affix in grammar.affixes]
