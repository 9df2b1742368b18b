"""Replaces the files of a folder all at once, as a model's must be: its tokenizer and its tagger belong together.

The new files wait inside the folder with a plan, so that whoever comes next can finish what a crash cut short. Linux
and macOS can exchange two folders in one step, so there the plan is carried out on a copy, which then takes the place.
"""

import ctypes
import json
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from purepos.formats.output import replace_file

_WAITING, _PLAN = ".replacing", ".plan.json"
_CURRENT_FOLDER, _EXCHANGE = -100, 2  # as Linux numbers them; macOS has the same flag


@contextmanager
def scratch_for(folder: Path) -> Iterator[Path]:
    """Yields the path for a new folder, from which files can be renamed into `folder`."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder if _must_stay(folder) else folder.parent, prefix=f".{folder.name}.") as scratch:
        yield Path(scratch, "new")


def replace_folder(
    new: Path, folder: Path, key: str, removed: Iterable[str], renamed: dict[str, str] | None = None
) -> None:
    """Moves the files of `new`, which lies in a scratch folder, into `folder`. Its other files stay.

    `key` is a file without which nobody uses the folder. The old files in `removed` go, and those in `renamed` make way
    under another name. If `folder` is a link, the link is replaced and all behind it stays.
    """
    files = [file.relative_to(new).as_posix() for file in new.rglob("*") if file.is_file()]
    for name in files:
        with open(new / name, "r+b") as file:
            os.fsync(file.fileno())
    if folder.is_symlink():
        folder.unlink()
    if not folder.exists():
        new.rename(folder)
        return
    remove, move = [key, *sorted(set(removed) - set(files))], sorted(files, key=lambda name: name == key)
    (new / _PLAN).write_text(json.dumps({"version": 1, "rename": renamed, "remove": remove, "move": move}), "utf-8")
    if not _exchanged(new, folder):
        new.rename(folder / _WAITING)
        finish_replacing(folder)


def finish_replacing(folder: Path) -> None:
    """Moves in any files that wait. Meanwhile the folder lacks its key, so that nobody opens a mixture."""
    if not os.path.isdir(waiting := folder / _WAITING):
        return
    with suppress(FileNotFoundError):  # it is finished, here or by another process
        plan = json.loads((waiting / _PLAN).read_bytes())
        renamed = plan.get("rename") or {}
        names = (*renamed, *renamed.values(), *plan["remove"], *plan["move"])
        if any(Path(name).anchor or ".." in Path(name).parts for name in names):
            raise ValueError(f"{waiting} is damaged")
        unmoved = [name for name in plan["move"] if (waiting / name).exists()]
        if unmoved == plan["move"]:  # later, these names may be those of new files
            for name, other_name in renamed.items():
                if os.path.lexists(folder / name) and not os.path.lexists(folder / other_name):
                    (folder / name).rename(folder / other_name)
            remove_files(folder, plan["remove"])
        for name in unmoved:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            replace_file(waiting / name, folder / name)
    shutil.rmtree(waiting, ignore_errors=True)


def remove_files(folder: Path, names: Iterable[str]) -> None:
    """Removes files from a folder, and the subfolders that this leaves empty."""
    for name in names:
        (folder / name).unlink(missing_ok=True)
        for parent in Path(name).parents[:-1]:
            with suppress(OSError):
                if not os.listdir(folder / parent):  # Windows would remove a link to a full one
                    (folder / parent).rmdir()


def _must_stay(folder: Path) -> bool:
    return os.path.ismount(folder) or Path.cwd().resolve().is_relative_to(folder.resolve())


def _exchanged(new: Path, folder: Path) -> bool:
    """Tries to carry out the plan on a copy of the folder, made of hard links, and to exchange the two."""
    exchange = sys.platform != "win32" and getattr(
        ctypes.CDLL(None), "renameat2" if sys.platform == "linux" else "renamex_np", None
    )
    # Behind a link to a subfolder, the copy's files would be the folder's own.
    is_shared = any((folder / entry.relative_to(new)).is_symlink() for entry in new.rglob("*") if entry.is_dir())
    if not exchange or is_shared or _must_stay(folder):
        return False
    try:
        shutil.copytree(folder, copy := new.with_name(f"{new.name}.copy"), symlinks=True, copy_function=os.link)
        shutil.copytree(new, copy / _WAITING, copy_function=os.link)
        finish_replacing(copy)
    except OSError:
        return False
    one, other = os.fsencode(copy), os.fsencode(folder)
    names = (_CURRENT_FOLDER, one, _CURRENT_FOLDER, other) if sys.platform == "linux" else (one, other)
    return not exchange(*names, _EXCHANGE)
