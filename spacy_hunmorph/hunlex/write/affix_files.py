"""Writes a network as an aff and a dic file. docs/hunlex-language.md has the format."""

import re
import string
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import product

from spacy_hunmorph.analyzer.data.escapes import escape, escape_affix
from spacy_hunmorph.analyzer.readers.aff import HUNLEX_VERSION
from spacy_hunmorph.hunlex.build.conditions import condition
from spacy_hunmorph.hunlex.build.network import PREFIX, STEM, SUFFIX, Label, Network
from spacy_hunmorph.hunlex.errors import DescriptionError

FIRST_LINE = "# Written by hunmorph compile"
MAX_FLAGS = 65_000
LONGEST_PLAIN_FLAGS = 16  # characters; past that, sets of flags are written as the numbers of AF lines

_ALPHABET = string.ascii_letters + "!$&()*+-;<=>?@[]^_{|}~"
_BOUND = ("bound", "")
_DIRECTIVES = {"bound": "NEEDAFFIX", "circumfix": "CIRCUMFIX", "guess": "GUESS_FLAG"}

LabelMark = tuple[str, str]


class AffixFiles:
    """Names a network's flags, and gives the texts of its aff and dic files."""

    def __init__(self, network: Network, compounds: list[tuple[str, str]], portable: bool) -> None:
        self._network, self._compounds, self._portable = network, compounds, portable
        self._flags = network.flags()
        self._marks = sorted({mark for label, _ in (*network.entries, *network.rules) for mark in _marks(label)})
        self.flag_count = len(self._marks) + int(self._flags.max(initial=-1)) + 1
        self._notation, names = _flag_names(self.flag_count)
        self._mark_names, self._names = dict(zip(self._marks, names, strict=False)), names[len(self._marks) :]
        self._flag_text = cache(self._join_flags)
        texts = {self._flag_text(state, _marks(label)) for label, state in (*network.entries, *network.rules)} - {""}
        is_long = max(map(len, texts), default=0) > LONGEST_PLAIN_FLAGS
        self._aliases = {text: str(number) for number, text in enumerate(sorted(texts), 1)} if is_long else {}

    def aff(self) -> str:
        classes = defaultdict(list)
        for rule, flag in zip(self._network.rules, self._flags.tolist(), strict=True):
            classes[flag].append(rule)
        lines = list(self._header())
        for flag, rules in sorted(classes.items()):
            start = f"{'PFX' if rules[0][0].kind == PREFIX else 'SFX'} {self._names[flag]}"
            lines += ["", f"{start} Y {len(rules)}", *(f"{start} {self._rule(*rule)}" for rule in rules)]
        return "\n".join(lines) + "\n"

    def dic(self) -> str:
        lines = [str(max(1, len(self._network.entries)))]
        for label, state in self._network.entries:
            word = label.text.replace("/", r"\/") if self._portable else _entry_word(label.text)
            lines.append(f"{word}{self._continuation(label, state)}\t{' '.join(_fields(label))}".rstrip("\t"))
        return "\n".join(lines) + "\n"

    def _header(self) -> Iterator[str]:
        yield f"{FIRST_LINE}. Edit the description, not this file."
        yield from [f"HUNLEX {HUNLEX_VERSION}"] * (not self._portable)
        yield "SET UTF-8"
        yield from [f"FLAG {self._notation}"] * bool(self._notation)
        yield "FULLSTRIP"
        letters = Counter("".join(label.text for label, _ in (*self._network.entries, *self._network.rules)))
        if common := sorted(filter(str.isalpha, letters), key=lambda letter: (-letters[letter], letter)):
            yield f"TRY {''.join(common[:80])}"
        if inner := sorted(set(letters) & set("'’-")):
            yield f"WORDCHARS {''.join(inner)}"
        names = self._mark_names
        yield from (f"{_DIRECTIVES[kind]} {names[kind, name]}" for kind, name in self._marks if kind in _DIRECTIVES)
        pairs = [(names.get(("modifier", left)), names.get(("head", right))) for left, right in self._compounds]
        if compounds := [f"COMPOUND {left} {right}" for left, right in pairs if left and right]:
            yield from ["COMPOUNDMIN 2", *compounds]
        if self._aliases:
            yield from [f"AF {len(self._aliases)}", *(f"AF {text}" for text in self._aliases)]

    def _rule(self, label: Label, state: int) -> str:
        text = escape_affix(label.text) + self._continuation(label, state)
        return " ".join([escape_affix(label.strip), text, condition(label.pattern), *_fields(label)])

    def _continuation(self, label: Label, state: int) -> str:
        text = self._flag_text(state, _marks(label))
        return text and "/" + self._aliases.get(text, text)

    def _join_flags(self, state: int, marks: tuple[LabelMark, ...]) -> str:
        names = [self._names[flag] for flag in sorted(set(self._flags[self._network.states[state]].tolist()))]
        return ("," if self._notation == "num" else "").join([*map(self._mark_names.__getitem__, marks), *names])


def _marks(label: Label) -> tuple[LabelMark, ...]:
    return label.marks if label.is_free else (_BOUND, *label.marks)


def _flag_names(count: int) -> tuple[str, list[str]]:
    if count <= len(_ALPHABET):
        return "", list(_ALPHABET)
    if count <= len(_ALPHABET) ** 2:
        return "long", list(map("".join, product(_ALPHABET, repeat=2)))
    if count > MAX_FLAGS:
        raise DescriptionError(f"this needs {count:,} flags, and the format has {MAX_FLAGS:,}; change the levels")
    return "num", list(map(str, range(1, count + 1)))


def _entry_word(text: str) -> str:
    return re.sub(r"[%\t\\/]|\A | \Z| (?=\S\S:)", lambda found: f"%{ord(found[0]):02X}", text)


def _fields(label: Label) -> Iterator[str]:
    if label.kind == STEM:
        lemma, stem = label.lemma or label.text, label.kept[0] if label.kept else label.lemma or label.text
        yield from [f"st:{escape(stem)}"] * (stem != label.text)
        yield from [f"rt:{escape(lemma)}"] * (stem != lemma)
        if label.tag.startswith(lemma) and label.tag != lemma:
            yield f"po:{escape(label.tag[len(lemma) :])}"
        elif label.tag and label.tag != lemma:
            yield f"tg:{escape(label.tag)}"
    else:
        yield from [f"{'is' if label.kind == SUFFIX else 'ip'}:{escape(label.tag)}"] * bool(label.tag)
        yield from (f"kp:{escape(text)}" for text in label.kept)
    yield from [f"fs:{escape(label.structure)}"] * bool(label.structure)
