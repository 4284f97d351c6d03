"""The sizes that findings name, and the least speed shown once."""

import json
import re

import pytest
import yaml

from checker import check_text, render
from checker.methods.hydraulics import sizing
from tests.helpers import checked, element, result, run, straight
from tests.subjects.test_rings import consumer, network, ring, tee

SIZES = [20, 25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 300]


def resized(text, sizes):
    tree = yaml.safe_load(text)
    for line in tree["pipelines"]:
        line["pipe"] = line["pipe"] | {"dn": sizes.get(line["id"], line["pipe"]["dn"])}
    return yaml.safe_dump(tree)


@pytest.mark.parametrize(
    ("rule", "keys"),
    [
        ("speed-limit", {"requirements": {"max_speed": "1.2 m/s"}}),
        ("pressure-gradient", {"requirements": {"max_pressure_gradient": "30 Pa/m"}}),
        ("pump-head", {"pressure": {"operating": "1 MPa", "pump_head": "25 kPa"}}),
    ],
)
def test_the_size_that_is_named_passes_and_the_next_smaller_one_fails(rule, keys):
    text = ring(mass=25, **keys)
    fix = result(checked(text), rule, "main").fix
    sizes = {name: int(dn) for dn, name in re.findall(r"DN (\d+) for (\w+)", fix)}
    assert sizes and "the recalculated network gives" in fix
    assert result(checked(resized(text, sizes)), rule, "main").outcome == "pass"
    for name, dn in sizes.items():
        smaller = sizes | {name: SIZES[SIZES.index(dn) - 1]}
        assert result(checked(resized(text, smaller)), rule, "main").outcome == "fail"


def test_no_size_helps_a_consumer_that_needs_the_whole_head():
    keys = {
        "pressure": {"operating": "1 MPa", "pump_head": "50 kPa"},
        "requirements": {"min_differential_pressure": "60 kPa"},
    }
    assert "no larger pipe helps" in result(checked(ring(**keys)), "pump-head", "main").fix


def test_a_size_that_was_not_tried_says_so(monkeypatch):
    monkeypatch.setattr(sizing, "_MOST_WORK", 1)
    assert "was not recalculated" in result(checked(ring(mass=25)), "flow-velocity", "main").fix


def estate(waived=()):
    houses = [{"id": f"h{n}", "route": [straight("S", 9), consumer("C", n)]} for n in (1, 2, 3)]
    route = [part for n in (3, 2, 1) for part in (straight(f"S{n}", 20), tee(f"T{n}", f"h{n}"))]
    terms = {
        "rule": "flow-velocity",
        "reason": "Small houses",
        "approved_by": "Owner",
        "expires": "2999-12-31",
    }
    waivers = [terms | {"subject": name} for name in waived]
    return network([*route, straight("S", 9), consumer("C", 7)], *houses) + yaml.safe_dump(
        {"waivers": waivers}
    )


def warned(text):
    return [one for one in checked(text).findings if (one.outcome, one.severity) == ("fail", "warning")]


def test_the_least_speed_is_one_warning_for_the_network():
    (found,) = warned(estate())
    # 1 kg/s has 0.71 m/s in the 43.1 mm of DN 40, and 0.44 m/s in DN 50.
    assert (found.subject, found.fix[:17]) == ("h1", "use DN 40 for h1.")


@pytest.mark.parametrize("format", ["text", "markdown", "github", "sarif", "gitlab"])
def test_reports_show_it_once(format):
    text = render(check_text(estate()), format)
    assert "slows to 0.114" in text and "slows to 0.229" not in text


def test_a_waiver_for_each_pipeline_stays_valid():
    assert [one.subject for one in warned(estate(["h1", "h3"]))] == ["h2"]
    assert warned(estate(["h1", "h2", "h3"])) == []


def test_a_baseline_holds_every_pipeline_and_one_of_another_version_may_differ_slightly(tmp_path):
    (tmp_path / "estate.yaml").write_text(estate())
    options = ("estate.yaml", "--select", "flow-velocity", "--fail-on", "warning")
    run(*options, "--write-baseline", "known.json", cwd=tmp_path)
    known = json.loads((tmp_path / "known.json").read_text())
    assert [one["subject"] for one in known["findings"]] == ["h1", "h2", "h3"]

    def code(share, **version):
        entries = [
            one | {"shortfalls": {key: share * amount for key, amount in one["shortfalls"].items()}}
            for one in known["findings"]
        ]
        (tmp_path / "known.json").write_text(
            json.dumps({"baseline_format": 1, "findings": entries, **version})
        )
        return run(*options, "--baseline", "known.json", cwd=tmp_path).returncode

    assert [
        code(1, version=known["version"]),
        code(0.999, version=known["version"]),
        code(0.999),
        code(0.98),
    ] == [0, 1, 0, 1]


def test_every_slow_pipe_of_a_pipeline_gets_a_size():
    route = [
        straight("S1", 50),
        consumer("A", 3),
        element("reducer", "R", pipe={"dn": 80}),
        straight("S2", 50),
        consumer("B", 1),
    ]
    fix = result(checked(network(route)), "flow-velocity", "main").fix
    # 4 kg/s have 0.77 m/s in DN 80, and 1 kg/s has 0.705 m/s in DN 40.
    assert fix.startswith("use DN 80 for main up to its first reducer, DN 40 from main/R on.")
