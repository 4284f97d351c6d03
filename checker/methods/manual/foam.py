"""The shear that friction puts on the foam of pipe that slides."""

from collections.abc import Iterator, Sequence

from checker.methods.manual.legs import Leg
from checker.methods.manual.runs import Run
from checker.network.elements import Segment
from checker.physics.buried import foam_shear
from checker.physics.friction import Piece


def _blocked(run: Run, legs: Sequence[Leg]) -> tuple[float, float]:
    """Return the chainages between which the run stands still, in m."""
    start, end = run.stretch
    for leg in legs:
        if leg.side == "after":
            start += leg.moving_length
        else:
            end -= leg.moving_length
    return start, end


def _sliding_frictions(segment: Segment, pieces: list[Piece], start: float, end: float) -> Iterator[float]:
    at = segment.chainage
    for piece in pieces:
        for first, last in ((0.0, min(start - at, piece.length)), (max(end - at, 0.0), piece.length)):
            if last > first + 1e-9:
                yield from (piece.cut(distance).end for distance in (first, last))
        at += piece.length


def foam_shears(run: Run, legs: Sequence[Leg], *, slides_throughout: bool) -> dict[Segment, float]:
    """Return the greatest shear in each segment where it slides, in Pa; zero for one that stands still."""
    start, end = (0.0, 0.0) if slides_throughout or run.compensators else _blocked(run, legs)
    found = {}
    for segment, pieces in zip(run.segments, run.pieces_by_segment, strict=True):
        if end - start < 1e-6:
            friction = max([max(piece.start, piece.end) for piece in pieces])
        else:
            friction = max(_sliding_frictions(segment, pieces, start, end), default=0.0)
        found[segment] = foam_shear(friction / segment.pipe.count, segment.pipe.outside_diameter)
    return found
