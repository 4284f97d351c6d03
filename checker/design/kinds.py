"""Each kind of element in a route, with what every stage must know of it.

Classes of later stages are given by name, as this stage cannot import them.
"""

from typing import Literal, NamedTuple


class Symbol(NamedTuple):
    """The symbol of an element in drawings: an SVG path around its place, with the route heading along x."""

    path: str
    fill: Literal["solid", "white", "none"] = "solid"
    # The width that labels keep clear of.
    size: int = 15


class ElementKind(NamedTuple):
    # A class in `design.route`.
    model: str
    # The kind of subject that rules name.
    subject: str = ""
    symbol: Symbol | None = None
    # A class in `network.elements`. Only a kind that a method must tell apart needs one of its own.
    part: str = "Node"
    # Whether the schedule of fittings has a row for it.
    is_ordered: bool = True
    # In the beam model: it is `plain` pipe, needs a `node`, is `guided` across, or is `fixed`.
    in_beam: Literal["plain", "node", "guided", "fixed"] = "node"
    # Its usual equivalent length in bores; a bend's is for 90°.
    bores: float = 0
    # Whether a buried route may start and end with it.
    is_end: bool = False
    # The key that names the pipeline which it feeds.
    feeds: str = ""


def _disc(radius: float) -> str:
    return f"M-{radius} 0a{radius} {radius} 0 1 0 {2 * radius} 0a{radius} {radius} 0 1 0 -{2 * radius} 0"


ELEMENT_KINDS = {
    "straight": ElementKind("Straight", "straight", part="Segment", is_ordered=False, in_beam="plain"),
    "bend": ElementKind("Bend", "bend", Symbol(_disc(2), size=4), part="Bend", bores=20),
    "anchor": ElementKind(
        "Anchor", "anchor", Symbol("M-6-6h12v12h-12z"), part="Anchor", in_beam="fixed", is_end=True
    ),
    "tee": ElementKind("Tee", "tee", Symbol(_disc(4.5)), part="Tee", bores=20, feeds="branch"),
    "reducer": ElementKind("Reducer", "reducer", Symbol("M-5-6L6 0-5 6z", "white"), part="Reducer", bores=10),
    "bellows": ElementKind(
        "Compensator", "bellows", Symbol("M-8 0l2-6 4 12 4-12 4 12 2-6", "none"), part="Bellows", bores=10
    ),
    "one_time_compensator": ElementKind(
        "Compensator",
        "one_time_compensator",
        Symbol("M-7-5h14v10h-14zM0-5v10", "white"),
        part="OneTimeCompensator",
        in_beam="plain",
    ),
    "wall_entry": ElementKind(
        "End", "wall_entry", Symbol("M-2-10h4v20h-4z"), part="End", in_beam="guided", is_end=True
    ),
    "open_end": ElementKind(
        "End", "open_end", Symbol(_disc(4.5), "white"), part="End", is_ordered=False, is_end=True
    ),
    "valve": ElementKind(
        "Valve", "valve", Symbol("M-7-5L7 5V-5L-7 5z", "white"), part="Valve", in_beam="plain", bores=8
    ),
    "consumer": ElementKind(
        "Consumer",
        "consumer",
        Symbol("M-5-3h10v-7L0-15-5-10zM0 0v-3", "white", 26),
        part="Consumer",
        is_ordered=False,
        in_beam="plain",
    ),
    "source": ElementKind(
        "Source",
        "source",
        Symbol("M0 0v-3M-6-9a6 6 0 1 0 12 0a6 6 0 1 0-12 0M-4-5L0-15 4-5", "white", 26),
        part="Source",
        is_ordered=False,
        in_beam="plain",
    ),
    # It unfolds into bends and straights.
    "u_loop": ElementKind("ULoop", part=""),
    "vent": ElementKind(
        "Stub", "stub", Symbol("M0 0v-9M-4-9h8l-4-5z", "white", 26), part="Stub", in_beam="plain"
    ),
    "drain": ElementKind(
        "Stub", "stub", Symbol("M0 0v9M-4 9h8l-4 5z", "white", 26), part="Stub", in_beam="plain"
    ),
    "transition": ElementKind(
        "Transition", "transition", Symbol("M-2-8v16M2-8v16", "none"), part="Transition", feeds="into"
    ),
    "tie_in": ElementKind(
        "TieIn", "tie_in", Symbol("M-7-7h14v14h-14zM-7-7L7 7M7-7L-7 7", "white"), part="TieIn"
    ),
}
ENDS = tuple(name for name, kind in ELEMENT_KINDS.items() if kind.is_end)
