"""Classes characters, and finds the strings that are one token whatever marks they hold. Both go by Unicode alone."""

import re
from collections.abc import Iterator

import regex

from purepos.spellings.characters import INVISIBLE, without_invisible
from purepos.spellings.emoticons import EMOTICON
from purepos.support.vowels import is_vowel

# By the names of `text.Class`. The first pattern that matches decides, and what none matches is a SYMBOL.
_CLASSES = {
    "MARK": r"[\p{M}\u200c\u200d\p{Emoji_Modifier}\U000e0020-\U000e007f\u1160-\u11ff]",
    "EMOJI": r"[\p{Extended_Pictographic}\p{Regional_Indicator}]",
    "SUPERSCRIPT": r"[⁰¹²³⁴-⁹]",
    "DIGIT": r"\p{N}",
    "UNSPACED": r"(?=\p{L})[\p{Han}\p{Hiragana}\p{Katakana}ー\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}]",
    "UPPER": r"[\p{Lu}\p{Lt}]",
    "LOWER": r"\p{Ll}",
    "CASELESS": r"\p{L}",
    "FINAL": r"[\p{Sentence_Terminal}…]",
    "PAUSE": r"\p{Terminal_Punctuation}",
    "HYPHEN": r"[-‐‑]",
    "DASH": r"\p{Pd}",
    "APOSTROPHE": r"['’]",
    "QUOTE": r"[\p{Quotation_Mark}`]",
    "OPENER": r"[\p{Ps}¿¡]",
    "CLOSER": r"\p{Pe}",
}
_classify = regex.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _CLASSES.items())).match

# Every repeat is bounded or cannot fail, so that a search is linear.
_UNBROKEN = re.compile(
    rf"""
      (?P<address>(?<!\w)(?:(?:https?|ftp)://|www\.)(?:[^\w\s<>"“”„«»()\[\]]{{0,8}}(?:\w|\(\w{{1,60}}\)))+
        (?:[=&?#%~+*-]{{0,4}}/{{1,2}}|={{1,2}})?
        | (?<![\w.+-])[\w.+-]{{1,64}}@[\w-]{{1,64}}(?:\.[\w-]{{1,64}}){{1,8}})
    | (?P<handle>(?<![\w&#@])[@#][^\W\d]\w*)
    | (?P<entity>&(?:\#\d{{1,6}}|[a-z]{{2,6}});)
    | (?P<note>\[\d{{1,3}}\])
    | (?P<emoticon>{EMOTICON})
    """,
    re.VERBOSE,
)


def visible(text: str) -> str:
    """Returns the text without whitespace and invisible characters."""
    return without_invisible("".join(text.split()))


def lacks_vowel(word: str) -> bool:
    """Tells whether a word in lower case is all consonants of a European alphabet."""
    return all(letter.islower() and letter < "\u0500" and not is_vowel(letter) for letter in word)


def class_name(character: str) -> str:
    """Returns the name of the character's `text.Class`."""
    if character.isspace():
        return "SPACE"
    if character in INVISIBLE:
        return "INVISIBLE"
    found = _classify(character)
    return str(found.lastgroup) if found else "SYMBOL"


def unbroken_spans(chunk: str) -> Iterator[tuple[int, int, str]]:
    """Yields the start, the end and the name of the `text.Span` of each address, emoticon and the like."""
    return ((*found.span(), str(found.lastgroup).upper()) for found in _UNBROKEN.finditer(chunk))
