"""Accents and vowels, in any of the European alphabets."""

import unicodedata
from functools import lru_cache


@lru_cache(maxsize=4096)
def bare(letter: str) -> str:
    return unicodedata.normalize("NFD", letter)[0]


def is_vowel(letter: str) -> bool:
    return bare(letter) in "aeiouyıæøœаеиоуыэюяієαεηιουω"


def last_vowels(word: str) -> str:
    """The two that vowel harmony mostly goes by, the last first."""
    return "".join(filter(is_vowel, word.lower()))[:-3:-1]
