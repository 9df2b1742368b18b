"""The first layer of the parser's network, which a config names as hunmorph.Embed.v1.

Stored parsers depend on every feature here, so a change needs a new name.
"""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from spacy.attrs import LEMMA, LOWER, MORPH, POS
from spacy.strings import get_string_id
from spacy.tokens import Doc
from spacy.util import registry
from thinc.api import HashEmbed, Maxout, Model, chain, concatenate, list2ragged, ragged2list, with_array

from purepos.support.caches import remember

EMBEDDING = "hunmorph.Embed.v1"
WORD_DROPOUT = 0.4  # the share of words whose form and lemma training hides, since so many are new in use

_ATTRIBUTES = [LOWER, LEMMA, POS, MORPH]
_ROWS = 5000, 5000, 100, 2000, 500  # of the table for each of those, and for a word's role
_ROLE_FEATURES = "Case=", "VerbForm=", "PronType="

_roles: dict[tuple[int, int], int] = {}  # by the hashes of a UPOS and of FEATS, which are the same in any Vocab


@registry.architectures(EMBEDDING)
def make_embedding(width: int) -> Model[list[Doc], Any]:
    """Embeds each word with its lemma, its UPOS, its FEATS and its role, such as "NOUN Case=Acc"."""
    tables: list[Any] = [HashEmbed(width, rows, column=at, seed=8 + at, dropout=0.0) for at, rows in enumerate(_ROWS)]
    mix: Any = Maxout(width, width * len(tables), nP=3, dropout=0.0, normalize=True)
    layers: Any = list2ragged(), with_array(concatenate(*tables)), with_array(mix), ragged2list()
    return chain(Model("hunmorph_features", _features), *layers)


def _features(model: Model[Any, Any], docs: list[Doc], is_train: bool) -> tuple[list[Any], Callable[[Any], Any]]:
    arrays = []
    for doc in docs:
        array: Any = doc.to_array([*_ATTRIBUTES, MORPH])
        if len(doc) and not (array[:, 2].any() or doc.has_annotation("TAG")):
            warnings.warn("the parser reads the tags that hunmorph sets, and this Doc has none", stacklevel=1)
        tags = zip(*array[:, 2:4].T.tolist(), strict=True)
        array[:, -1] = np.array([_roles.get(tag) or _role(tag, doc) for tag in tags], np.uint64)
        if is_train:
            array[np.random.random(len(doc)) < WORD_DROPOUT, :2] = 0
        arrays.append(model.ops.asarray(array))
    return arrays, lambda _: []


def _role(tag: tuple[int, int], doc: Doc) -> int:
    features = [feature for feature in doc.vocab.strings[tag[1]].split("|") if feature.startswith(_ROLE_FEATURES)]
    return remember(_roles, tag, get_string_id(f"{tag[0]} {' '.join(features)}"), 100_000)
