"""The steps that all downloads share. All is made in a locked scratch folder, and moved into place when whole."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from purepos.support.terminal import progress_bar, say
from spacy_hunmorph.analyzer import DictionaryNotFoundError
from spacy_hunmorph.analyzer.readers.locate import locate
from spacy_hunmorph.downloading.fetching import DownloadError, Fetcher, MissingFileError
from spacy_hunmorph.downloading.messages import users_files
from spacy_hunmorph.home import VARIABLE, home_folder
from spacy_hunmorph.models import installed, receipts
from spacy_hunmorph.models.catalogue import Dictionary, Resource


@contextmanager
def scratch_folder(name: str) -> Iterator[Path]:
    """Yields a locked folder beside the models. It is emptied first, since a killed process leaves its files."""
    home = home_folder()
    scratch, lock = home / f".{name}.scratch", FileLock(home / f".{name}.lock")
    try:
        home.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            say(f"Waiting for another download of {name} to end.")
            lock.acquire()
        try:
            shutil.rmtree(scratch, ignore_errors=True)
            scratch.mkdir()
            yield scratch
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
            lock.release()
    except (DownloadError, BrokenPipeError):
        raise
    except OSError as error:
        if not error.strerror:
            raise
        raise DownloadError(f"cannot write in {home}: {error.strerror}; {VARIABLE} names another folder") from None


def fetched(fetcher: Fetcher, resource: Resource, folder: Path) -> Path:
    """Fetches a resource into `folder`. The notice names the licence in any case, so a mirror may omit its text."""
    folder.mkdir(parents=True)
    for file in sorted(resource.files, key=lambda file: not file.is_data):
        try:
            with progress_bar() as progress:
                fetcher.fetch(file, folder / file.name, progress)
        except MissingFileError:
            if file.is_data:
                raise
            say(f"  {file.name} is not there; it can be read at {resource.url}")
        else:
            say(f"  {file.name}: {max(0.1, (folder / file.name).stat().st_size / 1e6):.1f} MB, checked")
    return folder


def keep_licences(folders: list[Path], model: Path) -> None:
    """Moves the sources' own licences and READMEs into the model."""
    for file in (file for folder in folders for file in folder.glob("*")):
        if file.suffix not in (".conllu", ".aff", ".dic"):
            os.renames(file, model / receipts.LICENCES / file.parent.name / file.name)


def install(new: Path, folder: Path, key: str) -> None:
    """Puts a finished folder in its place, and says which of the user's files were kept there."""
    if kept := installed.put_in_place(new, folder, key):
        say(f"In {folder}, this kept {users_files(kept)}")


def name_on_machine(dictionary: Dictionary) -> str | None:
    """Returns the name under which this machine has a copy of the dictionary, if it has one."""
    for name in (dictionary.name, *dictionary.aliases):
        try:
            locate(name)
        except DictionaryNotFoundError:
            continue
        return name
    return None
