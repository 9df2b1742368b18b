"""Writing files, so that each appears whole or not at all, and never in the place of an input."""

import gzip
import io
import os
import stat
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO, Any, TextIO, cast

from purepos.formats.decoding import check_encoding
from purepos.formats.text import Source, name_of

_PAUSES = 0.02, 0.1, 0.4, 1.0  # seconds


def check_not_input(targets: Iterable[Source], sources: Iterable[Source]) -> None:
    """Refuses an output that is one of the inputs, by any spelling, link or redirection. A command calls it first."""
    inputs = {_identity(source, sys.stdin) for source in sources} - {None}
    for target in targets:
        if _identity(target, sys.stdout) in inputs:
            name = "standard output" if target == "-" else name_of(target)
            raise ValueError(
                f"{name} would be both read and written, and what it holds would be lost; choose another -o"
            )


def is_same_file(one: Source, other: Source) -> bool:
    """Tells whether two names are those of one file that exists."""
    return _identity(one, sys.stdin) == _identity(other, sys.stdout) is not None


def _identity(path: Source, standard: IO[str]) -> tuple[int, int | str] | None:
    try:
        found = os.fstat(standard.fileno()) if path == "-" else os.stat(path)
    except (OSError, ValueError, AttributeError):
        return None
    # Some network drives number no files.
    return (found.st_dev, found.st_ino or os.path.realpath(path)) if stat.S_ISREG(found.st_mode) else None


@contextmanager
def replacing(path: Source) -> Iterator[IO[bytes]]:
    """A file that takes the place of `path` once it is whole, so an error or a crash loses nothing."""
    if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe
        with open(path, "wb") as file:
            yield file
        return
    name, path = os.fspath(path), Path(os.path.realpath(path))
    if not path.parent.is_dir():
        raise FileNotFoundError(f"cannot write {path.name}: there is no folder {path.parent}")
    partial = path.with_name(f".{path.name}.{os.urandom(4).hex()}.part")
    mode = path.stat().st_mode if path.exists() else 0o666
    try:
        with open(partial, "xb", opener=lambda name, flags: os.open(name, flags, stat.S_IMODE(mode))) as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            partial.chmod(mode)  # the umask may have narrowed it
        replace_file(partial, path)
        _sync_folder(path.parent)
    except OSError as error:
        if error.filename == str(partial):
            error.filename = name
        raise
    finally:
        with suppress(OSError):
            partial.unlink()


def replace_file(new: Path, old: Path) -> None:
    """Windows refuses while any program has the old file open, as a virus scanner does for a moment."""
    for pause in _PAUSES if os.name == "nt" else ():
        with suppress(PermissionError):
            return os.replace(new, old)
        time.sleep(pause)
    try:
        os.replace(new, old)
    except PermissionError as error:
        if os.name == "nt":
            error.strerror = f"{old.name} is open in another program, or is read-only"
        raise


def append(path: Path, data: bytes, size: int) -> None:
    """Writes after the first `size` bytes of a file. It is all on disk when this returns, and none if it fails."""
    with open(path, "r+b", buffering=0) as file:
        try:
            file.truncate(file.seek(size))
            while data:
                data = data[file.write(data) :]
            os.fsync(file.fileno())
        except OSError:
            file.truncate(size)
            raise


def _sync_folder(folder: Path) -> None:
    """So that a new name outlasts a power cut. Windows and some file systems cannot, and need not."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def open_binary_output(target: Source) -> Iterator[IO[bytes]]:
    """Gzipped if the name ends in .gz."""
    with ExitStack() as stack:
        stream: Any = sys.stdout.buffer if target == "-" else stack.enter_context(replacing(target))
        if os.fspath(target).endswith(".gz"):
            stream = stack.enter_context(gzip.GzipFile("", "wb", fileobj=stream, mtime=0))
        yield stream


@contextmanager
def open_output(target: Source, encoding: str | None = None) -> Iterator[TextIO]:
    """Text in UTF-8 with Unix line ends, on any system."""
    with open_binary_output(target) as stream:
        codec = check_encoding(encoding or "utf-8")
        text = io.TextIOWrapper(cast(Any, stream), codec, newline="\n", line_buffering=target == "-")
        try:
            yield text
        finally:
            text.detach()  # flushes, and leaves standard output open
