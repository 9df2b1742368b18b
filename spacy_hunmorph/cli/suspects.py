"""Prints the findings of `hunmorph evaluate --suspects`."""

import json
from itertools import chain
from typing import TYPE_CHECKING, Any

from spacy_hunmorph.cli.options import load_model, read_corpora
from spacy_hunmorph.cli.tables import print_table

if TYPE_CHECKING:
    from purepos import Record
    from purepos.formats.decoding import Encoding
    from spacy_hunmorph.review.suspects import Suspect

_CONTEXT = 3  # words on each side


def print_suspects(
    corpus: list[str], model: str, least: float, as_json: bool, format: str | None, encoding: "Encoding"
) -> None:
    """Prints likely errors. The model lends only its dictionary, since it may have learned those very errors."""
    from purepos.formats.corpus import corpus_files
    from purepos.formats.sentence_ids import sentence_id
    from purepos.support.terminal import with_progress
    from spacy_hunmorph.review.suspects import suspects

    places, records = [], []
    for file in (str(file) for source in corpus for file in corpus_files(source)):
        for number, record in enumerate(read_corpora([file], format, encoding), 1):
            places.append({"file": file, "sentence": sentence_id(record.comments) or str(number)})
            records.append(record)
    analyzer = None if model == "none" else load_model(model).analyzer
    folds = with_progress(suspects([r.tokens for r in records], analyzer, least), "Checking", "folds", lambda _: 1)
    ranked = sorted(chain.from_iterable(folds), key=lambda suspect: -suspect.confidence)
    found: list[dict[str, Any]] = [
        places[suspect.sentence] | _described(suspect, records[suspect.sentence]) for suspect in ranked
    ]
    if as_json:
        print(json.dumps(found, indent=2, ensure_ascii=False))
        return
    has_files = len({place["file"] for place in places}) > 1
    rows = (
        (
            f"{row['file']} " * has_files + f"{row['sentence']}:{row['token']}",
            row["context"],
            *(" ".join(filter(None, row[side].values())) for side in ("labelled", "expected")),
            f"{row['confidence']:.3f}",
        )
        for row in found
    )
    print_table(("Where", "Context", "Labelled", "Expected", "Confidence"), rows, [4])


def _described(suspect: "Suspect", record: "Record") -> dict[str, Any]:
    at, words = suspect.position, record.words
    sides = {"labelled": record[at], "expected": suspect.found}
    return {
        "token": at + 1,
        "form": words[at],
        "context": " ".join([*words[max(0, at - _CONTEXT) : at], f"[{words[at]}]", *words[at + 1 : at + 1 + _CONTEXT]]),
        **{side: dict(zip(token._fields[1:], token[1:], strict=True)) for side, token in sides.items()},
        "confidence": round(suspect.confidence, 4),
    }
