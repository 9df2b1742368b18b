"""Holds numpy's and scipy's linear algebra to one thread while weights are fitted.

The matrices are small, so more threads mostly wait for each other, at great cost on a busy machine. They also add up
in another order, which would make a model's bytes depend on the number of cores.
"""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module

_lock, _limit = threading.Lock(), ExitStack()
_holders = 0  # the limit is the whole process's, so the last fit to end lifts it


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """Also a decorator."""
    global _holders
    import_module("scipy.optimize")  # only the libraries that are loaded can be limited
    with _lock:
        if not _holders:
            _limit.enter_context(import_module("threadpoolctl").threadpool_limits(1, "blas"))
        _holders += 1
    try:
        yield
    finally:
        with _lock:
            _holders -= 1
            if not _holders:
                _limit.close()
