"""What must not change a verdict on a route with heights."""

import math
import random
from itertools import pairwise

import pytest
from pytest import approx

from tests.helpers import anchor, bend, checked, design, element, straight

SEEDS = range(12)
CASING = {50: 0.125, 100: 0.2, 125: 0.225}


def wall(name):
    return element("wall_entry", name, travel="40 mm")


def random_line(seed):
    """A size, a route, and levels with a row at each end of a straight and some between."""
    rng = random.Random(seed)
    route, rows, at, axis = [wall("W0")], [], 0.0, 200.0
    for number in range(rng.randint(1, 4)):
        if number:
            route.append(
                rng.choice([bend(f"B{number}", rng.choice(["left", "right"])), anchor(f"A{number}")])
            )
        runs = [round(rng.uniform(4, 25), 1) for _ in range(rng.randint(1, 3))]
        route.append(straight(f"S{number}", round(sum(runs), 1)))
        for run in runs:
            rows.append((round(at, 1), axis))
            # Each slope differs enough from the last for its corner to be more than scatter.
            at, axis = at + run, round(axis + (-1) ** len(rows) * run * rng.uniform(0.015, 0.06), 3)
    rows.append((round(at, 1), axis))
    levels = [
        {"at": at, "ground": round(axis + rng.uniform(0.45, 1.6), 3), "axis": axis} for at, axis in rows
    ]
    return rng.choice(list(CASING)), [*route, wall("W1")], levels


def judged(dn, route, levels=None):
    return checked(design(route, pipe={"dn": dn}, **({"levels": levels} if levels else {})))


def verdicts(file, families=None):
    """The outcomes that each rule has, but for passes beside a finding."""
    found = {}
    for one in file.results:
        if families is None or one.info.family in families:
            found.setdefault(one.rule, set()).add(one.outcome)
    return {rule: own - {"pass"} or own for rule, own in found.items()}


def figures(file):
    return {
        (one.rule, one.subject): (one.outcome, one.limit and approx(one.limit.value, abs=1e-6))
        for one in file.results
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_cutting_a_straight_in_two(seed):
    dn, route, levels = random_line(seed)
    cut = []
    for part in route:
        first = round(part.get("length", 0) * random.Random(seed).uniform(0.05, 0.95), 2)
        cut += (
            [part | {"length": first}, straight(part["id"] + "b", round(part["length"] - first, 2))]
            if first
            else [part]
        )
    whole, halves = judged(dn, route, levels), judged(dn, cut, levels)
    assert verdicts(whole) == verdicts(halves)
    assert {
        key: own for key, own in figures(halves).items() if key in figures(whole) and "/S" not in key[1]
    } == {key: own for key, own in figures(whole).items() if "/S" not in key[1]}


@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_and_adding_100_m_to_every_level(seed):
    dn, route, levels = random_line(seed)
    other = {"left": "right", "right": "left"}
    mirrored = [part | ({"turn": other[part["turn"]]} if "turn" in part else {}) for part in route]
    raised = [row | {key: round(row[key] + 100, 3) for key in ("ground", "axis")} for row in levels]
    expected = figures(judged(dn, route, levels))
    assert figures(judged(dn, mirrored, levels)) == expected == figures(judged(dn, route, raised))


@pytest.mark.parametrize("seed", SEEDS)
def test_reversing_a_route(seed):
    dn, route, levels = random_line(seed)
    back = [row | {"at": round(levels[-1]["at"] - row["at"], 1)} for row in reversed(levels)]
    files = judged(dn, route, levels), judged(dn, route[::-1], back)
    families = ("cover", "levels", "expansion", "friction", "stress", "bends")
    assert verdicts(files[0], families) == verdicts(files[1], families)
    covers = [{one.id: one.cover for one in file.extras.subjects("straight")} for file in files]
    assert covers[0] == approx(covers[1])


@pytest.mark.parametrize("seed", SEEDS)
def test_levels_agree_with_the_same_heights_typed(seed):
    dn, route, levels = random_line(seed)
    typed, at = [], 0.0
    for part in route:
        start, at = at, round(at + part.get("length", 0), 1)
        own = [row for row in levels if start <= row["at"] <= at]
        for first, last in pairwise(own):
            rise = last["axis"] - first["axis"]
            cover, cover_end = (
                f"{row['ground'] - row['axis'] - CASING[dn] / 2:.6f} m" for row in (first, last)
            )
            length = round(math.hypot(last["at"] - first["at"], rise), 6)
            typed.append(
                straight(f"T{len(typed)}", length, rise=f"{rise:.6f} m", cover=cover, cover_end=cover_end)
            )
        typed += [part] * (start == at)
    files = judged(dn, route, levels), judged(dn, typed)
    assert verdicts(files[0]) == verdicts(files[1])
    for kind, fact in (("leg", "friction_length"), ("leg", "movement"), ("pipeline", "least_cover")):
        first, second = ([getattr(one, fact) for one in file.extras.subjects(kind)] for file in files)
        assert first == approx(second, rel=1e-4)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("spread", ["uniform", "normal"])
def test_a_sound_line_surveyed_every_metre_with_a_centimetre_of_scatter_passes(seed, spread):
    rng = random.Random(seed)

    def surveyed(level):
        return round(level + (rng.uniform(-0.01, 0.01) if spread == "uniform" else rng.gauss(0, 0.01)), 3)

    def axis(at):
        return 200 + 0.02 * at - 0.03 * max(at - 25, 0)

    levels = [{"at": at, "ground": surveyed(axis(at) + 0.9), "axis": surveyed(axis(at))} for at in range(71)]
    route = [wall("W0") | {"travel": "60 mm"}, straight("S", 60.4), bend("B"), straight("T", 9.6), wall("W1")]
    assert judged(150, route, levels).verdict == "pass"
