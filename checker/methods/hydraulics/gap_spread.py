"""How far a value that the design lacks reaches in a network."""

from collections.abc import Mapping

from checker.gaps import Gap
from checker.methods.hydraulics.spanning_tree import SpanningTree

Gaps = dict[int, Gap]


def round_rings(tree: SpanningTree, of_links: Mapping[int, Gap]) -> Gaps:
    """Return a gap for each link of a mesh in which any link has one."""
    found: Gaps = {}
    for mesh in tree.meshes if of_links else ():
        if shared := mesh.intersection(of_links):
            found |= dict.fromkeys(mesh, of_links[min(shared)])
    return found


def towards_the_source(
    tree: SpanningTree, of_links: Mapping[int, Gap], at_junctions: Mapping[int, Gap]
) -> Gaps:
    """Return the gaps by link: a link's own, or one of all that it feeds."""
    found, beyond = round_rings(tree, of_links) | dict(of_links), dict(at_junctions)
    for parent, child, link, _ in reversed(tree.live_steps) if found or beyond else ():
        if gap := found.get(link) or beyond.get(child):
            found[link] = beyond[parent] = gap
    return round_rings(tree, found) | found


def from_the_source(tree: SpanningTree, of_links: Mapping[int, Gap], at_source: Gap | None = None) -> Gaps:
    """Return the gaps by junction: the first on the way there from the source."""
    links, found = round_rings(tree, of_links) | dict(of_links), {0: at_source} if at_source else {}
    for parent, child, link, _ in tree.steps if links or found else ():
        if gap := found.get(parent) or links.get(link):
            found[child] = gap
    return found
