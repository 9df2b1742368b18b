"""Prints the scores of `hunmorph evaluate --raw`."""

import json
import warnings
from dataclasses import replace

from purepos import Record, Tagger
from purepos.evaluation.raw_text import score, score_from_text
from purepos.formats.surface import has_text, surface_tokens
from spacy_hunmorph.cli.tables import print_table
from spacy_hunmorph.pipeline.plain_text import Cutter

_TITLES = {
    "tokens": "Tokens",
    "sentences": "Sentences",
    "words": "Words",
    "upos": "UPOS",
    "xpos": "XPOS",
    "ufeats": "UFeats",
    "all_tags": "AllTags",
    "lemmas": "Lemmas",
    "given_lemmas": "Lemmas, where gold has one",
    "uas": "UAS",
    "las": "LAS",
}


def print_raw_scores(gold: list[Record], cut: Cutter, tagger: Tagger, as_json: bool) -> None:
    """Prints the scores from the corpus's text, and beside them the scores from its gold tokens."""
    if (
        gold
        and not any(map(has_text, gold))
        and all(token.has_space for record in gold for token in surface_tokens(record))
    ):
        warnings.warn("the corpus does not record its spaces, so its text has one after every token", stacklevel=1)
    raw = score_from_text(gold, cut, tagger)
    if as_json:
        print(json.dumps(raw, indent=2))
        return
    given = score(gold, (replace(record, tokens=tagger.tag(record.words)) for record in gold))
    cells = {key: f"{given[key]:.2f}" for key in given if key not in ("uas", "las")}  # those are the gold trees
    rows = ((title, f"{raw[key]:.2f}", cells.get(key, "")) for key, title in _TITLES.items() if key in raw)
    print_table(("F1, %", "Raw text", "Gold tokens"), rows, (1, 2))
