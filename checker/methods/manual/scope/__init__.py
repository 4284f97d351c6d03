"""What the manual's method covers. Each function raises `OutOfRange`, with the reason and a way out,
for anything else. `physics.thresholds` words the same conditions for `check explain`."""

from checker.methods.manual.scope.errors import Kinked, LooseRun, NeedsAnalysis, Skewed
from checker.methods.manual.scope.fittings import check_bend, check_compensator, check_end
from checker.methods.manual.scope.runs import check_run
from checker.methods.manual.scope.tees import check_tee
from checker.methods.manual.scope.transitions import check_transition

__all__ = [
    "Kinked",
    "LooseRun",
    "NeedsAnalysis",
    "Skewed",
    "check_bend",
    "check_compensator",
    "check_end",
    "check_run",
    "check_tee",
    "check_transition",
]
