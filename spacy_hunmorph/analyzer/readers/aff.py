"""Reads an affix file into a `Grammar`.

Lines are split as bytes and decoded field by field, because flags and comments need not be in the declared
encoding. Unknown directives are skipped, as Hunspell skips them. Hunspell also loads a file with faulty lines, so they
are skipped with a notice, except in the output of hunlex, where they mean that the file is damaged.
"""

import re
from collections.abc import Callable
from itertools import islice

from spacy_hunmorph.analyzer.data.escapes import PATTERN_MARK, unescape
from spacy_hunmorph.analyzer.data.flags import leading_number
from spacy_hunmorph.analyzer.data.grammar import (
    NO_FLAG,
    PATTERN,
    Affix,
    CompoundPattern,
    CompoundRule,
    Grammar,
    Mark,
    Replacement,
)
from spacy_hunmorph.analyzer.data.patterns import parse
from spacy_hunmorph.analyzer.errors import DictionaryError
from spacy_hunmorph.analyzer.readers.encodings import codec_named, declared_encoding
from spacy_hunmorph.analyzer.readers.resaved import has_fragile_syntax, is_unicode, tidied, true_encoding, unmark

HUNLEX_VERSION = 1
MAX_RULE_LENGTH = 63  # the compound search keeps a COMPOUNDRULE's state in one machine word

_MARKS = {name: mark for name, mark in Mark.__members__.items() if mark < Mark.IN_RULE}
_MARKS |= {"PSEUDOROOT": Mark.NEEDAFFIX, "NONGRAMSUGGEST": Mark.NONGRAMSUGGEST}
_SWITCHES = {
    *("COMPLEXPREFIXES", "FULLSTRIP", "CHECKSHARPS", "FORBIDWARN"),
    *("CHECKCOMPOUNDDUP", "CHECKCOMPOUNDREP", "CHECKCOMPOUNDCASE", "CHECKCOMPOUNDTRIPLE"),
    *("SIMPLIFIEDTRIPLE", "COMPOUNDMORESUFFIXES", "SYLLABLENUM"),
    *("NOSPLITSUGS", "SUGSWITHDOTS", "ONLYMAXDIFF"),
}
_NUMBERS = {"COMPOUNDMIN", "COMPOUNDWORDMAX", "COMPOUNDSYLLABLE", "MAXCPDSUGS", "MAXNGRAMSUGS", "MAXDIFF"}
_TEXTS = {"TRY", "KEY", "IGNORE", "WORDCHARS"}
_RULE_TEXTS = re.compile(rb"\n[SP]FX[ \t]+\S+[ \t]+(\S+)[ \t]+([^\s/]+)\S*(?:[ \t]+([^\s#]+))?")
_SAMPLED_RULES = 500
_MOST_NOTICES = 3
_FLAG_LINE = re.compile(rb"FLAG[ \t]+((?i:long|num|UTF-8))")


def read_grammar(data: bytes, name: str) -> Grammar:
    """Parse the bytes of an affix file; `name` is for error messages."""
    return _Reader(name).read(data)


class _FaultyLineError(DictionaryError):
    """Unlike a limit that is passed, this need not stop the reading."""


class _Reader:
    def __init__(self, name: str) -> None:
        self.name = name
        self.grammar = Grammar()
        self.line_number = 0
        self.open_tables: set[str] = set()
        self.affix_class = (b"", b"")  # the keyword and flag of the class being read
        self.affix_flag = 0
        self.cross_product = False
        self.rules_due = 0
        self.header_line = 0
        self.descriptions: dict[bytes, str] = {}
        # Each table has a header with a count, and rows of at least this many fields.
        self.tables: dict[str, tuple[int, Callable[[list[bytes]], None]]] = {
            "AF": (0, lambda row: self.grammar.flag_sets.add_alias(row[0] if row else b"")),
            "BREAK": (1, lambda row: self.grammar.breaks.append(self.grammar.decode(row[0]))),
            "CHECKCOMPOUNDPATTERN": (2, self.compound_pattern),
            "COMPOUNDRULE": (1, self.compound_rule),
            "ICONV": (2, lambda row: self.grammar.input_conversions.append(self.pair(row))),
            "MAP": (1, self.related_letters),
            "OCONV": (2, lambda row: self.grammar.output_conversions.append(self.pair(row))),
            "PHONE": (2, lambda row: self.grammar.phonetic_rules.append(self.pair(row))),
            "REP": (2, self.replacement),
        }

    def error(self, problem: str, line_number: int = 0) -> DictionaryError:
        return _FaultyLineError(f"{self.name}, line {line_number or self.line_number}: {problem}")

    def pass_over(self, error: DictionaryError, outcome: str) -> None:
        if self.grammar.is_hunlex:
            raise DictionaryError(str(error))
        if len(self.grammar.notices) < _MOST_NOTICES:
            self.grammar.notices.append(f"{error}; {outcome}")

    def read(self, data: bytes) -> Grammar:
        data = self.read_notation(*unmark(data))
        aliases = self.grammar.description_aliases
        for self.line_number, line in enumerate(data.splitlines(), 1):
            if line.startswith(b"AM ") and "AM" in self.open_tables:
                aliases.append(line[3:])
            elif (fields := line.split(None, 5)) and not fields[0].startswith(b"#"):
                try:
                    if fields[0] in (b"SFX", b"PFX") or self.is_misspelt_rule(fields):
                        self.affix_line(fields)
                    else:
                        self.directive(fields[0].decode("latin-1"), fields[1:], line)
                except _FaultyLineError as error:
                    self.pass_over(error, "the line is skipped")
        self.close_affix_class()
        if self.grammar.is_hunlex:
            self.grammar.switches.discard("COMPLEXPREFIXES")  # its chains have any number on both sides
        if "COMPLEXPREFIXES" in self.grammar.switches:  # the search goes from right to left
            swapped = {Mark.COMPOUNDBEGIN: Mark.COMPOUNDEND, Mark.COMPOUNDEND: Mark.COMPOUNDBEGIN}
            self.grammar.marks = {swapped.get(mark, mark): flag for mark, flag in self.grammar.marks.items()}
        if "IGNORE" in self.grammar.texts:
            self.drop_ignored_letters()
        return self.grammar

    def read_notation(self, data: bytes, is_marked: bool) -> bytes:
        """SET and FLAG govern the whole file, wherever they stand. Returns the file in the encoding that is set."""
        grammar = self.grammar
        plain = data.replace(b"\xc2\xa0", b" ").replace(b"\xc2\xad", b"")
        for match in _FLAG_LINE.finditer(plain):  # a pattern that starts with a word is found far sooner
            if plain[max(0, match.start() - 80) : match.start()].rstrip(b" \t")[-1:] in b"\r\n":
                grammar.flag_sets.notation = match[1].decode().lower()
                break
        if declared := declared_encoding(plain):
            if not (codec := codec_named(declared[0])):
                error = self.error(f"SET names an unknown encoding, {declared[0]!r}", declared[1])
                self.pass_over(error, "reading the file as ISO8859-1")
            grammar.encoding = grammar.declared_encoding = codec or grammar.encoding
        elif is_marked:
            grammar.encoding = "utf-8"

        if grammar.encoding == "utf-8":
            rules = islice(_RULE_TEXTS.finditer(data), _SAMPLED_RULES)
            texts = b" ".join(text for rule in rules for text in rule.groups(b""))
            grammar.encoding = true_encoding(texts, self.name, grammar.notices)
            grammar.is_verbatim = has_fragile_syntax(data)
            return data if grammar.is_verbatim else tidied(data)
        if is_marked or (declared and grammar.flag_sets.notation != "utf-8" and is_unicode(data)):
            data = tidied(data)
            try:
                return data.decode().encode(grammar.encoding)  # where each flag is one byte again
            except UnicodeError:
                grammar.encoding = "utf-8"
        return data

    def directive(self, keyword: str, values: list[bytes], line: bytes) -> None:
        grammar = self.grammar
        if keyword in self.tables or keyword == "AM":
            self.table_line(keyword, values, line)
        elif keyword in _SWITCHES:
            grammar.switches.add(keyword)
        elif keyword in _TEXTS:
            grammar.texts[keyword] = grammar.decode(values[0]) if values else ""
        elif keyword == "LANG" and values:
            grammar.language = re.split("[_-]", grammar.decode(values[0]))[0].lower()
        elif keyword in _MARKS:
            if not values:
                raise self.error(f"{keyword} needs a flag")
            grammar.marks[_MARKS[keyword]] = grammar.flag_sets.parse_one(values[0])
        elif keyword == "HUNLEX":
            grammar.is_hunlex = True
            if (version := self.number(keyword, values)) > HUNLEX_VERSION:
                raise self.error(
                    f"this has format {version}, and this release reads up to {HUNLEX_VERSION}; upgrade it"
                )
        elif keyword == "COMPOUND" and grammar.is_hunlex and len(values) > 1:
            grammar.compound_pairs.append(
                (grammar.flag_sets.parse_one(values[0]), grammar.flag_sets.parse_one(values[1]))
            )
        elif keyword == "GUESS_FLAG" and grammar.is_hunlex and values:
            grammar.marks[Mark.GUESS] = grammar.flag_sets.parse_one(values[0])
        elif keyword == "COMPOUNDMIN" and b"".join(values).startswith(b"-"):
            grammar.numbers[keyword] = 1
            self.pass_over(self.error("COMPOUNDMIN is negative"), "taking it as 1")
        elif keyword in _NUMBERS:
            grammar.numbers[keyword] = self.number(keyword, values)
            if keyword == "COMPOUNDSYLLABLE":
                grammar.vowels = grammar.decode(values[1]) if len(values) > 1 else "AEIOUaeiou"

    def number(self, keyword: str, values: list[bytes]) -> int:
        number = leading_number(values[0]) if values else None
        if number is None:
            raise self.error(f"{keyword} needs a number here")
        return number

    def table_line(self, keyword: str, values: list[bytes], line: bytes) -> None:
        if keyword not in self.open_tables:
            self.number(keyword, values)
            self.open_tables.add(keyword)
            if keyword == "BREAK":
                self.grammar.breaks.clear()
        elif keyword == "AM":
            self.grammar.description_aliases.append(line.strip()[2:])
        else:
            width, read_row = self.tables[keyword]
            if len(values) < width:
                raise self.error(f"a {keyword} row needs {width} field{'s' * (width > 1)}")
            read_row(values)

    def pair(self, row: list[bytes]) -> tuple[str, str]:
        return self.grammar.decode(row[0]), self.grammar.decode(row[1])

    def replacement(self, row: list[bytes]) -> None:
        wrong, right = (text.replace("_", " ") for text in self.pair(row))
        if bare := wrong.removeprefix("^").removesuffix("$"):
            self.grammar.replacements.append(Replacement(bare, right, wrong[0] == "^", wrong[-1] == "$"))

    def related_letters(self, row: list[bytes]) -> None:
        groups = re.findall(r"\((.+?)\)|(.)", self.grammar.decode(row[0]))
        self.grammar.related_letters.append([sequence or letter for sequence, letter in groups])

    def compound_rule(self, row: list[bytes]) -> None:
        flag_sets = self.grammar.flag_sets
        rule: CompoundRule = []
        if b"(" in row[0]:
            for flag, bare, repeat in re.findall(rb"(?:\(([^)]+)\)|([^()*?]))([*?]?)", row[0]):
                rule.append((flag_sets.parse_one(flag or bare), repeat.decode()))
        else:
            for flag in flag_sets.parse(row[0]):
                if flag in (ord("*"), ord("?")) and rule:
                    rule[-1] = (rule[-1][0], chr(flag))
                else:
                    rule.append((flag, ""))
        if len(rule) > MAX_RULE_LENGTH:
            raise DictionaryError(str(self.error(f"a COMPOUNDRULE may have at most {MAX_RULE_LENGTH} flags")))
        self.grammar.compound_rules.append(rule)

    def compound_pattern(self, row: list[bytes]) -> None:
        def side(raw: bytes) -> tuple[str, int]:
            text, _, flag = raw.partition(b"/")
            return self.grammar.decode(text), self.grammar.flag_sets.parse_one(flag) if flag else NO_FLAG

        (end, end_flag), (begin, begin_flag) = side(row[0]), side(row[1])
        replacement = self.grammar.decode(row[2]) if len(row) > 2 and not row[2].startswith(b"#") else ""
        unaffixed = end == "0"
        self.grammar.compound_patterns.append(
            CompoundPattern("" if unaffixed else end, end_flag, begin, begin_flag, replacement, unaffixed)
        )

    def is_misspelt_rule(self, fields: list[bytes]) -> bool:
        """Within a class, Hunspell does not look at a line's first word."""
        is_rule = self.rules_due > 0 and len(fields) > 3 and fields[1] == self.affix_class[1]
        if is_rule:
            self.pass_over(self.error(f"a rule starts with {fields[0].decode('latin-1')!r}"), "it is read all the same")
        return is_rule

    def affix_line(self, fields: list[bytes]) -> None:
        if len(fields) < 4:
            raise self.error(f"a {fields[0].decode()} line needs at least four fields")
        if self.rules_due and self.continues_class(fields):
            self.rules_due -= 1
            self.grammar.affixes.append(self.affix(fields))
            return
        self.close_affix_class()
        count = leading_number(fields[3])
        if count is None or (count == 0 and len(fields) > 4):
            raise self.error("this rule has no class header, or its header's count is too low")
        self.affix_class = (fields[0], fields[1])
        self.affix_flag = self.grammar.flag_sets.parse_one(fields[1])
        self.cross_product = fields[2].startswith(b"Y")
        self.rules_due, self.header_line = count, self.line_number

    def continues_class(self, fields: list[bytes]) -> bool:
        return fields[1] == self.affix_class[1] or self.grammar.flag_sets.parse_one(fields[1]) == self.affix_flag

    def close_affix_class(self) -> None:
        if self.rules_due:
            error = self.error(f"the header's count is {self.rules_due} more than its rules", self.header_line)
            self.pass_over(error, "the file may have been cut short")
        self.rules_due = 0

    def affix(self, fields: list[bytes]) -> Affix:
        grammar = self.grammar
        append, _, continuation = fields[3].partition(b"/")
        raw_description = fields[5].strip() if len(fields) > 5 and not fields[5].startswith(b"#") else b""
        description = self.descriptions.get(raw_description)
        if description is None:
            description = self.descriptions[raw_description] = grammar.description(raw_description)
        affix = Affix(
            self.affix_class[0] == b"PFX",
            self.affix_flag,
            self.cross_product,
            "" if fields[2] == b"0" else grammar.decode(fields[2]),
            "" if append == b"0" else grammar.decode(append),
            grammar.decode(fields[4]) if len(fields) > 4 else ".",
            grammar.flag_sets.read(continuation) if continuation else 0,
            description,
        )
        return self.unescaped(affix) if grammar.is_hunlex else affix

    def unescaped(self, affix: Affix) -> Affix:
        if affix.condition.startswith(PATTERN_MARK):
            affix = affix._replace(condition=PATTERN + unescape(affix.condition.removeprefix(PATTERN_MARK)))
            try:
                parse(affix.condition[1:])
            except ValueError as problem:
                raise self.error(str(problem)) from None
        if "%" in affix.strip + affix.append:
            return affix._replace(strip=unescape(affix.strip), append=unescape(affix.append))
        return affix

    def drop_ignored_letters(self) -> None:
        grammar = self.grammar
        ignored = set(grammar.texts["IGNORE"])
        for number, affix in enumerate(grammar.affixes):
            if not ignored.isdisjoint(affix.append):
                grammar.affixes[number] = affix._replace(append=grammar.without_ignored(affix.append))
