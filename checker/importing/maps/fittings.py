"""The blocks of a drawing that stand for valves, vents, drains, anchors and reducers."""

import math
from collections import Counter, defaultdict

from checker.design.aliases import bare
from checker.importing.link import Fitting, Graph, Link
from checker.importing.maps.cutting import Cutter
from checker.importing.maps.features import Feature
from checker.importing.maps.geometry import Nodes
from checker.importing.maps.layer_names import fitting_type, sizes_in
from checker.importing.maps.markers import is_marker
from checker.importing.source import Source, option
from checker.importing.tree import Tree

# In metres: how far from the axis a block may be inserted, and how large a symbol may be.
REACH, _LARGEST_SYMBOL = 1.5, 5.0
_NAME_TAGS = ("id", "name", "tag", "label", "nazev", "nazov", "oznaceni", "oznacenie")


def _size(lines: list[Feature]) -> float:
    points = [vertex.point for line in lines for part in line.parts for vertex in part]
    return max(abs(point - points[0]) for point in points)


def _ends(line: Feature) -> list[complex]:
    """Return the two end points of a line, or an empty list if it is closed."""
    ends = [line.parts[0][0].point, line.parts[-1][-1].point]
    return ends * (abs(ends[0] - ends[1]) > 1e-6)


def symbol_lines(lines: list[Feature], source: Source) -> set[Feature]:
    """Return the lines that only draw a block's symbol. A small block may also be a piece of the pipe, such
    as an elbow: then it goes on from the end of another line."""
    held: dict[Feature, list[Feature]] = defaultdict(list)
    nodes, meeting = Nodes(source.settings.snap), defaultdict[str, set[Feature | None]](set)
    for line in (line for line in lines if line.holder):
        assert line.holder
        held[line.holder].append(line)
    tips = {line: [nodes.flat_name(end) for end in _ends(line)] for line in (lines if held else ())}
    for line, own in tips.items():
        for node in own:
            meeting[node].add(line.holder)
    found = set()
    for holder, own_lines in held.items():
        joints = {line: sum(len(meeting[node]) > 1 for node in tips[line]) for line in own_lines}
        if fitting_type(holder.properties["block"], source.settings.blocks) is not None:
            found |= {line for line in own_lines if joints[line] < 2}
        elif _size(own_lines) <= _LARGEST_SYMBOL and (is_marker(holder) or not any(joints.values())):
            found |= set(own_lines)
    return found if len(found) < len(lines) else set()


def _name(block: Feature) -> str | None:
    texts = (str(value).strip() for tag, value in block.properties.items() if bare(tag) in _NAME_TAGS)
    return next((text.replace("/", "-").replace(":", "-") for text in texts if text), None)


def _sizes(block: Feature) -> list[str]:
    return [
        size
        for tag, value in block.properties.items()
        for size in sizes_in(
            f"DN{value}" if bare(tag).startswith("dn") and str(value)[:1].isdigit() else str(value)
        )
    ]


def place_fittings(graph: Graph, blocks: list[Feature], nodes: Nodes, source: Source) -> None:
    """Add to the graph the fittings that the blocks stand for. `blocks` are those on the chosen layers that
    hold no pipe."""
    cutter, unknown, placed = Cutter(graph, nodes), Counter[str](), Counter[tuple[str, str]]()
    for block in blocks:
        name, point = block.properties["block"], block.parts[0][0].point
        if not (kind := fitting_type(name, source.settings.blocks)):
            unknown[name] += kind is None and not is_marker(block)
            continue
        distance, link = cutter.nearest(point)
        if link is None or distance > REACH:
            source.change(
                f"A block over {REACH:g} m from the pipes is left out", f"{name}, entity {block.number}"
            )
            continue
        own = graph.fittings.setdefault(cutter.node_at(link, point), [])
        # Supply and return may each have the block.
        if all(other.type != kind for other in own):
            own.append(Fitting(kind, block.number, _name(block), _sizes(block)))
            placed[name, kind] += 1
    cutter.cut()
    for (name, kind), count in placed.items():
        source.change("Blocks became fittings", f"{count} × {name} as {kind}")
    for name, count in (+unknown).items():
        source.change(
            "Blocks are not understood and left out; --block NAME=TYPE maps them", f"{count} × {name}"
        )


def name_unchosen(graph: Graph, blocks: list[tuple[Feature, complex]], nodes: Nodes, source: Source) -> None:
    """Tells of fittings on the pipes whose layer is not chosen. Each block comes with its place."""
    cutter = Cutter(graph, nodes)
    near = Counter(block.layer for block, point in blocks if cutter.nearest(point)[0] <= REACH)
    for layer, count in near.items():
        source.change("Fittings on the pipes are left out", f"{count} that {option('--layer', layer)} takes")


def _line_from(link: Link, tree: Tree) -> list[Link]:
    """The link and those that go on along its drawn line, up to the next reducer."""
    found = [link]
    while not any(one.type == "reducer" for one in tree.fittings.get(found[-1].end, ())):
        onward = [other for other in tree.onward[found[-1].end] if other.row.number == link.row.number]
        if not onward:
            break
        found += onward[:1]
    return found


def settle_reducers(tree: Tree, source: Source) -> None:
    """A change of size is a reducer by itself. A block elsewhere changes the size for the rest of its
    line."""
    arriving = {link.end: link for link in tree.order}
    for link in (link for link in tree.order if link.end in tree.fittings):
        reducer = next((one for one in tree.fittings[link.end] if one.type == "reducer"), None)
        if reducer is None or not (onward := tree.onward[link.end]):
            continue
        after = tree.main_of(onward, link)
        near = [after, *(tree.onward[after.end] if after.length <= REACH else ())]
        near += [arriving.get(link.start, link)] * (link.length <= REACH)
        if any(not math.isclose(other.size, link.size) for other in near):
            continue
        sizes = [size for size in reducer.sizes[:2] if float(size) != link.size]
        for other in _line_from(after, tree):
            for key in ("dn", "outside_diameter", "inside_diameter", "wall", "casing_diameter"):
                other.row.values.pop(key, None)
            other.row.values.update({"dn": sizes[0]} if sizes else {})
        what = "takes its size from the block" if sizes else "has no size in the drawing; type its `pipe`"
        source.change(f"A reducer within a line {what}", f"entity {reducer.number}")
