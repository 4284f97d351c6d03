"""The bill of materials: what is ordered beside the fittings, each count with its rule."""

import math
from bisect import bisect_left, insort
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from checker.engine.results import FileReport
from checker.language import joined, term, tr
from checker.network import elements
from checker.network.lines import Line
from checker.network.pipes import Pipe
from checker.reporting.pad_needs import pad_needs
from checker.reporting.schedule_cells import Row, Schedule, pads_at, side_by_side, sized
from checker.reporting.wording import some_of

if TYPE_CHECKING:
    from checker.subjects.pipelines.route import Pipeline

# In mm: the two lengths of a bar, the largest carrier that comes only in the short one, and a pad's length.
_SHORT, _LONG, _LARGEST_SHORT, _PAD = 6000, 12_000, 34, 1000
# A piece that is longer than whole bars by no more than this needs no further one.
_SLACK = 10
_IN_BARS = ("single", "twin", "spiro")
# Of a pipe: its system and its size, in words.
Size = tuple[str, str]


class _Piece(NamedTuple):
    """Pipe between two fittings or ends."""

    pipe: Pipe
    millimetres: int
    # The casing joints at its two ends, and those that its straights state.
    end_joints: int
    stated_joints: int


def _size(pipe: Pipe) -> Size:
    return term(pipe.conditions.data.system), sized(pipe)


def _longest_bar(pipe: Pipe) -> int:
    return _SHORT if (pipe.known.outside_diameter or math.inf) * 1000 <= _LARGEST_SHORT else _LONG


def _cuts_pipe(node: elements.Element) -> bool:
    """Return whether the pipe is cut at an element. A wall's seal and an elastic bend leave it whole."""
    is_bent = isinstance(node, elements.Bend) and node.data.make == "elastic"
    return (
        isinstance(node, elements.Node)
        and node.kind.is_ordered
        and node.data.type != "wall_entry"
        and not is_bent
    )


def _pieces(line: Line) -> Iterator[_Piece]:
    segments: list[elements.Segment] = []
    joints = int(line.is_branch)
    for part in (*line.elements, None):
        if isinstance(part, elements.Segment):
            segments.append(part)
        elif part is None or _cuts_pipe(part):
            joints += part is not None or line.conditions.data.closes_ring_at is not None
            stated = sum(len(own or ()) for own in {one.id: one.data.joints for one in segments}.values())
            if segments:
                yield _Piece(
                    segments[0].pipe, round(1000 * sum(one.length for one in segments)), joints, stated
                )
            elif part is not None and joints > 1:
                yield _Piece(part.pipe, 0, 1, 0)
            # A deflected joint and a transition are one joint, which is counted once.
            is_joint = part is not None and (
                getattr(part.data, "make", "") == "joint" or part.data.type == "transition"
            )
            segments, joints = [], int(not is_joint)


def _bars(lengths: list[int], longest: int) -> Counter[int]:
    """Return how many bars of each length, in mm, to order. Each rest is cut from the bar that it fills best,
    the longest first.

    >>> sorted(_bars([30_000, 5000, 4000], 12_000).items())
    [(6000, 1), (12000, 3)]
    """
    found, room = Counter({longest: sum(length // longest for length in lengths)}), list[int]()
    for rest in sorted((length % longest for length in lengths if length % longest > _SLACK), reverse=True):
        place = bisect_left(room, rest)
        insort(room, (room.pop(place) if place < len(room) else longest) - rest)
    found.update(_SHORT if longest - left <= _SHORT + _SLACK else longest for left in room)
    return +found


def _pipe_rows(lines: list[Line]) -> Iterator[Row]:
    lengths: dict[tuple[Size, int], list[int]] = defaultdict(list)
    joints, loose = Counter[Size](), Counter[Size]()
    for line in lines:
        for piece, pipe in ((one, own) for one in _pieces(line) for own in side_by_side(one.pipe)):
            if line.conditions.data.system not in _IN_BARS:
                loose[_size(pipe)] += piece.millimetres
                continue
            lengths[_size(pipe), longest := _longest_bar(pipe)].append(piece.millimetres)
            inner = max(math.ceil((piece.millimetres - _SLACK) / longest) - 1, 0)
            joints[_size(pipe)] += max(inner + piece.end_joints, piece.stated_joints)
    rule = tr("Whole bars between fittings; the rests share bars. The legs of fittings are not taken off.")
    for (size, longest), own in lengths.items():
        for length, count in sorted(_bars(own, longest).items(), reverse=True):
            yield tr("Bar of {length} m", length=length // 1000), *size, count, tr("pcs"), rule
    rule = tr("The length laid. Its bars and joints depend on the maker, and are not counted.")
    yield from ((tr("Pipe"), *size, math.ceil(length / 1000), "m", rule) for size, length in loose.items())
    rule = tr(
        "One between two bars, and one at each end of a fitting; or as many as `joints` states, if more."
    )
    yield from (
        (tr("Casing joint"), *size, count, tr("pcs"), rule) for size, count in joints.items() if count
    )


def _end_rows(lines: list[Line]) -> Iterator[Row]:
    caps, seals = Counter[Size](), Counter[Size]()
    welded = {line.conditions.data.closes_ring_at for line in lines}
    for line in (line for line in lines if line.conditions.data.system != "site_insulated"):
        ends = [line.first] * (not line.is_branch) + [line.last] * (not line.conditions.data.closes_ring_at)
        for end in (end for end in ends if isinstance(end, elements.Node) and end.kind.is_end):
            is_welded = (
                end.data.type == "open_end"
                and end is line.last
                and {end.label, line.segments[-1].label} & welded
            )
            caps.update(() if is_welded else map(_size, side_by_side(end.pipe)))
        for wall in (one for one in line.elements if one.data.type == "wall_entry"):
            seals.update(map(_size, side_by_side(wall.pipe)))
    rule = tr("One on each pipe where a route starts or ends.")
    yield from ((tr("End cap"), *size, count, tr("pcs"), rule) for size, count in caps.items())
    rule = tr("One on each pipe at each wall entry.")
    yield from ((tr("Wall seal"), *size, count, tr("pcs"), rule) for size, count in seals.items())


def _pad_rows(pipelines: list["Pipeline"], file: FileReport) -> Iterator[Row]:
    pieces, needs, lacking = Counter[tuple[str, str, str]](), pad_needs(file), []
    for pipeline, node in ((one, own) for one in pipelines for own in one.line.elements):
        for side, pads in pads_at(node):
            line = pipeline.study.network.branch(node) if isinstance(node, elements.Tee) else None
            label, layers = (
                f"{node.label}:{side}".removesuffix(":"),
                list(map(term, (pads and pads.layers) or ())),
            )
            if pads and pads.absorbs and not node.conditions.maker.pads:
                layers = [tr("for {movement:g} mm", movement=round(pads.absorbs * 1000, 1))]
            if pads and pads.length and layers:
                count = math.ceil(round(pads.length * 1000) / _PAD) * (2 if pads.both_sides else 1)
                for pipe in side_by_side(line.pipes[0] if line else node.pipe):
                    pieces.update({(layer, *_size(pipe)): count * layers.count(layer) for layer in layers})
            elif (pads and (pads.length or layers)) or (
                label in needs and any(one.buried for one in (line or pipeline.line).segments)
            ):
                lacking.append(label)
    rule = tr("One for each begun metre, layer, side and pipe. All layers count over the whole length.")
    sizes = [
        _size(one) for pipeline in pipelines for pipe in pipeline.line.pipes for one in side_by_side(pipe)
    ]
    for (layer, *size), count in sorted(
        pieces.items(), key=lambda entry: (entry[0][0], sizes.index(entry[0][1:]))
    ):
        yield joined(" ", [tr("Pad of 1 m,"), layer]), *size, count, tr("pcs"), rule
    if lacking:
        yield (
            tr("Further pads"),
            None,
            None,
            None,
            None,
            tr("Not counted, as the design lacks them: {arms}.", arms=some_of(lacking)),
        )


def materials(pipelines: list["Pipeline"], file: FileReport) -> Schedule:
    lines = [pipeline.line for pipeline in pipelines]
    rows = [*_pipe_rows(lines), *_end_rows(lines), *_pad_rows(pipelines, file)]
    buried = sum(
        one.length * len(side_by_side(one.pipe)) for line in lines for one in line.segments if one.buried
    )
    if buried:
        rows.append(
            (
                tr("Warning tape"),
                None,
                None,
                math.ceil(round(buried, 3)),
                "m",
                tr("One over each pipe in the soil."),
            )
        )
    if rough := [line.id for line in lines if line.conditions.data.bends_known is False]:
        rule = tr("Not counted, as these routes lack their bends: {pipelines}.", pipelines=some_of(rough))
        rows.append((tr("Further joints and pads"), None, None, None, None, rule))
    headings = (tr("Item"), tr("System"), tr("Size"), tr("Amount"), tr("Unit"), tr("Rule for the count"))
    return Schedule(tr("Bill of materials"), headings, rows, has_remarks=True)
