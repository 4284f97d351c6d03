"""What a log holds, once it is read."""

from collections.abc import Sequence
from typing import NamedTuple

from checker.design.logs.clock import Doubt


class Channel(NamedTuple):
    """One column of pressures."""

    name: str
    # In Pa, for each of the recording's times; NaN where there is no reading.
    pressures: Sequence[float]
    # The worth of the last digit, in Pa.
    step: float = 0.0
    # The rows of the hold whose one impossible reading is passed over, each with its time.
    dropouts: Sequence[tuple[int, float]] = ()
    # Why it is not judged; empty if it is.
    left_out: str = ""
    is_ignored: bool = False


class Recording(NamedTuple):
    # In seconds since the pump stopped. They reach before the hold and after it.
    times: Sequence[float]
    # When the hold ended.
    end: float
    channels: list[Channel]
    # The headers of the other columns with numbers.
    unread: Sequence[str] = ()
    # If the times are in doubt, nothing can be judged. Other doubts leave the gauges that are read.
    doubt_of_time: Doubt | None = None
    doubts: Sequence[Doubt] = ()
