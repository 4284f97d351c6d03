"""What every format is told."""

from typing import NamedTuple


class View(NamedTuple):
    """How much a report shows."""

    show_all: bool = False
    explain: bool = False
