"""How bends and rises turn the direction of a route. Angles are in degrees."""

import cmath
import math
from typing import NamedTuple

# A slope that vertical bends leave over below this is rounding.
_LEVEL = 1.0
# From this slope on, a turn to the side lies in the plane of the pipe and not in plan.
_STEEP = math.sin(math.radians(45)) - 1e-9
# A riser from sloping pipe leans back a little. Only from here on has the route turned round.
_TURNED_ROUND = 135 - 1e-9
_LEANING = 95.0


class Direction(NamedTuple):
    heading: complex = 1 + 0j
    slope: float = 0.0
    # Whether bends gave it the slope, which a straight without a `rise` then keeps.
    is_inherited: bool = False

    def pitched(self, angle: float) -> "Direction":
        """Return the direction after a vertical bend of `angle` degrees; upwards is positive."""
        heading, slope = self.heading, math.remainder(self.slope + angle, 360)
        if abs(slope) >= _TURNED_ROUND:
            heading, slope = -heading, math.copysign(180, slope) - slope
        return Direction(heading, slope if abs(slope) >= _LEVEL else 0.0, True)

    def turned(self, angle: float, *, slope_follows: bool) -> "Direction":
        """Return the direction after a bend of `angle` degrees to the side; left is positive. With
        `slope_follows`, the next straight has its own slope."""
        turn, slope = cmath.rect(1, math.radians(angle)), math.radians(self.slope)
        if slope_follows or abs(math.sin(slope)) < _STEEP:
            return Direction(self.heading * turn, self.slope if self.is_inherited else 0.0, self.is_inherited)
        in_plan = complex(turn.real * math.cos(slope), turn.imag)
        onward = math.degrees(math.asin(math.sin(slope) * turn.real))
        heading = self.heading * cmath.rect(1, cmath.phase(in_plan))
        return Direction(heading, onward if abs(onward) >= _LEVEL else 0.0, True)

    def sloped(self, slope: float) -> "Direction":
        """Return the direction along a straight that has a `rise`, with this slope in degrees. After a bend
        well past the vertical, the route goes back."""
        goes_back = abs(self.slope) > _LEANING and abs(slope) < 90 - _LEVEL
        return Direction(-self.heading if goes_back else self.heading, slope)

    def kept(self) -> "Direction":
        """Return the direction along a straight that has no `rise`."""
        return self if self.is_inherited or not self.slope else Direction(self.heading)
