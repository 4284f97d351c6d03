"""Solves tests/data/beam-layouts.yaml with OpenSees, and writes the figures that the beam model is tested on.

It shares no code with the checker. It knows straights of one cover, prefabricated bends that turn aside only
in level pipe, tees, rings that end at a tee, elevated tie-ins, anchors and wall entries. All is in SI units.
"""

import json
import math
from collections.abc import Iterator
from itertools import count, pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import openseespy.opensees as ops
import yaml

_DATA = Path(__file__).resolve().parent.parent / "tests" / "data"
_E, _STRAIN, _WEIGHT, _FRICTION, _PHI = 206e9, 1.2e-5 * 120, 1800 * 9.81, 0.4, math.radians(32.5)
_PADS = {"profile": 0.04, "cushion": 0.065}
_UP = np.array([0.0, 0.0, 1.0])
_STEPS = 20
Entry = dict[str, Any]


def _metres(text: object) -> float:
    number, _, unit = str(text).partition(" ")
    return float(number) / (1000 if unit == "mm" else 1)


class Pipe:
    def __init__(self, line: Entry) -> None:
        self.d, self.s, self.casing = (
            line["pipe"][key] / 1000 for key in ("outside_diameter", "wall", "casing_diameter")
        )
        self.area = math.pi * (self.d - self.s) * self.s
        self.inertia = math.pi * (self.d**4 - (self.d - 2 * self.s) ** 4) / 64
        self.modulus, self.depth = 2 * self.inertia / self.d, _metres(line["cover"]) + self.casing / 2

    def soil(self, sine: float) -> list[tuple[float, float]]:
        """Return the soil's greatest load, in N/m, with its movement, in m: to the side, above and below."""
        tan, wedge, rest, ratio = (
            math.tan(_PHI),
            math.pi / 4 + _PHI / 2,
            1 - math.sin(_PHI),
            self.depth / self.casing,
        )
        passive, active = (
            math.exp(sign * (math.pi / 2 + sign * _PHI) * tan) * math.tan(wedge) ** sign for sign in (1, -1)
        )
        shallow, bearing = math.cos(_PHI) * (passive - active), math.exp(math.pi * tan) * math.tan(wedge) ** 2
        deep = (bearing - 1) * (1.58 + 4.09 * tan**4) * rest
        share = shallow / (deep - shallow) * rest * math.sin(_PHI) / math.sin(wedge) * ratio
        load = _WEIGHT * self.depth * self.casing
        side = load * (shallow + deep * share) / (1 + share), self.casing / 33
        above = load * min(32.5 * ratio / 44, bearing), min(0.02 * self.depth, self.casing / 10)
        below = load * (bearing + math.exp(0.18 * 32.5 - 2.5) / ratio / 2), self.casing / 10
        return [
            side,
            *(
                (own[0] + (side[0] - own[0]) * sine**2, own[1] + (side[1] - own[1]) * sine**2)
                for own in (above, below)
            ),
        ]


class Beam(NamedTuple):
    tag: int
    nodes: tuple[int, int]
    pipe: Pipe
    factor: float


class Leg(NamedTuple):
    """A straight with the corner before it, which is named by its bend or tee."""

    direction: Any
    length: float
    corner: str
    # At its start and its end: their length and thickness, and whether they lie above and below.
    pads: list[tuple[float, float, bool]]
    # The fitting at its end.
    end: Entry


def _pads(pads: Entry | None, is_vertical: bool = False, extra: float = 0) -> tuple[float, float, bool]:
    return (
        (pads["length"] + extra, sum(map(_PADS.__getitem__, pads["layers"])), is_vertical)
        if pads
        else (0, 0, False)
    )


def _turned(direction: Any, turn: str, angle: float) -> Any:
    left = np.cross(_UP, direction) / math.hypot(*direction[:2])
    towards = {
        "left": left,
        "right": -left,
        "up": np.cross(direction, left),
        "down": np.cross(left, direction),
    }
    return direction * math.cos(math.radians(angle)) + towards[turn] * math.sin(math.radians(angle))


def _legs(line: Entry, tee: Entry | None, main: Pipe | None, heading: Any) -> list[Leg]:
    pipe, legs, corner, none, shorter = Pipe(line), list[Leg](), "", _pads(None), 0.0
    direction, pads = _turned(heading, tee["side"], 90) if tee else heading, _pads(tee and tee.get("pads"))
    if tee and main and tee["style"] != "in_plane":
        if tee["style"] == "elevated":
            shorter = (main.casing + pipe.casing) / 2 + 0.07
            riser, pads = (direction + _UP) * shorter, _pads(tee.get("pads"), extra=-shorter)
        else:
            step = main.depth - pipe.depth
            riser, direction = (
                direction * math.sqrt(_metres(tee["offset"]) ** 2 - step**2) + _UP * step,
                heading,
            )
        legs.append(
            Leg(riser / (length := math.hypot(*riser)), length, "", [(length, pads[1], False), none], {})
        )
        corner = tee["name"]
    for entry in line["route"]:
        if entry["type"] == "straight":
            legs.append(Leg(direction, entry["length"] - shorter, corner, [pads, none], {}))
            corner, pads, shorter = "", none, 0
        elif entry["type"] == "bend":
            own, is_vertical = entry.get("pads", {}), entry["turn"] in ("up", "down")
            legs[-1].pads[1], pads = (_pads(own.get(side), is_vertical) for side in ("before", "after"))
            direction, corner = (
                _turned(direction, entry["turn"], entry["angle"]),
                f"{line['id']}/{entry['id']}",
            )
        elif legs and entry["type"] != "tie_in":
            legs[-1].end.update(entry, name=f"{line['id']}/{entry['id']}")
    return legs


class Model:
    def __init__(self, lines: list[Entry], friction_share: float) -> None:
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        self.lines, self.share, self.tags = {line["id"]: line for line in lines}, friction_share, count(1)
        self.beams: list[Beam] = []
        self.arcs: dict[str, list[Beam]] = {}
        self.moving: dict[str, int] = {}
        self.anchors: dict[str, int] = {}
        self.tees: dict[str, int] = {}
        self.waiting: list[tuple[Entry, int, list[Leg]]] = []
        # The node at which the line that is being laid closes a ring.
        self.joint: int | None = None
        root, first, self.imposed = self.node(np.zeros(3)), lines[0]["route"][0], 0.0
        first, main = first | {"name": f"{lines[0]['id']}/{first['id']}"}, None
        if first["type"] == "tie_in":
            main, self.imposed = Pipe({"pipe": first["main"], **first["main"]}), _metres(first["movement"])
            self.tees[first["name"]] = root
            ops.fix(root, 0, 1, 1, 1, 1, 1)
        else:
            self.fitting(root, first, None, np.zeros(3))
        self.lay(lines[0], root, _legs(lines[0], first if main else None, main, np.array([1.0, 0, 0])))
        while self.waiting:
            self.lay(*self.waiting.pop(0))

    def node(self, point: Any) -> int:
        ops.node(tag := next(self.tags), *map(float, point))
        return tag

    def spring(self, node: int, axes: Any, materials: dict[int, list[Any]]) -> None:
        ops.fix(ground := self.node(ops.nodeCoord(node)), *[1] * 6)
        tags = [next(self.tags) for _ in materials]
        for tag, (kind, *values) in zip(tags, materials.values(), strict=True):
            ops.uniaxialMaterial(kind, tag, *values)
        ops.element(
            "zeroLength", next(self.tags), ground, node, "-mat", *tags, "-dir", *materials, "-orient", *axes
        )

    def fitting(self, node: int, entry: Entry, pipe: Pipe | None, direction: Any) -> None:
        if entry.get("type") == "anchor":
            ops.fix(node, *[1] * 6)
            self.anchors[entry["name"]] = node
        elif entry.get("type") == "wall_entry":
            self.spring(
                node, [*direction, *np.cross(_UP, direction)], {axis: ["Elastic", 1e12] for axis in (2, 3)}
            )
            self.moving[entry["name"]] = node
        elif entry:
            self.moving[entry["name"]] = self.tees[entry["name"]] = node
            branch = self.lines[entry["branch"]]
            self.waiting.append((branch, node, _legs(branch, entry, pipe, direction)))

    def beam(
        self, start: int, point: Any, pipe: Pipe, pads: tuple[float, float], factors: Any = (1, 1)
    ) -> Beam:
        """Add a beam with its soil springs from node `start` to `point`, and return it. `pads` are the
        thicknesses at the sides, and above and below, in m."""
        chord = point - ops.nodeCoord(start)
        end = (
            self.joint
            if self.joint and math.dist(point, ops.nodeCoord(self.joint)) < 1e-3
            else self.node(point)
        )
        along, tag = chord / (length := math.hypot(*chord)), next(self.tags)
        left, inertia = np.cross(_UP, along) / math.hypot(*along[:2]), pipe.inertia / factors[0]
        ops.geomTransf("Linear", tag, *np.cross(along, left))
        ops.element(
            "elasticBeamColumn",
            tag,
            start,
            end,
            pipe.area,
            _E,
            _E / 2.6,
            2 * pipe.inertia,
            inertia,
            inertia,
            tag,
        )

        def curve(most: float, movement: float, thickness: float) -> list[tuple[float, float]]:
            loads = sorted({min(0.045e6 * pipe.casing, most), most})
            strains = (
                np.interp(load / pipe.casing, [0, 0.045e6, 2.645e6], [0, 0.25, 10.25]) for load in loads
            )
            points = [
                (movement * load / most + thickness * strain, load)
                for load, strain in zip(loads, strains, strict=True)
            ]
            return [(moved, load * length / 2) for moved, load in (*points, (10, most * 1.0001))]

        side, above, below = (curve(*own, pads[index > 0]) for index, own in enumerate(pipe.soil(along[2])))
        friction = self.share * _FRICTION * _WEIGHT * pipe.depth * math.pi * pipe.casing * length / 2
        turn = 0.002 / pipe.casing
        materials = {1: ["Steel01", friction, friction / 0.001, 1e-7]}
        materials[4] = ["Steel01", friction * pipe.casing / 2, friction * pipe.casing / 2 / turn, 1e-7]
        for axis, positive, negative in ((2, side, side), (3, above, below)):
            moves, loads = zip(*((-a, -b) for a, b in reversed(negative)), (0, 0), *positive, strict=True)
            materials[axis] = ["ElasticMultiLinear", 0.0, "-strain", *moves, "-stress", *loads]
        for node in (start, end):
            self.spring(node, [*along, *left], materials)
        self.beams.append(Beam(tag, (start, end), pipe, factors[1]))
        return self.beams[-1]

    def arc(self, node: int, before: Leg, after: Leg, pipe: Pipe) -> int:
        angle, radius = math.acos(before.direction @ after.direction), 1.5 * pipe.d
        inwards = (after.direction - before.direction * math.cos(angle)) / math.sin(angle)
        own, short = pipe.s * radius / ((pipe.d - pipe.s) / 2) ** 2, math.sin(min(angle, math.pi / 2))
        factors = max(1, 1.65 / own * math.sqrt(short)), 1 + max(0, 1.8 / own ** (2 / 3) - 1) * short**0.75
        _, thickness, is_vertical = max(before.pads[1], after.pads[0], key=lambda pads: pads[1])
        first, pads = np.array(ops.nodeCoord(node)), (thickness * (not is_vertical), thickness * is_vertical)
        for step in range(1, 9):
            turn = angle * step / 8
            point = first + radius * (math.sin(turn) * before.direction + (1 - math.cos(turn)) * inwards)
            self.arcs.setdefault(after.corner, []).append(beam := self.beam(node, point, pipe, pads, factors))
            node = beam.nodes[1]
            if step == 4 and after.corner not in self.tees:
                self.moving[after.corner] = node
        return node

    def lay(self, line: Entry, node: int, legs: list[Leg]) -> None:
        pipe, self.joint = Pipe(line), self.tees.get(line.get("closes_ring_at", ""))
        cuts = [
            0.0,
            *(
                1.5 * pipe.d * math.tan(math.acos(min(a.direction @ b.direction, 1)) / 2)
                for a, b in pairwise(legs)
            ),
            0.0,
        ]
        for index, leg in enumerate(legs):
            node = self.arc(node, legs[index - 1], leg, pipe) if leg.corner else node
            start, end, first = cuts[index], leg.length - cuts[index + 1], np.array(ops.nodeCoord(node))
            edges = (leg.pads[0][0], leg.length - leg.pads[1][0], start + 5, end - 5)
            for low, high in pairwise(
                sorted({start, end, *(at for at in edges if start + 0.01 < at < end - 0.01)})
            ):
                size = 0.5 if start + 5 <= low < high <= end - 5 else 0.08
                for near, far in pairwise(np.linspace(low, high, math.ceil((high - low) / size) + 1)):
                    distances = ((near + far) / 2, leg.length - (near + far) / 2)
                    here = [
                        pads for pads, distance in zip(leg.pads, distances, strict=True) if distance < pads[0]
                    ]
                    side, up = (
                        max((own[1] for own in here if own[2] == way), default=0) for way in (False, True)
                    )
                    node = self.beam(node, first + leg.direction * (far - start), pipe, (side, up)).nodes[1]
            self.fitting(node, leg.end, pipe, leg.direction)

    def states(self, way: int) -> Iterator[bool]:
        """Yield whether it is hot, at each of hot, cold and hot again. Heat is a push on each beam's ends."""
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for beam in self.beams:
            chord = np.subtract(*(ops.nodeCoord(node) for node in beam.nodes))
            push = _E * beam.pipe.area * _STRAIN * chord / math.hypot(*chord)
            for node, sign in zip(beam.nodes, (1, -1), strict=True):
                ops.load(node, *(sign * push), 0, 0, 0)
        if self.imposed:
            ops.sp(1, 1, way * self.imposed)
        ops.constraints("Transformation" if self.imposed else "Plain")
        ops.numberer("RCM")
        ops.system("BandSPD")
        ops.test("NormDispIncr", 1e-7, 100)
        ops.algorithm("NewtonLineSearch")
        ops.integrator("LoadControl", 0)
        ops.analysis("Static")
        for target in (1, 0, 1):
            step, taken = 1 / _STEPS, 0.0
            while abs(left := target - ops.getTime()) > 1e-9:
                # A new integrator sets up all equations again.
                if not math.isclose(wanted := math.copysign(min(step, abs(left)), left), taken):
                    ops.integrator("LoadControl", taken := wanted)
                step = step / 4 if ops.analyze(1) else min(2 * step, 1 / _STEPS)
                if step < 1e-7:
                    raise SystemExit("OpenSees finds no equilibrium.")
            ops.reactions()
            yield bool(target)


def _cycle(model: Model, way: int) -> Iterator[tuple[str, float]]:
    forces = []
    for is_hot in model.states(way):
        for name, node in model.moving.items():
            yield f"movement {name}", math.hypot(*ops.nodeDisp(node)[:3])
        for name, node in model.anchors.items():
            yield f"anchor_force {name}", math.hypot(*ops.nodeReaction(node)[:3])
        forces.append(
            {beam: np.array(ops.eleResponse(beam.tag, "localForce")).reshape(2, 6) for beam in model.beams}
        )
        for beam, own in forces[-1].items():
            own[:, 0] += np.array([1, -1]) * _E * beam.pipe.area * _STRAIN * is_hot
    ranges = {beam: np.abs(forces[2][beam] - forces[1][beam]) for beam in model.beams}
    for name, beams in model.arcs.items():
        for beam, (axial, _, _, twist, *bending) in ((own, end) for own in beams for end in ranges[own]):
            normal = beam.factor * math.hypot(*bending) / beam.pipe.modulus + axial / beam.pipe.area
            yield f"stress_range {name}", math.hypot(normal, twist / beam.pipe.modulus)
    for name, node in model.tees.items():
        for beam in (own for own in model.beams if node in own.nodes):
            yield (
                f"tee_bending {name}",
                math.hypot(*ranges[beam][beam.nodes.index(node), 3:]) / beam.pipe.modulus,
            )


def figures(lines: list[Entry]) -> dict[str, float]:
    """Return the largest of each figure: at full and half friction, with an existing main going each way."""
    found: dict[str, float] = {}
    for way in (1, -1) if lines[0]["route"][0]["type"] == "tie_in" else (1,):
        for share in (1, 0.5):
            for name, value in _cycle(Model(lines, share), way):
                found[name] = max(float(f"{value:.4g}"), found.get(name, 0))
    return dict(sorted(found.items()))


def main() -> None:
    layouts = yaml.safe_load((_DATA / "beam-layouts.yaml").read_text(encoding="utf-8"))
    found = {name: figures(lines) for name, lines in layouts.items() if not name.startswith("x-")}
    (_DATA / "beam-figures.json").write_text(json.dumps(found, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
