"""A table of pipes between named nodes."""

from checker.importing.link import Graph, Link, nodes_of, parts_of
from checker.importing.route_table import names_a_fitting
from checker.importing.source import Row, Source
from checker.reporting.wording import some_of

_OF_FITTINGS = ("angle", "turn", "make", "radius", "branch", "style", "side", "travel")


def graph_from(rows: list[Row], source: Source) -> Graph:
    links: list[Link] = []
    same: dict[str, str] = {}

    def merged(node: str) -> str:
        while node in same:
            node = same[node]
        return node

    for row in rows:
        values = row.values
        if names_a_fitting(row):
            source.fault(
                row.number, "a list of pipes between nodes holds only pipes. Add fittings to the design."
            )
        elif lacking := [key for key in ("from", "to", "length") if key not in values]:
            source.fault(row.number, f"it has no `{lacking[0]}`.")
        elif unused := [key for key in _OF_FITTINGS if key in values]:
            source.fault(
                row.number,
                f"`{unused[0]}` has no place in a network. Leave it out with --column {unused[0]}=",
            )
        elif row.amount("length"):
            links.append(
                Link(row, values.get("id", f"{values['from']}-{values['to']}"), values["from"], values["to"])
            )
        elif row.amount("rise", "heat_load", "mass"):
            source.fault(row.number, "a pipe with a rise or a load needs a length above zero.")
        else:
            if (start := merged(values["from"])) != (end := merged(values["to"])):
                same[end] = start
            source.change("Without a length, so its two nodes are one", f"row {row.number}")
    for link in links:
        link.start, link.end = merged(link.start), merged(link.end)
        if link.start == link.end:
            source.fault(link.row.number, "the pipe starts and ends at one node.")
    source.stop_on_faults()
    if not links:
        raise source.refusal("There is no pipe with a length.")
    graph = Graph(links, list(map(merged, source.settings.roots)))
    _refuse_gaps(graph, source)
    return graph


def _refuse_gaps(graph: Graph, source: Source) -> None:
    if unknown := set(graph.roots) - set(nodes_of(graph.links)):
        raise source.refusal(
            f"There is no node {some_of(sorted(unknown))}. Some are: {some_of(nodes_of(graph.links), 8)}."
        )
    for index, part in enumerate(parts_of(graph.links)):
        if set(graph.roots).isdisjoint(nodes_of(part)) and (graph.roots or index):
            message = f"a gap: the pipe from {part[0].start} to {part[0].end} is not connected to the rest."
            source.fault(part[0].row.number, f"{message} If the networks are separate, give each a --root.")
    source.stop_on_faults()
