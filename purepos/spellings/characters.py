"""The one folding of characters, which the tokenizer, the tagger and the analyzer share.

Unicode's data puts characters into families: "’" and "ʼ" are apostrophes, "‑" is a hyphen, and "ﬁ" is "fi". An
`Alphabet` knows which members its corpus writes. It leaves those alone, and reads any other as the corpus's usual one.
So "l’école" is looked up as "l'école" or the other way round, whichever the corpus has.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from functools import cache, cached_property

APOSTROPHE, QUOTE, HYPHEN, DASH = "'", '"', "-", "–"  # each stands for its family
# The format characters that only steer the layout. The two joiners are not such, since they change a letter's shape.
INVISIBLE = frozenset("\xad\u061c\ufeff").union(
    letter for letter in map(chr, range(0x2000, 0x2070)) if unicodedata.category(letter) == "Cf"
) - set("\u200c\u200d")

_APOSTROPHE_LIKE = "‘’‛′ʻʹ"  # beside those that Unicode names so
_SHAPE_VARIANTS = ("<wide>", "<narrow>", "<font>", "<small>", "<initial>", "<medial>", "<final>", "<isolated>")
_STRESS_ACCENTS = "\u0300\u0301\u0304\u0306\u030f\u0311"
_VOWEL_POINT_CLASSES = range(10, 37)  # the combining classes of Hebrew, Arabic and Syriac points
_RARE_MEMBER = 20  # times rarer than the commonest of its family
_RARE_SCRIPT, _RARE_POINT, _RARE_LETTER = 20, 300, 3000  # characters of the corpus for each one that is such
_LETTER_LIKE = frozenset("ʹʻʼ\u0640")  # Unicode has these marks among the letters
_LONGEST_WORD = 400
_LEAST_CHARACTERS = 20_000  # from which a letter's absence means something

_accent_for_apostrophe = re.compile(r"(?<=[^\W\d_])[`´](?=[^\W\d_])")


@cache
def family(letter: str) -> str | None:
    """The plain text that stands for this character's family: "" for one that may be left out, and None for most."""
    name, category = unicodedata.name(letter, ""), unicodedata.category(letter)
    if letter in INVISIBLE or _is_point(letter) or letter in "\u200c\u200d\u0640":  # joiners, and Arabic's tatweel
        return ""
    if (name.endswith("APOSTROPHE") and "DOUBLE" not in name and "PRECEDED" not in name) or letter in _APOSTROPHE_LIKE:
        return APOSTROPHE
    if "QUOTATION MARK" in name and category[0] == "P":
        return QUOTE
    if category == "Pd" or letter == "−":
        return DASH if "DASH" in name or "BAR" in name else HYPHEN
    plain, is_variant = (
        unicodedata.normalize("NFKC", letter),
        unicodedata.decomposition(letter).startswith(_SHAPE_VARIANTS),
    )
    is_ligature = len(plain) > 1 and (category in ("Ll", "Lu", "Lt") or letter == "…")
    return plain if (is_variant or is_ligature or letter == "ſ") and len(plain) <= 3 and " " not in plain else None


def _is_point(letter: str) -> bool:
    """A mark of stress, a vowel point or a cantillation mark, where it stands as a character of its own."""
    combining = unicodedata.combining(letter)
    return (
        letter in _STRESS_ACCENTS
        or combining in _VOWEL_POINT_CLASSES
        or (combining > 0 and "\u0591" <= letter <= "\u05c7")
    )


@cache
def script_of(letter: str) -> str:
    """Returns the first word of a letter's name in Unicode, such as "Latin" or "Devanagari"."""
    return unicodedata.name(letter, "unnamed").split()[0].title()


def with_apostrophes(text: str) -> str:
    """Between letters, an accent with no letter under it was meant for one: "l´école"."""
    return _accent_for_apostrophe.sub(APOSTROPHE, text) if "`" in text or "´" in text else text


def without_invisible(text: str) -> str:
    """Without direction marks and the like."""
    return text if text.isprintable() else "".join(letter for letter in text if letter not in INVISIBLE)


class _Readings(dict[str, str]):
    """By character, what to read in its place. Each is worked out when it is first met."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        self._counts = counts

    def __missing__(self, letter: str) -> str:
        return self.setdefault(letter, self._reading(letter))

    def members(self, plain: str) -> list[str]:
        """Those of a family that the corpus writes, the commonest first."""
        counts = self._counts
        found = sorted((own for own in counts if plain in (own, family(own))), key=lambda own: (-counts[own], own))
        return [own for own in found if _RARE_MEMBER * counts[own] >= counts[found[0]]]

    def _reading(self, letter: str) -> str:
        counts = self._counts
        if (plain := family(letter)) is None:
            return letter
        if not plain:  # the points of one script stand or fall together
            alike = (
                own for own in counts if own == letter or (_is_point(own) and _is_point(letter) and _near(own, letter))
            )
            return letter * (_RARE_POINT * sum(map(counts.__getitem__, alike)) > sum(counts.values()))
        if plain not in (APOSTROPHE, QUOTE, HYPHEN, DASH):
            rival = min(counts.get(own, 0) for own in plain)
            return letter if _RARE_MEMBER * counts.get(letter, 0) > rival else plain
        members = self.members(plain) or (self.members(HYPHEN) if plain == DASH else []) or [plain]
        return letter if letter in members else members[0]


def _near(one: str, other: str) -> bool:
    return ord(one) >> 8 == ord(other) >> 8


class Alphabet:
    """How one corpus writes, from how often it has each character. With no counts, all is folded to the plainest."""

    def __init__(self, counts: Mapping[str, int] | None = None) -> None:
        self.counts = {letter: count for letter, count in (counts or {}).items() if count > 0}
        self.readings = _Readings(self.counts)
        self._total = sum(self.counts.values())

    def folded(self, text: str) -> str:
        """As the corpus would write it, as far as single characters go."""
        found = "".join(map(self.readings.__getitem__, with_apostrophes(text)))
        return text if found == text else unicodedata.normalize("NFC", found)

    def variants(self, text: str) -> list[str]:
        """A folded text with each other apostrophe, where the corpus writes several."""
        members = self.readings.members(APOSTROPHE) if any(family(letter) == APOSTROPHE for letter in text) else []
        return [text.translate(dict.fromkeys(map(ord, members), own)) for own in members[: 2 * (len(members) > 1)]]

    @cached_property
    def quotes(self) -> tuple[str, str]:
        """The usual opening and closing quotation marks."""
        usual = self.readings.members(QUOTE)[:2] or [QUOTE]
        pair = sorted(
            usual[:1] if QUOTE in usual else usual, key=lambda own: "Ps Pi Pf".find(unicodedata.category(own))
        )
        return pair[0], pair[-1]

    def writes(self, letter: str) -> bool:
        """Whether the letter is one of the language's, and not only of a few foreign names."""
        return _RARE_LETTER * self.counts.get(letter, 0) > self._total

    def has_script_of(self, word: str) -> bool:
        """Tells whether the corpus writes the script of the word's first letter, beyond a few quotations."""
        return _RARE_SCRIPT * self._scripts[script_of(word[0])] > self._total

    @cached_property
    def _scripts(self) -> Counter[str]:
        scripts = Counter[str]()
        for letter, count in self.counts.items():
            scripts[script_of(letter)] += count
        return scripts

    @cached_property
    def has_capitals(self) -> bool:
        """Whether the corpus starts its sentences with them, by their number."""
        return _RARE_POINT * sum(count for letter, count in self.counts.items() if letter.isupper()) >= self._total

    @cached_property
    def is_dotless(self) -> bool:
        """Whether "I" is the capital of "ı", as in Turkish."""
        return self.writes("ı")

    def lower(self, word: str) -> str:
        """In lower case, as the language has it."""
        return (word.replace("I", "ı") if self.is_dotless else word).replace("İ", "i").lower()

    def title(self, word: str) -> str:
        """With a capital, and the rest in lower case."""
        lower = self.lower(word)
        return ("İ" if self.is_dotless and lower[0] == "i" else lower[0].title()) + lower[1:]

    def unstressed(self, word: str) -> str:
        """Without the accents that can only mark stress or length, since the corpus has next to none: Latin "amō"."""
        letters = unicodedata.normalize("NFD", word)
        kept = "".join(letter for letter in letters if letter not in self._unwritten_accents)
        return word if kept == letters else unicodedata.normalize("NFC", kept)

    @cached_property
    def _unwritten_accents(self) -> set[str]:
        parts = Counter[str]()
        for letter, count in self.counts.items() if self._total > _LEAST_CHARACTERS else ():
            parts.update(dict.fromkeys(unicodedata.normalize("NFD", letter), count))
        return {accent for accent in _STRESS_ACCENTS if parts and _RARE_LETTER * parts[accent] < self._total}


_PLAINEST = Alphabet()


def plain_spellings(word: str) -> list[str]:
    """What a dictionary may have in the place of a word that it lacks. Some write the curly apostrophe."""
    is_plain = word.isalnum() and unicodedata.is_normalized("NFKC", word) and _LETTER_LIKE.isdisjoint(word)
    if is_plain or len(word) > _LONGEST_WORD:
        return []
    plain = _PLAINEST.folded(word)
    return [own for own in dict.fromkeys((plain, plain.replace(APOSTROPHE, "’"))) if own and own != word]
