"""Which way the heat flows: the root of each network, and where its rings are cut."""

import heapq
from collections import defaultdict

from checker.importing.link import LOAD_KEYS, Graph, Link, nodes_of, parts_of
from checker.importing.source import Row, Source, option
from checker.reporting.wording import some_of

# Of a pipe's load: what rounding explains.
_SLACK = 0.02


def _guess_root(links: list[Link], graph: Graph, source: Source) -> str:
    """The one node that all pipes lead away from or towards, or the one end of the largest pipe. A house
    has a small pipe, and so is never taken."""
    at, largest = nodes_of(links), max(link.size for link in links)
    likely = [
        node for node in at if node not in graph.consumers and any(link.size == largest for link in at[node])
    ]
    starts, ends = {link.start for link in links}, {link.end for link in links}
    sides = [node for node in at if node not in ends], [node for node in at if node not in starts]
    tips = [node for node in likely if len(at[node]) == 1]
    # Pipes that all lead to one end may as well come from several plants.
    ways = (
        sides[0],
        sides[1] * (len({link.size for link in links}) > 1 or len(at[(sides[1] or [links[0].end])[0]]) > 1),
        tips * bool(largest),
    )
    for nodes in ways:
        if len(nodes) == 1 and nodes[0] in likely:
            source.notes.append(
                f"The heat is taken to come from {graph.label(nodes[0])}; --root names another place."
            )
            return nodes[0]
    options = (option("--root", graph.label(node)) for node in tips or likely or at)
    raise source.refusal(
        f"The pipes do not show where the heat comes from. Choose one of: {some_of(options, 8)}"
    )


def _roots(graph: Graph, source: Source) -> list[str]:
    roots = []
    for part in parts_of(graph.links):
        nodes = nodes_of(part)
        named = [node for node in dict.fromkeys(graph.roots) if node in nodes]
        named = named or [node for node in dict.fromkeys(graph.plants) if node in nodes]
        if len(named) > 1:
            options = some_of((option("--root", graph.label(node)) for node in named), 8)
            raise source.refusal(f"A network has one root, and these are connected. Choose one of: {options}")
        roots.append(named[0] if named else _guess_root(part, graph, source))
    return roots


class Tree:
    """The links of a network, directed away from its roots. Each node is reached the shortest way, so a ring
    is cut where it is furthest from the root."""

    def __init__(self, graph: Graph, source: Source) -> None:
        self.roots, self.consumers, self.label = _roots(graph, source), graph.consumers, graph.label
        self.fittings = graph.fittings
        self.onward: dict[str, list[Link]] = defaultdict(list)
        # The node at which each cut end joins its ring.
        self.joints: dict[str, str] = {}
        self.order: list[Link] = []
        at, used, reached = nodes_of(graph.links), set[Link](), set[str]()
        waiting: list[tuple[float, int, str, Link | None]] = [
            (0.0, -n, root, None) for n, root in enumerate(self.roots)
        ]
        heapq.heapify(waiting)
        while waiting:
            distance, _, node, arrival = heapq.heappop(waiting)
            if arrival and node in reached:
                arrival.end = f"{node} ring {len(self.joints)}"
                self.joints[arrival.end] = node
                continue
            reached.add(node)
            for link in (link for link in at[node] if link not in used):
                if link.start != node:
                    link.turn_round()
                used.add(link)
                self.onward[node].append(link)
                self.order.append(link)
                heapq.heappush(waiting, (distance + link.length, len(used), link.end, link))
        # The longest way on from each link.
        self.reach: dict[Link, float] = {}
        for link in reversed(self.order):
            self.reach[link] = link.length + max(
                (self.reach[other] for other in self.onward[link.end]), default=0
            )
        for key in (key for key in LOAD_KEYS if key in source.keys):
            self._take_loads(key, source)

    def is_bare(self, node: str) -> bool:
        """Return whether the node has neither a consumer nor a fitting."""
        return node not in self.consumers and node not in self.fittings

    def _take_loads(self, key: str, source: Source) -> None:
        """Turn a column of loads into consumers. A pipe's load is what it carries if all pipes have one that
        is no less than any beyond; else it is drawn at the pipe's end."""
        pairs = [(link, other) for link in self.order for other in self.onward[link.end]]
        is_carried = bool(pairs) and all(
            link.row.amount(key) >= other.row.amount(key) > 0 for link, other in pairs
        )
        for link in self.order:
            onward, load = self.onward[link.end], link.row.amount(key)
            # The pieces of one drawn line share its row.
            if not load or any(other.row.number == link.row.number for other in onward):
                continue
            drawn = load - is_carried * sum(other.row.amount(key) for other in onward)
            if drawn > _SLACK * load:
                own = {key: f"{drawn:.10g} {link.row.values[key].split()[1]}"}
                self.consumers.setdefault(link.end, []).append(Row(link.row.number, own))
        meaning = "what each pipe carries" if is_carried else "what is drawn at the far end of each pipe"
        source.notes.append(f"`{key}` is read as {meaning}.")

    def levers(self) -> dict[Link, float]:
        """Return, for each link on a ring of a map, the metres from its start to the furthest joint that a
        turn there would shift."""
        arriving, found = {link.end: link for link in self.order}, dict[Link, float]()

        def way_to(node: str) -> set[Link]:
            way = set()
            while link := arriving.get(node):
                way.add(link)
                node = link.start
            return way

        for cut, node in self.joints.items():
            for link in way_to(cut) ^ way_to(node):
                if link.ends and (last := arriving[cut].ends):
                    found[link] = max(found.get(link, 0), abs(last[1].point - link.ends[0].point))
        return found

    def main_of(self, links: list[Link], arrival: Link | None) -> Link:
        """Return the link on which the main goes on: along the same drawn line, or else the largest,
        straightest or longest way."""

        def rank(link: Link) -> tuple[float, ...]:
            if arrival is None:
                return link.size, self.reach[link]
            return (
                link.row.number == arrival.row.number,
                link.size,
                -round(abs(arrival.change_to(link))),
                self.reach[link],
            )

        return max(links, key=rank)
