"""The contents of an affix file: rules, and the directives that govern them."""

from dataclasses import dataclass, field
from enum import IntFlag, auto
from typing import NamedTuple

from spacy_hunmorph.analyzer.data.flags import FlagSets


class Mark(IntFlag):
    """A property that a directive attaches to a flag, and the flag to stems and affixes."""

    NEEDAFFIX = auto()  # not a word alone: "lov" of "lovak"
    FORBIDDENWORD = auto()  # wrong, though the rules would accept it
    CIRCUMFIX = auto()  # prefix and suffix come together: "leg|nagy|obb"
    KEEPCASE = auto()  # may not be capitalised: "mm"
    ONLYINCOMPOUND = auto()  # the linking "s" of "Arbeit|s|zeit"
    COMPOUNDFLAG = auto()  # may stand anywhere in a compound
    COMPOUNDBEGIN = auto()
    COMPOUNDMIDDLE = auto()
    COMPOUNDEND = auto()
    COMPOUNDPERMITFLAG = auto()  # an affix that may face the inside of a compound
    COMPOUNDFORBIDFLAG = auto()  # takes compounding away again
    COMPOUNDROOT = auto()  # an entry that is a compound itself, and counts as two words
    FORCEUCASE = auto()  # a last member that capitalises the whole: "Kerk|straat"
    NOSUGGEST = auto()
    WARN = auto()  # rare, and more often a slip for another word
    SUBSTANDARD = auto()  # accepted, but neither generated nor suggested
    # The rest have no directive of their own.
    IN_RULE = auto()  # has a flag that some COMPOUNDRULE names
    CAPITALS_ONLY = auto()  # the hidden "Openoffice" through which "OPENOFFICE" is found
    HYPHEN_STEM = auto()  # these four are set by `languages`
    HYPHEN_SUFFIX = auto()
    SYLLABLE_LESS = auto()
    SYLLABLE_MORE = auto()
    MODIFIER = auto()  # these three are hunlex's: a chain that ends here may be a compound's left member
    HEAD = auto()
    GUESS = auto()  # a template for unknown words
    NONGRAMSUGGEST = auto()  # suggested only for a near miss; it has a directive, and no kernel needs it


class Affix(NamedTuple):
    """A rule: where `condition` holds at the edge of a form, `strip` comes off and `append` goes on."""

    is_prefix: bool
    flag: int
    cross_product: bool
    strip: str
    append: str
    condition: str
    continuation: int  # the number of a flag set
    description: str


class CompoundPattern(NamedTuple):
    """A forbidden joint between two members, unless it is written as `replacement`."""

    end: str
    end_flag: int
    begin: str
    begin_flag: int
    replacement: str
    unaffixed: bool  # written "0": the left member ends in its bare stem


class Replacement(NamedTuple):
    """A typical slip and its correction, from REP or a `ph:` field."""

    wrong: str
    right: str
    at_start: bool = False
    at_end: bool = False


NO_FLAG = -1
PATTERN = "\n"  # before a condition that is a hunlex pattern; no field of a file can start so
PERSONAL_BAN = 1 << 30  # forbids a word in any dictionary; no notation can write this flag
# A COMPOUNDRULE is a sequence of flags, each with "", "?" or "*".
CompoundRule = list[tuple[int, str]]


@dataclass
class Grammar:
    """All that an aff file says. Its reader fills it in; after that only `flag_sets` grows, with new entries."""

    flag_sets: FlagSets = field(default_factory=FlagSets)
    encoding: str = "iso8859-1"
    declared_encoding: str | None = None  # by SET, which may be wrong about a file that an editor has saved
    language: str = ""
    is_verbatim: bool = False  # its syntax has characters that tidying a file would change
    is_hunlex: bool = False  # affixes form one strict chain, of any length and on either side
    compound_pairs: list[tuple[int, int]] = field(default_factory=list)  # the flags of a modifier and of its head
    affixes: list[Affix] = field(default_factory=list)
    marks: dict[Mark, int] = field(default_factory=dict)
    description_aliases: list[bytes] = field(default_factory=list)
    switches: set[str] = field(default_factory=set)  # directives that take no value, such as FULLSTRIP
    numbers: dict[str, int] = field(default_factory=dict)  # COMPOUNDMIN and its like
    texts: dict[str, str] = field(default_factory=dict)  # TRY, KEY, IGNORE, WORDCHARS
    vowels: str = ""
    breaks: list[str] = field(default_factory=lambda: ["-", "^-", "-$"])
    compound_rules: list[CompoundRule] = field(default_factory=list)
    compound_patterns: list[CompoundPattern] = field(default_factory=list)
    replacements: list[Replacement] = field(default_factory=list)
    related_letters: list[list[str]] = field(default_factory=list)
    phonetic_rules: list[tuple[str, str]] = field(default_factory=list)
    input_conversions: list[tuple[str, str]] = field(default_factory=list)
    output_conversions: list[tuple[str, str]] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)  # on either file, for whoever opens the dictionary

    def decode(self, raw: bytes) -> str:
        # Real dictionaries hold stray bytes; the entry that has one just never matches.
        return raw.decode(self.encoding, "replace")

    def description(self, raw: bytes) -> str:
        """The morphological fields of a rule or an entry, given in full or as the number of an AM line."""
        if self.description_aliases and raw.isdigit():
            number = int(raw)
            raw = self.description_aliases[number - 1] if 0 < number <= len(self.description_aliases) else b""
        return self.decode(raw).strip()

    def without_ignored(self, text: str) -> str:
        for letter in self.texts.get("IGNORE", ""):
            if letter in text:
                text = text.replace(letter, "")
        return text
