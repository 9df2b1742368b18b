"""Decides how many processes share the work of `hunmorph tag` when the user has not said."""

import multiprocessing
import os
import stat
import sys
import warnings
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from purepos.formats.text import Source, extension_of

TEXT_PER_WORKER = 500_000  # bytes, which take about as long to tag as a spawned worker takes to start
MOST_WORKERS = 8  # the first process reads and writes for them all, and would keep more waiting
CACHE_BYTES = 300_000_000  # what a worker comes to hold beside its model

# The bytes of plain text that a byte of such a file stands for.
_TEXT_SHARES = {".conllu": 0.15, ".conllup": 0.15, ".vert": 0.2, ".vrt": 0.2, ".xlsx": 2, ".parquet": 2, ".pq": 2}
_UNZIPPED = 3
# psutil tells the machine's memory, and a container may have less: its limit and its use, in cgroups 2 and 1.
_CGROUP = Path("/sys/fs/cgroup")
_MEMORY_FILES = ("memory.max", "memory.current"), ("memory/memory.limit_in_bytes", "memory/memory.usage_in_bytes")


def worker_count(sources: Iterable[Source]) -> int:
    """Returns as many as these files can keep busy, and as the cores and the memory allow. The model must be open."""
    sizes = list(map(_text_size, sources))
    wanted = min(int(sum(filter(None, sizes)) / TEXT_PER_WORKER), MOST_WORKERS)
    # Whoever writes to a pipe may be waiting for each answer, and a daemon may have no children.
    if wanted < 2 or None in sizes or multiprocessing.current_process().daemon:
        return 1
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # joblib complains where there are no semaphores, which the workers do without
        import joblib
        import psutil

        cores: int = joblib.cpu_count()
    room = min(psutil.virtual_memory().available, _container_memory())
    return max(1, min(wanted, cores, room // (psutil.Process().memory_info().rss + CACHE_BYTES)))


def _text_size(source: Source) -> float | None:
    """Estimates the bytes of text in a file. A pipe or a terminal has no size."""
    try:
        found = os.fstat(sys.stdin.fileno()) if source == "-" else os.stat(source)
    except (OSError, ValueError, AttributeError):
        return None
    if not stat.S_ISREG(found.st_mode):
        return None
    return found.st_size * _TEXT_SHARES.get(extension_of(source), 1) * (_UNZIPPED if str(source).endswith(".gz") else 1)


def _container_memory() -> int:
    for names in _MEMORY_FILES:
        with suppress(OSError, ValueError):  # there is no such file, or it says "max"
            limit, used = (int((_CGROUP / name).read_text()) for name in names)
            # The use includes cached files, which give way, so a container that looks full is not.
            return max(limit - used, limit // 2)
    return sys.maxsize
