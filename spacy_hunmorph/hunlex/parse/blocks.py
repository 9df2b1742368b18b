"""The blocks of a statement, read into the settings of a rule."""

import re
from collections.abc import Iterable, Iterator
from copy import copy
from typing import Any, NamedTuple

from spacy_hunmorph.analyzer.data.patterns import MAX_PATTERN_LENGTH, parse
from spacy_hunmorph.hunlex.errors import Place, Warnings, did_you_mean, error
from spacy_hunmorph.hunlex.parse.folder import Folder
from spacy_hunmorph.hunlex.parse.structures import Structure, read_signature, read_structure
from spacy_hunmorph.hunlex.parse.tokens import AFFIX, COMMA, KEYWORD, NOT, Token

MAX_SETTINGS = 100_000  # of a statement, with its macros written out

_SYNONYMS = {"DEFAULT": "FILTER", "REPLACE": "MATCH", "JOIN": "FS"}
_BARE = ("INI", "FIN", "FORALL")
_BLOCKS = {
    *("OUT", "IF", "KEEP", "FILTER", "FREE", "PASS", "MATCH", "CLIP", "WITH", "VARIANT", "RECURSION", "USAGE", "FS"),
    *("COMPOUND_MOD", "COMPOUND_CAT", "GUESS", "FORBIDDEN", *_BARE, *_SYNONYMS),
}
_STATEMENTS = ("DEFINE", "REGEXP", "COMPOUND", "MORPH")
_GLUED = re.compile(rf"({'|'.join(_BLOCKS)}|TAG):(.+)").match


class Setting(NamedTuple):
    """One argument of a block, such as a feature after IF:, with the token that it came from."""

    block: str
    value: Any
    negated: bool
    token: Token


class RuleDraft:
    """A rule as far as it has been read. Features are bits."""

    def __init__(self, is_free: bool) -> None:
        self.successors: frozenset[str] = frozenset()
        self.outputs = self.required = self.forbidden = self.kept = self.filtered = 0
        self.is_free, self.passes, self.is_guess = is_free, False, False
        self.affix: Token | None = None
        self.template: Token | None = None
        self.stem: Token | None = None
        self.patterns, self.clips = ("", ""), (0, 0)  # of the prefix and of the suffix
        self.may_be_idle = False
        self.recursion: int | None = None
        self.tag = ""
        self.usages: frozenset[str] = frozenset()
        self.modifiers: frozenset[str] = frozenset()
        self.heads: frozenset[str] = frozenset()
        self.structure = Structure()

    def with_settings(self, settings: Iterable[Setting]) -> "RuleDraft":
        draft, side = copy(self), ""
        for setting in settings:
            if setting.block in ("INI", "FIN"):
                side = setting.block
            elif name := {"MATCH": "patterns", "CLIP": "clips"}.get(setting.block):
                front, back = getattr(draft, name)
                new = front if side == "FIN" else setting.value, back if side == "INI" else setting.value
                setattr(draft, name, new)
                side = ""
            else:
                draft._set(*setting)
        return draft

    def _set(self, block: str, value: Any, negated: bool, token: Token) -> None:
        if name := {"OUT": "outputs", "KEEP": "kept", "FILTER": "filtered"}.get(block):
            setattr(self, name, getattr(self, name) & ~value if negated else getattr(self, name) | value)
        elif name := {"next": "successors", "COMPOUND_MOD": "modifiers", "COMPOUND_CAT": "heads"}.get(block):
            setattr(self, name, getattr(self, name) - {value} if negated else getattr(self, name) | {value})
        elif block == "IF":
            self.required, self.forbidden = self.required | value * (not negated), self.forbidden | value * negated
        elif block == "tag":
            self.tag = value if negated else self.tag + value
        elif block == "USAGE":
            self.usages |= {value}
        elif block == "FS":
            self.structure = self.structure.then(value)
        elif name := {AFFIX: "affix", "WITH": "template", "VARIANT": "stem"}.get(block):
            setattr(self, name, token)
        else:
            names = {"FREE": "is_free", "PASS": "passes", "GUESS": "is_guess", "FORALL": "may_be_idle"}
            setattr(self, names.get(block, "recursion"), value)


class Blocks:
    """Reads blocks into settings, and holds the names that statements have defined so far."""

    def __init__(self, folder: Folder, warnings: Warnings) -> None:
        self.macros: dict[str, list[Setting]] = {}
        self.pieces: dict[str, str] = {}
        self.compound_classes: set[str] = set()
        self._folder, self._warnings = folder, warnings
        self._signature = read_signature(folder.signature) if folder.signature else None

    def read(self, tokens: list[Token], in_lexicon: bool = False) -> list[tuple[Token | None, list[Setting]]]:
        """The preamble's settings, and then each variant's, with the comma that opens it."""
        parts: list[tuple[Token | None, list[Setting]]] = [(None, [])]
        block, negated, size = "OUT", False, 0
        for token in tokens:
            settings = parts[-1][1]
            if token.kind == COMMA:
                size += len(settings)
                parts.append((token, []))
                block, negated = "VARIANT", False
            elif token.kind == NOT:
                negated = True
            elif token.kind == KEYWORD:
                block = self._block(token)
                settings += [Setting(block, True, False, token)] * (block in _BARE)
            elif token.kind == AFFIX and in_lexicon and token.text == "+":
                settings.append(Setting("VARIANT", None, False, token._replace(text="")))
                block, negated = "OUT", False
            elif token.kind == AFFIX:
                settings.append(Setting(AFFIX, None, False, token))
                block, negated = "OUT", False
            else:
                settings += self._argument(block, token, negated)
                block, negated = "OUT" if block == "VARIANT" else block, False
                if size + len(settings) > MAX_SETTINGS:
                    raise error(token.place, f"macros make this statement longer than {MAX_SETTINGS:,} items")
        return parts

    def pattern_text(self, token: Token) -> str:
        def piece(found: re.Match[str]) -> str:
            if found[1] not in self.pieces:
                advice = did_you_mean(found[1], self.pieces, f"put REGEXP: {found[1]} ... ; before this")
                raise error(token.place, f"{found[0]} is not defined; {advice}")
            return self.pieces[found[1]]

        text = re.sub(r"<([^<>]+)>", piece, token.text[: MAX_PATTERN_LENGTH + 1])
        if len(text) > MAX_PATTERN_LENGTH:
            raise error(token.place, f"a pattern has at most {MAX_PATTERN_LENGTH:,} characters")
        return text

    def _block(self, token: Token) -> str:
        name, folder = token.text, self._folder
        if name in _STATEMENTS:
            raise error(token.place, f"{name}: starts a statement; is a semicolon missing before it?")
        if name not in _BLOCKS and name not in folder.known_blocks and ("block", name) not in self._warnings:
            advice = did_you_mean(name, _BLOCKS | folder.known_blocks, "list it in annot.conf")
            self._warnings.add(("block", name), token.place, f"the block {name}: is unknown and is ignored; {advice}")
        return _SYNONYMS.get(name, name)

    def _argument(self, block: str, token: Token, negated: bool) -> Iterator[Setting]:
        text, folder = token.text, self._folder
        if ":" in text and (glued := _GLUED(text)):
            self._warnings.add(text, token.place, f"{text} is read as one word; write {glued[1]}: {glued[2]}")
        if block == "OUT" and text in self.macros:
            yield from (s._replace(negated=True) if negated and not at else s for at, s in enumerate(self.macros[text]))
        elif block == "OUT" and text in folder.levels:
            yield Setting("next", text, negated, token)
        elif block in ("OUT", "IF", "KEEP", "FILTER"):
            if text in folder.features:
                yield Setting(block, folder.features[text], negated, token)
            elif block == "OUT":
                known = (*folder.features, *folder.levels, *self.macros)
                self._undeclared(token, known, "define it as a macro, or declare it in morph.conf or phono.conf")
            else:
                advice = f"{block}: takes no macros" if text in self.macros else "declare it in phono.conf"
                self._undeclared(token, () if text in self.macros else folder.features, advice)
        elif block == "USAGE":
            if text not in folder.usages:
                return self._undeclared(token, folder.usages, "declare it in usage.conf")
            yield Setting(block, text, negated, token)
            yield from [Setting("tag", folder.usages[text], negated, token)] * (block in folder.tag_blocks)
        elif block in ("COMPOUND_MOD", "COMPOUND_CAT") and text not in self.compound_classes:
            self._undeclared(token, self.compound_classes, "name it in a COMPOUND: statement")
        elif block in _BLOCKS:
            if block != "FS" or self._signature is not None:
                yield Setting(block, self._value(block, token, negated), negated, token)
        elif block in folder.tag_blocks:
            yield Setting("tag", text, negated, token)

    def _value(self, block: str, token: Token, negated: bool) -> object:
        text = token.text
        if block in ("FREE", "PASS", "GUESS"):
            if text not in ("true", "false"):
                raise error(token.place, f"{block}: takes true or false; is OUT: missing before {text!r}?")
            return (text == "true") != negated
        if block in ("CLIP", "RECURSION"):
            if not re.fullmatch("[0-9]{1,9}", text):
                raise error(token.place, f"{block}: takes a number; is OUT: missing before {text!r}?")
            return int(text)
        if block == "MATCH":
            return "" if text == "." else _checked(self.pattern_text(token), token.place)
        if block == "FS":
            return read_structure(text, negated, self._signature or frozenset(), token.place)
        if block == "FORBIDDEN":
            raise error(token.place, "FORBIDDEN: is reserved; narrow the rule with IF: or MATCH: instead")
        if block in _BARE:
            raise error(token.place, f"{block}: takes no argument; put MATCH: or REPLACE: before {text!r}")
        return text

    def _undeclared(self, token: Token, known: Iterable[str], advice: str) -> None:
        if token.text not in self._warnings:
            advice = did_you_mean(token.text, known, advice) if len(self._warnings) < 1000 else advice
            self._warnings.add(token.text, token.place, f"{token.text} is not declared and is ignored; {advice}")


def _checked(pattern: str, place: Place) -> str:
    try:
        parse(pattern)
    except ValueError as problem:
        raise error(place, f"in this pattern, {problem}") from None
    return pattern
