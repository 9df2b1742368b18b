"""Defines `hunmorph info`."""

from typing import Annotated, Any

import typer

from spacy_hunmorph.cli.options import AsJson, load_model
from spacy_hunmorph.cli.tables import print_json, print_line


def info(
    model: Annotated[str | None, typer.Argument(help="A pipeline's folder, or a language. Default: hu.")] = None,
    named: Annotated[str, typer.Option("--model", "-m", help="The same, as other commands take it.")] = "hu",
    tags: Annotated[bool, typer.Option("--tags", help="Also list every tag as UPOS, XPOS and FEATS.")] = False,
    as_json: AsJson = False,
) -> None:
    """Show a model's version, dictionary, tagset and training size."""
    from importlib.metadata import version

    from spacy_hunmorph.models import LANGUAGE
    from spacy_hunmorph.models.names import bundled_parser_credit, other_factories
    from spacy_hunmorph.pipeline.tokenizer_file import segmenter_of

    model = model or named
    bundle = load_model(model)
    tagger, known = bundle.tagger, bundle.tagger.tags
    credit = bundle.credit.plus(bundled_parser_credit()) if model == LANGUAGE else bundle.credit
    facts: dict[str, Any] = {
        "package": version("spacy-hunmorph"),
        "model": model,
        "format": _format_version(model),
        "dictionary": bundle.analyzer.name if bundle.analyzer else None,
        "tokenizer": "learned" if segmenter_of(model, bundle.analyzer) else "spacy",
        "tokens": tagger.token_count,
        "sentences": tagger.sentence_count,
        "tags": len(known),
        "upos": sorted({upos for upos, _, _ in known if upos}),
        "xpos": len({xpos for _, xpos, _ in known if xpos}),
        "features": sorted({pair.partition("=")[0] for *_, feats in known if feats for pair in feats.split("|")}),
        "rescorer": tagger.rescore,
        "second_pass": tagger.second_pass,
        "prior": tagger.has_prior,
        "other_components": other_factories(model),
        "licence": credit.licence or None,
        "notice": credit.notice or None,
    }
    if as_json:
        print_json(facts | ({"tagset": known} if tags else {}))
        return
    for name, value in facts.items():
        print_line([name, _in_words(value)])
    for tag in known if tags else ():
        print_line(["tag", *(cell or "_" for cell in tag)])


def _format_version(model: str) -> int:
    from purepos import storage
    from spacy_hunmorph import models
    from spacy_hunmorph.models.names import COMPONENT_FILE, component_folder
    from spacy_hunmorph.pipeline import bundle

    is_bundled = model == models.LANGUAGE
    with open(models.MODEL_FILE if is_bundled else component_folder(model) / COMPONENT_FILE, "rb") as file:
        header = storage.HEADER if is_bundled else bundle.HEADER
        return header.read(file.read(header.size), model, ValueError)[0]


def _in_words(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return f"{value:,}"
    return " ".join(value if isinstance(value, list) else str(value or "").split()) or "none"
