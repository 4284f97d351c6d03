"""A line on the terminal while one design takes long."""

import sys
import time

from checker.cli import terminal

_PATIENCE, _PAUSE = 2.0, 0.1


class ProgressLine:
    """A listener for `checker.progress`."""

    def __init__(self) -> None:
        self.due, self.width = time.monotonic() + _PATIENCE, 0

    def __call__(self, name: str, share: float | None) -> None:
        if share is None:
            if self.width:
                terminal.write(f"\r{' ' * self.width}\r", sys.stderr)
            self.width = 0
        elif (now := time.monotonic()) >= self.due:
            text = f"{name}: {share:4.0%}"
            terminal.write(f"\r{text}", sys.stderr)
            self.due, self.width = now + _PAUSE, len(text)
