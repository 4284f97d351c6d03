"""Networks as plain graphs, from which both a design and a pandapipes model are made."""

import cmath
import json
import math
import random
import sys
from collections import defaultdict
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

# By DN: the outside diameter and the wall, in mm.
STEEL = {
    **{25: (33.7, 2.6), 32: (42.4, 2.6), 40: (48.3, 2.6), 50: (60.3, 2.9), 65: (76.1, 2.9), 80: (88.9, 3.2)},
    **{100: (114.3, 3.6), 125: (139.7, 3.6), 150: (168.3, 4.0), 200: (219.1, 4.5), 250: (273.0, 5.0)},
    **{300: (323.9, 5.6), 400: (406.4, 6.3), 500: (508.0, 6.3), 600: (610.0, 8.0)},
}
# In mm and W/mK; in °C; and in Pa, gauge.
INSULATION, CONDUCTIVITY = 50, 0.04
# What the checker adds to the heat loss in a channel.
SURCHARGE = 0.25
SUPPLY, RETURN, AROUND = 90, 55, 10
PRESSURE, HEAD = 1.2e6, 0.6e6
Entry = dict[str, Any]


class Node(NamedTuple):
    place: complex
    height: float = 0.0
    # In kg/s, or else in W. A further source has a negative one.
    mass: float = 0.0
    heat: float = 0.0
    # Of what it returns, or feeds.
    temperature: float = RETURN


class Pipe(NamedTuple):
    start: int
    end: int
    length: float
    dn: int


class Graph(NamedTuple):
    """A network as nodes and pipes. Node 0 is the source, and only one pipe meets it."""

    nodes: list[Node]
    pipes: list[Pipe]


def _joined(nodes: list[Node], sizes: list[tuple[int, int, int]]) -> Graph:
    def length(start: Node, end: Node) -> float:
        return round(math.hypot(abs(end.place - start.place), end.height - start.height), 3)

    return Graph(nodes, [Pipe(start, end, length(nodes[start], nodes[end]), dn) for start, end, dn in sizes])


def tree() -> Graph:
    nodes = [
        *(Node(0), Node(400, 12, 4), Node(700, 5), Node(1200, 30, heat=900e3, temperature=45)),
        *(Node(700 + 250j, -15, 1.5, temperature=70), Node(700 + 450j, -20, 0.4, temperature=40)),
    ]
    return _joined(nodes, [(0, 1, 150), (1, 2, 125), (2, 3, 100), (2, 4, 65), (4, 5, 40)])


def two_rings(*, second_source: bool = False) -> Graph:
    nodes = [
        *(Node(0), Node(100, 2), Node(500, 18, 3, temperature=65), Node(900, 35, heat=400e3, temperature=45)),
        *(Node(100 + 300j, -10, 2), Node(500 + 300j, 4, 5, temperature=50), Node(900 + 300j, 22, 1.2)),
        Node(1100 + 300j, 25, -7, temperature=80) if second_source else Node(1100 + 300j, 25, 0.8),
    ]
    sizes = [(0, 1, 125), (1, 2, 100), (2, 3, 65), (1, 4, 80), (4, 5, 80), (2, 5, 50), (3, 6, 50), (5, 6, 65)]
    return _joined(nodes, [*sizes, (6, 7, 80)])


def from_map(path: Path, root: complex) -> Graph:
    """The lines of a GeoJSON file in metres, with loads, sizes and a hill of our own."""
    numbers: dict[complex, int] = {root - 50: 0, root: 1}
    pipes = [Pipe(0, 1, 50, 250)]
    for feature in json.loads(path.read_text(encoding="utf-8"))["features"]:
        points = [complex(round(x, 2), round(y, 2)) for x, y, *_ in feature["geometry"]["coordinates"]]
        start, end = (numbers.setdefault(point, len(numbers)) for point in (points[0], points[-1]))
        length = sum(abs(second - first) for first, second in pairwise(points))
        pipes += [Pipe(start, end, round(length + 1, 2), 150 if abs(points[0] - root) < 200 else 80)] * (
            start != end
        )
    chance = random.Random(11)
    nodes = [
        Node(
            place,
            round((place - root).real / 60, 2),
            round(chance.uniform(0.1, 0.6), 2) * (number > 1),
            0,
            chance.randint(40, 65),
        )
        for place, number in numbers.items()
    ]
    return Graph(nodes, pipes)


def town(count: int, seed: int = 1, load: float = 0.05, hills: float = 10.0) -> Graph:
    """Return a graph of about `count` pipes in parallel streets. One in twenty joins two streets, and so
    closes a ring."""
    chance, streets = random.Random(seed), max(2, round(math.sqrt(count * 0.95)))
    houses = round(count * 0.95 / streets)

    def node(place: complex, mass: float) -> Node:
        height = round(hills * math.sin(place.real / 300 + seed) * math.cos(place.imag / 500), 2)
        return Node(place, height, round(mass, 6), 0, chance.choice((45, 55, 60)))

    def size(mass: float) -> int:
        """Return the DN that carries a mass flow, in kg/s, at some 100 Pa/m."""
        return next(
            (dn for dn in STEEL if 1000 * math.pi * (dn / 2000) ** 2 * (dn / 100) ** 0.65 > mass), 600
        )

    nodes, sizes = [node(-40j, 0)], []
    for street in range(streets):
        first, own = len(nodes), load * chance.uniform(0.6, 1.4)
        sizes.append((max(first - houses, 0), first, size(load * houses * (streets - street))))
        nodes += [
            node(complex(20 * at, 40 * street), own * chance.uniform(0.5, 1.5) * bool(at))
            for at in range(houses)
        ]
        sizes += [(first + at, first + at + 1, size(own * (houses - at))) for at in range(houses - 1)]
    free = [at for at in range(1, len(nodes) - houses) if (at - 1) % houses]
    sizes += [(at, at + houses, 40) for at in chance.sample(free, count - len(sizes))]
    return _joined(nodes, sizes)


class Written(NamedTuple):
    design: Entry
    # By pipe: the label of its straight, 1 if that runs the pipe's way and else −1, and its bores of
    # fittings.
    straights: dict[int, tuple[str, int, int]]


class _Writer:
    """A writer of a graph as a design. Each pipeline runs straight on as far as it can, and every other pipe
    starts at a tee."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self.ways = graph, defaultdict[int, list[tuple[int, int]]](list)
        for index, pipe in enumerate(graph.pipes):
            self.ways[pipe.start].append((index, pipe.end))
            self.ways[pipe.end].append((index, pipe.start))
        self.owners, self.taken = {0: "main"}, {self.ways[0][0][0]}
        self.waiting = [("main", 0, *self.ways[0][0])]
        self.straights: dict[int, tuple[str, int, int]] = {}
        self.pipelines = [self._pipeline(*start) for start in self.waiting]

    def _size(self, index: int) -> Entry:
        diameter, wall = STEEL[self.graph.pipes[index].dn]
        return {"outside_diameter": diameter, "wall": wall, "insulation_thickness": INSULATION}

    def _tap(self, number: int) -> Entry:
        node = self.graph.nodes[number]
        flow = {"heat_load": f"{node.heat:g} W"} if node.heat else {"mass": f"{abs(node.mass):g} kg/s"}
        kind, key = ("source", "supply_temperature") if node.mass < 0 else ("consumer", "return_temperature")
        return {"type": kind, "id": f"N{number}", "flow": flow, key: node.temperature}

    def _pipeline(self, name: str, start: int, index: int, end: int) -> Entry:
        nodes, pipes, route = self.graph.nodes, self.graph.pipes, list[Entry]()
        found, bores = {"id": name, "pipe": self._size(index), "route": route}, 60 * (name != "main")
        while True:
            rise, closes = round(nodes[end].height - nodes[start].height, 3), end in self.owners
            route.append(
                {"type": "straight", "id": f"P{index}", "length": pipes[index].length, "rise": f"{rise} m"}
            )
            self.straights[index] = (
                f"{name}/P{index}",
                1 if pipes[index].start == start else -1,
                bores + 60 * closes,
            )
            if closes:
                return found | {"closes_ring_at": f"{self.owners[end]}/N{end}"}
            self.owners[end], onward = name, None
            route.append(self._tap(end))
            for other, beyond in (way for way in self.ways[end] if way[0] not in self.taken):
                self.taken.add(other)
                turn = math.degrees(
                    cmath.phase(
                        (nodes[beyond].place - nodes[end].place) / (nodes[end].place - nodes[start].place)
                    )
                )
                if abs(turn) < 1 and not onward:
                    onward = other, beyond
                    continue
                side, angle = "left" if turn > 0 else "right", min(max(round(abs(turn), 1), 1), 179)
                tee = {
                    "type": "tee",
                    "branch": f"L{other}",
                    "style": "in_plane",
                    "side": side,
                    "equivalent_length": "0 m",
                }
                route.append(tee | ({"angle": angle} if angle != 90 else {}))
                self.waiting.append((f"L{other}", end, other, beyond))
            if not onward:
                return found
            if pipes[onward[0]].dn != pipes[index].dn:
                route.append({"type": "reducer", "pipe": self._size(onward[0]), "equivalent_length": "0 m"})
            start, (index, end), bores = end, onward, 0


def written(graph: Graph) -> Written:
    writer = _Writer(graph)
    defaults = {
        "system": "site_insulated",
        "placement": "channel",
        "pipe": {"insulation_conductivity": CONDUCTIVITY},
        "laying": {"method": "no_preheat"},
        "temperature": {
            "supply": SUPPLY,
            "return": RETURN,
            "ground": AROUND,
            "minimum": 10,
            "installation": 10,
        },
        "pressure": {
            "operating": f"{PRESSURE:.0f} Pa",
            "pump_head": f"{HEAD:.0f} Pa",
            "rating": "2.5 MPa",
            "test": "2 MPa",
        },
    }
    return Written(
        {"design_format": 1, "defaults": defaults, "pipelines": writer.pipelines}, writer.straights
    )


def main() -> None:
    """Print the design of a town with so many pipes."""
    import yaml

    print(
        yaml.safe_dump(
            written(town(int(sys.argv[1]))).design, default_flow_style=None, sort_keys=False, width=200
        )
    )


if __name__ == "__main__":
    main()
