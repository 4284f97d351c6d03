"""Seeded layouts for the beam model: small random ones, and estates of any length."""

import math
import random
from typing import Any

import yaml

Entry = dict[str, Any]
_DIAMETERS = {25: 33.7, 32: 42.4, 40: 48.3, 50: 60.3, 65: 76.1, 80: 88.9, 100: 114.3, 150: 168.3, 250: 273.0}
_DEFAULTS = {
    "system": "single",
    "temperature": {"supply": 130, "return": 70, "minimum": 10, "installation": 10},
    "pressure": {"operating": "1.6 MPa", "test": "2.4 MPa"},
    "welds_radiographed": "100 %",
    "laying": {"method": "no_preheat"},
    "leak_detection": False,
}
_PREHEAT = {
    "method": "preheat",
    "preheat_temperature": 70,
    "start_temperature": 10,
    "technique": "anchors_cast_hot",
    "protocol": True,
}
_SIDES = ("left", "right")


def _text(lines: list[Entry], **defaults: object) -> str:
    design = {"design_format": 1, "defaults": _DEFAULTS | defaults, "pipelines": lines}
    return yaml.safe_dump(design, sort_keys=False, default_flow_style=None, width=200)


def _arm(dn: int, movement: float) -> float:
    return round(61 * math.sqrt(_DIAMETERS[dn] / 1000 * movement), 1)


def _pads(dn: int, movement: float) -> Entry:
    return {
        "length": _arm(dn, movement),
        "layers": ["cushion"] * math.ceil(movement / 0.065),
        "both_sides": True,
    }


def _straight(length: float, **keys: object) -> Entry:
    return {"type": "straight", "length": round(length, 2), **keys}


def _bend(turn: str, dn: int, movement: float, angle: float = 90) -> Entry:
    pads = {"before": _pads(dn, movement), "after": _pads(dn, movement)}
    return {"type": "bend", "angle": angle, "turn": turn, "pads": pads}


def _end(kind: str) -> Entry:
    return {"type": kind, "calculation": "K"} if kind == "anchor" else {"type": kind, "travel": "400 mm"}


def _line(name: str, dn: int, cover: float, route: list[Entry]) -> Entry:
    return {"id": name, "pipe": {"dn": dn, "insulation_class": 1}, "cover": f"{cover:.2f} m", "route": route}


def _branch(rng: random.Random, name: str, main: int, cover: float) -> tuple[Entry, Entry]:
    dn = rng.choice([size for size in _DIAMETERS if size <= main])
    route = [_straight(rng.uniform(2, 18))]
    if rng.random() < 0.5:
        route += [_bend(rng.choice(_SIDES), dn, 0.1), _straight(rng.uniform(3, 25))]
    route.append(_end(rng.choice(("wall_entry", "wall_entry", "anchor"))))
    style = rng.choice(("elevated", "elevated", "parallel"))
    tee = {
        "type": "tee",
        "branch": name,
        "style": style,
        "side": rng.choice(_SIDES),
        "pads": _pads(dn, 0.065),
    }
    return tee, _line(name, dn, max(cover - 0.45, 0.4), route)


def random_layout(seed: int) -> str:
    """Return a design of up to five straights with bends, tees, shafts and bellows. Many such designs fail
    the manual's rules."""
    rng = random.Random(seed)
    dn, cover, is_preheated = rng.choice(list(_DIAMETERS)[3:]), rng.uniform(0.6, 1.3), rng.random() < 0.25
    longest, branches = (110 if is_preheated else 60), list[Entry]()
    route = [_end(rng.choice(("anchor", "anchor", "wall_entry")))]
    for number in range(rng.randint(2, 5)):
        kind = (
            rng.choice(["bend"] * 6 + ["tee"] * 3 + ["slight", "shaft", "bellows", "anchor"])
            if number
            else ""
        )
        if kind == "bend":
            route.append(
                _bend(rng.choice(_SIDES), dn, rng.choice((0.065, 0.13)), rng.choice((90, 90, 75, 60)))
            )
        elif kind == "tee":
            tee, branch = _branch(rng, f"branch{number}", dn, cover)
            route.append(tee)
            branches.append(branch)
        elif kind == "slight":
            route.append({"type": "bend", "angle": rng.choice((5, 10, 15)), "turn": rng.choice(_SIDES)})
        elif kind == "shaft":
            route.append(_straight(rng.uniform(1, 3), placement="channel"))
        elif kind:
            route.append(_end(kind))
        route.append(_straight(rng.choice((_arm(dn, rng.uniform(0.03, 0.15)), rng.uniform(10, longest)))))
    route.append(_end(rng.choice(("anchor", "wall_entry", "wall_entry"))))
    return _text(
        [_line("main", dn, cover, route), *branches], **({"laying": _PREHEAT} if is_preheated else {})
    )


def estate(blocks: int = 3, *, is_anchored: bool = True) -> str:
    """Return the design of an estate. Each block is about 150 m of pipe: a main with a Z, and two house
    connections. No two are alike."""
    rng, route, houses = random.Random(0), [_end("anchor")], list[Entry]()

    def about(length: float) -> Entry:
        return _straight(length * rng.uniform(0.9, 1.1))

    def z(first: str, second: str) -> list[Entry]:
        return [_bend(first, 100, 0.13), about(9), _bend(second, 100, 0.13)]

    for block in range(blocks):
        for half, turn in enumerate(_SIDES):
            name = f"house{2 * block + half + 1}"
            tee: Entry = {"type": "tee", "branch": name, "style": "elevated", "side": turn}
            tee |= {"pads": _pads(40, 0.06)} if len(houses) % 3 else {}
            route += [about(27), tee, about(15)] if half else [about(15), tee, about(27), *z(*_SIDES)]
            houses.append(
                _line(name, 40, 0.5, [about(6), _bend(turn, 40, 0.06), about(22.5), _end("wall_entry")])
            )
        route += [_end("anchor")] if is_anchored or block == blocks - 1 else z("right", "left")
    return _text([_line("main", 100, 0.8, route), *houses])
