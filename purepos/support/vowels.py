"""Accents and vowels, in any of the European alphabets."""

import unicodedata
from functools import lru_cache


@lru_cache(maxsize=4096)
def bare(letter: str) -> str:
    """The letter without its accents."""
    return unicodedata.normalize("NFD", letter)[0]


def is_vowel(letter: str) -> bool:
    """Whether this is a vowel in lower case, with or without accents."""
    return bare(letter) in "aeiouyıæøœаеиоуыэюяієαεηιουω"


def last_vowels(word: str) -> str:
    """The two vowels that harmony mostly goes by, the last first: "oa" for "asztalos". Capitals are passed over."""
    return "".join(filter(is_vowel, word))[:-3:-1]
