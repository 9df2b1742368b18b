"""Finds, replaces and removes what `hunmorph download` installed. Only files that a receipt lists are ever removed."""

import os
from itertools import chain, count
from pathlib import Path, PurePosixPath

from purepos import ModelError
from spacy_hunmorph import models
from spacy_hunmorph.home import VARIABLE, dictionaries_folder, home_folder
from spacy_hunmorph.models import catalogue, receipts
from spacy_hunmorph.models.folders import finish_replacing, remove_files, replace_folder

BUNDLED_PARSER = f"{models.LANGUAGE}-parser"  # the folder of the parser that goes with the bundled model

_OTHER_HALF = {".aff": ".dic", ".dic": ".aff"}


def model_name(language: catalogue.Language, treebank: catalogue.Treebank) -> str:
    """Returns the language's code, or the treebank's name where that code means the bundled model."""
    return treebank.name if language.code == models.LANGUAGE else language.code


def download_command(name: str) -> str | None:
    """Returns the command that installs the model of this name, if there is one."""
    if name in catalogue.languages():
        return f"hunmorph download {name}"
    is_treebank = any(name == treebank.name for treebank in catalogue.languages()[models.LANGUAGE].treebanks)
    return f"hunmorph download {models.LANGUAGE} --treebank {name}" if is_treebank else None


def folder_of(name: str) -> Path | None:
    """Returns the folder of an installed model."""
    folder = _recovered(home_folder() / name)
    return folder if folder.is_dir() else None


def receipt_of(name: str) -> receipts.Receipt | None:
    """Returns a model's receipt, or None if the model is not installed or has lost it."""
    receipt = receipts.read(folder) if (folder := folder_of(name)) else None
    return receipt if receipt and "treebank" in receipt else None


def is_users(folder: Path) -> bool:
    """Tells whether something that we did not install has this place. HUNMORPH_HOME may hold other things too."""
    is_free = not os.path.lexists(_recovered(folder)) or (folder.is_dir() and not os.listdir(folder))
    return not is_free and _receipt_in(folder) is None


def check_is_ours(folder: Path) -> None:
    """Raises an error if the user's own folder or file has this place."""
    if is_users(folder):
        raise ModelError(
            f"{folder} was not installed by `hunmorph download`; move it away, or set {VARIABLE} to another folder"
        )


def put_in_place(new: Path, folder: Path, key: str) -> list[str]:
    """Replaces an installed folder, and returns the names that the user's files have in it afterwards."""
    check_is_ours(folder)
    ours, users = _files_by_owner(folder)
    renamed = {name: _free_name(name, folder) for name in users if (new / name).exists()}
    folder.parent.mkdir(exist_ok=True)
    replace_folder(new, folder, key, ours, renamed)
    return sorted(renamed.get(name, name) for name in users)


def take_away(folder: Path, scratch: Path) -> list[str] | None:
    """Removes what we installed in a folder. Returns the user's files that are left, or None if nothing was ours."""
    if _receipt_in(_recovered(folder)) is None:
        return None
    ours, users = _files_by_owner(folder)
    if users:  # the receipt goes last, so that an interrupted removal can be run again
        remove_files(folder, sorted(ours, key=lambda name: name == receipts.FILE))
    else:
        folder.rename(scratch / "removed")  # so that it goes at once
    return users


def _recovered(folder: Path) -> Path:
    """Returns the folder after mending an interrupted replacement. Earlier releases left the old one beside it."""
    if not os.path.lexists(folder) and (previous := folder.with_name(f".{folder.name}.previous")).is_dir():
        previous.rename(folder)
    finish_replacing(folder)
    return folder


def _receipt_in(folder: Path) -> receipts.Receipt | None:
    is_dictionary = folder.parent == dictionaries_folder()
    return receipts.read(folder) or (receipts.of_bare_dictionary(folder, folder.name) if is_dictionary else None)


def _files_by_owner(folder: Path) -> tuple[list[str], list[str]]:
    """Returns the files that are as we installed them, and the files and folders that the user has added or changed."""
    ours, users = list[str](), list[str]()
    if folder.is_symlink() or not (receipt := _receipt_in(folder)):  # of a link, only the link is ever taken away
        return ours, users
    checksums = receipt["files"] | ({receipts.FILE: None} if receipts.read(folder) else {})
    our_folders = {folder / parent for path in checksums for parent in PurePosixPath(path).parents}

    def is_unchanged(file: Path) -> bool:
        path = file.relative_to(folder).as_posix()
        if path not in checksums or file.is_symlink() or not file.is_file():
            return False
        return not file.stat().st_size or checksums[path] in (None, catalogue.git_checksum(file))

    def walk(place: Path) -> None:
        for entry in sorted(place.iterdir()):
            if entry in our_folders and entry.is_dir() and not entry.is_symlink():
                walk(entry)
                continue
            # An edited .dic is of no use without its .aff.
            pair = {entry, entry.with_suffix(_OTHER_HALF.get(entry.suffix, entry.suffix))}
            is_ours = all(is_unchanged(file) for file in pair if os.path.lexists(file))
            (ours if is_ours else users).append(entry.relative_to(folder).as_posix())

    walk(folder)
    return ours, users


def _free_name(name: str, folder: Path) -> str:
    """Returns meta.json.yours for the user's edited meta.json, since the new model needs its own."""
    names = chain([f"{name}.yours"], (f"{name}.yours-{number}" for number in count(2)))
    return next(other for other in names if not os.path.lexists(folder / other))
