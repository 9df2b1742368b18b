"""Turns what is typed in a word's editor into tags. A tag typed in full wins, and "noun acc" is completed."""

import re
from collections import Counter
from contextlib import suppress

from purepos.tagger import Tagger
from purepos.tokens import UNIVERSAL_TAGS, Tag, Token, feature_pairs, feature_values, sorted_features, tag_of
from spacy_hunmorph.review import notation
from spacy_hunmorph.review.inventory import Inventory, filled
from spacy_hunmorph.review.notation import SOME_FEATURE, Term, labels_of, near_parts_of_speech, no_part_of_speech
from spacy_hunmorph.review.queries import changed, matches, values_in
from spacy_hunmorph.review.readings import Readings, kind_of

SHOWN = 8
LEAST_TYPO = 4  # letters; a shorter word that is like a UPOS is likelier an XPOS, such as DT

_runs = re.compile(r"[^\W_]+").findall


def completions(text: str, known: Inventory, word: Readings | None = None, present: Tag = ("", "", "")) -> list[Tag]:
    """Returns the tags that the text may mean: at least one, and the likeliest first.

    What is not typed comes from the `word`'s own readings, or stays as in its `present` tag.
    """
    typing = _Typing(text, known, word or Readings(Tagger(), "word"), filled(present))
    found = typing.known_tags()[:SHOWN]
    try:
        typed = [typing.literal_tag()]
    except ValueError:
        if not (found and text.strip()):
            raise
        typed = []
    return list(dict.fromkeys([*found, *typed] if typing.is_short else [*typed, *found]))


class _Typing:
    """This is one text in the editor of one word."""

    def __init__(self, text: str, known: Inventory, word: Readings, present: Tag) -> None:
        self._known, self._word, self._present = known, word, present
        terms, typed = (read(text, known) if text.strip() else [] for read in (notation.parse, notation.as_typed))
        if column := next((name for name, _ in terms if name in ("form", "lemma")), None):
            raise ValueError(f"the {column} is no part of the tag")
        self._terms = [Term(name or "xpos", value) for name, value in terms if name or value in known.xpos]
        self._fragments = [value for name, value in terms if not name and value not in known.xpos]
        self._values = [part for name, value in terms if name == SOME_FEATURE for part in value.lower().split(",")]
        self._labels = labels_of([term for term in self._terms if term.name != SOME_FEATURE], known)
        self._has_part = bool(self._fragments or {"upos", "xpos"} & self._labels.keys())
        is_full = terms == typed and all(fragment == fragment.upper() for fragment in self._fragments)
        self.is_short = not (is_full and (self._fragments or self._labels.get("upos") or self._labels.get("xpos")))
        upos = self._labels.get("upos") or next(filter(None, map(_upos_begun, self._fragments)), None)
        self._likely = list(filter(any, [present, *word.tags(upos if upos != present[0] else None)]))
        self._tags = list(dict.fromkeys([*self._likely, *known.tags]))

    def known_tags(self) -> list[Tag]:
        """Returns the known tags that have every piece. Each kind comes with its best XPOS before any comes again."""
        kinds: dict[object, list[Tag]] = {}
        for tag in filter(self._fits, self._tags):
            kinds.setdefault(kind_of(tag), []).append(tag)
        ranked = [self._by_xpos(tags) for tags in sorted(kinds.values(), key=lambda tags: self._rank(tags[0]))[:SHOWN]]
        found = [*(tags[0] for tags in ranked), *(tag for tags in ranked for tag in tags[1:])]
        if self._terms and self._present[0] and not self._has_part:  # features alone change just those
            with suppress(ValueError):  # a value may belong to two features, and then the known tags decide
                labels = labels_of([Term("upos", self._present[0]), *self._terms], self._known)
                upos, _, feats = tag_of(changed(Token("", None, *self._present), labels))
                found.insert(0, (upos, self._xpos_for(upos, feats), feats))
        return found

    def literal_tag(self) -> Tag:
        """Returns the tag with just the features that were typed. A column that is left out is filled in."""
        terms = list(self._terms)
        for fragment in self._fragments:
            terms.append(self._term_for(fragment, terms))
        labels = labels_of(terms, self._known)
        features = {name: value for name, value in labels.items() if name not in Token._fields and value}
        upos, xpos = labels.get("upos"), labels.get("xpos")
        feats = sorted_features("|".join(map("=".join, features.items())))
        if not (upos or xpos):
            raise ValueError("a tag needs a part of speech, such as NOUN")
        if upos:
            return upos, self._xpos_for(upos, feats) if xpos is None else xpos, feats
        if "upos" in labels:
            return "", xpos, feats
        agreeing = (tag for tag in self._tags if tag[1] == xpos and (not feats or feature_values(tag[2]) == features))
        return next(agreeing, ("", xpos, feats))

    def _fits(self, tag: Tag) -> bool:
        return (
            matches(Token("", None, *tag), self._terms)
            and Counter(self._values) <= Counter(values_in(tag[2]))
            and all(_looseness(tag, fragment) is not None for fragment in self._fragments)
        )

    def _rank(self, tag: Tag) -> tuple[object, ...]:
        """A tag whose features were all typed goes first: in "noun dat sing" those of a possessor were not."""
        values = values_in("|".join(pair for pair in feature_pairs(tag[2]) if pair.split("=")[0] not in self._labels))
        unsaid = list((Counter(values) - Counter(self._values)).elements())
        begun = tuple(fragment.lower() for fragment in self._fragments)
        likely = [kind_of(other) for other in self._likely]
        return (
            not self._has_part and tag[0] != self._present[0],
            sum(_looseness(tag, fragment) or 0 for fragment in self._fragments),
            not (len(unsaid) <= len(begun) and all(value.startswith(begun) for value in unsaid)),
            values != self._values,  # the order tells "sing plur" for Number and Number[psor] from "plur sing"
            likely.index(kind_of(tag)) if kind_of(tag) in likely else len(likely),
            len({*feature_pairs(tag[2])} ^ {*feature_pairs(self._present[2])}) * (tag[0] == self._present[0]),
        )

    def _by_xpos(self, tags: list[Tag]) -> list[Tag]:
        """Sorts tags of one kind: the word's own XPOS goes first, and then the usual one for words of its shape."""
        own = [self._present, *self._word.attested]
        usual = sorted(tags, key=lambda tag: -self._known.count(tag, self._word.form))
        return sorted(usual, key=lambda tag: own.index(tag) if tag in own else len(own))

    def _xpos_for(self, upos: str | None, feats: str | None) -> str | None:
        if alike := [tag for tag in self._tags if (tag[0], tag[2]) == (upos, feats) and tag[1]]:
            return self._by_xpos(alike)[0][1]
        return self._present[1] if self._present[0] in ("", upos) else ""

    def _term_for(self, fragment: str, terms: list[Term]) -> Term:
        """Takes a piece that nothing has in full for the start of a UPOS or for a new XPOS, unless it is a slip."""
        names = {name for name, _ in terms}
        has_upos, as_xpos = "upos" in names, f"for an XPOS write xpos={fragment}"
        if upos := self._known.part_of_speech(fragment) if has_upos else _upos_begun(fragment):
            return Term("upos", upos)
        if not has_upos and (names - {"xpos"} or (len(fragment) >= LEAST_TYPO and near_parts_of_speech(fragment))):
            raise ValueError(f"{no_part_of_speech(fragment)}; {as_xpos}")
        if fragment.islower() and (has_upos or self._known.upos):
            raise ValueError(f"no tag of the corpus has {fragment}; {as_xpos}")
        return Term("xpos", fragment)


def _looseness(tag: Tag, fragment: str) -> int | None:
    """Returns 0 if the fragment begins the tag's UPOS, 1 if a value, 2 if any other part, and None if nothing."""
    others = (part for cell in tag if cell for part in (cell, *cell.split("|"), *_runs(cell)))
    for looseness, parts in enumerate(([tag[0] or ""], values_in(tag[2]), others)):
        if any(part.lower().startswith(fragment.lower()) for part in parts):
            return looseness
    return None


def _upos_begun(fragment: str) -> str | None:
    """Returns the UPOS that a fragment in lower case begins, as "ver" begins VERB."""
    return next((upos for upos in UNIVERSAL_TAGS if fragment.islower() and upos.startswith(fragment.upper())), None)
