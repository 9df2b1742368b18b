"""Processes that share a command's work, and give their results in the order of the input."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from typing import TypeVar

Batch = TypeVar("Batch")
Result = TypeVar("Result")


class Workers:
    """With one job there are none, and the work is done in this process."""

    def __init__(self, jobs: int) -> None:
        self.are_several, self._ahead = jobs > 1, 3 * jobs
        self._pool = ProcessPoolExecutor(jobs, initializer=_follow_parent) if jobs > 1 else None
        if self._pool:
            self._pool.submit(int)  # forks now, before a progress display starts its thread

    def in_order(self, work: Callable[[Batch], Result], batches: Iterable[Batch]) -> Iterator[Result]:
        """Each batch's result. Unlike `pool.map`, it does not read all first."""
        if self._pool is None:
            yield from map(work, batches)
            return
        pending = deque[Future[Result]]()
        try:
            for batch in batches:
                pending.append(self._pool.submit(work, batch))
                while pending and (len(pending) >= self._ahead or pending[0].done()):
                    yield pending.popleft().result()
            yield from (future.result() for future in pending)
        except BrokenExecutor:
            raise OSError("a worker process died, perhaps for lack of memory; try fewer --jobs") from None

    def close(self) -> None:
        """Work that has not begun is dropped."""
        if self._pool:
            self._pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Ctrl-C is the first process's to handle, and no worker outlives it, however it ends."""

    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent
        parent.join()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
