"""The evidence of a hold: all its gauges, the shape of their curves, and what follows it."""

from collections import Counter

import pytest
import yaml
from pytest import approx

from checker import check_paths, render
from checker.session import Options, Session
from tests.helpers import result
from tests.hold_simulator import Hold, log_text, random_hold

JOB = {
    "id": "G",
    "pipe": {"dn": 300, "outside_diameter": 323.9, "wall": 6.3},
    "length": 2500,
    "coating": "pe",
    "free_water": "100 ml/m",
    "mode": "cyclic",
    "target_dew_point": -20,
    "pump_speed": "2500 m3/h",
    "planned_duration": "200 h",
}
DRY, WET, SESSION = Hold(), Hold(water=3), Session(Options(no_config=True))


@pytest.fixture
def held(tmp_path):
    def check(*holds, headers=("P [Pa]",), job=None, allowed="20 Pa", hours=None, **log):
        text = holds[0] if isinstance(holds[0], str) else log_text(*holds, headers=headers)
        (tmp_path / "log.csv").write_text(text, encoding="utf-8")
        first = holds[0] if isinstance(holds[0], Hold) else DRY
        log = {"file": "log.csv", "pump_stopped": "0 s"} | log
        hold = {"period": f"{hours or first.hours} h", "allowed_rise": allowed, "log": log}
        entry = JOB | {"soil_temperature": first.soil, "verification": hold} | (job or {})
        (path := tmp_path / "job.yaml").write_text(yaml.safe_dump({"design_format": 1, "drying": [entry]}))
        return SESSION.check_file(str(path), False)

    return check


def found(file):
    assert file.problems == []
    return {one.rule.removeprefix("drying-"): (one.outcome, one.severity) for one in file.findings}


def test_of_many_simulated_holds_no_wet_or_leaking_one_passes_and_nearly_all_dry_ones_do(held):
    kinds = ["dry", "dry", "leak", "water", "ice"] * 120
    verdicts = [(kind, seed, held(random_hold(seed, kind)).verdict) for seed, kind in enumerate(kinds)]
    assert [one for one in verdicts if one[0] != "dry" and one[2] != "fail"] == []
    dry = Counter(verdict for kind, _, verdict in verdicts if kind == "dry")
    assert dry["pass"] >= 0.95 * dry.total()


@pytest.mark.parametrize(
    ("hold", "words"),
    [
        (WET, "water is left"),
        (Hold(water=1, melting=99), "water is left"),
        (Hold(water=9, thaw=22), "when ice melts"),
        (Hold(leak=60), "suggests a leak"),
        (Hold(start=50, evening=(30, 0.2), leak=25), "suggests a leak"),
        (Hold(leak=5000), "air leaks in"),
        (Hold(desorption=(90, 5)), "gives off moisture"),
    ],
)
def test_the_finding_tells_a_leak_from_water(held, hold, words):
    assert words in result(held(hold), "drying-log-rise", "G").message


@pytest.mark.parametrize(
    ("headers", "keys"),
    [
        (("P1 [Pa]", "P2 [Pa]"), {"pressure_column": "P1"}),
        (("Tlak žádaný [Pa]", "Skutečnost [Pa]"), {}),
        (("CH1", "CH2"), {"pressure_column": "CH1", "unit": "Pa"}),
        (("Pressure [Pa]", "Far end"), {}),
    ],
)
def test_a_second_gauge_counts_whatever_is_named(held, headers, keys):
    assert (
        f"at `{headers[1]}` rose"
        in result(held(DRY, WET, headers=headers, **keys), "drying-log-rise", "G").message
    )


def test_only_a_reason_excludes_a_gauge_and_the_protocol_shows_it(held, tmp_path):
    ignored = {"Inlet": "On the pump's side of the <valve>"}
    assert found(held(DRY, WET, headers=("Line [Pa]", "Inlet [Pa]"), ignore_columns=ignored)) == {}
    page = render(check_paths(tmp_path / "job.yaml"), "html")
    assert "left out by the design: On the pump&#39;s side of the &lt;valve&gt;" in page
    assert all(
        f"</svg>{name}</span>" in page
        for name in ("Line [Pa]", "Inlet [Pa] (left out)", "target", "saturation")
    )


def test_a_set_point_and_the_air_are_left_out_and_named(held):
    steady = [[(time, value) for time, _ in DRY.readings()] for value in (90, 98_000)]
    file = held(DRY, *steady, headers=("P [Pa]", "Set point [Pa]", "Baro [Pa]"))
    notes = {one.id: one.note for one in file.figures}
    assert found(file) == {} and notes["drying-gauges"] == "P [Pa]"
    assert (
        notes["drying-columns-left-out"]
        == "Set point [Pa] (it is a set point); Baro [Pa] (it stays at the air's pressure)"
    )
    assert held(steady[0], headers=("Set point [Pa]",)).verdict == held(steady[1]).verdict == "fail"


def test_a_second_gauge_that_cannot_be_read_leaves_the_log_unchecked(held):
    rows = log_text(DRY, DRY, headers=("P1 [Pa]", "P2 [Pa]")).splitlines()
    text = "\n".join(rows[:60] + [row.rpartition(";")[0] + ";OVER" for row in rows[60:]])
    assert found(held(text, pressure_column="P1")) == {"log-columns": ("unchecked", "error")}
    assert found(held(DRY, DRY, headers=("P1 [Pa]", "P2 [Pa rel]"))) == {
        "log-columns": ("unchecked", "error")
    }


def test_without_a_header_a_further_column_must_be_explained(held):
    text = "".join(f"{time * 3600:.0f} s;{value:.1f};9.5\n" for time, value in DRY.readings())
    assert found(held(text, unit="Pa", pressure_column="2")) == {"log-columns": ("unchecked", "error")}
    assert found(held(text, unit="Pa", ignore_columns={"3": "temperature"})) == {}


def test_a_reading_that_is_commented_out_is_no_comment(held):
    rows = log_text(DRY).splitlines()
    assert "log-columns" in found(held("\n".join([*rows[:50], "# 29500;900", *rows[50:]])))


def changed(hold, values):
    return [(time, values.get(index, value)) for index, (time, value) in enumerate(hold.readings())]


@pytest.mark.parametrize(
    ("values", "verdict"),
    [
        ({50: 0}, "pass"),
        ({50: 900}, "pass"),
        ({50: 900, 51: 900}, "fail"),
        ({144: 900}, "fail"),
        ({50: 0, 51: 0}, "invalid"),
    ],
)
def test_only_a_single_impossible_reading_is_passed_over(held, values, verdict):
    assert held(changed(DRY, values)).verdict == verdict


def test_a_far_end_evens_out_only_below_the_target(held):
    assert found(held(Hold(start=55, evening=(35, 0.15)))) == {}
    assert "log-rise" in found(held(Hold(start=80, evening=(35, 0.15))))
    near, far = Hold(start=60, evening=(30, 0.15)), Hold(start=125, evening=(-35, 0.15))
    assert found(held(near, far, headers=("Near [Pa]", "Far [Pa]"))) == {}
    # Alone, in a short line, it is a pump that still runs.
    assert "log-fall" in found(held(far))


def test_a_rise_that_quickens_is_no_proof(held):
    assert found(held(Hold(water=10, thaw=23.8, melting=9, minutes_apart=1))) == {
        "log-quickening": ("fail", "error")
    }


def test_a_plateau_at_the_triple_point_is_no_proof(held):
    file = held(
        Hold(start=598, water=0.3, melting=99), job={"target_dew_point": None, "target_pressure": "800 Pa"}
    )
    assert found(file) == {"log-plateau": ("fail", "error")}


def test_a_frozen_reading_is_no_proof(held):
    noisy = Hold(noise=0.5, step=0.01)
    frozen = changed(noisy, dict.fromkeys(range(120, 145), 88.12))
    assert found(held(frozen)) == {"log-frozen": ("unchecked", "error")}
    assert found(held(frozen, noisy, headers=("A [Pa]", "B [Pa]"))) == {"log-frozen": ("unchecked", "error")}
    at_its_end = changed(Hold(noise=0, step=1), dict.fromkeys(range(1, 145), 100))
    assert held(at_its_end).verdict == held(noisy, at_its_end, headers=("A [Pa]", "B [Pa]")).verdict == "fail"
    assert found(held(changed(noisy, dict.fromkeys(range(145), 85)))) == {
        "log-frozen": ("unchecked", "error")
    }
    assert found(held(Hold(noise=0.2, step=2))) == {}


@pytest.mark.parametrize(
    ("later", "expected"),
    [
        (Hold(water=2, thaw=7), {"log-after": ("fail", "error")}),
        (Hold(water=60, thaw=7), {"log-after": ("unchecked", "error")}),
        (changed(DRY, {index: min(9000 * (index - 40), 101_000) for index in range(41, 145)}), {}),
        (changed(DRY, dict.fromkeys(range(41, 145), 400_000)), {}),
        (
            changed(Hold(water=1, thaw=7), dict.fromkeys(range(130, 145), 99_000)),
            {"log-after": ("fail", "error")},
        ),
        (Hold(leak=40), {}),
        (changed(DRY, {index: 500 * (index - 40) - 200 for index in range(41, 145)}), {}),
        (
            changed(DRY, {40: 136, 41: 186, 42: 236} | dict.fromkeys(range(43, 145), 99_000)),
            {"log-after": ("unchecked", "error")},
        ),
        (changed(DRY, dict.fromkeys(range(41, 145), 1000)), {"log-after": ("unchecked", "error")}),
    ],
)
def test_what_follows_until_is_water_or_venting(held, later, expected):
    assert found(held(later, hours=6, until="6 h")) == expected


def test_a_design_cannot_define_its_way_to_a_pass(held, tmp_path):
    assert found(held(Hold(hours=1, minutes_apart=1), job={"free_water": "0 ml/m"})) == {
        "least-period": ("fail", "error")
    }
    assert found(held(Hold(leak=150), allowed="500 Pa")) == {"allowed-rise": ("fail", "error")}
    (config := tmp_path / "owner.yaml").write_text(
        "config_format: 1\nrules: {drying-allowed-rise: {limits: {of_target: 200 %}}}"
    )
    assert check_paths(tmp_path / "job.yaml", config=str(config)).verdict == "pass"
    assert found(held(DRY, allowed="500 Pa")) == {"allowed-rise": ("fail", "warning")}


def test_noise_in_a_dense_log_is_no_rise_but_a_brief_excursion_is(held):
    dense = Hold(hours=6, minutes_apart=1 / 30, noise=3, leak=5, desorption=(0, 1))
    assert result(held(dense), "drying-log-rise", "G").actual.value == approx(5, abs=2)
    assert "log-rise" in found(held(changed(dense, dict.fromkeys(range(5000, 5004), 190)), hours=6))


def test_a_column_without_a_unit_that_starts_far_higher_is_in_doubt(held):
    file = held(DRY, Hold(start=500, water=3), headers=("Tlak [Pa]", "Konec"))
    assert found(file) == {"log-columns": ("unchecked", "error")}


def test_a_gauge_that_lost_its_vacuum_is_no_barometer(held):
    lost = changed(DRY, dict.fromkeys(range(3, 145), 98_000))
    assert held(DRY, lost, headers=("A [Pa]", "B [Pa]"), pump_stopped="1 h", hours=23).verdict == "fail"


def test_a_pump_that_cuts_in_hides_no_leak(held):
    teeth = [(time, value + 9 * (time % 2)) for time, value in Hold(desorption=(0, 1), noise=0.2).readings()]
    assert found(held(teeth)) == {"log-fall": ("fail", "error")}


def test_rows_need_not_fall_on_the_minute(held):
    late = [(time + 7 / 3600, value) for time, value in DRY.readings()]
    assert found(held(late, hours=12, until="12 h")) == {}
