"""Shares a command's work among processes, and gives their results in the order of the input.

Each process has a pipe, over which a thread of the first process talks to it. Neither standard pool will do.
`ProcessPoolExecutor` wakes itself with empty messages, on which Windows' Python hangs under Wine, where we test it.
`multiprocessing.Pool` waits for ever for a worker that was killed, as one is for lack of memory.
"""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from queue import SimpleQueue
from traceback import format_exc
from typing import Any, TypeVar, cast

Batch = TypeVar("Batch")
Result = TypeVar("Result")


def until_fault(items: Iterable[Batch], faults: list[Exception]) -> Iterator[Batch]:
    """Yields the items up to a fault in the input, which is put in `faults` for the caller to raise later."""
    try:
        yield from items
    except (ValueError, OSError) as fault:
        faults.append(fault)


class Workers:
    """The pool starts a process for each job. With one job it starts none, and the caller does the work."""

    def __init__(self, jobs: int) -> None:
        self._ahead = 4 * jobs
        self._processes: list[multiprocessing.Process] = []
        self._idle: SimpleQueue[Any] = SimpleQueue()
        thresholds = gc.get_threshold()
        for _ in range(jobs if jobs > 1 else 0):  # forks now, before any thread is started
            ours, theirs = multiprocessing.Pipe()
            self._processes.append(multiprocessing.Process(target=_serve, args=[theirs, thresholds], daemon=True))
            self._processes[-1].start()
            theirs.close()
            self._idle.put(ours)
        self._threads = ThreadPoolExecutor(jobs)

    def in_order(self, work: Callable[[Batch], Result], batches: Iterable[Batch | None]) -> Iterator[Result | None]:
        """Yields each batch's result, and None for None. Unlike `pool.map`, it does not read all the batches first.

        A fault in reading them is raised in its turn, after the results of the batches before it.
        """
        pending, faults = deque[Future[Result] | None](), list[Exception]()
        for batch in until_fault(batches, faults):
            pending.append(None if batch is None else self._threads.submit(self._ask, work, batch))
            while pending and (len(pending) >= self._ahead or not pending[0] or pending[0].done()):
                yield _result_of(pending.popleft())
        yield from map(_result_of, pending)
        if faults:
            raise faults[0]

    def close(self) -> None:
        """Ends the processes, and drops any work that is not done."""
        for process in self._processes:
            process.terminate()
            process.join()
        self._threads.shutdown(cancel_futures=True)

    def _ask(self, work: Callable[[Batch], Result], batch: Batch) -> Result:
        pipe = self._idle.get()
        try:
            pipe.send((work, batch))
            result, error = pipe.recv()
        except (EOFError, OSError):
            raise OSError("a worker process died, perhaps for lack of memory; try fewer --jobs") from None
        finally:
            self._idle.put(pipe)
        if error:
            raise error from RuntimeError(f"in a worker:\n{result}")
        return cast(Result, result)


def _result_of(future: Future[Result] | None) -> Result | None:
    return None if future is None else future.result()


def _serve(pipe: Any, thresholds: tuple[int, int, int]) -> None:
    """Runs in a worker. Ctrl-C is the first process's to handle, and no worker outlives that process."""

    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent
        parent.join()
        os._exit(1)

    gc.set_threshold(*thresholds)  # a spawned process does not inherit them
    gc.freeze()  # or a collection would copy all the memory that a forked one shares
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()
    try:
        while True:
            work, batch = pipe.recv()
            try:
                answer: tuple[Any, Exception | None] = work(batch), None
            except Exception as error:
                answer = format_exc(), error
            pipe.send(answer)
    except (EOFError, OSError):
        os._exit(1)
