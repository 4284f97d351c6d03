"""Places and directions, in metres and degrees. A point in plan is a complex number, x + iy."""

import math
from typing import NamedTuple


class Vec3(NamedTuple):
    """A place in m from the start of its tree: x and y in plan, and z upwards."""

    x: float
    y: float
    z: float

    @property
    def plan(self) -> complex:
        return complex(self.x, self.y)

    def moved(self, in_plan: complex, up: float = 0.0) -> "Vec3":
        return Vec3(self.x + in_plan.real, self.y + in_plan.imag, self.z + up)

    def towards(self, other: "Vec3", share: float) -> "Vec3":
        return self.moved((other.plan - self.plan) * share, (other.z - self.z) * share)

    def nearest_between(self, start: "Vec3", end: "Vec3") -> "Vec3":
        """The point of the straight line between two others that is nearest to this."""
        along = sum((own - first) * (last - first) for own, first, last in zip(self, start, end, strict=True))
        squared = math.dist(start, end) ** 2
        return start.towards(end, min(max(along / squared, 0.0), 1.0)) if squared else start


class Pose(NamedTuple):
    """A place on a route, with the direction of the route there."""

    place: Vec3
    # In plan, as a point at distance 1.
    heading: complex
    # Upwards is positive. Beyond 90°, the pipe leans back against its heading.
    slope: float = 0.0
    # Along the pipe's axis, from the start of its pipeline.
    chainage: float = 0.0
    # The chainage as the designer counts it: in plan where the pipeline has levels, and else the same.
    station: float = 0.0

    @property
    def point(self) -> complex:
        return self.place.plan

    @property
    def height(self) -> float:
        return self.place.z

    @property
    def direction(self) -> Vec3:
        """The direction of the route, as a vector of length 1."""
        slope = math.radians(self.slope)
        return Vec3(0.0, 0.0, 0.0).moved(self.heading * math.cos(slope), math.sin(slope))

    def angle_to(self, other: "Pose") -> float:
        """The true angle between the two directions, in degrees."""
        return 2 * math.degrees(math.asin(min(math.dist(self.direction, other.direction) / 2, 1.0)))
