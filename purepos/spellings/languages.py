"""The spellings that are standard in a language beside those of its corpus. No other module names a language.

A tagger is not told its language, so a corpus is recognised by a few common words that its neighbours lack. Russian
"ё" is thus read as "е", while Belarusian, in which the two differ, is left alone.
"""

from collections.abc import Callable
from typing import NamedTuple

_LEAST_WITNESSES = 2
_RARE_WITNESS = 2000  # tokens for each of its occurrences; a quotation from another language gives fewer


class Orthography(NamedTuple):
    """What the writers of one language are free to do. Each field lists its items with spaces between them."""

    witnesses: str = ""  # the common words
    optional: str = ""  # a letter and then what may as well be written for it: "jam" and "iam" are one word
    substitutes: str = ""  # the same where the two may be different words, as "Maße" and "Masse" are
    bare_capitals: str = ""  # the accents that a capital may go without
    one_only: str = ""  # the accents of which a word has one, and gets another from a clitic after it


ORTHOGRAPHIES = {
    "Arabic": Orthography("على إلى أن التي الذي هذا", optional="یي کك"),
    "French": Orthography("une dans pour avec sont nous", optional="œoe", bare_capitals="\u0301 \u0300 \u0302 \u0327"),
    "German": Orthography("und ist nicht eine die auf", substitutes="ßss"),
    "Greek": Orthography(
        "και το η ο να του της την τον οι είναι μου καὶ τὸ δὲ ὁ τοῦ",
        bare_capitals="\u0301 \u0300 \u0342 \u0313 \u0314 \u0308",
        one_only="\u0301 \u0342",
    ),
    "Latin": Orthography(
        "ut quod sed autem enim atque sunt esse quae erat",
        optional="ji vu æae œoe āa ēe īi ōo ūu ȳy ăa ĕe ĭi ŏo ŭu ëe",
    ),
    "Persian": Orthography("از را که است برای كه", optional="يی ىی كک"),
    "Romanian": Orthography("în că să pentru cu din", optional="şș ţț"),
    "Russian": Orthography("что это был его также очень", optional="ёе"),
}


def orthography_of(frequency: Callable[[str], float], token_count: int) -> Orthography:
    """Returns that of the language whose witnesses are commonest in a corpus, or one that allows nothing."""

    def evidence(orthography: Orthography) -> float:
        counts = map(frequency, orthography.witnesses.split())
        common = [count for count in counts if _RARE_WITNESS * count > token_count]
        return sum(common) if len(common) >= _LEAST_WITNESSES else 0

    return max([Orthography(), *ORTHOGRAPHIES.values()], key=evidence)
