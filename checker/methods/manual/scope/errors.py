"""What the checks of the scope share."""

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.manual.corners import Corner
from checker.units import unit
from checker.units.display import Rounding, show

SLACK = 1 + 1e-9


class NeedsAnalysis(OutOfRange):
    """The gap for a case that is beyond the manual, but a matter of forces, which a beam model can decide."""


class LooseRun(NeedsAnalysis):
    """The gap for a run of which the manual's method cannot tell where its growth goes."""


class Skewed(NeedsAnalysis):
    """The gap for a tee at which main and branch pass their movements on to each other, so that the runs of
    both need the model."""


class Kinked(NeedsAnalysis):
    """The gap for a change of slope that gives way or lifts, so that the whole run needs the model."""


def shown(value: float, symbol: str, rounding: Rounding = "nearest") -> str:
    return show(value, unit(symbol), rounding)


def corner_gap(what: str, corner: Corner, window: float) -> OutOfRange:
    return (Kinked if corner.is_vertical else NeedsAnalysis)(
        tr(
            "{what} add up to {angle} within {end}, and so act as one corner; the manual covers {limit}",
            what=what,
            angle=shown(corner.angle, "deg"),
            end=shown(corner.end - corner.start, "m"),
            limit=shown(corner.limit, "deg"),
        ),
        tr("set them {window} apart, or use one padded bend of 60° to 90°", window=shown(window, "m", "up")),
    )
