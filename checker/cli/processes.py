"""Other processes, which end with this one and leave Ctrl-C to it."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

from checker import cores
from checker.cli.interrupts import held_back

T = TypeVar("T")
R = TypeVar("R")


def _end_with_parent() -> None:
    """End this worker when its parent ends. If the parent is killed, the worker would otherwise wait for its
    next task for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _start(prepare: Callable[[], None] | None) -> None:
    # Ctrl-C reaches every process; the parent alone answers it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    # The cores are all in use already.
    cores.mappers.clear()
    if prepare:
        prepare()


def in_processes(
    function: Callable[[T], R], tasks: Sequence[T], most: int, prepare: Callable[[], None] | None = None
) -> Iterator[R]:
    """Yield the result of each task, in their order. Each process calls `prepare` first."""
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    # Windows cannot wait for more than 61 processes.
    count = min(most, len(tasks), 61)
    size = max(1, min(16, len(tasks) // (4 * count)))
    pool = ProcessPoolExecutor(count, context, _start, (prepare,))
    try:
        # `map` hands out every task, and so starts every worker, before it returns.
        with held_back():
            results = pool.map(function, tasks, chunksize=size)
        yield from results
    finally:
        pool.shutdown(cancel_futures=True)
