"""`hunmorph evaluate`."""

import json
from typing import Annotated, Any

import typer

from spacy_hunmorph.cli.options import CorpusFormat, Encoding, Model, load_model, read_corpora
from spacy_hunmorph.cli.tables import print_table

_MEASURES = {"upos": "UPOS", "xpos": "XPOS", "feats": "FEATS", "upos_feats": "UPOS+FEATS", "lemma": "Lemma", "all": "All"}
_GROUPS = {
    "tokens": "Tokens",
    "seen": "  seen",
    "unseen": "  unseen",
    "unknown": "    not in dictionary",
    "sentences": "Sentences",
}


def evaluate(
    corpus: Annotated[list[str], typer.Argument(help="Gold files or folders; - for standard input.")],
    model: Model = "hu",
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON instead of tables.")] = False,
    confusions: Annotated[int, typer.Option(min=0, help="How many of the commonest errors to list.")] = 10,
    format: CorpusFormat = None,
    encoding: Encoding = None,
) -> None:
    """Measure a model's accuracy on the tokens of a gold corpus."""
    from purepos import evaluation
    from purepos.terminal import with_progress

    gold = with_progress(read_corpora(corpus, format, encoding), "Tagging")
    report = evaluation.evaluate(load_model(model).tagger, gold, confusions)
    if as_json:
        print(json.dumps(report, indent=2))
    else:
        _print_report(report)


def _print_report(report: dict[str, Any]) -> None:
    measures = [measure for measure in _MEASURES if report["tokens"][measure] is not None]
    rows = (
        (title, f"{scores['count']:,}", *("" if scores[m] is None else f"{scores[m]:.2f}" for m in measures))
        for group, title in _GROUPS.items()
        if (scores := report[group])["count"]
    )
    print_table(("Accuracy, %", "Count", *(_MEASURES[m] for m in measures)), rows, range(1, 8))
    for kind, title in (("tags", "Gold tag"), ("lemmas", "Gold lemma")):
        if errors := report["confusions"][kind]:
            print_table(("Count", title, "Found"), ((str(e["count"]), e["gold"], e["found"]) for e in errors), [0])
