"""Reads the one notation in which a tag is typed, and tokens are searched for and changed: "lemma=vár NOUN Case=Acc".

It refuses what UD's validator would, unless the corpus has it already, and says what was probably meant.
"""

import re
import shlex
from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

from purepos.tokens import UNIVERSAL_TAGS, Tag, Token, normalise
from spacy_hunmorph.review.inventory import Inventory

_is_name = re.compile(r"[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?\Z").match
_is_value = re.compile(r"[A-Z0-9][A-Za-z0-9]*\Z").match
_COLUMNS = {name: name for name in Token._fields} | {"pos": "upos", "word": "form", "tag": "xpos", "morph": "feats"}


class Term(NamedTuple):
    """Holds a column or a feature with its value. A bare word has no name."""

    name: str
    value: str


def parse(text: str, known: Inventory) -> list[Term]:
    """Returns the terms of a text. Double quotes keep a value with spaces together."""
    lexer = shlex.shlex(normalise(text), posix=True)
    lexer.whitespace_split, lexer.quotes, lexer.commenters = True, '"', ""
    try:
        words = list(lexer)
    except ValueError:
        raise ValueError('a quotation mark is not closed; write \\" for the mark itself') from None
    if not words:
        raise ValueError("give a form, a lemma, a part of speech or a feature")
    return [term for word in words for term in _terms(word, known)]


def written(tag: Tag, known: Inventory) -> str:
    """Writes a tag in the notation that `parse` reads."""
    upos, xpos, feats = tag
    if xpos and (xpos in UNIVERSAL_TAGS or "=" in xpos or xpos not in known.xpos):
        xpos = f"xpos={xpos}"
    elif upos and not xpos and known.xpos:
        xpos = "xpos="  # or it would be filled in
    escaped = (re.sub(r'["\\]', r"\\\g<0>", cell) for cell in (upos, xpos, feats) if cell)
    return " ".join(f'"{cell}"' if " " in cell else cell for cell in escaped)


def labels_of(terms: Iterable[Term], known: Inventory) -> dict[str, str]:
    """Returns the values that the terms set, by their names. No term may be a bare word."""
    found: dict[str, str] = {}
    for name, value in terms:
        if found.setdefault(name, value) != value:
            hint = f"; for both, write {name}={found[name]},{value}" * (name not in Token._fields)
            raise ValueError(f"{name} is given twice, as {found[name] or 'blank'} and as {value or 'blank'}{hint}")
        if name == "xpos" and len(value.split()) > 1 and value not in known.xpos:
            raise ValueError("an XPOS cannot hold a space")
    return found


def tidy_lemma(text: str) -> str:
    """Returns the lemma with no space at its ends, and none doubled."""
    return " ".join(normalise(text).split())


def no_part_of_speech(word: str) -> str:
    """Returns the start of a message about a word that was taken for a UPOS."""
    near = near_parts_of_speech(word)
    return f"{word} is not a universal part of speech" + f" (did you mean {' or '.join(near)}?)" * bool(near)


def near_parts_of_speech(word: str) -> list[str]:
    """Returns the UPOS tags that the word may be a slip for, with those of its length first."""
    near = get_close_matches(word.upper(), UNIVERSAL_TAGS, 2, 0.75)
    return [word.upper()] if word.upper() in near else sorted(near, key=lambda upos: len(upos) != len(word))


def _terms(word: str, known: Inventory) -> list[Term]:
    name, sign, value = word.partition("=")
    if word in UNIVERSAL_TAGS or word in known.upos:
        return [Term("upos", word)]
    if not (name and sign) or word in known.xpos:
        return [Term("", word)]
    if name == "upos" and value and value not in UNIVERSAL_TAGS and value not in known.upos:
        raise ValueError(no_part_of_speech(value))
    if name == "feats" and value not in ("", "_"):
        return [_feature(piece, known) for piece in value.split("|")]
    if name in Token._fields:
        return [Term(name, "" if name in ("xpos", "feats") and value == "_" else value)]
    first, *rest = filter(None, word.split("|"))
    return [_feature(first, known), *(term for piece in rest for term in _after_bar(piece, known))]


def _after_bar(word: str, known: Inventory) -> list[Term]:
    return _terms(word, known) if "=" in word or word in UNIVERSAL_TAGS else [_feature(word, known)]


def _feature(word: str, known: Inventory) -> Term:
    name, sign, value = word.partition("=")
    if word in known.features:
        return Term(name, value)
    if column := _COLUMNS.get(name.lower()):
        raise ValueError(f"{name} is not a feature; did you mean {column}={value}?")
    if sign and _is_name(name) and (not value or all(map(_is_value, value.split(",")))):
        return Term(name, ",".join(sorted(set(value.split(",")), key=str.lower)))
    if value.endswith((",", ";")) or re.search("[,;].*=", value):
        raise ValueError(f"{word} is not one feature: put a space or | between features, and no comma")
    if "=" in value:
        one, other, *_ = value.split("=")
        raise ValueError(f"{word} has two = signs; did you mean {name}={one}, {name}={other} or {name}={one},{other}?")
    likely = get_close_matches(word.title(), known.features, 1, 0.8) or [word.title()] * (word.title() != word)
    rule = "a feature is Name=Value, each a capital and then Latin letters or digits"
    raise ValueError(f"{word} is not valid: {rule}" + (f"; did you mean {likely[0]}?" if likely and sign else ""))
