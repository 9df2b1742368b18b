"""The models that `hunmorph download` has installed. Each is a pipeline's folder, which is only ever replaced whole."""

import json
import os
import shutil
from pathlib import Path
from typing import Any

from purepos import ModelError
from spacy_hunmorph import models
from spacy_hunmorph.home import VARIABLE, home_folder
from spacy_hunmorph.models import catalogue

RECEIPT_FILE = "download.json"  # what the model was made of, and its scores
RECEIPT_VERSION = 1


def model_name(language: catalogue.Language, treebank: catalogue.Treebank) -> str:
    """A language's code, unless that means the bundled model."""
    return treebank.name if language.code == models.LANGUAGE else language.code


def download_command(name: str) -> str | None:
    """What installs the model of this name, if anything does."""
    if name in catalogue.languages():
        return f"hunmorph download {name}"
    is_treebank = any(name == own.name for own in catalogue.languages()[models.LANGUAGE].treebanks)
    return f"hunmorph download {models.LANGUAGE} --treebank {name}" if is_treebank else None


def folder_of(name: str) -> Path | None:
    """That of an installed model."""
    folder = home_folder() / name
    return next(filter(Path.is_dir, (folder, _previous(folder))), None)


def receipt_of(name: str) -> dict[str, Any] | None:
    """None if the model is not installed, or has lost its receipt."""
    if (folder := folder_of(name)) is None:
        return None
    try:
        receipt = json.loads((folder / RECEIPT_FILE).read_bytes())
        is_newer = receipt["version"] > RECEIPT_VERSION
    except (OSError, ValueError, KeyError, TypeError):
        return None
    if is_newer:
        raise ModelError(f"{folder} was installed by a newer release; upgrade this one")
    return dict(receipt)


def check_is_ours(folder: Path) -> None:
    """HUNMORPH_HOME may be a folder in which the user keeps other things too, and those are never removed."""
    marks = RECEIPT_FILE, f"{folder.name}.aff"
    if folder.exists() and not (
        folder.is_dir() and (any((folder / own).exists() for own in marks) or not os.listdir(folder))
    ):
        raise ModelError(
            f"{folder} was not installed by `hunmorph download`; move it away, or set {VARIABLE} to another folder"
        )


def put_in_place(new: Path, folder: Path) -> None:
    """One folder cannot be renamed over another. So the old one steps aside, and `folder_of` still finds it there."""
    check_is_ours(folder)
    for file in filter(Path.is_file, new.rglob("*")):
        with open(file, "r+b") as opened:
            os.fsync(opened.fileno())
    folder.parent.mkdir(exist_ok=True)
    if folder.exists():
        shutil.rmtree(_previous(folder), ignore_errors=True)
        folder.rename(_previous(folder))
    new.rename(folder)
    shutil.rmtree(_previous(folder), ignore_errors=True)


def take_away(folder: Path, scratch: Path) -> bool:
    """Moves it into a scratch folder, so that it goes at once. Tells whether it was there."""
    check_is_ours(folder)
    found = list(filter(Path.is_dir, (_previous(folder), folder)))
    for own in found:
        own.rename(scratch / own.name)
    return bool(found)


def _previous(folder: Path) -> Path:
    return folder.with_name(f".{folder.name}.previous")
