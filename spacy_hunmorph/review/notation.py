"""Reads the one notation in which a tag is typed, and tokens are searched for and changed: "lemma=vár NOUN Case=Acc".

A bare piece is first a part of speech, then a feature's value, and only then anything else, so "verb def" is VERB with
Definite=Def. The reader refuses what UD's validator would, unless the corpus has it, and says what was probably meant.
"""

import re
import shlex
from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

from purepos.tokens import UNIVERSAL_TAGS, Tag, Token, normalise
from spacy_hunmorph.review.inventory import Inventory, with_value

SOME_FEATURE = "="  # the name of a term that has a value alone; no feature can have this name

_is_name = re.compile(r"[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?\Z").match
_is_value = re.compile(r"[A-Z0-9][A-Za-z0-9]*\Z").match
_COLUMNS = {name: name for name in Token._fields} | {"pos": "upos", "word": "form", "tag": "xpos", "morph": "feats"}


class Term(NamedTuple):
    """A term is a column or a feature with its value. A bare piece has no name."""

    name: str
    value: str


def parse(text: str, known: Inventory, is_search: bool = False) -> list[Term]:
    """Returns the terms of a text, with a name for each piece that is a part of speech or a value.

    A search knows only the corpus's own values, so "in" stays a word although UD has Clusivity=In.
    """
    terms = as_typed(text, known)
    is_value = [not name and _is_a_value(piece, known, is_search) for name, piece in terms]
    parts = {at: upos for at, (name, piece) in enumerate(terms) if not name and (upos := known.part_of_speech(piece))}
    terms = [Term(SOME_FEATURE, term.value) if is_value[at] else term for at, term in enumerate(terms)]
    if parts and all(name != "upos" for name, _ in terms):
        at = min(parts, key=is_value.__getitem__)  # "part" is PART alone, and VerbForm=Part beside "verb"
        terms[at] = Term("upos", parts[at])
    return terms


def as_typed(text: str, known: Inventory) -> list[Term]:
    """Returns the terms of a text, in which every piece is still bare. Double quotes keep spaces in a value."""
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
    if xpos and ("=" in xpos or xpos not in known.xpos or known.part_of_speech(xpos) or _is_a_value(xpos, known)):
        xpos = f"xpos={xpos}"
    elif upos and not xpos and known.xpos:
        xpos = "xpos="  # or it would be filled in
    return _quoted(filter(None, (upos, xpos, feats)))


def spelled(terms: Iterable[Term]) -> str:
    """Writes a search or a change in the notation that `parse` reads."""
    return _quoted(value if name == "upos" and value else f"{name}={value}" for name, value in terms)


def labels_of(terms: Iterable[Term], known: Inventory) -> dict[str, str]:
    """Returns the values that the terms set, by their names. No term may be a bare piece."""
    found: dict[str, str] = {}
    for name, value in sorted(terms, key=lambda term: term.name == SOME_FEATURE):
        if name == SOME_FEATURE:
            name, value = _feature_for(value, found, known)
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


def _quoted(words: Iterable[str]) -> str:
    escaped = (re.sub(r'["\\]', r"\\\g<0>", word) for word in words)
    return " ".join(f'"{word}"' if " " in word else word for word in escaped)


def _is_a_value(piece: str, known: Inventory, is_search: bool = False) -> bool:
    """A piece in capitals is rather an XPOS: English has POS beside Degree=Pos, and IN beside Clusivity=In."""
    is_xpos = piece in known.xpos
    if with_value(known.values, piece):
        return not (is_xpos and piece.isupper())
    return not (is_search or is_xpos or piece.isupper()) and bool(known.features_with(piece))


def _feature_for(piece: str, labels: dict[str, str], known: Inventory) -> Term:
    """Chooses the feature that a value belongs to. Number goes before Number[psor], unless it is among the `labels`."""
    features = known.features_with(piece, labels.get("upos"))
    free = [name for name in features if name not in labels] or list(features)
    names = [name for name in free if "[" not in name] or free
    if len(names) > 1:
        raise ValueError(f"{piece} could be {' or '.join(f'{name}={features[name]}' for name in names)}; write which")
    return Term(names[0], features[names[0]])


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
