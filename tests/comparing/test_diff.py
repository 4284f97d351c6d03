"""`check diff`: inputs by meaning, findings, and checks that stop."""

import copy
import json
import pickle
import random

import pytest
import yaml

from benchmarks.networks import network
from checker import check_text, render
from checker.comparing.comparison import Side, compare
from checker.comparing.report_files import snapshots_in
from checker.engine.results import Gate
from checker.engine.snapshot import Snapshot
from checker.reporting.diff import DIFF_FORMATS, render_diff
from tests.helpers import SAMPLES, checked, design, edited

STREET = (SAMPLES / "street.yaml").read_text(encoding="utf-8")


def compared(old, new, gate=Gate(), **options):  # noqa: B008
    sides = (
        Side("", {"design.yaml": checked(one, **options) if isinstance(one, str) else one})
        for one in (old, new)
    )
    return compare(*sides, gate)


def diff(old, new, **options):
    return compared(old, new, **options).differences[0]


def edits(difference):
    return [(one.action, one.subject, one.key, one.old, one.new) for one in difference.edits]


def trends(difference):
    return {(one.trend, one.rule, one.subject) for one in difference.shifts}


def bare(*straights, **keys):
    """An L without ids. Each straight before its bend is a length and a cover."""
    route = [{"type": "straight", "length": length, "cover": f"{cover} m"} for length, cover in straights]
    corner = [{"type": "bend", "angle": 90, "turn": "left"}, {"type": "straight", "length": 8}]
    return design([{"type": "anchor", "calculation": "K"}, *route, *corner, {"type": "wall_entry"}], **keys)


def test_the_same_design_in_other_words_has_not_changed():
    tree = yaml.safe_load(
        edited(
            STREET,
            "cover: 0.9 m\n    flow: {heat_load: 3.1 MW}",
            "cover: 900 mm\n    flow: {heat_load: 3100 kW}",
        )
    )
    pressure = tree["defaults"].pop("pressure")
    tree["pipelines"] = [line | {"pressure": pressure} for line in reversed(tree["pipelines"])]
    assert diff(STREET, yaml.safe_dump(tree)).is_empty


def test_an_inserted_straight_is_one_change_and_renames_no_finding():
    found = diff(bare((10, 0.7), (9, 0.3)), bare((5, 0.8), (10, 0.7), (9, 0.3)))
    assert edits(found) == [("added", "main/straight-1", "straight", None, "length: 5 m, cover: 0.8 m")]
    assert not found.vanished and not [one for one in found.shifts if one.rule == "cover-minimum"]


def test_an_edit_beside_an_insertion_goes_to_the_likelier_element():
    found = diff(bare((10, 0.7), (9, 0.5)), bare((10, 0.7), (3, 0.9), (9, 0.6)))
    assert (
        edits(found)[1] == ("changed", "main/straight-3", "cover", "0.5 m", "0.6 m") and len(found.edits) == 2
    )


@pytest.mark.parametrize("seed", range(6))
def test_a_few_edits_in_a_long_route_without_ids_stay_few(seed):
    rng, old = random.Random(seed), yaml.safe_load(network(600, "route", seed))
    for item in old["pipelines"][0]["route"]:
        item.pop("id")
    new = copy.deepcopy(old)
    route = new["pipelines"][0]["route"]
    places = sorted(rng.sample([index for index, one in enumerate(route) if one["type"] == "straight"], 6))
    for index in places[:3]:
        route[index]["cover"] = "1.23 m"
    for index in reversed(places[3:]):
        route.insert(index, {"type": "straight", "length": 1.5})
    found = diff(yaml.safe_dump(old), yaml.safe_dump(new), select=["cover-*"])
    assert sorted(one.action for one in found.edits) == ["added"] * 3 + ["changed"] * 3
    assert not found.vanished and not [one for one in found.shifts if one.trend == "new"]


def test_a_renamed_pipeline_keeps_its_findings():
    faulty = edited(STREET, "id: S3, length: 5}", "id: S3, length: 5, cover: 0.3 m}")
    found = diff(faulty, faulty.replace("school", "college"))
    assert ("changed", "college", "id", "school", "college") in edits(found)
    assert not (found.shifts or found.vanished)


@pytest.mark.parametrize(
    ("old", "new", "trend", "code"),
    [(0.7, 0.3, "new", 1), (0.3, 0.2, "worse", 1), (0.2, 0.3, "better", 0), (0.3, 0.7, "mended", 0)],
)
def test_the_trend_of_a_finding(old, new, trend, code):
    comparison = compared(bare((20, old)), bare((20, new)), select=["cover-minimum"])
    assert trends(comparison.differences[0]) == {(trend, "cover-minimum", "main/straight-1")}
    assert comparison.exit_code == code
    shown = " ".join(render_diff(comparison, "text", "en").split())
    assert (f"Edits there: main/straight-1 cover: {old} m → {new} m" in shown) == (trend == "mended")


def test_a_new_warning_counts_at_its_level():
    old, new = bare((20, 0.7)), bare((20, 0.7), temperature={"installation": 60})
    codes = [
        compared(old, new, Gate(level), select=["plausible-*"]).exit_code for level in ("error", "warning")
    ]
    assert codes == [0, 1]


def test_a_deleted_section_stops_checks_but_a_deleted_element_does_not():
    tree = yaml.safe_load(STREET)
    del tree["defaults"]["requirements"]
    before = yaml.safe_dump(tree)
    for line in tree["pipelines"]:
        del line["flow"]
    comparison = compared(before, yaml.safe_dump(tree))
    assert ("flow-capacity", "main", "pass") in comparison.differences[
        0
    ].vanished and comparison.exit_code == 1
    gone = diff(bare((10, 0.7), (9, 0.3)), bare((10, 0.7)), select=["cover-*"])
    assert (trends(gone), gone.vanished) == ({("gone", "cover-minimum", "main/straight-2")}, [])


def test_hiding_a_failure_behind_a_gap_or_a_waiver_is_shown():
    failing = bare((70, 0.7))
    hidden = compared(failing, edited(failing, "    installation: 10\n", ""))
    assert hidden.exit_code == 1 and "mended" not in {one[0] for one in trends(hidden.differences[0])}
    signed = "reason: a, approved_by: b, expires: 2999-01-01"
    waiver = f"waivers: [{{rule: friction-length, subject: 'main/bend-1:before', {signed}}}]"
    assert trends(diff(failing, failing + waiver)) == {("waived", "friction-length", "main/bend-1:before")}
    back = diff(failing + waiver, failing)
    assert ([one.trend for one in back.shifts], back.vanished) == (["worse"], [])


def as_report(text):
    return render(check_text(text, no_second_opinion=True), "json")


@pytest.mark.parametrize("name", ["street-faults.yaml", "river-crossing.yaml", "martin-conversion.yaml"])
def test_a_report_and_a_pickle_stand_for_their_design(name):
    text = (SAMPLES / name).read_text(encoding="utf-8")
    (read,) = snapshots_in(as_report(text).encode(), "report.json")
    kept = pickle.loads(pickle.dumps(Snapshot.of(checked(text), ["outline", "checks"])))
    assert diff(read, text).is_empty and diff(text, kept).is_empty
    assert (read.outline, read.checks) == (kept.outline, kept.checks)


def test_a_report_of_the_first_release_still_shows_findings_and_silent_families():
    content = json.loads(as_report(STREET))
    del content["snapshots"]
    (read,) = snapshots_in(json.dumps(content).encode(), "report.json")
    found = diff(read, edited(STREET, "id: S3, length: 5}", "id: S3, length: 5, cover: 0.3 m}"))
    assert found.lacks_inputs and ("new", "cover-minimum", "school/S3") in trends(found)
    assert ("flow-*", "design.yaml", "pass") in diff(read, STREET, select=["cover-*"]).vanished


@pytest.mark.parametrize("format", DIFF_FORMATS)
@pytest.mark.parametrize("language", ["en", "cs"])
def test_a_users_text_stays_text(format, language):
    name = "<b>[red]@x|::error"
    text = render_diff(compared(*(bare((20, cover), id=name) for cover in (0.7, 0.3))), format, language)
    assert "cover-minimum" in text and ("<b>[" in text) == (format in ("text", "json"))


def test_the_plan_marks_each_edit_and_new_finding():
    page = render_diff(compared(bare((20, 0.7)), bare((20, 0.3), (4, 0.9)), select=["cover-*"]), "html", "en")
    assert [page.count(f'class="{style}"') for style in ("edit changed", "edit added", "new")] == [1, 1, 1]


def test_the_neighbours_of_an_added_straight_are_shown_and_their_order_means_nothing():
    def with_neighbours(*kinds, first=()):
        tree = yaml.safe_load(bare(*first, (20, 0.7)))
        tree["pipelines"][0]["route"][1]["neighbours"] = [
            {"kind": kind, "layout": "parallel"} for kind in kinds
        ]
        return yaml.safe_dump(tree)

    assert diff(with_neighbours("gas", "water"), with_neighbours("water", "gas")).edits == []
    (added,) = diff(bare((20, 0.7)), with_neighbours("gas", first=[(5, 0.9)])).edits
    assert "kind: gas" in added.new


def test_a_lowered_limit_is_named(tmp_path):
    (tmp_path / "own.yaml").write_text("rules: {cover-minimum: {limits: {minimum: 0.05 m}}}")
    comparison = compared(bare((20, 0.7)), checked(bare((20, 0.1)), config=tmp_path / "own.yaml"))
    assert "limit minimum is 0.05 m" in " ".join(render_diff(comparison, "text", "en").split())
