"""Friction along a stretch whose cover and pipe vary (Wehotherm design manual 6/2014, 1.8, 1.11.3)."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from checker.physics.materials import STEEL, Material

_MOST_PASSES = 100
_ROUNDING = 1e-9


class Piece(NamedTuple):
    """A length of one pipe whose friction per metre varies linearly from `start` to `end`."""

    length: float
    start: float
    end: float
    area: float

    @property
    def force(self) -> float:
        return self.length * (self.start + self.end) / 2

    def cut(self, length: float) -> "Piece":
        end = self.start + (self.end - self.start) * length / self.length
        return Piece(length, self.start, end, self.area)

    def length_for(self, force: float) -> float:
        """Return the distance from the piece's start at which friction adds up to `force`, in m."""
        if force <= 0:
            return 0.0
        slope = (self.end - self.start) / self.length
        return 2 * force / (self.start + math.sqrt(max(0.0, self.start**2 + 2 * slope * force)))


def mirrored(pieces: Sequence[Piece]) -> Iterator[Piece]:
    return (Piece(length, end, start, area) for length, start, end, area in reversed(pieces))


def first_part(pieces: Iterable[Piece], length: float) -> list[Piece]:
    part = []
    for piece in pieces:
        if length <= _ROUNDING:
            break
        part.append(piece if piece.length <= length else piece.cut(length))
        length -= piece.length
    return part


def distance_to_force(pieces: Iterable[Piece], force: float) -> float:
    """Return the distance at which friction first adds up to `force`, in m; the whole length if it never
    does."""
    distance = 0.0
    for piece in pieces:
        own = piece.force
        if own > 0 and own >= force * (1 - _ROUNDING):
            return distance + min(piece.length, piece.length_for(force))
        distance, force = distance + piece.length, force - own
        if own > 0 and force <= _ROUNDING * own:
            break
    return distance


def balance_point(pieces: Sequence[Piece]) -> float:
    """Return the distance to the virtual anchor, in m: where friction from both ends balances. Without
    friction there, it lies midway."""
    if len(pieces) == 1 and pieces[0].start == pieces[0].end:
        return pieces[0].length / 2
    forces = [piece.force for piece in pieces]
    length, half = sum(piece.length for piece in pieces), sum(forces) / 2
    if half <= 0:
        return length / 2
    if min(forces) > 0:
        return distance_to_force(pieces, half)
    return (distance_to_force(pieces, half) + length - distance_to_force(mirrored(pieces), half)) / 2


def distance_to_stress(pieces: Sequence[Piece], stress: float) -> tuple[float, float]:
    """Return the distance at which friction first stresses the local pipe by `stress`, in m, and that pipe's
    area, in m².

    Past the end the last pipe continues, with the last friction there was. Without any, infinity.
    """
    distance = force = last_friction = 0.0
    for piece in pieces:
        needed, own = stress * piece.area - force, piece.force
        if needed <= own and (own > 0 or force > 0):
            return distance + piece.length_for(needed), piece.area
        distance, force, last_friction = distance + piece.length, force + own, piece.end or last_friction
    area = pieces[-1].area
    return (distance + (stress * area - force) / last_friction if last_friction else math.inf), area


def mean_over(pieces: Sequence[Piece], distance: float) -> float:
    """Return the mean of the pieces' values up to `distance`: in N/m for friction. Past the end, the last
    value that was not zero continues."""
    part = first_part(pieces, distance)
    last = next((piece.end for piece in reversed(pieces) if piece.end), 0.0)
    beyond = distance - sum(piece.length for piece in part)
    return (sum(piece.force for piece in part) + last * beyond) / distance


def peak_stress(pieces: Iterable[Piece]) -> float:
    """Return the highest stress that friction from the start can build up, in Pa."""
    force = peak = 0.0
    for piece in pieces:
        force += piece.force
        peak = max(peak, force / piece.area)
    return peak


def stress_along(pieces: Iterable[Piece], blocked: float) -> list[tuple[float, float]]:
    """Return distances from a free end, in m, each with the stress that friction has built up, in Pa and at
    most `blocked`."""
    distance = force = 0.0
    points = [(0.0, 0.0)]
    for piece in pieces:
        points.append((distance, min(blocked, force / piece.area)))
        if 0 < (needed := blocked * piece.area - force) < piece.force:
            points.append((distance + piece.length_for(needed), blocked))
        distance, force = distance + piece.length, force + piece.force
        points.append((distance, min(blocked, force / piece.area)))
    return points


def held_back(pieces: Iterable[Piece], material: Material) -> float:
    """Return the expansion that friction from the start prevents, in m: ∫ N/(A·E) dx."""
    force = shortening = 0.0
    for piece in pieces:
        mean_force = force + piece.length * (2 * piece.start + piece.end) / 6
        shortening += mean_force * piece.length / (piece.area * material.modulus)
        force += piece.force
    return shortening


def free_end_movement(pieces: Sequence[Piece], material: Material, change: float) -> float:
    """Return the movement of a free end against friction, in m. A larger pipe behind a blocked smaller one
    may push that along, so the part that slides is the one that yields most."""
    stress = material.expansion * material.modulus * change
    best = distance = force = 0.0
    for piece in pieces:
        spare = stress * piece.area - force
        length = distance + (piece.length if spare >= piece.force else piece.length_for(spare))
        best = max(
            best, material.expansion * change * length - held_back(first_part(pieces, length), material)
        )
        distance, force = distance + piece.length, force + piece.force
    return best


class Blocked(NamedTuple):
    """One pass of the reducer iteration."""

    moving_at_start: float
    moving_at_end: float
    force_per_kelvin: float
    allowed_change: float


def blocked_passes(pieces: Sequence[Piece], free_start: bool, free_end: bool, stress: float) -> list[Blocked]:
    """Return the passes of manual 1.11.3 until the allowed change is steady; an empty list if nothing is
    blocked."""
    stiffness = STEEL.expansion * STEEL.modulus
    backwards, length = list(mirrored(pieces)), sum(piece.length for piece in pieces)
    reached = [
        distance_to_stress(side, stress)[1]
        for side, free in ((pieces, free_start), (backwards, free_end))
        if free
    ]
    change, area = stress / stiffness, min(reached or [piece.area for piece in pieces])
    passes: list[Blocked] = []
    while len(passes) < _MOST_PASSES:
        force = stiffness * change * area
        start = distance_to_force(pieces, force) if free_start else 0.0
        end = distance_to_force(backwards, force) if free_end else 0.0
        blocked = first_part(mirrored(first_part(pieces, length - end)), length - end - start)
        if not blocked:
            return []
        area = min(piece.area for piece in blocked)
        per_kelvin = stiffness * sum(p.length for p in blocked) / sum(p.length / p.area for p in blocked)
        previous, change = change, stress * area / per_kelvin
        passes.append(Blocked(start, end, per_kelvin, change))
        if abs(change - previous) < 1e-7 and len(passes) > 1:
            break
    return passes


def allowed_change(passes: Sequence[Blocked]) -> float:
    """Return the allowed change of temperature, in K: the steady value or, where the blocked part flips
    across a reducer, the lower of the two."""
    return min(blocked.allowed_change for blocked in passes[-4 if len(passes) == _MOST_PASSES else -1 :])
