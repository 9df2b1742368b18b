"""Defines `hunmorph evaluate`."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from spacy_hunmorph.cli.options import (
    Columns,
    CorpusFormat,
    Encoding,
    JoinParticles,
    LexiconFile,
    Model,
    Rescore,
    SecondPass,
    read_corpora,
)
from spacy_hunmorph.cli.suspects import print_suspects
from spacy_hunmorph.cli.tables import print_table

if TYPE_CHECKING:
    from purepos.formats.decoding import Encoding as Decoding
    from spacy_hunmorph.standalone import NamedModel

_MEASURES = {
    "upos": "UPOS",
    "xpos": "XPOS",
    "feats": "FEATS",
    "ufeats": "UFeats",
    "upos_feats": "UPOS+FEATS",
    "lemma": "Lemma",
    "all": "All",
}
_GROUPS = {
    "tokens": "Tokens",
    "seen": "  seen",
    "unseen": "  unseen",
    "unknown": "    not in dictionary",
    "sentences": "Sentences",
}
_TOKENS_PER_TABLE_WORD = 10  # the proportion in the PurePos paper


def evaluate(
    corpus: Annotated[list[str], typer.Argument(help="Gold files or folders; - for standard input.")],
    model: Model = "hu",
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON instead of tables.")] = False,
    raw: Annotated[bool, typer.Option("--raw", help="From the text, and scored as UD's scorer does.")] = False,
    confusions: Annotated[int, typer.Option(min=0, help="How many of the commonest errors to list.")] = 10,
    learning_curve: Annotated[
        Path | None,
        typer.Option(help="Draw accuracy against corpus size in this picture, with the model's dictionary."),
    ] = None,
    train: Annotated[
        list[str] | None,
        typer.Option(help="The curve's training corpus. Default: nine tenths of the gold one."),
    ] = None,
    table_words: Annotated[
        str | None,
        typer.Option(help="The words of the curve's fixed table. Default: the commonest in training."),
    ] = None,
    suspects: Annotated[
        bool, typer.Option("--suspects", help="List likely labelling errors instead, found by cross-validation.")
    ] = False,
    min_confidence: Annotated[
        float, typer.Option(min=0, max=1, help="How sure the model must be of a suspect's other label.")
    ] = 0.95,
    rescore: Rescore = True,
    second_pass: SecondPass = True,
    join_particles: JoinParticles = None,
    format: CorpusFormat = None,
    lexicon: LexiconFile = None,
    encoding: Encoding = None,
    columns: Columns = None,
) -> None:
    """Measure a model's accuracy on the tokens of a gold corpus, or on its text."""
    from purepos.evaluation import accuracy
    from purepos.support.terminal import with_progress
    from spacy_hunmorph.standalone import NamedModel

    named = NamedModel(model, rescore, second_pass, join_particles, lexicon)
    decoding = encoding if model == "none" else named.encoding(encoding)
    if suspects + raw + bool(learning_curve) > 1:
        raise ValueError("give only one of --raw, --suspects or --learning-curve")
    if lexicon and (suspects or learning_curve):
        raise ValueError("--suspects and --learning-curve train models of their own, which take no --lexicon")
    if columns and (suspects or learning_curve):
        raise ValueError("--columns goes with neither --suspects nor --learning-curve; give the file a line of names")
    if learning_curve:
        _curve(corpus, train, table_words, named, learning_curve, as_json, format, decoding)
        return
    if train or table_words:
        raise ValueError("--train and --table-words go with --learning-curve")
    if suspects:
        print_suspects(corpus, model, min_confidence, as_json, format, decoding)
        return
    if raw:
        from spacy_hunmorph.cli.evaluate_raw import print_raw_scores
        from spacy_hunmorph.models.names import has_trees_or_entities

        records, bundle = list(read_corpora(corpus, format, decoding, columns)), named.bundle()
        whole = named.whole_pipeline(bundle, False) if has_trees_or_entities(model) else None
        print_raw_scores(records, whole.cut if whole else named.cutter(bundle), bundle.tagger, as_json)
        return
    gold = with_progress(read_corpora(corpus, format, decoding, columns), "Tagging")
    report = accuracy.evaluate(named.bundle().tagger, gold, confusions)
    if as_json:
        print(json.dumps(report, indent=2))
    else:
        _print_report(report)


def _curve(
    corpus: list[str],
    train: list[str] | None,
    table_words: str | None,
    model: "NamedModel",
    picture: Path,
    as_json: bool,
    format: str | None,
    encoding: "Decoding",
) -> None:
    from purepos.evaluation import learning_curve as curve
    from purepos.formats.output import check_not_input
    from purepos.formats.text import read_lines
    from purepos.support.terminal import with_progress

    check_not_input([picture], [*corpus, *(train or ()), *filter(None, [table_words])])
    figure = curve.new_figure(picture)
    gold = [record.tokens for record in read_corpora(corpus, format, encoding)]
    if train:
        training = [record.tokens for record in read_corpora(train, format, encoding)]
    else:
        training, gold = gold[: len(gold) * 9 // 10], gold[len(gold) * 9 // 10 :]
    if not training or not gold:
        raise ValueError("a learning curve needs at least one sentence to train on and one to test on")
    if table_words:
        words = [line.split()[0] for line in read_lines(table_words, encoding) if line.strip()]
    else:
        words = curve.commonest_words(training, sum(map(len, training)) // _TOKENS_PER_TABLE_WORD)
    points = curve.learning_curve(training, gold, model.bundle().analyzer, words)
    found = list(with_progress(points, "Measuring", "points", lambda _: 1))
    curve.draw(found, figure, picture)
    if as_json:
        print(json.dumps(found, indent=2))
    else:
        rows = ((p["system"], f"{p['tokens']:,}", *(_percent(p[m]) for m in ("tag", "lemma", "all"))) for p in found)
        print_table(("System", "Tokens", "Tag", "Lemma", "All"), rows, range(1, 5))


def _percent(score: float | None) -> str:
    return "" if score is None else f"{score:.2f}"


def _print_report(report: dict[str, Any]) -> None:
    measures = [measure for measure in _MEASURES if report["tokens"][measure] is not None]
    rows = (
        (title, f"{scores['count']:,}", *(_percent(scores[m]) for m in measures))
        for group, title in _GROUPS.items()
        if (scores := report[group])["count"]
    )
    print_table(("Accuracy, %", "Count", *(_MEASURES[m] for m in measures)), rows, range(1, 9))
    for kind, title in (("tags", "Gold tag"), ("lemmas", "Gold lemma")):
        if errors := report["confusions"][kind]:
            print_table(("Count", title, "Found"), ((str(e["count"]), e["gold"], e["found"]) for e in errors), [0])
