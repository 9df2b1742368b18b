"""A model's tags as spaCy's tagger and morphologizer would list them."""

import json
from functools import cache, lru_cache

from purepos.tokens import Tag, feature_pairs
from spacy_hunmorph import models


@lru_cache(maxsize=8)
def labels_of(tags: tuple[Tag, ...], attributes: tuple[str, ...]) -> tuple[str, ...]:
    """Returns the values of `tag_`, and then analyses such as "Case=Nom|POS=NOUN", for the attributes that are set."""
    fine, analyses = set[str](), set[str]()
    for upos, xpos, feats in tags:
        parts = feature_pairs(feats) if "morph" in attributes else []
        analyses.add("|".join(sorted([*parts, f"POS={upos}"] if upos and "pos" in attributes else parts)))
        fine.add((xpos or upos or "") if "tag" in attributes else "")
    return *sorted(fine - {""}), *sorted(analyses - {""})


@cache
def bundled_tags() -> list[Tag]:
    """Returns the tags of the bundled model."""
    return list(map(tuple, json.loads(models.TAGS_FILE.read_bytes())))
