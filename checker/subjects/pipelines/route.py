"""A pipeline with its straights and their neighbours, whose facts lead to each other."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar

from checker.design import pipeline, route
from checker.design.kinds import ELEMENT_KINDS
from checker.design.model import Model
from checker.gaps import Gap, Missing, OutOfRange
from checker.language import joined, tr
from checker.lazy import derived
from checker.methods.manual.foam import foam_shears
from checker.methods.manual.runs import Run, pieces_of
from checker.methods.opinion import Opinion
from checker.network import elements, straights
from checker.network.lines import Line
from checker.physics.materials import MATERIALS
from checker.physics.thresholds import JOINT_REACH
from checker.reading import KeyPath
from checker.subjects.facts import KINDS, Query, Remedying, Subject, Words, fact, fetched, preset, query
from checker.subjects.pipelines.beam import BEAM, MANUAL, is_covered, method_of
from checker.subjects.pipelines.covers import Covers
from checker.subjects.pipelines.flow import Hydraulics
from checker.subjects.pipelines.heat import PipelineHeat, StraightHeat
from checker.subjects.pipelines.heights import PipelineInSpace
from checker.subjects.pipelines.judged import Judged
from checker.subjects.pipelines.neighbours import PIPES, PlacedNeighbour
from checker.subjects.pipelines.opinions import PipelineOpinion
from checker.subjects.pipelines.order import Kinds, OnRoute, Row
from checker.subjects.pipelines.outages import PipelineOutages
from checker.subjects.pipelines.pipe import Pipe
from checker.subjects.pipelines.sizes import PipelineSizes
from checker.subjects.pipelines.water import PipelineWater
from checker.subjects.project import THINGS, Project, project_of
from checker.subjects.study import Study

if TYPE_CHECKING:
    from checker.methods.beam.figures import Profile

PLACEMENTS = Words(("buried", "channel", "above_ground"))


class Pipeline(
    PipelineInSpace, PipelineOpinion, PipelineWater, PipelineSizes, PipelineOutages, OnRoute, kind="pipeline"
):
    """An entry in `pipelines`."""

    model = pipeline.Pipeline
    worked_out = ("soil",)
    pipe: Pipe = preset(Pipe, "The pipe at the start.")
    length: float = preset("m", "Length of the route, along the pipe.")
    straights: list["Straight"] = preset(lambda: [Straight], "The straights in order.")
    ends: list["Element"] = preset(lambda: [KINDS["end"]], "The pipeline's wall entries and open ends.")
    is_held: bool = preset(
        bool,
        "Whether its expansion is checked: its tree is buried somewhere, states the travel of an end, or has "
        "an anchor and a second anchor or a bend.",
    )
    has_levels: bool = preset(bool, "Whether the pipeline states `levels`.")

    def __init__(self, line: Line, study: Study, subjects: dict[elements.Element, Judged]) -> None:
        """Build the pipeline with its straights. Its elements enter `subjects`."""
        self.subjects = subjects
        self.stand_for(line.conditions)
        self.line, self.study, self.layout = line, study, study.manual[line]
        self.pipes = {size: Pipe(size) for size in (*line.pipes, line.elements[0].pipe)}
        self.pipe, self.length = self.pipes[line.pipes[0]], line.length
        self.is_held = line in study.network.held
        self.gets_opinion = self.is_held and study.opinion is Opinion.GIVEN
        self.has_levels = line.profile is not None
        self.ends = []
        # Its joints, and its high and low points.
        self.points: list[OnRoute] = []
        self._most_stressed: dict[Run, Straight] = {}
        self._foam_shears: dict[elements.Segment, float] = {}
        self.straights = [Straight(found, self) for found in straights.straights_of(line)]
        self.straight_of = {part: straight for straight in self.straights for part in straight.found.parts}

    def data_digest(self) -> str:
        return self.study.input_digests[self.line.id].whole

    @property
    def route(self) -> Line:
        return self.line

    # For what lies next or near, its place is its start.
    span, order = (0.0, 0.0), (0.0, -1.0)

    @property
    def extent(self) -> tuple[float, float]:
        return 0.0, self.length

    def _things(self, word: str) -> Iterable[OnRoute]:
        if word == "joints":
            return (one for one in self.straights if one.data.joints is None)
        if word == "rise":
            return (one for one in self.straights if not all(part.has_known_rise for part in one.parts))
        if THINGS[word] == "neighbour":
            own = (one for straight in self.straights for one in straight.neighbours)
            return (one for one in own if word == "neighbour" or one.stated("layout") == word)
        if word == "element" or word in ELEMENT_KINDS:
            found = dict.fromkeys(
                self.subjects[one] for one in self.line.elements if word in ("element", one.data.type)
            )
            return (one for one in found if isinstance(one, OnRoute))
        return (one for one in self.points if word in one.kinds)

    def row(self, kinds: Kinds) -> Row:
        return self.kept(
            kinds, lambda: Row(list(dict.fromkeys(one for word in kinds for one in self._things(word))))
        )

    @query(Query(("kinds",), "many", THINGS, is_inherited=True))
    def on_pipeline(self, kinds: Kinds) -> list[OnRoute]:
        """All subjects of the given kinds on the pipeline, in order."""
        self._require_points(kinds, 0.0, self.length)
        return self.row(kinds).subjects

    def default_of(self, key: str) -> tuple[str, Any] | None:
        return self.line.conditions.default_of(key)

    @fact(Words())
    def maker(self) -> str:
        """The pipeline's maker: as stated, or else the default one."""
        return self.line.conditions.maker.name

    @fact(bool)
    def by_manual(self) -> bool:
        """Whether the method of the pipeline's maker is the Wehotherm manual's, and not the beam model
        alone."""
        return self.line.conditions.maker.method == "manual"

    @fact(Words())
    def allowed_makers(self) -> str:
        """The makers that the config lists, parted by commas; empty if it allows any."""
        return ", ".join(self.study.design.vocabulary.allowed_makers or ())

    @fact(bool)
    def maker_allowed(self) -> bool:
        """Whether the config allows the pipeline's maker."""
        return self.maker in (self.study.design.vocabulary.allowed_makers or [self.maker])

    @fact(bool)
    def has_pad_layers(self) -> bool:
        """Whether the maker's pads are stated by `layers`, and not by `absorbs`."""
        return bool(self.line.conditions.maker.pads)

    def _layer(self, kind: str) -> float:
        if not self.has_pad_layers:
            raise OutOfRange(tr("the maker {name} has no layers of pads", name=self.maker))
        return self.line.conditions.maker.pads[kind]

    @fact("mm")
    def profile_absorbs(self) -> float:
        """The movement that one of the maker's profiles takes."""
        return self._layer("profile")

    @fact("mm")
    def cushion_absorbs(self) -> float:
        """The movement that one of the maker's cushions takes."""
        return self._layer("cushion")

    @fact(Project)
    def project(self) -> Project:
        """The project."""
        return project_of(self.study)

    def beam_profiles(self) -> list["Profile"]:
        """Return the beam model's profiles along the pipeline, for drawing; an empty list where the model has
        not run."""
        return list(self.study.beam.model.profiles(self.line)) if self.study.beam.has_model else []

    @derived
    def _run_of(self) -> dict[elements.Segment, Run]:
        return {segment: run for run in self.layout.runs for segment in run.segments}

    def most_stressed_beside(self, segment: elements.Segment) -> "Straight":
        if (run := self._run_of[segment]) not in self._most_stressed:
            own = (self.straight_of[one] for one in run.segments)
            judged = (one for one in own if one.has_figures)
            self._most_stressed[run] = max(judged, key=lambda one: one.beam.axial_stress)
        return self._most_stressed[run]

    def foam_shear_in(self, segment: elements.Segment) -> float:
        if segment not in self._foam_shears:
            run = self._run_of[segment]
            # The manual's legs do not tell what slides in a run that it does not cover.
            is_unknown = run in self.study.decisions.gaps
            self._foam_shears |= foam_shears(run, self.layout.legs[run], slides_throughout=is_unknown)
        return self._foam_shears[segment]

    def digest_around(self, part: elements.Element) -> str:
        return self.study.input_digests[self.line.id].around(part)

    @fact(bool)
    def has_bellows(self) -> bool:
        """Whether the route has a bellows."""
        return any(isinstance(element, elements.Bellows) for element in self.line.elements)

    @fact(bool)
    def is_branch(self) -> bool:
        """Whether a tee feeds the pipeline."""
        return self.line.is_branch

    @fact(lambda: Pipeline)
    def root(self) -> "Pipeline":
        """The pipeline at which its network starts."""
        first = self.subjects[self.study.network.root_of(self.line).segments[0]]
        assert isinstance(first, Element)
        return first.pipeline

    @fact(bool)
    def any_preheated(self) -> bool:
        """Whether any pipeline of the design is preheated."""
        return self.study.network.has_preheating

    @fact("°C")
    def season_supply(self) -> float:
        """The supply temperature in the hottest month of the pipeline's season, or else its design supply
        temperature."""
        conditions = self.line.conditions
        months = conditions.season.supply if conditions.season else None
        return max(months) if months else conditions.supply_temperature

    @fact("°C")
    def season_return(self) -> float:
        """The warmest return of its season, or the return temperature if that is warmer."""
        conditions = self.line.conditions
        months = (conditions.season.return_ if conditions.season else None) or []
        stated = conditions.temperature.return_
        return max(months) if months and stated is None else max([self.highest_return, *months])

    @fact("K")
    def season_difference(self) -> float:
        """The most by which supply and return differ, by design or in a month of its season."""
        service = self.study.heat[self.line].service
        months = [None, *range(12)] if self.line.conditions.season else [None]
        return max(service.supply(month) - service.return_(month) for month in months)

    @fact(bool)
    def has_return(self) -> bool:
        """Whether the pipeline carries water in two pipes."""
        return self.line.conditions.medium == "water" and self.study.heat[self.line].service.pipes == 2

    @fact(bool)
    def has_branches(self) -> bool:
        """Whether the pipeline has a tee."""
        return bool(self.line.tees)

    @fact("m")
    def length_with_branches(self) -> float:
        """The length of the pipeline and all that it feeds."""
        return sum(line.length for line in self.study.network.downstream([self.line]))

    @fact(bool)
    def states_return(self) -> bool:
        """Whether the pipeline's root has the key `pressure.return` or `pressure.pump_head`."""
        pressure = self.study.network.root_of(self.line).conditions.pressure
        return "return_" in pressure.typed_keys or "pump_head" in pressure.typed_keys

    @fact("MPa")
    def source_return_pressure(self) -> float:
        """The return pressure at the pipeline's root: as stated, or the operating pressure less the pump
        head."""
        root = self.study.network.root_of(self.line).conditions
        if (pressure := root.source_return_pressure) is None:
            raise root.missing("pressure.return")
        return pressure

    @fact("MPa")
    def source_pressure(self) -> float:
        """The operating pressure at the inlet that sets the pipeline's pressure: its root's, unless a branch
        is designed for less than it gets."""
        return self.study.network.sources[self.line].conditions.operating_pressure

    @fact("MPa")
    def highest_pressure(self) -> float:
        """The highest pressure in the pipeline: the operating pressure, or more where water stands at its
        lowest point or a source feeds."""
        return self.layout.loading.highest_pressure

    @fact(bool)
    def has_flow(self) -> bool:
        """Whether the pipeline, or any that it feeds, states a flow."""
        return self.line in self.study.network.flowing

    @fact(Words(("single", "twin", "ppr", "spiro", "site_insulated")))
    def system(self) -> str:
        """The pipe system."""
        return self.line.conditions.system

    @fact(PLACEMENTS)
    def placement(self) -> str:
        """The placement of the pipeline, unless a straight says otherwise."""
        return self.line.conditions.placement

    @fact(Words(tuple(MATERIALS)))
    def material(self) -> str:
        """The material of the carrier pipe."""
        return self.line.conditions.material

    @fact(bool)
    def buried(self) -> bool:
        """Whether any straight is buried."""
        return any(segment.buried for segment in self.line.segments)

    @fact(bool)
    def preheated(self) -> bool:
        """Whether `laying.method` is `preheat`."""
        return self.line.conditions.preheated

    @fact("°C")
    def lowest_temperature(self) -> float:
        """The lower of the minimum and installation temperatures."""
        return self.layout.loading.lowest_temperature

    @fact("K")
    def temperature_range(self) -> float:
        """Supply temperature less `lowest_temperature`."""
        return self.layout.loading.temperature_range

    @fact("°C")
    def moving_temperature(self) -> float:
        """The temperature that the pipe expands with: the supply, or in a twin the mean with the return."""
        return self.layout.loading.moving_temperature

    @fact("°C")
    def fixing_temperature(self) -> float:
        """The temperature at which the pipe is free of stress: the preheat or the installation
        temperature."""
        return self.layout.loading.fixing_temperature

    @fact("K")
    def working_change(self) -> float:
        """The larger of the rise and the fall from `fixing_temperature` in service."""
        return self.layout.loading.working_change

    @fact("K")
    def preheat_change(self) -> float:
        """The rise from the start temperature to the preheat temperature."""
        return self.layout.loading.preheat_change

    @fact("mm")
    def largest_buried_casing(self) -> float:
        """The diameter of the largest buried casing, which sizes the trench."""
        sizes = {part.pipe for part in self.line.segments if part.buried}
        return max(
            (pipe.casing_diameter for size in sizes for pipe in (size, size.returning) if pipe), default=0
        )

    @derived
    def _shallowest(self) -> "Straight":
        buried = [straight for straight in self.straights if straight.part.is_in_ground]
        if not buried:
            raise OutOfRange(tr("the pipeline is not buried"))
        return min(buried, key=lambda straight: straight.cover)

    @fact("m")
    def least_cover(self) -> float:
        """The least cover of the pipeline's straights in the ground."""
        return self._shallowest.cover

    @fact("m")
    def cover_chainage(self) -> float:
        """The chainage at which the pipeline's cover is least."""
        return self._shallowest.cover_chainage

    @fact(PipelineHeat)
    def heat(self) -> PipelineHeat:
        """Heat loss."""
        return PipelineHeat(self.study.heat[self.line], self.study)

    @fact(Hydraulics)
    def hydraulics(self) -> Hydraulics:
        """Flow, temperature and pressure at the design flow."""
        return Hydraulics(self.study.hydraulics[self.line])


class Section(Subject, kind="section"):
    """One size of pipe in a pipeline. It is named after the pipeline or the reducer at which it starts."""

    inherits = ("pipeline",)
    pipeline: Pipeline = preset(Pipeline, "The pipeline.")
    pipe: Pipe = preset(Pipe, "The pipe.")

    def __init__(self, pipe: Pipe, pipeline: Pipeline) -> None:
        self.pipe, self.pipeline, self.label, self.path = pipe, pipeline, pipe.label, pipe.path

    def data_digest(self) -> str:
        return self.pipeline.data_digest()

    @fact(bool)
    def has_own_return(self) -> bool:
        """Whether a `return_pipe` lies beside the section's pipe."""
        return self.pipe.size.returning is not None

    @fact(Pipe)
    def returning(self) -> Pipe:
        """The pipe of the return: the `return_pipe`, or else the section's own."""
        return Pipe(self.pipe.size.returning or self.pipe.size)


class Element(Judged, OnRoute, kind="element"):
    """Any entry in a route."""

    model: ClassVar[type[Model] | None] = route.Element
    inherits = ("pipeline",)
    stand_ins: ClassVar[Mapping[str, type[Model]]] = dict.fromkeys(
        ("pads", "pads_before", "pads_after"), route.Pads
    )
    pipeline: Pipeline = preset(Pipeline, "The pipeline.")
    pipe: Pipe = preset(Pipe, "The pipe here; for a reducer, beyond it.")
    buried: bool = preset(bool, "Whether a buried straight adjoins the element.")

    def __init__(self, part: elements.Segment | elements.Node, pipeline: Pipeline) -> None:
        self.stand_for(part)
        self.part, self.pipeline, self.pipe, self.buried = (
            part,
            pipeline,
            pipeline.pipes[part.pipe],
            part.buried,
        )
        self.enter(pipeline.study, pipeline.subjects, pipeline.is_held)

    @property
    def route(self) -> Line:
        return self.pipeline.line

    @property
    def span(self) -> tuple[float, float]:
        return self.part.chainage, self.parts[-1].end_chainage

    @property
    def order(self) -> tuple[float, float]:
        return self.part.chainage, self.part.index

    def row(self, kinds: Kinds) -> Row:
        return self.pipeline.row(kinds)

    @fact(lambda: [Straight])
    def adjoining(self) -> list["Straight"]:
        """The straights on the two sides of a fitting, whose road, cover and soil it shares; a straight
        itself."""
        part = self.part
        sides = (part.before, part.after) if isinstance(part, elements.Node) else (part,)
        return [self.pipeline.straight_of[one] for one in sides if one]

    @fact(Pipe)
    def pipe_before(self) -> Pipe:
        """The pipe that leads to a reducer; for any other element, `pipe`."""
        line, index = self.pipeline.line, self.part.index
        if not isinstance(self.part, elements.Reducer):
            return self.pipe
        return self.pipeline.pipes[line.elements[index - 1].pipe if index else line.pipes[0]]

    def remedying(self) -> Remedying | None:
        if not isinstance(self.part, elements.Segment | elements.Bend | elements.Tee) or not self.has_figures:
            return None
        from checker.subjects.pipelines.remedies import remedy_at

        return partial(remedy_at, self)

    def data_digest(self) -> str:
        return self.pipeline.digest_around(self.part)

    def path_of(self, key: str) -> KeyPath | None:
        head, _, rest = key.partition(".")
        if head not in self.stand_ins:
            return super().path_of(key)
        if isinstance(self.part, elements.FileBend):
            return None
        side = head.removeprefix("pads").lstrip("_")
        if isinstance(self.part, elements.Bend) and side:
            return (*self.path, "pads", self.part.pad_key(side), rest)
        return (
            (*self.path, "pads", rest) if self.data.type in ("tee", "tie_in") and side != "before" else None
        )

    @fact(Pipe)
    def pipe_after(self) -> Pipe:
        """The first pipe of a tee's branch; for any other element, `pipe`."""
        part = self.part
        return (
            Pipe(self.pipeline.study.network.branch(part).pipes[0])
            if isinstance(part, elements.Tee)
            else self.pipe
        )

    @fact(Words())
    def id(self) -> str:
        """The element's id: as typed, or `<type>-<n>`."""
        return self.part.id

    @fact("m")
    def chainage(self) -> float:
        """The distance of the element's start from the start of the route; with levels, in plan."""
        return self.part.start.station

    @fact("")
    def dn(self) -> float:
        """The nominal size of the pipe; short for `pipe.dn`."""
        return self.pipe.dn

    @fact("m")
    def cover(self) -> float:
        """The lesser cover on the fitting's two sides."""
        assert isinstance(self.part, elements.Node)
        return self.part.cover


class Scoped(Element):
    """A fitting that a method may or may not cover."""

    part: elements.Node

    @fetched(bool)
    def covered(self) -> bool:
        """True if the manual's method or the beam model covers the fitting. Otherwise it has no value, and
        says why."""
        return is_covered(self.pipeline.study, self.part)

    @fact("m")
    def cover_step(self) -> float:
        """The difference in cover between the fitting's two sides, beyond a transition too. Above ground
        counts as no cover, a channel as any, and a step in the levels of the ground as none."""
        part = self.part
        after = (
            self.pipeline.study.network.branch(part).segments[0]
            if isinstance(part, elements.Transition)
            else part.after
        )
        sides = [
            (own, end) for own, end in ((part.before, 1), (after, 0)) if own and own.placement != "channel"
        ]
        if all(own.buried and own.lie and own.lie.depths for own, _ in sides):
            return 0.0
        covers = [own.covers[end] if own.buried else 0.0 for own, end in sides]
        return max(covers, default=0) - min(covers, default=0)

    @fact(Words((MANUAL, BEAM)))
    def method(self) -> str:
        """The method that decides the fitting."""
        return method_of(self.pipeline.study, self.part)


class Straight(Covers, Element, kind="straight"):
    """A straight."""

    model = route.Straight
    worked_out = ("rise",)
    part: elements.Segment
    length: float = preset("m", "True length of the straight.")
    placement: str = preset(PLACEMENTS, "The straight's placement: its own, or the pipeline's.")
    buried = preset(bool, "Whether the straight is buried.")
    neighbours: list["Neighbour"] = preset(lambda: [Neighbour], "Cables and pipes nearby.")

    def __init__(self, found: straights.Straight, pipeline: Pipeline) -> None:
        self.found, part = found, found.parts[0]
        super().__init__(part, pipeline)
        self.length, self.placement = found.length, part.placement
        self.neighbours = [Neighbour(*named, self, index) for index, named in enumerate(part.neighbours)]

    @property
    def parts(self) -> Sequence[elements.Segment]:
        return self.found.parts

    def stated(self, key: str) -> Any:
        """Return the value of a key. `rise` may follow from the levels."""
        return sum(part.rise for part in self.parts) if key == "rise" else super().stated(key)

    @derived
    def _least_soil(self) -> straights.Spot:
        places = [self._least]
        for own in self.neighbours:
            with suppress(Gap):
                is_pipe = own.stated("kind") in PIPES
                if is_pipe and own.stated("layout") == "crossing" and own.stated("position") == "above":
                    spot = self._least[1] if own.data.at is None else own.spot
                    places.append((own.local_cover - own.stated("diameter"), spot))
        return min(places, key=lambda place: place[0])[1]

    @fact("m")
    def soil_chainage(self) -> float:
        """The chainage at which the soil over the straight is least. A pipe that crosses above is no soil."""
        return self._least_soil.station

    @fact("m")
    def soil_axis(self) -> float:
        """The level of the straight's axis where the soil over it is least."""
        return self._least_soil.axis

    @fetched("mm")
    def pavement(self) -> float:
        """Thickness of the pavement; zero without traffic."""
        return self.part.pavement

    @fact("N/m")
    def friction(self) -> float:
        """Mean soil friction per metre."""
        return sum(piece.force for part in self.parts for piece in pieces_of(part)) / self.length

    @fetched("MPa")
    def foam_shear(self) -> float:
        """The shear between the steel and the foam, where the straight slides; zero if it stands still."""
        return max(map(self.pipeline.foam_shear_in, self.found.parts))

    @fact(lambda: Straight)
    def axial_place(self) -> "Straight":
        """The straight of its run that has the largest `beam.axial_stress`."""
        return self.pipeline.most_stressed_beside(self.part)

    @fact(bool)
    def closes_ring(self) -> bool:
        """Whether the straight is the last of a ring whose joint may move."""
        line = self.pipeline.line
        joint = self.pipeline.study.network.joints.get(line)
        return joint is not None and self.parts[-1] is line.segments[-1] and not joint.stands_still

    @fetched(bool)
    def is_riser(self) -> bool:
        """Whether the straight has a rise and lies beside a vertical bend."""
        part, line = self.part, self.pipeline.line
        beside = line.elements[max(part.index - 1, 0) : part.index + 2] if part.start.slope else ()
        return any(isinstance(node, elements.Bend) and node.is_vertical for node in beside)

    @fact("m")
    def free_span(self) -> float:
        """The free length out of the soil, between guides, soil, walls, anchors or corners. Zero if
        buried."""
        return max(self.pipeline.line.free_spans.get(part, 0.0) for part in self.parts)

    @fact(bool)
    def has_fitting(self) -> bool:
        """Whether the pipeline has a tee, valve, vent or drain, or starts at a tee."""
        return self.pipeline.line.has_fitting

    @fact("m")
    def fitting_distance(self) -> float:
        """The distance from the nearer of the straight's ends to a tee, valve, vent or drain, if
        `has_fitting`."""
        return self.pipeline.line.fitting_distance(self.part, self.part.chainage, self.parts[-1].end_chainage)

    @fact(StraightHeat)
    def heat(self) -> StraightHeat:
        """Heat loss of this straight."""
        return StraightHeat(self.pipeline.heat.found.worst_of(self.parts))


class Neighbour(PlacedNeighbour, OnRoute, kind="neighbour"):
    """A cable or pipe near a straight."""

    model = route.Neighbour
    worked_out = ("at_joint", "clearance", "diameter", "position")
    data: route.Neighbour
    inherits = ("straight",)
    id: str = preset(Words(), "The neighbour's id: as typed, or `neighbour-<n>`.")
    straight: Straight = preset(Straight, "The straight that it is near.")

    def __init__(self, name: str, data: route.Neighbour, straight: Straight, index: int) -> None:
        self.data, self.straight, self.assumptions = data, straight, straight.assumptions
        self.id, self.found, self.covers, self.study = name, straight.found, straight, straight.study
        self.label, self.path = f"{straight.label}/{self.id}", (*straight.path, "neighbours", index)

    def data_digest(self) -> str:
        return self.straight.data_digest()

    @property
    def route(self) -> Line:
        return self.straight.route

    @property
    def span(self) -> tuple[float, float]:
        """The chainages between which the neighbour lies, in m. One that runs alongside lies along its whole
        straight."""
        is_spread = self.data.at is None or self.data.layout == "parallel"
        return self.straight.span if is_spread else (self.spot.chainage, self.spot.chainage)

    @property
    def order(self) -> tuple[float, float]:
        return self.span[0], self.straight.part.index + 0.25 + int(self.path[-1]) * 1e-6

    def exact_span(self) -> tuple[float, float]:
        if self.stated("layout") == "crossing":
            self.stated("at")
        return self.span

    def row(self, kinds: Kinds) -> Row:
        return self.straight.row(kinds)

    def missing(self, key: str, hint: str = "") -> Missing:
        """Return the gap for a missing key. For `kind`, the fix offers the packs' kinds too."""
        gap = super().missing(key, hint)
        if key == "kind":
            gap.expected = joined(", ", (gap.expected, *self.study.design.vocabulary.neighbour_kinds))
        return gap

    def stated(self, key: str) -> Any:
        """Return the value of a key. `at_joint` may follow from the joints that are listed."""
        if key == "at_joint" and self.data.at is not None and self.straight.pipeline.points:
            reach, here = JOINT_REACH.value + (self.data.diameter or 0) / 2, self.spot.chainage
            if self.row(("joint",)).between(here - reach, here + reach):
                return True
        return super().stated(key)
