"""Ctrl-C and its like: they end a batch at once, and wait for a file that is being saved."""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from checker.cli.constants import INTERRUPTED, INTERRUPTED_MESSAGE

_CLEAR_LINE_AND_SHOW_CURSOR = "\r\x1b[2K\x1b[?25h"


def _stop(*_: object) -> None:
    if active_children := getattr(sys.modules.get("multiprocessing"), "active_children", None):
        for worker in active_children():
            worker.terminate()
    with suppress(OSError):
        os.write(2, f"{_CLEAR_LINE_AND_SHOW_CURSOR * os.isatty(2)}{INTERRUPTED_MESSAGE}\n".encode())
    os._exit(INTERRUPTED)


@contextmanager
def stopping_at_once() -> Iterator[None]:
    """Make Ctrl-C end the process from its handler. Python drops a KeyboardInterrupt that lands in a fork
    hook or in some imports, and the batch would then run on."""
    previous = signal.signal(signal.SIGINT, _stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


@contextmanager
def held_back() -> Iterator[None]:
    """Block Ctrl-C while workers start, so that no worker is missed by `_stop` or runs it."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)


@contextmanager
def postponed() -> Iterator[None]:
    """Put off any signal to stop until the block ends, so that no file is left half written or half
    removed."""
    received: list[int] = []
    names = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK")
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]
    previous = {}
    # Only the main thread may set a handler.
    with suppress(ValueError):
        previous = {number: signal.signal(number, lambda own, _: received.append(own)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)
        for number in received[:1]:
            signal.raise_signal(number)
