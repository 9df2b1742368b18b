"""Lists the tags that a model knows, so that an editor can complete what is typed and warn of what is new."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

from purepos.counts.corpus_counts import Lexicon
from purepos.tagger import Tagger
from purepos.tokens import UNIVERSAL_TAGS, Tag, as_written, feature_values
from spacy_hunmorph.review import universal

Menu = Mapping[str, Iterable[str]]  # the values of each feature, by its name


class Inventory:
    """An inventory holds a model's `tags`, the commonest first, with "" in a column that is blank."""

    def __init__(self, tagger: Tagger) -> None:
        self._tagger = tagger
        self.tags: list[Tag] = []
        if tagger.token_count:
            tagset = tagger.estimates().model.tagset
            ranked = sorted(tagset.used.values(), key=lambda number: -tagset.frequencies[number])
            self.tags = list(dict.fromkeys(filled(tagset.written[at]) for at in ranked if any(tagset.written[at])))

    @cached_property
    def upos(self) -> set[str]:
        return {upos for upos, _, _ in self.tags if upos}

    @cached_property
    def xpos(self) -> set[str]:
        return {xpos for _, xpos, _ in self.tags if xpos}

    @cached_property
    def features(self) -> set[str]:
        """Returns the corpus's features, each as Name=Value."""
        return {f"{name}={value}" for name, values in self.values.items() for value in values}

    @cached_property
    def values(self) -> dict[str, list[str]]:
        """Returns the values of each feature, by its name."""
        return _menu(self.tags)

    @cached_property
    def menus(self) -> dict[str, dict[str, list[str]]]:
        """Returns the values of each feature, by UPOS and then by the feature's name."""
        return {upos or "": _menu(tag for tag in self.tags if tag[0] == upos) for upos in {tag[0] for tag in self.tags}}

    def part_of_speech(self, piece: str) -> str | None:
        """Returns the UPOS that the piece spells in any case, as "adj" and "Adj" spell ADJ."""
        return next((upos for upos in (*UNIVERSAL_TAGS, *sorted(self.upos)) if upos.lower() == piece.lower()), None)

    def features_with(self, piece: str, upos: str | None = None) -> dict[str, str]:
        """Returns the features that have the piece as a value: "ind" gives {"Definite": "Ind", "Mood": "Ind"}.

        It looks at the corpus's words of that UPOS, then at the whole corpus, and then at Universal Dependencies.
        """
        menus: list[Menu] = [self.menus.get(upos, {}) if upos else {}, self.values, universal.FEATURES]
        return next(filter(None, (with_value(menu, piece) for menu in menus)), {})

    def count(self, tag: Tag, form: str) -> int:
        """Counts the tag on words of this form's shape, since the usual XPOS of a dash is not that of a word."""
        return self._counts[tag, _shape(form)]

    @cached_property
    def _counts(self) -> Counter[tuple[Tag, tuple[bool, bool]]]:
        counts, found = self._tagger.counts, Counter[tuple[Tag, tuple[bool, bool]]]()
        tags = [filled(as_written(tag)) for tag in counts.tags]
        rows = counts.lexicon.rows[:, [Lexicon.WORD, Lexicon.TAG]].tolist()
        for (word, tag), count in zip(rows, counts.lexicon.counts.tolist(), strict=True):
            found[tags[tag], _shape(counts.words[word])] += count
        return found


def filled(tag: Tag) -> Tag:
    """Returns the tag with "" for each column that is not annotated."""
    return tag[0] or "", tag[1] or "", tag[2] or ""


def with_value(menu: Menu, piece: str) -> dict[str, str]:
    """Returns the menu's features that have the piece as a value, in any case. "int,rel" asks for both values."""
    parts, found = sorted(set(piece.lower().split(","))), {}
    for name, values in menu.items():
        spelled = {part.lower(): part for value in values for part in value.split(",") if part}
        if spelled.keys() >= set(parts):
            found[name] = ",".join(spelled[part] for part in parts)
    return found


def _menu(tags: Iterable[Tag]) -> dict[str, list[str]]:
    found = defaultdict[str, set[str]](set)
    for feats in {feats for _, _, feats in tags}:
        for name, value in feature_values(feats).items():
            found[name].add(value)
    return {name: sorted(found[name]) for name in sorted(found)}


def _shape(form: str) -> tuple[bool, bool]:
    return form[:1].isalpha(), form[:1].isdigit()
