"""From pipes between nodes to a tree of pipelines with tees."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from checker.importing.columns import PIPE_KEYS
from checker.importing.drafts import Draft, picked
from checker.importing.route_table import names_a_fitting
from checker.importing.source import Row, Source
from checker.problems import quoted, suggestion
from checker.reporting.wording import some_of

_LEAST_BEND = 0.05


@dataclass(eq=False)
class Link:
    """One straight. `heading` is in degrees anticlockwise, where coordinates tell."""

    row: Row
    name: str
    start: str
    end: str
    heading: float | None = None

    def turn_round(self) -> None:
        self.start, self.end = self.end, self.start
        self.heading = None if self.heading is None else self.heading + 180
        values = self.row.values
        if "cover" in values and "cover_end" in values:
            self.row = self.row._replace(
                values=values | {"cover": values["cover_end"], "cover_end": values["cover"]}
            )

    def change_to(self, other: "Link") -> float:
        """Positive to the left."""
        return (
            0.0
            if self.heading is None or other.heading is None
            else (other.heading - self.heading + 180) % 360 - 180
        )


def listed_links(rows: list[Row], source: Source) -> list[Link]:
    links = []
    for row in rows:
        values = row.values
        if names_a_fitting(row):
            source.fault(
                row.number, "a list of pipes between nodes holds only pipes. Add fittings to the design."
            )
        elif lacking := [key for key in ("from", "to", "length") if key not in values]:
            source.fault(row.number, f"it has no `{lacking[0]}`.")
        elif not row.amount("length"):
            source.fault(row.number, "a pipe needs a length above zero.")
        else:
            links.append(
                Link(row, values.get("id", f"{values['from']}-{values['to']}"), values["from"], values["to"])
            )
    source.stop_on_faults()
    if unused := sorted(
        source.keys & {"type", "angle", "turn", "make", "radius", "branch", "style", "side", "travel"}
    ):
        source.notes.append(f"Not used in a list of pipes between nodes: {', '.join(unused)}.")
    return links


def _networks(links: list[Link], source: Source) -> list[list[Link]]:
    """The connected parts, largest first. A link that closes a loop is a fault."""
    leaders: dict[str, str] = {}

    def leader(node: str) -> str:
        while (above := leaders.setdefault(node, node)) != node:
            leaders[node] = leaders[above]
            node = above
        return node

    for link in links:
        if leader(link.start) == leader(link.end):
            message = f"the pipe from {link.start} to {link.end} closes a mesh. A network must be a tree."
            source.fault(link.row.number, message)
        leaders[leader(link.end)] = leader(link.start)
    parts: dict[str, list[Link]] = defaultdict(list)
    for link in links:
        parts[leader(link.start)].append(link)
    return sorted(parts.values(), key=len, reverse=True)


def _guess_root(links: list[Link], source: Source) -> str:
    """The one node that all pipes lead away from, or else towards."""
    starts, ends = dict.fromkeys(link.start for link in links), dict.fromkeys(link.end for link in links)
    sides = ([node for node in starts if node not in ends], [node for node in ends if node not in starts])
    for nodes in sides:
        if len(nodes) == 1:
            source.notes.append(f"The heat is taken to come from {nodes[0]}; --root names another node.")
            return nodes[0]
    raise source.refusal(
        f"The pipes do not show where the heat comes from. Name it with --root: {some_of(sides[0], 6)}?"
    )


def _roots(links: list[Link], source: Source) -> list[str]:
    parts, named = _networks(links, source), list(dict.fromkeys(source.settings.roots))
    nodes = [{node for link in part for node in (link.start, link.end)} for part in parts]
    for root in named:
        if not any(root in own for own in nodes):
            raise source.refusal(f"There is no node {quoted(root)}.{suggestion(root, sorted(nodes[0]))}")
    for index, (part, own) in enumerate(zip(parts, nodes, strict=True)):
        if len(own.intersection(named)) > 1:
            raise source.refusal(
                f"{some_of(sorted(own.intersection(named)))} are connected; a network has one root."
            )
        if not own.intersection(named) and (named or index):
            message = f"a gap: the pipe from {part[0].start} to {part[0].end} is not connected to the rest."
            snap = f" Ends meet within {source.settings.snap:g} m; --snap widens that."
            cures = (
                snap * (part[0].heading is not None) + " If the networks are separate, give each a --root."
            )
            source.fault(part[0].row.number, message + cures)
    source.stop_on_faults()
    return named or [_guess_root(links, source)]


class _Tree:
    def __init__(self, links: list[Link], roots: list[str]) -> None:
        at_node: dict[str, list[Link]] = defaultdict(list)
        for link in links:
            at_node[link.start].append(link)
            at_node[link.end].append(link)
        self.onward: dict[str, list[Link]] = defaultdict(list)
        order: list[tuple[str, Link | None]] = [(root, None) for root in roots]
        for node, arrival in order:
            for link in (link for link in at_node[node] if link is not arrival):
                if link.start != node:
                    link.turn_round()
                self.onward[node].append(link)
                order.append((link.end, link))
        # The longest way on from each link.
        self.reach: dict[Link, float] = {}
        for node, arrival in reversed(order):
            if arrival:
                beyond = (self.reach[link] for link in self.onward[node])
                self.reach[arrival] = arrival.row.amount("length") + max(beyond, default=0)
        self.used: Counter[tuple[str, str]] = Counter()

    def unique(self, scope: str, name: str) -> str:
        self.used[scope, name] += 1
        return name if self.used[scope, name] == 1 else self.unique(scope, f"{name}-{self.used[scope, name]}")

    def main_of(self, links: list[Link], arrival: Link | None) -> Link:
        """The main goes on along the same drawn line, or the largest, straightest or longest way."""

        def rank(link: Link) -> tuple[float, ...]:
            size = link.row.amount("dn", "outside_diameter", "inside_diameter")
            if arrival is None:
                return size, self.reach[link]
            return (
                link.row.number == arrival.row.number,
                size,
                -round(abs(arrival.change_to(link))),
                self.reach[link],
            )

        return max(links, key=rank)

    def follow(self, draft: Draft, links: list[Link], waiting: list[tuple[Draft, list[Link]]]) -> None:
        arrival = None
        while links:
            main = self.main_of(links, arrival)
            for branch in (link for link in links if link is not main):
                name = self.unique("", branch.row.values.get("pipeline", branch.name))
                waiting.append((Draft(name, branch.row.number), [branch]))
                change = (arrival or main).change_to(branch)
                side = ("left" if change > 0 else "right") if abs(change) >= _LEAST_BEND else None
                tee = self.unique(draft.name, f"T-{branch.start}".replace(":", "."))
                draft.add("tee", branch.row.number, id=tee, branch=name, side=side)
            if arrival and abs(change := arrival.change_to(main)) >= _LEAST_BEND:
                angle = f"{round(abs(change), 1):g}°"
                draft.add("bend", main.row.number, angle=angle, turn="left" if change > 0 else "right")
            draft.add_straight(main.row, self.unique(draft.name, main.name))
            draft.bends_known = main.heading is not None
            arrival, links = main, self.onward[main.end]


def pipelines_from(links: list[Link], source: Source) -> list[Draft]:
    roots = _roots(links, source)
    unsized = [str(link.row.number) for link in links if not picked(link.row, PIPE_KEYS)]
    if 0 < len(unsized) < len(links):
        where = f"{source.row_word.lower()} {some_of(unsized, 10)}"
        source.notes.append(
            f"No size is given in {where}; a reducer with an empty `pipe` keeps it unchecked."
        )
    tree = _Tree(links, roots)
    waiting = []
    for root in roots:
        first = tree.main_of(tree.onward[root], None).row
        waiting.append(
            (Draft(tree.unique("", first.values.get("pipeline", "main")), first.number), tree.onward[root])
        )
    for draft, start in waiting:
        tree.follow(draft, start, waiting)
    return [draft for draft, _ in waiting]
