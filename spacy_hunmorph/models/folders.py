"""Replaces the files of a folder all at once, as a model's must be: its tokenizer and its tagger belong together.

Linux and macOS can exchange two folders in one step. Elsewhere, and for a folder that must stay where it is, the new
files wait inside it with a list of what is to be done, so that whoever comes next can finish what a crash cut short.
"""

import ctypes
import json
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from purepos.formats.output import replace_file

_WAITING, _PLAN = ".replacing", ".plan.json"
_CURRENT_FOLDER, _EXCHANGE = -100, 2  # as Linux numbers them; macOS has the same flag


@contextmanager
def replacing_folder(folder: Path, key: str, lapsing: str) -> Iterator[Path]:
    """A new folder to fill, whose files then go into `folder`. Its other files stay.

    `key` is a file without which nobody uses the folder. Old files that match `lapsing` go if their folder is renewed.
    """
    folder = Path(os.path.realpath(folder))
    folder.parent.mkdir(parents=True, exist_ok=True)
    finish_replacing(folder)
    must_stay = os.path.ismount(folder) or Path.cwd().resolve().is_relative_to(folder)
    with TemporaryDirectory(dir=folder if must_stay else folder.parent, prefix=f".{folder.name}.") as scratch:
        yield (new := Path(scratch, "new"))
        files = [file.relative_to(new).as_posix() for file in new.rglob("*") if file.is_file()]
        for name in files:
            with open(new / name, "r+b") as file:
                os.fsync(file.fileno())
        if not folder.exists():
            new.rename(folder)
            return
        old = (file.relative_to(folder).as_posix() for file in folder.glob(lapsing))
        removed = [name for name in old if name not in files and (new / name).parent.is_dir()]
        if must_stay or not _exchanged(new, folder, {*files, *removed}):
            plan = {"version": 1, "remove": [key, *removed], "move": sorted(files, key=lambda name: name == key)}
            (new / _PLAN).write_text(json.dumps(plan), "utf-8")
            new.rename(folder / _WAITING)
            finish_replacing(folder)


def finish_replacing(folder: Path) -> None:
    """Moves in any files that wait. Meanwhile the folder lacks its key, so that nobody opens a mixture."""
    if not os.path.isdir(waiting := folder / _WAITING):
        return
    with suppress(FileNotFoundError):  # it is finished, here or by another process
        plan = json.loads((waiting / _PLAN).read_bytes())
        if any(Path(name).anchor or ".." in Path(name).parts for name in (*plan["remove"], *plan["move"])):
            raise ValueError(f"{waiting} is damaged")
        moved = [name for name in plan["move"] if (waiting / name).exists()]
        for name in plan["remove"] if moved else ():
            (folder / name).unlink(missing_ok=True)
        for name in moved:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            replace_file(waiting / name, folder / name)
    shutil.rmtree(waiting, ignore_errors=True)


def _exchanged(new: Path, folder: Path, replaced: set[str]) -> bool:
    """Tries to give `new` the folder's other files, and then its place."""
    exchange = sys.platform != "win32" and getattr(
        ctypes.CDLL(None), "renameat2" if sys.platform == "linux" else "renamex_np", None
    )
    if not exchange:
        return False

    def passed_over(parent: str, names: list[str]) -> list[str]:
        return [name for name in names if Path(parent, name).relative_to(folder).as_posix() in replaced]

    try:
        shutil.copytree(folder, new, symlinks=True, ignore=passed_over, copy_function=os.link, dirs_exist_ok=True)
    except OSError:
        return False
    one, other = os.fsencode(new), os.fsencode(folder)
    names = (_CURRENT_FOLDER, one, _CURRENT_FOLDER, other) if sys.platform == "linux" else (one, other)
    return not exchange(*names, _EXCHANGE)
