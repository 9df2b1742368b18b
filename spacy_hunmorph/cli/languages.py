"""Defines `hunmorph download` and `hunmorph languages`."""

import sys
from typing import Annotated, Any

import typer

from spacy_hunmorph.cli.options import AsJson
from spacy_hunmorph.cli.tables import print_json, print_table


def download(
    language: Annotated[str, typer.Argument(help="A code that `hunmorph languages` lists, such as de.")],
    treebank: Annotated[str | None, typer.Option(help="Another of the language's treebanks.")] = None,
    dictionary: Annotated[str | None, typer.Option(help="A name, a path, or none. Default: the language's.")] = None,
    non_commercial: Annotated[
        bool, typer.Option("--non-commercial", help="Also learn companion treebanks whose licence has NC.")
    ] = False,
    alone: Annotated[bool, typer.Option("--alone", help="No companion treebanks and no table of lemmas.")] = False,
    parser: Annotated[
        bool, typer.Option("--parser", help="Also train spaCy's parser, for trees and noun chunks.")
    ] = False,
    remove: Annotated[bool, typer.Option("--remove", help="Uninstall the language instead.")] = False,
) -> None:
    """Fetch a language's treebanks and dictionary, train a model on them, and install it."""
    from spacy_hunmorph.downloading import installer

    if remove and (treebank or dictionary or non_commercial or alone or parser):
        raise ValueError("--remove takes only a language")
    if remove:
        installer.remove(language)
        return
    try:
        installer.download(
            language,
            treebank=treebank,
            dictionary=dictionary,
            non_commercial=non_commercial,
            alone=alone,
            parser=parser,
        )
    except KeyboardInterrupt:
        print("hunmorph: interrupted; nothing was changed", file=sys.stderr)
        raise


def languages(as_json: AsJson = False) -> None:
    """List the languages that can be downloaded, with their treebanks and licences."""
    from spacy_hunmorph.models import catalogue

    facts = list(map(_facts, catalogue.languages()))
    if as_json:
        for language in facts:
            print_json(language)
        return
    rows = []
    for language in facts:
        for treebank in language["treebanks"]:
            first = [language[key] or "" if treebank["default"] else "" for key in ("code", "name", "dictionary")]
            state = "yes" if treebank["installed"] else "bundled" if language["bundled"] else ""
            size = f"{treebank['words']:,}" if treebank["words"] else ""
            rows.append([*first[:2], treebank["name"].partition("-")[2], size, treebank["licence"], first[2], state])
    print_table(("Code", "Language", "Treebank", "Words", "Licence", "Dictionary", "Installed"), rows)
    for treebank in (treebank for language in facts for treebank in language["treebanks"] if treebank["note"]):
        print(f"{treebank['name']}: {treebank['note']}")
    print("`hunmorph download CODE` installs one. A licence with NC forbids commercial use.")
    print("The bundled model is not of the treebank beside it, and is under CC BY-SA 4.0.")


def _facts(code: str) -> dict[str, Any]:
    from spacy_hunmorph import models
    from spacy_hunmorph.models import catalogue, installed

    language, treebanks = catalogue.language(code), []
    for treebank in language.treebanks:
        receipt = installed.receipt_of(installed.model_name(language, treebank))
        treebanks.append(
            {
                "name": treebank.name,
                "default": treebank is language.treebanks[0],
                "release": treebank.release,
                "licence": treebank.licence,
                "words": treebank.words,
                "note": treebank.note,
                "noncommercial": treebank.is_noncommercial,
                "installed": bool(receipt and receipt["treebank"] == treebank.name),
                "files": [file.location for file in treebank.files],
            }
        )
    dictionary, is_bundled = language.dictionary, code == models.LANGUAGE
    return {
        "code": code,
        "name": language.name,
        "installed": is_bundled or any(treebank["installed"] for treebank in treebanks),
        "bundled": is_bundled,
        "treebanks": treebanks,
        "companions": [
            {
                "name": companion.name,
                "licence": companion.licence,
                "noncommercial": companion.is_noncommercial,
                "files": [file.location for file in companion.files],
            }
            for companion in language.companions
        ],
        "lemma_table": language.lemma_table,
        "dictionary": dictionary and dictionary.name,
        "dictionary_licence": dictionary and dictionary.licence,
        "dictionary_files": [file.location for file in dictionary.files] if dictionary else [],
    }
