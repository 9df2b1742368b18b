"""Turns what is typed in a word's editor into tags. A tag typed in full wins, and "noun acc" is completed."""

import re
from collections.abc import Sequence

from purepos.tokens import UNIVERSAL_TAGS, Tag, Token, feature_values, sorted_features, tag_of
from spacy_hunmorph.review.inventory import Inventory, filled
from spacy_hunmorph.review.notation import Term, labels_of, near_parts_of_speech, no_part_of_speech, parse
from spacy_hunmorph.review.queries import changed, matches

SHOWN = 8
LEAST_TYPO = 4  # letters; a shorter word that is like a UPOS is likelier an XPOS, such as DT

_pieces = re.compile(r"[^\W_]+").findall


def completions(text: str, known: Inventory, likely: Sequence[Tag] = (), present: Tag = ("", "", "")) -> list[Tag]:
    """Returns the tags that the text may mean: at least one, and the likeliest first.

    `likely` has the word's own tags, which go before the rest. What is not typed may stay as in its `present` tag.
    """
    terms = parse(text, known) if text.strip() else []
    tags = list(dict.fromkeys([*map(filled, filter(any, likely)), *known.tags]))
    if column := next((name for name, _ in terms if name in ("form", "lemma")), None):
        raise ValueError(f"the {column} is no part of the tag")
    words, named = [value for name, value in terms if not name], [term for term in terms if term.name]
    labels = labels_of(named, known)
    found = [tag for tag in tags if matches(Token("", None, *tag), named) and all(_holds(tag, word) for word in words)]
    found.sort(key=lambda tag: (not words and tag[0] != present[0], not _is_spelled_out(tag, words, labels)))
    if named and not words and present[0] and not {"upos", "xpos"} & labels.keys():  # features alone change just those
        changed_tag = tag_of(changed(Token("", None, *present), labels))
        found.insert(0, _as_typed({"upos": present[0], **feature_values(changed_tag[2])}, [], known, tags, present))
    is_short = any(word != word.upper() and word not in known.xpos for word in words) or not (
        words or labels.get("upos") or labels.get("xpos")
    )
    try:
        typed = [_as_typed(labels, words, known, tags, present)]
    except ValueError:
        if not (found and terms):
            raise
        typed = []
    return list(dict.fromkeys([*found[:SHOWN], *typed] if is_short else [*typed, *found[:SHOWN]]))


def _is_spelled_out(tag: Tag, words: list[str], labels: dict[str, str]) -> bool:
    """Tells whether every feature of the tag was typed. In "noun dat sing" those of a possessor were not."""
    unsaid = [value.lower() for name, value in feature_values(tag[2]).items() if name not in labels]
    said = tuple(word.lower() for word in words if not (tag[0] or "").lower().startswith(word.lower()))
    return len(unsaid) <= len(said) and all(value.startswith(said) for value in unsaid)


def _holds(tag: Tag, word: str) -> bool:
    """Tells whether some piece of the tag starts with the word."""
    lower = word.lower()
    cells = [cell.lower() for cell in tag if cell]
    return any(piece.startswith(lower) for cell in cells for piece in (*cell.split("|"), cell, *_pieces(cell)))


def _as_typed(labels: dict[str, str], words: list[str], known: Inventory, tags: list[Tag], present: Tag) -> Tag:
    """Returns the tag as it was typed. A column that is left out is that of the likeliest tag that agrees."""
    features = {name: value for name, value in labels.items() if name not in Token._fields and value}
    upos, feats = labels.get("upos"), sorted_features("|".join(map("=".join, features.items())))
    for word in words:
        if word not in known.xpos and not upos and (begun := _upos_begun(word)):
            upos = begun
        else:
            _check_xpos(word, bool(upos), bool(feats), known)
            labels = labels_of([*map(Term._make, labels.items()), Term("xpos", word)], known)
    xpos = labels.get("xpos")
    if not (upos or xpos):
        raise ValueError("a tag needs a part of speech, such as NOUN")
    if upos:
        alike = (tag[1] for tag in tags if (tag[0], tag[2]) == (upos, feats) and tag[1])
        kept = present[1] or "" if present[0] in (None, "", upos) else ""
        return upos, next(alike, kept) if xpos is None else xpos, feats
    if "upos" in labels:
        return "", xpos, feats
    agreeing = (tag for tag in tags if tag[1] == xpos and (not feats or feature_values(tag[2]) == features))
    return next(agreeing, ("", xpos, feats))


def _upos_begun(word: str) -> str | None:
    """Returns the UPOS that a word in lower case begins, as "ver" begins VERB."""
    return next((upos for upos in UNIVERSAL_TAGS if word.islower() and upos.startswith(word.upper())), None)


def _check_xpos(word: str, has_upos: bool, has_features: bool, known: Inventory) -> None:
    if word in known.xpos:
        return
    as_xpos = f"for an XPOS write xpos={word}"
    if meant := next((pair for pair in sorted(known.features) if pair.lower().endswith(f"={word.lower()}")), None):
        raise ValueError(f"{word} alone is no feature (did you mean {meant}?); {as_xpos}")
    if not has_upos and (has_features or (len(word) >= LEAST_TYPO and near_parts_of_speech(word))):
        raise ValueError(f"{no_part_of_speech(word)}; {as_xpos}")
    if word.islower() and known.upos:
        raise ValueError(f"no tag of the corpus has {word}; {as_xpos}")
