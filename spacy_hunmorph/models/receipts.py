"""`hunmorph download` leaves a receipt in each folder that it installs, which lists the files that are ours."""

import json
from pathlib import Path
from typing import Any, TypeAlias

from purepos import ModelError
from spacy_hunmorph.models import catalogue

FILE = "download.json"
VERSION = 2
LICENCES = "licences"  # the folder of an installed model that has its sources' own licences and READMEs

# Every receipt has "version", "commit", "dictionary" and "files", which has git's checksum for each path, or None where
# it is not known. A model's has "treebank", "dictionary_names" and "scores" too, and unless it was made before
# there were any, "companions", and "tried", which names the companions and the table of lemmas that were tried.
# "parser" and "lacks_pinned_dictionary" are there only where they are true.
Receipt: TypeAlias = dict[str, Any]

_FILES_OF_VERSION_1 = (
    *("config.cfg", "meta.json", "tokenizer", "hunmorph/model.hunmorph", "hunmorph/NOTICE.md"),
    *("vocab/key2row", "vocab/lookups.bin", "vocab/strings.json", "vocab/vectors", "vocab/vectors.cfg"),
)


def write(folder: Path, facts: dict[str, Any]) -> None:
    """Writes the receipt of a finished folder, with these facts about its sources."""
    files = {file.relative_to(folder).as_posix(): file for file in folder.rglob("*") if file.is_file()}
    checksums = {path: catalogue.git_checksum(files[path]) for path in sorted(files)}
    (folder / FILE).write_text(json.dumps({"version": VERSION, **facts, "files": checksums}, indent=2) + "\n", "utf-8")


def read(folder: Path) -> Receipt | None:
    """Returns a folder's receipt in the present version. Another program's download.json is no receipt."""
    try:
        receipt = json.loads((folder / FILE).read_bytes())
        if receipt["version"] > VERSION and "commit" in receipt:
            raise ModelError(f"{folder} was installed by a newer release; upgrade this one")
        if receipt["version"] == 1:
            receipt |= {"version": VERSION, "files": _files_of_version_1(receipt)}
        return dict(receipt) if {"commit", "dictionary"} <= set(receipt) and type(receipt["files"]) is dict else None
    except ModelError:
        raise
    except (OSError, ValueError, KeyError, TypeError):
        return None


def is_intact(folder: Path, receipt: Receipt) -> bool:
    """Tells whether every file of a receipt is there, and not empty."""
    return all((folder / path).is_file() and (folder / path).stat().st_size for path in receipt["files"])


def of_bare_dictionary(folder: Path, name: str) -> Receipt | None:
    """Returns the receipt that a dictionary would have got, had it not been installed before they had any.

    Such a folder is known by the catalogue's checksums. One file proves too little, since people put a published
    .aff beside a word list of their own.
    """
    for language in catalogue.languages().values():
        if (dictionary := language.dictionary) and dictionary.name == name:
            files = {file.name: file.checksum for file in dictionary.files}
            present = [path for path in files if (folder / path).is_file()]
            if sum(catalogue.git_checksum(folder / path) == files[path] for path in present) > 1:
                return {"version": VERSION, "commit": dictionary.commit, "dictionary": name, "files": files}
    return None


def _files_of_version_1(receipt: Receipt) -> dict[str, str | None]:
    """Version 1 lists no files, but its models all have the same ones, beside the licences of their sources."""
    files: dict[str, str | None] = dict.fromkeys(_FILES_OF_VERSION_1)
    names = {"treebank": [receipt["treebank"]], "dictionary": receipt["dictionary_names"]}
    for language in catalogue.languages().values():
        for source in filter(None, [*language.treebanks, language.dictionary]):
            kind = "treebank" if isinstance(source, catalogue.Treebank) else "dictionary"
            if source.name in names[kind]:
                files |= {f"{LICENCES}/{kind}/{file.name}": None for file in source.files if not file.is_data}
    return files
