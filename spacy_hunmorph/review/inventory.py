"""Lists the tags that a model knows, so that an editor can complete what is typed and warn of what is new."""

from collections import defaultdict
from functools import cached_property

from purepos.tagger import Tagger
from purepos.tokens import Tag, feature_values


class Inventory:
    """Holds a model's `tags`, the commonest first, with "" in a column that is blank."""

    def __init__(self, tagger: Tagger) -> None:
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
        return {f"{name}={value}" for menus in self.menus.values() for name in menus for value in menus[name]}

    @cached_property
    def menus(self) -> dict[str, dict[str, list[str]]]:
        """Returns the values of each feature, by UPOS and then by the feature's name."""
        found = defaultdict[str, defaultdict[str, set[str]]](lambda: defaultdict(set))
        for upos, feats in {(upos or "", feats) for upos, _, feats in self.tags}:
            for name, value in feature_values(feats).items():
                found[upos][name].add(value)
        return {upos: {name: sorted(values[name]) for name in sorted(values)} for upos, values in found.items()}

    def warning(self, tag: Tag) -> str:
        """Says what is new about a tag. The text is empty for a tag that the corpus has had."""
        upos, xpos, feats = tag = filled(tag)
        alike = [known for known in self.tags if (known[0], known[2]) == (upos, feats)]
        if not self.tags or tag in self.tags or (alike and not xpos):
            return ""
        if not upos and self.upos:
            return "This tag has no UPOS, which the others have."
        if alike:
            return f"The corpus has never had the XPOS {xpos}{' with this UPOS and FEATS' * (xpos in self.xpos)}."
        menus = self.menus.get(upos or "", {})
        new = [f"{name}={value}" for name, value in feature_values(feats).items() if value not in menus.get(name, ())]
        return f"The corpus has never had {upos} with {' or '.join(new) or 'just these features'}."


def filled(tag: Tag) -> Tag:
    """Returns the tag with "" for each column that is not annotated."""
    return tag[0] or "", tag[1] or "", tag[2] or ""
