"""A pipeline as it is put together, each element with the row that it comes from."""

from typing import Any, NamedTuple

from checker.design.kinds import ENDS
from checker.design.levels import Survey
from checker.importing.columns import PIPE_KEYS
from checker.importing.link import LOAD_KEYS, Link
from checker.importing.source import Row

# Keys of an element that are not written as such: one for its comment, and a straight's ends on the map.
REMARK, PLACE = "#", "@"
# The columns that each type of element takes.
ELEMENT_KEYS = {
    "straight": ("length", "cover", "cover_end", "rise", "placement", "axle_load", "pavement"),
    "bend": ("angle", "turn", "make", "radius"),
    "tee": ("branch", "style", "side"),
    "consumer": LOAD_KEYS,
} | dict.fromkeys(("bellows", "one_time_compensator", "wall_entry", "open_end", "valve"), ("travel",))


def picked(row: Row, keys: tuple[str, ...]) -> dict[str, str]:
    return {key: row.values[key] for key in keys if key in row.values}


def _has_size(pipe: dict[str, str]) -> bool:
    return not pipe.keys().isdisjoint(("dn", "outside_diameter", "inside_diameter"))


class WrittenLevel(NamedTuple):
    keys: dict[str, str]
    # Of the profile that it comes from; empty for the source itself.
    file: str
    row_number: int


class Draft:
    def __init__(self, name: str, row_number: int) -> None:
        self.name, self.row_number = name, row_number
        self.first_pipe: dict[str, str] | None = None
        self.pipe: dict[str, str] = {}
        self.roughnesses: list[str] = []
        # Each element with its row; row 0 marks an end that the source does not have, and -1 one from
        # `--ends`.
        self.route: list[tuple[dict[str, Any], int]] = []
        self.bends_known = True
        # Further keys of the pipeline, and the link at which a root starts.
        self.keys: dict[str, Any] = {}
        self.spacing = 0.0
        self.first_link: Link | None = None
        # On a map: the link of each straight, and stations with the level of the ground.
        self.links: list[Link] = []
        self.ground: list[tuple[float, float]] = []
        # The profile as it was read, and its rows as they are written.
        self.survey = Survey(())
        self.levels: list[WrittenLevel] = []
        # The first size that is given, and its row, where the route starts without one.
        self.late_size: tuple[dict[str, str], int] | None = None

    def add(self, kind: str, row_number: int, **keys: Any) -> None:
        self.route.append(({"type": kind} | {key: value for key, value in keys.items() if value}, row_number))

    def use_pipe(self, pipe: dict[str, str], row_number: int, name: str | None = None) -> None:
        """Go on with this pipe. A change of pipe adds a reducer."""
        if self.first_pipe is None:
            self.first_pipe, self.row_number = pipe, row_number
        elif (
            not (self.late_size or _has_size(self.first_pipe))
            and _has_size(pipe)
            and self.pipe == self.first_pipe
        ):
            self.late_size = pipe, row_number
        elif pipe != self.pipe:
            self.add("reducer", row_number, id=name)
            self.route[-1][0]["pipe"] = pipe
        self.pipe = pipe

    def add_straight(
        self, row: Row, name: str | None, pipe: dict[str, str] | None = None, neighbours: object = None
    ) -> None:
        self.use_pipe(picked(row, PIPE_KEYS) if pipe is None else pipe, row.number)
        keys = picked(row, ELEMENT_KEYS["straight"])
        traffic = {key: keys.pop(key) for key in ("axle_load", "pavement") if key in keys}
        self.roughnesses += picked(row, ("roughness",)).values()
        self.add("straight", row.number, id=name, **keys, traffic=traffic, neighbours=neighbours)

    def close(self, is_branch: bool, kind: str | None) -> bool:
        """Gives the route the ends that a design needs, and tells whether any only hold a place."""
        before, end = len(self.route), ({"type": kind or "open_end"}, -1 if kind else 0)
        if not is_branch and (not self.route or self.route[0][0]["type"] not in ENDS):
            self.route.insert(0, end)
        if not self.route or (
            self.route[-1][0]["type"] not in (*ENDS, "tee") and "closes_ring_at" not in self.keys
        ):
            self.route.append(end)
        return len(self.route) > before and not kind
