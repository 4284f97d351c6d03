"""What is to be ordered and built. A value that the design lacks is empty, and its item is still listed."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from checker.design.required_values import or_blank
from checker.design.route import Block
from checker.engine.results import FileReport
from checker.gaps import Gap
from checker.language import joined, number, term, tr
from checker.methods.manual.preheating import compensator_movement
from checker.network import elements
from checker.network.pipes import Pipe
from checker.physics.buried import free_expansion
from checker.reporting.materials import materials
from checker.reporting.pad_needs import pad_needs
from checker.reporting.schedule_cells import (
    Row,
    Schedule,
    dimension_headings,
    dimensions,
    in_unit,
    pads_at,
    side_by_side,
    sized,
)

if TYPE_CHECKING:
    from checker.subjects.pipelines.route import Pipeline


def _casing_pipes(pipelines: list["Pipeline"]) -> list[Row]:
    """Return a row for each bore of casing pipe, with its length in m. Each casing needs a casing pipe of its
    own."""
    lengths: dict[str, float] = defaultdict(float)
    for pipeline in pipelines:
        for segment in pipeline.line.segments:
            if own := segment.data.casing_pipe:
                size = tr(
                    "bore {size} mm", size=round(own.inside_diameter * 1000) if own.inside_diameter else "?"
                )
                lengths[size] += segment.length * len(side_by_side(segment.pipe))
    return [
        (term("casing_pipe"), size, None, None, None, None, round(length, 2))
        for size, length in lengths.items()
    ]


def _pipes(pipelines: list["Pipeline"]) -> Schedule:
    route: dict[Row, float] = defaultdict(float)
    laid: dict[Row, float] = defaultdict(float)
    for pipeline in pipelines:
        lengths: dict[Pipe, float] = defaultdict(float)
        for segment in pipeline.line.segments:
            lengths[segment.pipe] += segment.length
        for pipe, length in lengths.items():
            sizes = [dimensions(own) for own in side_by_side(pipe)]
            for size in sizes:
                laid[size] += length
            route[sizes[0]] += length
    order = sorted(laid, key=lambda size: (str(size[0]), -float(size[2] or 0), float(size[4] or 0)))
    rows: list[Row] = [(*size, round(route[size], 2), round(laid[size], 2)) for size in order]
    rows += _casing_pipes(pipelines)
    return Schedule(tr("Pipe by size"), (*dimension_headings(), tr("Route, m"), tr("Pipe, m")), rows)


def _fitting_name(node: elements.Node) -> str:
    data = node.data
    angle, make, style = (getattr(data, key, None) for key in ("angle", "make", "style"))
    details = [number(f"{angle:g}°")] if angle is not None and (angle != 90 or data.type == "bend") else []
    details += [term(value) for value in (make, style) if value and value != "prefabricated"]
    if size := getattr(data, "size", None):
        details.append(f"DN {size:g}")
    if radius := getattr(data, "radius", None):
        details.append(number(f"R {radius:g} m"))
    if isinstance(node, elements.Bellows | elements.OneTimeCompensator) and node.data.travel is not None:
        details.append(number(f"{node.data.travel * 1000:g} mm"))
    return joined(" ", [term(data.type), *details])


def _fitting_sizes(node: elements.Node, pipeline: "Pipeline") -> list[str]:
    """Return the size of each piece to order for a fitting, in words."""
    if isinstance(node, elements.Tee):
        branch = pipeline.study.network.branch(node)
        ends = side_by_side(node.pipe), side_by_side(branch.pipes[0])
        pieces = list(zip(*ends, strict=False))
    elif isinstance(node, elements.Reducer):
        sizes = pipeline.line.pipes
        ends = side_by_side(sizes[sizes.index(node.pipe) - 1]), side_by_side(node.pipe)
        pieces = [pair for pair in zip(*ends, strict=True) if _may_differ(*pair)]
    else:
        is_bent_pipe = isinstance(node, elements.Bend) and node.data.make == "elastic"
        return [] if is_bent_pipe else list(map(sized, side_by_side(node.pipe)))
    return [sized(first) + " – " + sized(second) for first, second in pieces]


def _may_differ(first: Pipe, second: Pipe) -> bool:
    return dimensions(first) != dimensions(second) or None in dimensions(first)


def _fittings(pipelines: list["Pipeline"]) -> Schedule:
    places: dict[tuple[str, str, str], list[str]] = defaultdict(list)
    for pipeline in pipelines:
        for node in pipeline.line.elements:
            if isinstance(node, elements.Node) and node.kind.is_ordered:
                for size in _fitting_sizes(node, pipeline):
                    places[_fitting_name(node), term(node.conditions.data.system), size].append(node.label)
    rows: list[Row] = [
        (*key, len(labels), ", ".join(dict.fromkeys(labels))) for key, labels in sorted(places.items())
    ]
    return Schedule(
        tr("Fittings"), (tr("Fitting"), tr("System"), tr("Size"), tr("Pieces"), tr("Places")), rows
    )


def _pads(pipelines: list["Pipeline"], file: FileReport) -> Schedule:
    needs = pad_needs(file)
    places: dict[Row, list[str]] = defaultdict(list)
    for pipeline in pipelines:
        for node in pipeline.line.elements:
            for side, pads in pads_at(node):
                label = f"{node.label}:{side}".removesuffix(":")
                branch = pipeline.study.network.branch(node) if isinstance(node, elements.Tee) else None
                line, pipe = (branch, branch.pipes[0]) if branch else (pipeline.line, node.pipe)
                if pads and (pads.layers or pads.length):
                    layers = joined(" + ", map(term, pads.layers or ())) or None
                    if pads.absorbs and not node.conditions.maker.pads:
                        layers = tr("for {movement:g} mm", movement=round(pads.absorbs * 1000, 1))
                    sides = tr("yes") if pads.both_sides else tr("no")
                    for casing in dict.fromkeys(
                        own.known.casing_diameter for own in (pipe, pipe.returning) if own
                    ):
                        places[in_unit(casing, 1e-3), layers, pads.length, sides].append(label)
                elif label in needs and any(segment.buried for segment in line.segments):
                    places[None, needs[label], None, None].append(label)
    order = sorted(places, key=lambda key: (-float(key[0] or 0), str(key[1]), float(key[2] or 0)))
    headings = (tr("Casing, mm"), tr("Layers"), tr("Length, m"), tr("Both sides"), tr("Arms"), tr("Places"))
    return Schedule(tr("Pads"), headings, [(*key, len(places[key]), ", ".join(places[key])) for key in order])


def _anchors(pipelines: list["Pipeline"]) -> Schedule:
    rows: list[Row] = []
    for node in (node for pipeline in pipelines for node in pipeline.line.elements):
        if isinstance(node, elements.Anchor):
            block = or_blank(node.data.block, Block)
            sizes = (in_unit(size, 1, 3) for size in (block.length, block.width, block.height))
            strengths = in_unit(block.concrete_strength, 1e6), in_unit(block.rebar_diameter, 1e-3)
            rows.append(
                (
                    node.label,
                    round(node.start.station, 2),
                    sized(node.pipe),
                    *sizes,
                    *strengths,
                    node.data.calculation or "",
                )
            )
    headings = (tr("Anchor"), tr("Chainage, m"), tr("Size"), tr("Length, m"), tr("Width, m"), tr("Height, m"))
    return Schedule(tr("Anchors"), (*headings, tr("Concrete, MPa"), tr("Bars, mm"), tr("Calculation")), rows)


def _elongations(pipeline: "Pipeline") -> Iterator[Row]:
    laying, loading = pipeline.line.conditions.laying, pipeline.layout.loading
    compensators = [node for node in pipeline.line.elements if isinstance(node, elements.OneTimeCompensator)]
    for run, legs in pipeline.layout.legs.items() if laying.method == "preheat" and pipeline.is_held else ():
        if run.segments:
            total, ends = None, ""
            with suppress(Gap):
                total = free_expansion(pipeline.material, run.length, loading.preheat_change)
                moves = [(leg.free_end.id, leg.preheat_movement) for leg in legs]
                moves += [
                    (node.id, compensator_movement(run, node))
                    for node in compensators
                    if pipeline.layout.run_of[node] is run
                ]
                ends = joined("; ", (f"{name}: " + number(f"{move * 1000:.1f} mm") for name, move in moves))
            temperatures = laying.start_temperature, laying.preheat_temperature
            yield (
                f"{run.start.label} – {run.end.id}",
                round(run.length, 2),
                *temperatures,
                in_unit(total, 1e-3),
                ends,
            )


def schedules(file: FileReport) -> list[Schedule]:
    """Return the schedules of a design that have rows."""
    pipelines = file.extras.subjects("pipeline") if file.extras else []
    headings = (
        tr("Run"),
        tr("Length, m"),
        tr("From, °C"),
        tr("To, °C"),
        tr("Elongation, mm"),
        tr("At free ends and compensators"),
    )
    rows = [row for pipeline in pipelines for row in _elongations(pipeline)]
    preheating = Schedule(tr("Elongations to reach on preheating"), headings, rows)
    found = (
        _pipes(pipelines),
        _fittings(pipelines),
        _pads(pipelines, file),
        _anchors(pipelines),
        preheating,
        materials(pipelines, file),
    )
    return [schedule for schedule in found if schedule.rows]
