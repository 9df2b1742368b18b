"""The folders that `hunmorph download` has installed. Only the files that a folder's receipt lists are ever removed."""

import os
from collections.abc import Iterator
from itertools import chain, count
from pathlib import Path, PurePosixPath

from purepos import ModelError
from spacy_hunmorph import models
from spacy_hunmorph.home import VARIABLE, dictionaries_folder, home_folder
from spacy_hunmorph.models import catalogue, receipts

_OTHER_HALF = {".aff": ".dic", ".dic": ".aff"}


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
    """Returns the folder of an installed model."""
    folder = home_folder() / name
    return next(filter(Path.is_dir, (folder, _previous(folder))), None)


def receipt_of(name: str) -> receipts.Receipt | None:
    """Returns a model's receipt, or None if the model is not installed or has lost it."""
    receipt = receipts.read(folder) if (folder := folder_of(name)) else None
    return receipt if receipt and "treebank" in receipt else None


def is_users(folder: Path) -> bool:
    """Tells whether something that we did not install has this place. HUNMORPH_HOME may hold other things too."""
    is_free = not os.path.lexists(folder) or (folder.is_dir() and not os.listdir(folder))
    return not is_free and _receipt_in(folder, folder.name) is None


def check_is_ours(folder: Path) -> None:
    """Raises an error if the user's own folder or file has this place."""
    if is_users(folder):
        raise ModelError(
            f"{folder} was not installed by `hunmorph download`; move it away, or set {VARIABLE} to another folder"
        )


def put_in_place(new: Path, folder: Path, scratch: Path) -> list[Path]:
    """Replaces an installed folder, and returns the user's files that were carried over into the new one.

    One folder cannot be renamed over another. So the old one steps aside, and `folder_of` still finds it there.
    """
    check_is_ours(folder)
    for file in filter(Path.is_file, new.rglob("*")):
        with open(file, "r+b") as opened:
            os.fsync(opened.fileno())
    folder.parent.mkdir(exist_ok=True)
    if folder.exists():
        _drop_previous(folder, scratch / "interrupted")
        folder.rename(_previous(folder))
    new.rename(folder)
    return _drop_previous(folder, scratch / "replaced")


def take_away(folder: Path, scratch: Path) -> list[Path] | None:
    """Removes what we installed in a folder. Returns the user's files that are left, or None if nothing was ours."""
    if _previous(folder).is_dir() and not os.path.lexists(folder):
        _previous(folder).rename(folder)
    if (receipt := _receipt_in(folder, folder.name)) is None:
        return None
    _drop_previous(folder, scratch / "interrupted")
    if not (left := _users_files(folder, receipt)):
        folder.rename(scratch / "removed")  # so that it goes at once
        return []
    _remove_all_but(folder, {*left, folder / receipts.FILE})
    if folder / receipts.FILE not in left:  # it goes last, so that an interrupted removal can be run again
        (folder / receipts.FILE).unlink(missing_ok=True)
    return left


def _receipt_in(folder: Path, name: str) -> receipts.Receipt | None:
    is_dictionary = folder.parent == dictionaries_folder()
    return receipts.read(folder) or (receipts.of_bare_dictionary(folder, name) if is_dictionary else None)


def _users_files(folder: Path, receipt: receipts.Receipt | None) -> list[Path]:
    """Returns the files and folders that the user has added or changed."""
    if folder.is_symlink():  # only the link is ever taken away, and all behind it stays
        return []
    checksums = (receipt["files"] if receipt else {}) | ({receipts.FILE: None} if receipts.read(folder) else {})
    our_folders = {folder / parent for path in checksums for parent in PurePosixPath(path).parents}

    def is_unchanged(file: Path) -> bool:
        path = file.relative_to(folder).as_posix()
        if path not in checksums or file.is_symlink() or not file.is_file():
            return False
        return not file.stat().st_size or checksums[path] in (None, catalogue.git_checksum(file))

    def walk(place: Path) -> Iterator[Path]:
        for entry in sorted(place.iterdir()):
            other_half = entry.with_suffix(_OTHER_HALF.get(entry.suffix, entry.suffix))
            if entry in our_folders and entry.is_dir() and not entry.is_symlink():
                yield from walk(entry)
            # An edited .dic is of no use without its .aff.
            elif not all(is_unchanged(file) for file in {entry, other_half} if os.path.lexists(file)):
                yield entry

    return list(walk(folder))


def _remove_all_but(folder: Path, kept: set[Path]) -> None:
    for entry in set(folder.iterdir()) - kept:
        if not entry.is_dir():
            entry.unlink()
            continue
        _remove_all_but(entry, kept)
        if not os.listdir(entry):
            entry.rmdir()


def _drop_previous(folder: Path, discarded: Path) -> list[Path]:
    """Moves the user's files back from the folder that stepped aside, and discards it. Returns their new places."""
    previous, places = _previous(folder), list[Path]()
    if previous.is_dir():
        # Backwards, so that an earlier meta.json.yours keeps its name.
        for file in reversed(_users_files(previous, _receipt_in(previous, folder.name))):
            places.append(_free_place(folder / file.relative_to(previous)))
            places[-1].parent.mkdir(parents=True, exist_ok=True)
            file.rename(places[-1])
        previous.rename(discarded)
    return sorted(places)


def _free_place(wanted: Path) -> Path:
    """The user's edited meta.json becomes meta.json.yours, since the new model needs its own."""
    suffixes = chain(["", ".yours"], (f".yours-{number}" for number in count(2)))
    return next(place for suffix in suffixes if not os.path.lexists(place := wanted.with_name(wanted.name + suffix)))


def _previous(folder: Path) -> Path:
    return folder.with_name(f".{folder.name}.previous")
