"""The beam model against closed forms and OpenSees 3.7, and what must not change it."""

import json
import math
import random
from types import SimpleNamespace

import numpy as np
import pytest
import yaml
from pytest import approx

from benchmarks.layouts import random_layout
from checker import check_text, progress
from checker.gaps import OutOfRange
from checker.methods.beam import solver, solving
from checker.methods.beam.frame import Frame
from checker.methods.beam.soil import Soil, Springs
from checker.methods.beam.tree_matrix import TreeMatrix
from tests.beam_helpers import Solved, pads, solved, wall
from tests.helpers import ROOT, anchor, bend, design, element, end, straight

EA = 206e9 * math.pi * (0.1143 - 0.0036) * 0.0036
EI = 206e9 * math.pi / 64 * (0.1143**4 - 0.1071**4)
FRICTION = 0.4 * 1800 * 9.81 * 0.8 * math.pi * 0.2
STRAIN = 1.2e-5 * 120
TWIN = {"system": "twin", "pipe": {"dn": 50, "casing_diameter": 200}}


def mesh_of(route):
    model, parts = solved(route, fineness=2)
    return model.model.analysis(parts["S"]).trials[0].structure


@pytest.mark.parametrize("length", [50, 200])
def test_a_straight_from_an_anchor(length):
    """On cooling, friction reverses and so acts twice over."""

    def growth(friction):
        moving = min(length, STRAIN * EA / friction)
        return STRAIN * moving - friction * moving**2 / (2 * EA)

    mesh = mesh_of([anchor("A"), straight("S", length), end("E")])
    hot, cold, again = solver.load_cycle(frame := Frame(mesh), Soil(Springs(frame), 1, slip=1e-6))
    assert hot.movements[-1, 0] == approx(growth(FRICTION), rel=0.003)
    assert cold.movements[-1, 0] == approx(growth(FRICTION) - growth(2 * FRICTION), rel=0.003)
    assert again.movements[-1, 0] == approx(growth(FRICTION), rel=0.003)
    assert hot.reactions[0, 0] == approx(min(FRICTION * length, STRAIN * EA), rel=0.003)


@pytest.mark.parametrize(("axis", "moment"), [(1, 4), (2, 2)])
def test_a_long_beam_on_an_elastic_bed(axis, moment):
    mesh = mesh_of([anchor("A"), straight("S", 30), end("E")])
    springs, loads, bed = Springs(frame := Frame(mesh)), np.zeros(frame.size), 3e6
    loads[axis - 6] = 1e4
    across = bed * springs.friction / springs.friction.sum() * 30
    state = frame.matrix.solved(springs.band(np.outer([0, 0, 1, 1], across)), loads)
    beta = (bed / (4 * EI)) ** 0.25
    assert state[axis - 6] == approx(2 * 1e4 * beta / bed, rel=0.003)
    peak = abs(frame.section_forces(state, 0, 0)[:, moment]).max()
    assert peak == approx(1e4 / beta * math.exp(-math.pi / 4) * math.sin(math.pi / 4), rel=0.01)


def test_a_torque_twists_the_pipe():
    mesh = mesh_of([anchor("A"), straight("S", 30), end("E")])
    springs, loads = Springs(frame := Frame(mesh)), np.zeros(frame.size)
    loads[-3] = 1e3
    state = frame.matrix.solved(springs.band(np.zeros((4, len(springs.nodes)))), loads)
    assert state[-3] == approx(1e3 * 30 / (2 * EI / 2.6))


@pytest.mark.parametrize(
    ("depths", "closing", "junctions"),
    [
        ([0, 0, 0, 1, 1, 2, 1, 1, 1, 2], [], []),
        ([-1, -1, -1, -1, -1, 0, 0, 0, -1, 0], [(4, 2), (8, 0)], [0, 1, 2]),
    ],
)
def test_trees_and_rings_are_solved_like_the_full_matrix(depths, closing, junctions):
    rng, pairs = (
        np.random.default_rng(1),
        [*zip([0, 1, 1, 3, 3, 1, 6, 2, 4], range(1, 10), strict=True), *closing],
    )
    halves, loads, full = rng.normal(size=(len(pairs), 12, 12)), rng.normal(size=60), np.zeros((60, 60))
    for (start, stop), own in zip(pairs, halves @ halves.transpose(0, 2, 1), strict=True):
        freedoms = np.r_[6 * start : 6 * start + 6, 6 * stop : 6 * stop + 6]
        full[np.ix_(freedoms, freedoms)] += own
    free, (starts, ends) = np.flatnonzero(~np.isin(np.arange(60) // 6, [0, 7])), np.array(pairs).T
    nodes = SimpleNamespace(
        depths=np.array(depths),
        starts=starts,
        ends=ends,
        fixed=[0, 7],
        junctions=np.array(junctions, dtype=int),
    )
    found = TreeMatrix(nodes, halves.transpose(0, 2, 1), np.eye(12)).solved(np.zeros(720), loads)
    assert found[free] == approx(np.linalg.solve(full[np.ix_(free, free)], loads[free]))
    assert np.delete(found, free) == approx(0)


def test_a_bellows_between_anchors_in_the_air():
    route = [anchor("A"), straight("S1", 10), element("bellows", "K"), straight("S2", 20), anchor("B")]
    model, parts = solved(route, placement="above_ground")
    thrust = 1.6e6 * math.pi / 4 * 0.1071**2
    assert model.anchor_force(parts["A"]) == approx(thrust, rel=1e-3)
    assert model.movement(parts["K"]) == approx(30 * (STRAIN - thrust / EA), rel=1e-3)


def test_an_anchor_takes_the_difference_of_its_sides():
    model, parts = solved([end("E1"), straight("S1", 30), anchor("A"), straight("S2", 45), end("E2")])
    assert model.anchor_force(parts["A"]) == approx(15 * FRICTION, rel=0.02)


def test_a_twin_is_one_beam_at_its_mean_temperature():
    model, parts = solved([anchor("A"), straight("S", 30), anchor("B")], **TWIN)
    assert model.axial_stress(parts["S"]) == approx(2.472e6 * 95)
    assert model.anchor_force(parts["A"]) == approx(2.472e6 * 95 * math.pi * 0.0574 * 0.0029)


LAYOUTS = yaml.safe_load((ROOT / "tests/data/beam-layouts.yaml").read_text(encoding="utf-8"))
BY_OPENSEES = json.loads((ROOT / "tests/data/beam-figures.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", [name for name in LAYOUTS if not name.startswith("x-")])
def test_the_figures_of_opensees(name):
    main, *others = LAYOUTS[name]
    model, parts = solved(main["route"], *others, pipe=main["pipe"], cover=main["cover"])
    keys = ((key, *key.split()) for key in BY_OPENSEES[name])
    found = {key: getattr(model, figure)(parts[label.removeprefix("main/")]) for key, figure, label in keys}
    assert found == approx(BY_OPENSEES[name], rel=0.01)


def test_opensees_bare_z():
    route = [anchor("A1"), straight("S1", 40), bend("B1"), straight("S2", 12), bend("B2", "right")]
    model, parts = solved(
        [*route, straight("S3", 60), anchor("A2")],
        pipe={"dn": 250, "insulation_class": 1},
        temperature={"supply": 120, "minimum": 10, "installation": 10},
    )
    assert [model.stress_range(parts[name]) for name in ("B1", "B2")] == approx([701e6, 815e6], rel=0.01)
    assert [model.anchor_force(parts[name]) for name in ("A1", "A2")] == approx([422.3e3, 590.6e3], rel=0.01)


def test_opensees_bridge():
    bridge = straight("S2", 60, placement="above_ground", supports={"spacing": "3 m"})
    corner = bend(
        "B", pads={"before": pads(2, "cushion", "cushion"), "after": pads(3.2, "cushion", "cushion")}
    )
    model, parts = solved(
        [wall("W"), straight("S1", 20), bridge, straight("S3", 22), corner, straight("S4", 3.7), anchor("A")]
    )
    found = model.stress_range(parts["B"]), model.movement(parts["W"]), model.movement(parts["B"])
    assert found == approx((387e6, 0.1157, 0.0259), rel=0.02)


def figures(text, fineness=1):
    """In the order of the design, each with the size below which a difference does not matter."""
    network = check_text(text, select=["cover-minimum"]).files[0].extras.study.network
    model, found = Solved(network, fineness), []
    for part in (part for line in network.lines.values() for part in line.elements):
        own = {
            "straight": [(model.axial_stress, 50e6), (model.stress_range, 200e6)],
            "bend": [(model.movement, 0.01), (model.stress_range, 200e6)],
            "tee": [(model.movement, 0.01), (model.tee_bending, 100e6)],
            "anchor": [(model.anchor_force, 20e3)],
        }
        found.append(
            [
                approx(get(part), rel=0.02, abs=0.02 * floor)
                for get, floor in own.get(part.data.type, [(model.movement, 0.01)])
            ]
        )
    return found


def values(found):
    return [[one.expected for one in row] for row in found]


def metres(text):
    return float(text.removesuffix(" m"))


def layout(seed):
    """Each second one has slopes."""
    rng, tree = random.Random(seed), yaml.safe_load(random_layout(seed))
    for item in tree["pipelines"][0]["route"] if seed % 2 else ():
        if item["type"] == "straight" and rng.random() < 0.6:
            item["rise"] = f"{rng.uniform(-0.12, 0.12) * item['length']:.2f} m"
    return yaml.safe_dump(tree)


SEEDS = [seed for seed in range(24) if "bellows" not in layout(seed)][:12]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_finer_mesh_and_a_mirror_change_nothing(seed):
    text = layout(seed)
    plain = values(figures(text))
    assert plain == figures(text, fineness=3)
    mirrored = text.replace("left", "other").replace("right", "left").replace("other", "right")
    assert values(figures(mirrored)) == [approx(row, rel=1e-3, abs=1e-6) for row in plain]


@pytest.mark.parametrize("seed", [seed for seed in range(20) if "tee" not in layout(seed)][:8])
def test_reversing_changes_nothing(seed):
    tree = yaml.safe_load(text := layout(seed))
    route = tree["pipelines"][0]["route"]
    route.reverse()
    for item in (item for item in route if "turn" in item):
        item["turn"] = {"left": "right", "right": "left"}[item["turn"]]
    for item in (item for item in route if "rise" in item):
        item["rise"] = f"{-metres(item['rise'])} m"
    assert values(figures(yaml.safe_dump(tree)))[::-1] == figures(text)


def beam_verdicts(text):
    """The worst outcome of each rule on each pipeline, whether the model decides or gives its opinion."""
    results = check_text(text, select=["beam-*"]).files[0].results
    found = (one for one in results if one.outcome != "pass")
    return {(one.rule, one.subject.partition("/")[0], one.outcome, one.own_severity) for one in found}


def piece(item, length):
    rise = {"rise": f"{metres(item['rise']) * length / item['length']:.6f} m"} if "rise" in item else {}
    return item | {"length": length} | rise


@pytest.mark.parametrize("seed", SEEDS)
def test_cutting_the_straights_changes_nothing(seed):
    rng, tree = random.Random(seed), yaml.safe_load(text := layout(seed))
    kinds = [item["type"] for line in tree["pipelines"] for item in line["route"]]
    for line in tree["pipelines"]:
        route, line["route"] = line["route"], []
        for item in route:
            first = rng.choice((0.1, 0.5, item["length"] - 0.1)) if item["type"] == "straight" else 0
            line["route"] += (
                [piece(item, own) for own in (first, item["length"] - first)] if first else [item]
            )
    rows = iter(values(figures(cut := yaml.safe_dump(tree))))
    joined = [list(map(max, next(rows), next(rows))) if kind == "straight" else next(rows) for kind in kinds]
    assert joined == figures(text) and beam_verdicts(cut) == beam_verdicts(text)


L_ROUTE = [anchor("A"), straight("S1", 20), bend("B"), straight("S2", 6), end("E")]


@pytest.mark.parametrize(
    ("route", "keys", "words"),
    [
        (L_ROUTE, {"system": "ppr", "pipe": {"outside_diameter": 63}}, "PP-R"),
        (L_ROUTE, {"laying": {"method": "cold"}}, "yields"),
        ([*L_ROUTE[:3], straight("S2", 6, rise="3 m"), end("E")], TWIN, "vertically"),
        ([end("A"), *L_ROUTE[1:]], {"placement": "channel"}, "neither soil nor an anchor"),
        (
            [*L_ROUTE[:2], element("bellows", "K"), straight("S2", 6, placement="channel"), end("E")],
            {},
            "neither",
        ),
        ([*L_ROUTE[:2], element("bellows", "K"), straight("S2", 1), end("E")], {}, "equilibrium|too far"),
        ([*L_ROUTE[:2], bend("B", radius=40), *L_ROUTE[3:]], {}, "does not fit"),
    ],
)
def test_what_is_outside_the_model(route, keys, words):
    model, parts = solved(route, **keys)
    with pytest.raises(OutOfRange, match=words):
        model.axial_stress(parts["S1"])


def test_no_convergence_is_a_gap(monkeypatch):
    monkeypatch.setattr(solver, "MOST_ITERATIONS", 1)
    solving.kept.clear()
    model, parts = solved(L_ROUTE)
    with pytest.raises(OutOfRange, match="no equilibrium"):
        model.movement(parts["B"])


def test_it_reports_its_progress(monkeypatch):
    heard = []
    monkeypatch.setattr(progress, "listeners", [lambda name, share: heard.append(share)])
    model, parts = solved(L_ROUTE)
    heard.clear()
    solving.kept.clear()
    model.movement(parts["B"])
    assert heard == [*(approx(step / 6) for step in range(7)), None]


def pad_outcomes(route):
    results = check_text(design(route), packs=["beam-model"], select=["beam-pads"]).files[0].results
    return {one.subject.removeprefix("main/"): one.outcome for one in results}


@pytest.mark.parametrize(("length", "outcome"), [(0.1, "fail"), (1, "fail"), (4.8, "pass")])
def test_pads_must_reach_as_far_as_the_arm_moves(length, outcome):
    corner = bend("B", pads={"before": pads(1.6, "profile"), "after": pads(length, "profile", "cushion")})
    assert pad_outcomes([anchor("A"), straight("S1", 50), corner, straight("S2", 6), wall("W")]) == {
        "B": outcome
    }


def test_a_bend_in_the_air_has_the_pads_that_lie_where_its_arm_meets_the_soil():
    foot = bend("foot", "up", pads={"before": pads(3, "cushion"), "after": pads(1, "cushion")})
    riser = straight("R1", 0.9, cover_end="0 m"), straight("R2", 2, placement="above_ground")
    top = bend("top", "down"), straight("S2", 6, placement="above_ground"), anchor("Z")
    assert pad_outcomes([anchor("A"), straight("S1", 20), foot, *riser, *top]) == {
        "foot": "pass",
        "top": "pass",
    }
