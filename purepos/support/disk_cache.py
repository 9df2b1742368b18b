"""Keeps flat arrays on disk that take long to compute, such as the index of a dictionary.

    entry = CacheEntry("squares", content)
    arrays = entry.load()
    if arrays is None:
        arrays = {"squares": array("q", (byte * byte for byte in content))}
        entry.store(arrays)

An entry is named by its content and by the code that made it, so it is never updated, only left behind. It is mapped
and not read, so all processes share one copy. Nothing here raises: an entry that is missing, damaged or someone else's
loads as None, and one that cannot be written is not kept.

The file is a line of `_MAGIC`, the checksum of all that follows it, a line with the entry's name, a line of
"name type offset size" for each array, an empty line, and the arrays, each on a boundary of 64 bytes.
"""

import hashlib
import mmap
import os
import re
import stat
import sys
import time
import warnings
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import Any

from xxhash import xxh3_64

FOLDER_VARIABLE = "HUNMORPH_CACHE"  # a folder, or "off"
SIZE_VARIABLE = "HUNMORPH_CACHE_MB"
DEFAULT_MEGABYTES = 1000

_MAGIC = b"hunmorph cache 1\n"
_CHECKED_FROM = len(_MAGIC) + 8
_ALIGNMENT = 64
_BLOCK_BYTES = 1 << 17
_ABANDONED_SECONDS = 3600  # after which a partial file is taken to be that of a killed process
_TYPES = frozenset("bBhHiIlLqQfd?")
_CODE_SUFFIXES = (".py", ".so", ".pyd")
# Writing to a file that is mapped would kill the processes that use it. Windows forbids that by itself, and would not
# remove a file that is read-only.
_MODE = 0o644 if os.name == "nt" else 0o444
_OWN_FILE = r"[a-z_]+-[0-9a-f]{32}\.arrays(\.[0-9a-f]{8}\.part)?"  # the folder may hold other things


class CacheEntry:
    """An entry is the place in the cache for what this code computes from some contents.

    `kind` is a word in lower case. `contents` are all the inputs, settings included. `code` is the folder of the
    package that computes the arrays, if that is not `purepos`.
    """

    def __init__(self, kind: str, *contents: bytes | str, code: str | None = None) -> None:
        self.path: str | None = None  # None when the cache is switched off
        if folder := cache_folder():
            digest = hashlib.sha256(_code_version(os.path.dirname(os.path.dirname(__file__))))
            for content in (_code_version(code) if code else b"", *contents):
                data = content.encode(errors="surrogatepass") if isinstance(content, str) else content
                digest.update(b"%d:" % len(data))
                digest.update(data)
            self.path = os.path.join(folder, f"{kind}-{digest.hexdigest()[:32]}.arrays")

    def load(self) -> dict[str, memoryview] | None:
        """Returns the stored arrays, or None. Writing to one copies that page, and never reaches the file."""
        if self.path is None:
            return None
        try:
            arrays = _mapped(self.path)
        except (OSError, ValueError, TypeError):
            return None
        with suppress(OSError):
            os.utime(self.path)  # the entry that has gone unused longest is the first to be removed
        return arrays

    def store(self, arrays: Mapping[str, Any]) -> bool:
        """Keeps contiguous buffers under names without spaces, and tells whether that worked.

        Each comes back with one dimension. Plain numbers keep their type, and anything else comes back as bytes.
        """
        if self.path is None:
            return False
        pieces = list(_pieces(os.path.basename(self.path), arrays))
        room = _size_limit() - _CHECKED_FROM - sum(map(len, pieces))
        if room < 0:
            return False
        folder, partial = os.path.dirname(self.path), f"{self.path}.{os.urandom(4).hex()}.part"
        try:
            os.makedirs(folder, 0o700, exist_ok=True)
            _shrink(folder, room)
            # There is no need to wait for the disk: what a power cut spoils fails its checksum.
            with open(partial, "xb+", opener=lambda path, flags: os.open(path, flags, _MODE)) as file:
                file.writelines([bytes(_CHECKED_FROM), *pieces])
                start = _right_start(file)
                file.seek(0)
                file.write(start)
            os.replace(partial, self.path)
            _shrink(folder, _size_limit())  # another process may have taken the same room
        except OSError:
            return False
        finally:
            with suppress(OSError):
                os.unlink(partial)
        return True


def cache_folder() -> str | None:
    """Returns the folder of the entries, or None if the cache is switched off or the user has no home."""
    chosen = os.environ.get(FOLDER_VARIABLE, "")
    if chosen.lower() in ("off", "0") or not _size_limit():
        return None
    if chosen:
        return os.path.abspath(os.path.expanduser(chosen))
    # This is the place that platformdirs gives. Importing that would make every command on words 6% slower.
    base = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME", "")
    if not os.path.isabs(base):
        base = os.path.expanduser("~/Library/Caches" if sys.platform == "darwin" else "~/.cache")
    return os.path.join(base, "spacy-hunmorph") if os.path.isabs(base) else None


def _size_limit() -> int:
    megabytes = os.environ.get(SIZE_VARIABLE) or str(DEFAULT_MEGABYTES)
    if not megabytes.isdecimal():
        warnings.warn(f"{SIZE_VARIABLE} is {megabytes!r}, not a whole number; using {DEFAULT_MEGABYTES}", stacklevel=1)
        return DEFAULT_MEGABYTES * 1_000_000
    return int(megabytes) * 1_000_000


@cache
def _code_version(folder: str) -> bytes:
    """Returns a mark that changes with Python and with any module under the folder, even between releases."""
    facts: list[object] = [sys.version, sys.byteorder, sys.maxsize]
    with suppress(OSError):
        for file in sorted(os.scandir(folder), key=lambda file: file.name):
            if file.name.endswith(_CODE_SUFFIXES):
                facts += file.path, file.stat().st_size, int(file.stat().st_mtime)
            elif file.is_dir() and file.name != "__pycache__":
                facts.append(_code_version(file.path))
    return hashlib.sha256(repr(facts).encode()).digest()


def _pieces(entry_name: str, arrays: Mapping[str, Any]) -> Iterator[bytes | memoryview]:
    """Yields all of a file that follows its checksum."""
    views = {name: memoryview(array) for name, array in arrays.items()}
    lines, offset = [entry_name], 0
    for name, view in views.items():
        lines.append(f"{name} {view.format if view.format in _TYPES else 'B'} {offset} {view.nbytes}")
        offset += view.nbytes + -view.nbytes % _ALIGNMENT
    yield (header := "\n".join([*lines, "\n"]).encode())
    yield bytes(-(_CHECKED_FROM + len(header)) % _ALIGNMENT)
    for view in views.values():
        if view.nbytes:
            yield view.cast("B")
            yield bytes(-view.nbytes % _ALIGNMENT)


def _mapped(path: str) -> dict[str, memoryview]:
    if not _is_own(os.stat(path)):
        raise PermissionError(path)
    with open(path, "rb", buffering=0) as file:
        if file.read(_CHECKED_FROM) != _right_start(file):
            raise ValueError("damaged")
        mapping = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY)
    end = mapping.find(b"\n\n", _CHECKED_FROM) + 2
    entry_name, *lines = mapping[_CHECKED_FROM:end].decode().strip().split("\n")
    if entry_name != os.path.basename(path):
        raise ValueError("the file of another entry")
    body: Any = memoryview(mapping)[end + -end % _ALIGNMENT :]
    return {
        name: body[int(offset) : int(offset) + int(size)].cast(item_type)
        for name, item_type, offset, size in map(str.split, lines)
    }


def _right_start(file: Any) -> bytes:
    """Returns what the file should start with, given the rest."""
    checksum, block = xxh3_64(), memoryview(bytearray(_BLOCK_BYTES))
    file.seek(_CHECKED_FROM)
    while size := file.readinto(block):  # not through a mapping, which would make every page resident
        checksum.update(block[:size])
    return _MAGIC + checksum.digest()


def _is_own(status: os.stat_result) -> bool:
    """The kernels follow the numbers in an entry, so it must not be one that another user could have written."""
    if os.name == "nt":
        return stat.S_ISREG(status.st_mode)
    is_open = status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
    return stat.S_ISREG(status.st_mode) and status.st_uid in (0, os.geteuid()) and not is_open


def _shrink(folder: str, room: int) -> None:
    """Removes abandoned files, and the entries that have gone unused longest until the rest fit the room."""
    entries = []
    for file in os.scandir(folder):
        if re.fullmatch(_OWN_FILE, file.name):
            with suppress(OSError):  # another process may be doing the same
                status = file.stat()
                if not file.name.endswith(".part"):
                    entries.append((status.st_mtime_ns, status.st_size, file.path))
                elif status.st_mtime < time.time() - _ABANDONED_SECONDS:
                    os.unlink(file.path)
    for _, size, path in sorted(entries, reverse=True):
        room -= size
        if room < 0:
            with suppress(OSError):
                os.unlink(path)  # a process that has mapped it keeps its copy
