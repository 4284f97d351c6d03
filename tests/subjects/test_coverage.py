"""Nothing in a design goes unlooked at."""

import re

import pytest
import yaml
from hypothesis import assume, given
from hypothesis import strategies as st

from checker import check_text, render
from tests.helpers import SAMPLES, anchor, bend, checked, design, element, straight

PLACEMENTS = st.sampled_from(["buried"] * 4 + ["channel", "above_ground"])
KINDS = (
    ["bend"] * 3 + ["slight"] * 2 + ["tee", "anchor", "wall_entry", "bellows", "valve", "reducer", "nothing"]
)
ENDS = st.sampled_from(["anchor", "wall_entry", "open_end"])
LAYINGS = st.sampled_from(
    [{"method": "no_preheat"}, {"method": "preheat", "preheat_temperature": 70, "start_temperature": 10}]
)
SIDES = st.sampled_from(["left", "right"])


def _fitting(draw, name, lines):
    kind = draw(st.sampled_from(KINDS))
    if kind in ("bend", "slight"):
        return [bend(name, draw(SIDES), draw(st.sampled_from([90, 70] if kind == "bend" else [2, 8, 15])))]
    if kind == "tee" and len(lines) < 3:
        branch = {"id": f"b{len(lines)}", "pipe": {"dn": 50}}
        lines.append(branch)
        branch["route"] = _route(draw, lines, 3)[1:]
        style = draw(st.sampled_from(["elevated", "parallel"]))
        return [element("tee", name, branch=branch["id"], style=style, side=draw(SIDES))]
    if kind == "reducer":
        return [element(kind, name, pipe={"dn": 65})]
    return [] if kind in ("tee", "nothing") else [element(kind, name)]


def _route(draw, lines, most):
    route = [element(draw(ENDS), "first")]
    for number in range(draw(st.integers(1, most))):
        if number:
            route += _fitting(draw, f"N{number}", lines)
        length = draw(st.sampled_from([0.5, 1, 3, 6, 15, 40, 90]))
        keys = {
            "placement": draw(PLACEMENTS),
            "rise": f"{length * draw(st.sampled_from([0, 0, 0, 0.05, -0.4]))} m",
        }
        route.append(straight(f"S{number}", length, **keys))
    return [*route, element(draw(ENDS), "last")]


@st.composite
def networks(draw):
    lines = []
    return _route(draw, lines, 7), lines


@given(networks(), LAYINGS)
def test_every_metre_and_fitting_has_a_result_for_expansion(network, laying):
    route, branches = network
    report = check_text(design(route, *branches, laying=laying))
    assert report.all_problems() == []
    results = [found for found in report.files[0].results if found.info.family == "expansion"]
    assert "?" not in "".join(found.message + found.fix for found in report.files[0].results)
    assert render(report, "json", show_all=True) and render(report, "html")
    for line in [{"id": "main", "route": route}, *branches]:
        subjects = {
            found.subject.removeprefix(line["id"])
            for found in results
            if found.subject.startswith(line["id"])
        }
        if "" in subjects:
            assert not report.complete
            continue
        places = {item["id"]: index for index, item in enumerate(line["route"])}
        seen = {places[name[1:]] for name in subjects if name[1:] in places}
        for found in results:
            if found.rule == "run-scope" and found.subject.startswith(line["id"]):
                start, stop = found.subject.partition("/")[2].split("..")
                # A branch's first run is named after a tee, whose id may recur in the branch.
                is_first = found.evidence.subject.found.start.index < 0
                seen.update(range(0 if is_first else places[start], places[stop] + 1))
        assert seen == set(places.values())


@given(
    st.integers(60, 300),
    st.integers(1, 99),
    st.sampled_from(["anchor", "wall_entry", "bend"]),
    st.integers(0, 2),
)
def test_a_shaft_never_relieves_an_overstressed_run(length, percent, last, change):
    def blocks(*middle):
        tail = [bend("B"), straight("S9", 12), anchor("Z")] if last == "bend" else [element(last, "Z")]
        file = checked(design([anchor("A"), *middle, *tail]))
        return any(
            found.outcome == "fail" and found.info.family in ("friction", "stress") for found in file.findings
        )

    assume(blocks(straight("S", length)))
    before = (length - 1) * percent / 100
    metre = straight("S2", 1, placement="channel" if change else "buried")
    inside = [element("wall_entry", "W1"), metre, element("wall_entry", "W2")] if change != 1 else [metre]
    assert blocks(straight("S1", before), *inside, straight("S3", length - 1 - before))


def numbers_in(node, path=()):
    items = node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    for key, value in items:
        if isinstance(value, str) and re.fullmatch(r"-?[\d.]+( .*)?", value):
            yield (*path, key), node
        else:
            yield from numbers_in(value, (*path, key))


HARMLESS = {
    "design_format": "is no quantity",
    "project.number": "is a name",
    "surround.min_grain": "the manual allows any",
    "neighbours.voltage": "the sample's cable keeps the clearance of the highest voltage",
    "neighbours.at": "the sample's crossings have room anywhere on their straights",
    "pipe.wall": "the drying sample's period is long enough even if the steel stores no heat",
}


def is_noticed(tree, holder, key):
    """Whether some multiple of the value brings a new finding. An input error does not count."""

    def findings():
        file = check_text(yaml.dump(tree, Dumper=yaml.CSafeDumper)).files[0]
        return {(found.rule, found.subject, found.outcome) for found in file.findings}

    before, typed = findings(), holder[key]
    number, _, symbol = typed.partition(" ")
    for factor in (0.1, 10, 0.5, 1.5, 0.9, -2, 0.01, 100, 3):
        holder[key] = f"{(float(number) or 1) * factor:g} {symbol}".strip()
        found, holder[key] = findings(), typed
        if found - before:
            return True
    return False


def test_each_key_in_the_samples_has_a_dangerous_value_that_is_noticed():
    noticed, keys = set(), set()
    for file in [*sorted(SAMPLES.glob("manual/*.yaml")), SAMPLES / "street.yaml", SAMPLES / "drying.yaml"]:
        tree = yaml.load(file.read_text(encoding="utf-8"), yaml.BaseLoader)
        for path, holder in numbers_in(tree):
            key = ".".join([step for step in path if isinstance(step, str)][-2:])
            keys.add(key)
            if key not in noticed and is_noticed(tree, holder, path[-1]):
                noticed.add(key)
    assert keys - noticed <= set(HARMLESS)


@pytest.mark.parametrize(
    ("voltage", "is_doubted"), [("22 V", True), ("110 V", True), ("230 V", False), ("22 kV", False)]
)
def test_a_voltage_in_the_wrong_unit_is_no_pass(voltage, is_doubted):
    cable = {"kind": "power_cable", "voltage": voltage, "layout": "crossing", "at": 5, "clearance": "1 m"}
    file = checked(design([anchor("A"), straight("S", 20, neighbours=[cable]), anchor("Z")]))
    found = [(one.outcome, one.severity) for one in file.results if one.rule == "plausible-voltage"]
    assert found == [("unchecked", "error")] * is_doubted
