"""What the checks of the scope share."""

from checker.gaps import OutOfRange
from checker.methods.manual.corners import Corner
from checker.units import unit
from checker.units.display import Rounding, show

SLACK = 1 + 1e-9


class NeedsAnalysis(OutOfRange):
    """Beyond the manual, but a matter of forces in the plane, which a beam model can decide."""


class LooseRun(NeedsAnalysis):
    """The manual's method cannot tell where the run's growth goes."""


class Skewed(NeedsAnalysis):
    """Main and branch pass their movements on to each other, so the runs of both need the model."""


def shown(value: float, symbol: str, rounding: Rounding = "nearest") -> str:
    return show(value, unit(symbol), rounding)


def corner_gap(what: str, corner: Corner, window: float) -> OutOfRange:
    return (OutOfRange if corner.is_vertical else NeedsAnalysis)(
        f"{what} add up to {shown(corner.angle, 'deg')} within {shown(corner.end - corner.start, 'm')}, "
        "and "
        f"so act as one corner; the manual covers {shown(corner.limit, 'deg')}",
        f"set them {shown(window, 'm', 'up')} apart, or use one padded bend of 60° to 90°",
    )
