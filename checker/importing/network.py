"""From a tree of links to pipelines with their bends, tees and consumers."""

import math
from collections import Counter
from typing import Any

from checker.importing.columns import PIPE_KEYS
from checker.importing.drafts import PLACE, REMARK, Draft, picked
from checker.importing.link import LOAD_KEYS, Link, change
from checker.importing.parallel_tees import parallel_tee
from checker.importing.source import Source
from checker.importing.tree import Tree
from checker.physics.bends import STEEPEST_ELASTIC_BEND, elastic_radius
from checker.physics.thresholds import SLIGHT_ANGLE

# In degrees.
_LEAST_BEND, _ROUNDING, _STRAIGHT_ON = 0.05, 1.0, 3.0
_USUAL_ANGLES = (45, 60, 90)
# In m: how far the rounding of one angle may shift the joint of a ring.
_RING_SHIFT = 0.25


class _Router:
    def __init__(self, tree: Tree, source: Source) -> None:
        self.tree, self.source = tree, source
        self.used: Counter[tuple[str, str]] = Counter()
        # Each pipeline with its first links, and the height and heading that it starts with.
        self.waiting: list[tuple[Draft, list[Link], float | None, float | None]] = []
        # By node: the straight that ends there, as `closes_ring_at` names it.
        self.reaching: dict[str, str] = {}
        self.joined, self.levers = set(tree.joints.values()), tree.levers()
        self.rings: list[tuple[Draft, str]] = []

    def unique(self, scope: str, name: str) -> str:
        self.used[scope, name] += 1
        return name if self.used[scope, name] == 1 else self.unique(scope, f"{name}-{self.used[scope, name]}")

    def rounded(self, angle: float, link: Link) -> float:
        """Return the angle to write at the start of the link, in degrees."""
        usual = next((usual for usual in _USUAL_ANGLES if abs(angle - usual) <= _ROUNDING), None)
        if usual and math.radians(abs(angle - usual)) * self.levers.get(link, 0) > _RING_SHIFT:
            usual = None
        if usual and round(angle, 1) != usual:
            self.source.change("Rounded", f"{angle:.1f}° to {usual}° at {self.tree.label(link.start)}")
        return usual or round(angle, 1)

    def add_tee(self, draft: Draft, branch: Link, height: float | None, heading: float | None) -> None:
        name, style = (
            self.unique("", branch.row.values.get("pipeline", branch.name)),
            self.source.settings.tees,
        )
        turn, own_draft = change(heading, branch.heading), Draft(name, branch.row.number)
        tee = self.unique(draft.name, f"T-{branch.start}".replace(":", "."))
        if found := parallel_tee(branch, heading, self.tree, style):
            self.waiting.append((own_draft, [found.arm], height, found.arm.heading))
            keys = {"side": "left" if turn > 0 else "right", "angle": "180°" * found.runs_back}
            draft.add(
                "tee",
                branch.row.number,
                id=tee,
                branch=name,
                style="parallel",
                **keys,
                offset=f"{round(found.offset, 2):g} m",
            )
            self.source.change("Drawn as a parallel tee", f"{draft.name}/{tee}")
            return
        self.waiting.append((own_draft, [branch], height, branch.heading or heading))
        side = angle = None
        if _ROUNDING <= abs(turn) <= 180 - _ROUNDING:
            side, own = "left" if turn > 0 else "right", self.rounded(abs(turn), branch)
            angle = None if own == 90 else f"{own:g}°"
        if style == "parallel" and side:
            # The drawing shows where the branch goes, and not how far it first runs beside the main.
            own_draft.add("bend", branch.row.number, angle=angle or "90°", turn=side)
            own_draft.route[-1][0][REMARK] = "add the straight that runs beside the main before this bend"
            own_draft.bends_known, angle = False, None
            self.source.change("Not drawn as a parallel tee, so the branch lacks its first straight", name)
        draft.add("tee", branch.row.number, id=tee, branch=name, style=style, side=side, angle=angle)

    def add_bend(self, draft: Draft, link: Link, turn: float, slopes: tuple[float, float]) -> float:
        """Add the bend at the start of the link, and return its angle in degrees, in plan unless it only
        turns up or down. A slight change of slope needs no bend, as `rise` implies it."""
        angle, way, pitch = abs(turn), "left" if turn > 0 else "right", slopes[1] - slopes[0]
        if abs(pitch) > SLIGHT_ANGLE.value and angle < _ROUNDING:
            angle, way = abs(pitch), "up" if pitch > 0 else "down"
        if angle >= _LEAST_BEND:
            radius = link.radius and f"{float(f'{link.radius:.3g}'):g} m"
            draft.add(
                "bend",
                link.row.number,
                angle=f"{self.rounded(angle, link):g}°",
                turn=way,
                make=link.is_curve and _make(link, angle),
                radius=radius,
            )
        return angle

    def add_consumers(self, draft: Draft, node: str) -> None:
        for row in self.tree.consumers.pop(node, ()):
            name = self.unique(draft.name, row.values.get("id", f"C-{node}".replace(":", ".")))
            draft.add("consumer", row.number, id=name, flow=picked(row, LOAD_KEYS))

    def add_fittings(self, draft: Draft, node: str) -> None:
        """Add the fittings at a node, but for a reducer, which follows from the sizes."""
        for kind, number, name, _ in self.tree.fittings.pop(node, ()):
            if kind != "reducer":
                draft.add(kind, number, id=self.unique(draft.name, name or f"{kind}-E{number}"))

    def follow(self, draft: Draft, links: list[Link], height: float | None, heading: float | None) -> None:
        arrival, slope, tree = None, 0.0, self.tree
        draft.bends_known &= links[0].ends is not None
        while links:
            if arrival and _is_crosspiece(arrival, links):
                for branch in links:
                    self.add_tee(draft, branch, height, heading)
                return
            main = tree.main_of(links, arrival)
            self.add_fittings(draft, main.start)
            self.add_consumers(draft, main.start)
            heading = heading if arrival or main.heading is None else main.heading
            for branch in (link for link in links if link is not main):
                self.add_tee(draft, branch, height, heading)
            keys, height, own_slope = _measured(main, height)
            angle = (
                self.add_bend(draft, main, change(heading, main.heading), (slope, own_slope))
                if arrival
                else 0
            )
            draft.bends_known &= not main.is_doubtful
            if len(links) > 1 and angle > _STRAIGHT_ON:
                draft.route[-1][0][REMARK] = "a fork at a corner: move the tee clear of this bend"
                self.source.change(
                    "A fork at a corner needs a layout, with its tee clear of the bend",
                    tree.label(main.start),
                )
            name = self.unique(draft.name, main.name)
            draft.add_straight(
                main.row._replace(values=main.row.values | keys), name, neighbours=_placed(main, keys)
            )
            straight = draft.route[-1][0]
            straight |= {"traffic": straight.get("traffic", {})} if main.has_road else {}
            straight |= {"casing_pipe": {}} if main.is_cased else {}
            straight |= (
                {PLACE: tuple(end.point + self.source.shift for end in main.ends)} if main.ends else {}
            )
            draft.links.append(main)
            draft.spacing = max(draft.spacing, main.spacing)
            self.reaching.setdefault(main.start, f"{draft.name}/{name}")
            self.reaching[main.end] = f"{draft.name}/{name}"
            self.add_consumers(draft, main.end)
            self.add_fittings(draft, main.end)
            arrival, links, slope = main, tree.onward[main.end], own_slope
            heading = heading if main.heading is None else main.heading
        if arrival and arrival.end in tree.joints:
            self.rings.append((draft, tree.joints[arrival.end]))
        elif arrival and arrival.end in self.joined:
            draft.add("open_end", arrival.row.number)
            draft.route[-1][0][REMARK] = "welded to the end of a ring"


def _make(curve: Link, angle: float) -> str:
    """Return `elastic` where the pipe can be bent so in the trench, and else `curved`."""
    least = elastic_radius(curve.row.amount("dn") or math.inf)
    is_elastic = least and (curve.radius or 0) >= least * 0.999 and round(angle, 1) <= STEEPEST_ELASTIC_BEND
    return "elastic" if is_elastic else "curved"


def _is_crosspiece(arrival: Link, links: list[Link]) -> bool:
    """Return whether the main ends where it meets the middle of a straight pipe."""
    if len(links) != 2 or any(link.row.number == arrival.row.number for link in links):
        return False
    return (
        abs(links[0].change_to(links[1])) > 180 - _STRAIGHT_ON
        and 30 <= abs(arrival.change_to(links[0])) <= 150
    )


def _measured(link: Link, height: float | None) -> tuple[dict[str, str], float | None, float]:
    """Return the keys that a map gives a straight, the height of its end in m or None if unknown, and its
    slope in degrees."""
    if not link.ends:
        return {}, None, 0.0
    start, end = link.ends[0].height if height is None else height, link.ends[1].height
    end = link.end_height if end is None else end
    rise = 0.0 if start is None or end is None else round(end - start, 3)
    keys = {"length": f"{max(round(math.hypot(link.length, rise), 3), abs(rise), 0.001):.10g} m"}
    keys |= {} if start is None or end is None else {"rise": f"{rise + 0:.10g} m"}
    return keys, end, math.degrees(math.atan2(rise, link.length))


def _placed(link: Link, keys: dict[str, str]) -> list[dict[str, Any]]:
    """Return the link's neighbours with their ids, and with `at` in m. That is a share of the link until its
    length is known."""
    length = float(keys["length"].split()[0]) if keys else 0.0
    return [
        one | {"id": f"{one['id']}-{number}", "at": f"{min(round(one['at'] * length, 2), length):.10g} m"}
        for number, one in enumerate(link.neighbours, start=1)
    ]


def pipelines_from(tree: Tree, source: Source) -> list[Draft]:
    for link in tree.order if any(picked(link.row, PIPE_KEYS) for link in tree.order) else ():
        if not picked(link.row, PIPE_KEYS):
            source.change("Without a size, so unchecked", f"{source.row_word.lower()} {link.row.number}")
    router = _Router(tree, source)
    for root in tree.roots:
        first = tree.main_of(tree.onward[root], None)
        draft = Draft(router.unique("", first.row.values.get("pipeline", "main")), first.row.number)
        draft.first_link = first
        router.waiting.append((draft, tree.onward[root], None, first.heading or 0.0 if first.ends else None))
    for draft, start, height, heading in router.waiting:
        router.follow(draft, start, height, heading)
    for draft in (draft for draft, *_ in router.waiting if draft.spacing):
        draft.keys["trench"] = {"centre_spacing": f"{draft.spacing * 1000:.0f} mm"}
        source.change("The widest drawn spacing of supply and return is kept", draft.name)
    for draft, node in router.rings:
        draft.keys["closes_ring_at"] = router.reaching[node]
        source.change("A ring is closed", tree.label(node))
    return [draft for draft, *_ in router.waiting]
