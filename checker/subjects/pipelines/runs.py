"""The facts of runs and legs."""

from checker.gaps import OutOfRange
from checker.language import joined, number, tr
from checker.lazy import derived
from checker.methods.manual import advice, legs, runs
from checker.physics import friction
from checker.subjects.facts import Subject, Words, fact, fetched, preset
from checker.subjects.pipelines.beam import BEAM, MANUAL, is_covered, method_of
from checker.subjects.pipelines.pipe import Pipe
from checker.subjects.pipelines.route import Pipeline


class Span(Subject, kind="span"):
    """A length of pipe that carries axial stress: a leg, or a run between two fixed points."""

    inherits = ("pipeline",)
    found: runs.Run | legs.Leg
    pipeline: Pipeline = preset(Pipeline, "The pipeline.")
    restrained: bool = preset(bool, "Whether the span lies between two fixed points.")

    @fact(Pipe)
    def pipe(self) -> Pipe:
        """The pipe in the span that pressure stresses most."""
        return self.pipeline.pipes[runs.most_stressed(self.found.sizes)]

    @fetched("")
    def largest_dn(self) -> float:
        """The largest nominal size in the span."""
        sizes = self.found.sizes
        return sizes[0].dn if len(sizes) == 1 else max(pipe.dn for pipe in sizes)

    @fact("MPa")
    def friction_stress(self) -> float:
        """The highest stress that friction from the free end can build up in a leg."""
        raise OutOfRange(tr("friction does not limit the stress between two fixed points"))

    @fact("kN")
    def total_friction(self) -> float:
        """The soil friction summed along the span."""
        return sum(piece.force for piece in self.found.pieces)


class Run(Subject, kind="run"):
    """The pipe between two neighbouring fixed points or free ends, in a pipeline that `is_held`."""

    inherits = ("pipeline",)
    pipeline: Pipeline = preset(Pipeline, "The pipeline.")
    length: float = preset("m", "Length of the run.")
    restrained: bool = preset(bool, "Whether both ends are fixed points.")
    has_reducer: bool = preset(bool, "Whether the size of pipe changes in the run.")

    def __init__(self, found: runs.Run, pipeline: Pipeline) -> None:
        self.found, self.pipeline, self.label, self.path = found, pipeline, found.label, found.start.path
        self.length, self.restrained, self.has_reducer = found.length, found.restrained, found.has_reducer

    def data_digest(self) -> str:
        return self.pipeline.digest_around(self.found.start)

    @fetched(bool)
    def covered(self) -> bool:
        """True if the manual's method or the beam model covers the run. Otherwise it has no value, and says
        why."""
        return is_covered(self.pipeline.study, self.found)

    @fact(Words((MANUAL, BEAM)))
    def method(self) -> str:
        """The method that decides the run."""
        return method_of(self.pipeline.study, self.found)

    @fact(bool)
    def has_one_time_compensator(self) -> bool:
        """Whether a one-time compensator lies in the run."""
        return bool(self.found.compensators)

    @fact(Words())
    def ends(self) -> str:
        """The run's two ends, in words."""
        return tr("{title} to {title2}", title=self.found.start.title, title2=self.found.end.title)

    @derived
    def advised(self) -> advice.Loops | None:
        try:
            return advice.loops_for(self.pipeline.layout, self.found)
        except (OutOfRange, ArithmeticError, ValueError):
            return None

    @fact("")
    def loops_needed(self) -> int:
        """The number of U loops that would keep the run's legs within their friction length; 0 if none
        fit."""
        return len(self.advised.places) if self.advised else 0

    @fact(Words())
    def loop_element(self) -> str:
        """The route entry for each of the U loops that the run needs, as it is typed."""
        if not (loops := self.advised):
            return ""
        covers = {place.cover for place in loops.places}
        cover = f", cover: {own:g} m" if len(covers) == 1 and (own := covers.pop()) is not None else ""
        return f"{{type: u_loop, side: left, arm: {loops.arm:g}, crown: {loops.crown:g}{cover}}}"

    @fact(Words())
    def loop_places(self) -> str:
        """The straights that the needed U loops divide, each with the lengths of its new parts."""
        if not (loops := self.advised):
            return ""
        cuts, is_alike = (
            dict[tuple[str, float], list[advice.Place]](),
            len({one.cover for one in loops.places}) == 1,
        )
        for place in loops.places:
            cuts.setdefault((place.segment.id, place.segment.data.length), []).append(place)
        found = []
        for (name, length), places in cuts.items():
            parts, start = [], 0.0
            for place in places:
                at = place.segment.as_typed(place.distance)
                keys = [] if is_alike or place.cover is None else [f"cover: {place.cover:g} m"]
                keys += ["traffic: …"] * bool(place.segment.data.traffic)
                parts += [number(f"{round(at - start, 3):g} m"), "U" + f" ({', '.join(keys)})" * bool(keys)]
                start = at + loops.crown
            found.append(f"{name} = " + joined(" + ", [*parts, number(f"{round(length - start, 3):g} m")]))
        return joined("; ", found)

    @fact(bool)
    def blocked(self) -> bool:
        """Whether friction or fixed points hold a part of the run still at the allowable stress."""
        return bool(self.found.reducer_passes)

    @fact(Pipe)
    def smallest_blocked(self) -> Pipe:
        """The smallest pipe in the run's blocked part."""
        return self.pipeline.pipes[self.found.smallest_blocked]

    @fact("K")
    def allowed_change(self) -> float:
        """The change of temperature that the run's blocked part can take, iterated as in manual 1.11.3."""
        return self.found.allowed_change


class RestrainedRun(Run, Span, kind="restrained_run"):
    """A run between two fixed points."""

    found: runs.Run


class Leg(Span, kind="leg"):
    """The pipe that moves towards one free end, from a fixed point or a virtual anchor."""

    restrained = False
    found: legs.Leg
    run: Run = preset(Run, "The run that it is part of.")

    def __init__(self, found: legs.Leg, run: Run) -> None:
        self.found, self.run, self.pipeline = found, run, run.pipeline
        self.label, self.path = found.label, found.free_end.path

    def data_digest(self) -> str:
        return self.run.data_digest()

    @fact(bool)
    def from_virtual_anchor(self) -> bool:
        """Whether the leg starts at a virtual anchor, as its run has a second leg."""
        return self.found.from_virtual_anchor

    @fact(Words())
    def ends(self) -> str:
        """The leg's fixed point and its free end, in words."""
        fixed_point = tr("the virtual anchor") if self.from_virtual_anchor else self.found.far_end.title
        return tr("{fixed_point} to {title}", fixed_point=fixed_point, title=self.found.free_end.title)

    @fact("m")
    def length(self) -> float:
        """The length from the free end to the fixed point or virtual anchor."""
        return self.found.length

    @fetched("m")
    def effective_length(self) -> float:
        """The leg's length with what lies beyond each deflection enlarged, in the worse direction."""
        return self.found.effective_length

    @fact(Words())
    def deflections(self) -> str:
        """The leg's five sharpest deflections, each with its angle."""
        found = sorted(self.found.deflections, key=lambda one: -one[1])
        names = [f"{name} " + number(f"({round(angle, 1):g}°)") for _, angle, name in found[:5]]
        return joined(", ", names) + tr(" and more") * (len(found) > 5)

    @fact("MPa")
    def stress_limit(self) -> float:
        """The stress at which the leg's friction length ends: the allowable stress, or that of manual 3.5.2
        or 4.6."""
        return self.found.loading.stress_limit

    @fetched(bool)
    def in_soil(self) -> bool:
        """Whether any part of the leg is buried."""
        return self.found.in_soil

    @fact("N/m")
    def mean_friction(self) -> float:
        """Soil friction per metre, μ·ρ·g·H·π·D, as a mean over the leg."""
        return self.found.mean_friction

    @fact("N/m")
    def limiting_friction(self) -> float:
        """Soil friction per metre, as a mean over the friction length."""
        return friction.mean_over(self.found.pieces, self.friction_length)

    @fact("mm2")
    def limiting_area(self) -> float:
        """The cross-section of the steel where the friction length ends."""
        return friction.distance_to_stress(self.found.pieces, self.stress_limit)[1]

    @fact("m")
    def axis_depth(self) -> float:
        """Depth of the pipe's axis, as a mean over the friction length."""
        return self.found.axis_depth

    @fetched("m")
    def friction_length(self) -> float:
        """The distance from the free end at which friction brings the pipe to its allowed stress."""
        return self.found.friction_length

    @fact("MPa")
    def friction_stress(self) -> float:
        """The highest stress that friction from the free end can build up."""
        return self.found.friction_stress

    @fact("m")
    def moving_length(self) -> float:
        """The length of the part of the leg that slides in the soil."""
        return self.found.moving_length

    @fact("mm")
    def movement(self) -> float:
        """The movement of the free end in service: free expansion of the moving part, less friction for
        PP-R."""
        return self.found.movement

    @fact("mm")
    def buried_movement(self) -> float:
        """The movement with mean friction taken into account, for information."""
        return self.found.buried_movement

    @fact("m")
    def feeding_length(self) -> float:
        """The length of pipe that grows towards the free end on preheating: the leg, or halfway to a
        compensator."""
        return self.found.feeding_length

    @fact("mm")
    def total_movement(self) -> float:
        """The movement of a preheated leg's free end, from the start temperature to the highest."""
        return self.found.total_movement
