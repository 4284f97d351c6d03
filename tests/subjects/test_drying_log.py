"""Drying jobs with sections, and their logs as loggers write them."""

import math
from datetime import datetime, timedelta
from hashlib import sha256

import openpyxl
import pytest
import yaml
from pytest import approx

from checker import check_paths, render
from checker.reading import limits
from checker.reporting import FORMATS
from tests.helpers import ROOT, SAMPLES, checked, figure, result

JOB = yaml.safe_load((ROOT / "rules/examples/drying.yaml").read_text())["drying"][0]


def job_text(**keys):
    return yaml.safe_dump({"design_format": 1, "drying": [JOB | keys]}, allow_unicode=True)


@pytest.fixture
def logged(tmp_path):
    def check(content, stopped, name="log.csv", **keys):
        if content is not None:
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        log = {"file": name, "pump_stopped": stopped, **keys}
        hold = {"period": "16 h", "allowed_rise": "20 Pa", "log": log}
        (tmp_path / "design.yaml").write_text(job_text(verification=hold), encoding="utf-8")
        return check_paths(tmp_path / "design.yaml")

    return check


def hold_of(report):
    assert report.all_problems() == []
    curve = report.files[0].extras.subjects("drying")[0].gauges[-1].curve
    return [
        (approx(time / 3600), approx(value)) for time, value in zip(curve.times, curve.values, strict=True)
    ]


@pytest.mark.parametrize(
    ("content", "stopped"),
    [
        (
            "Přístroj;VD\n\nDatum;Čas;Tlak [mbar]\n1. 6. 2026;22:00;OR\n1. 6. 2026;23:00;1,00\n2. 6. "
            "2026;1:00;1,05\nKonec",
            "1.6.2026 23:00",
        ),
        (
            "time,pressure (Pa)\n2026-06-01T23:00:00+02:00,100\n2026-06-01T23:00:00Z,105\n",
            "2026-06-01T21:00Z",
        ),
        ("Interval;10 min;\nČas;Tlak [mbar];T;\n1:00;1;9;\n3:00;1,05;9;\n", "1:00"),
        ('time,p [mbar]\n1:00,"1,000"\n3:00,"1,05"\n', "1:00"),
        ("Unit;mbar\nČas;Tlak\n1:00;1\n3:00;1,05\n", "1:00"),
        ("Čas;Tlak;Jednotka\n1:00;1;mbar\n3:00;1,05;mbar\n", "1:00"),
        ("Time\tP\nhh:mm:ss\thPa\n23:00:00\t1.0\n01:00:00\t1.05\n", "23:00"),
        ("Elapsed time [min];Vacuum [kPa]\n30;0,1\n150;0,105\n", "30 min"),
        ("Timestamp,Pressure\n6/1/2026 11:00 PM,1 mbar\n6/2/2026 1:00 AM,1.05 mbar\n", "2026-06-01 23:00"),
        ("Čas;Tlak mbar\n29.3.2026 1:30;1\n29.3.2026 4:30;1,05\n".encode("cp1250"), "29.3.2026 1:30"),
        (
            "Datum;Čas;Tlak žádaný;Měřený tlak\n;;mbar;mbar\n1.6.26;23:00;1;1\n2.6.26;1:00;1;1,05".encode(
                "cp852"
            ),
            "1.6.2026 23:00",
        ),
        ("Datum;Hodina;Tlak\n;;na konci [mbar]\n1.6.2026;23:00;1\n2.6.2026;1:00;1,05\n", "1.6.2026 23:00"),
        (
            ";;Set point;Actual\nDate;Time;mbar;mbar\n1.6.2026;23:00;1;1\n2.6.2026;1:00;1;1,05\n",
            "1.6.2026 23:00",
        ),
        ('Log;1\n\nČas;"Tlak\n[mbar]"\n1:00;1\n3:00;1,05\n', "1:00"),
        ("1.6.2026 23:00;1 mbar\n2.6.2026 1:00;1,05 mbar\n", "1.6.2026 23:00"),
        ("Unit;Pa\nZáznam;Kanál 1\n1.6.2026 23:00;100\n2.6.2026 1:00;105\n", "1.6.2026 23:00"),
        ("Time,P [Pa]\n2026/06/02 01:00,105\n2026/06/01 23:00,100\n", "2026.06.01 23:00"),
        ("Time,P [Pa]\n26/06/01 23:00,100\n26/06/02 01:00,105\n", "2026-06-01 23:00"),
        ("Time,P [Pa]\n01-Jun-2026 23:00,100\n02-Jun-2026 01:00,105\n", "20260601 23:00"),
        ("Time;P [Pa]\n3:00;105\n1:00;100\n", "1:00"),
        ("Time;P [Pa]\n1:00:00,250;100\n3:00:00,250;105\n", "1:00:00.25"),
        ("Time;P [Pa]\n1:00:00:500;100\n3:00:00:500;105\n", "1:00:00.5"),
        ("Time [mm:ss];P [Pa]\n0:00;100\n120:00;105\n", "0:00"),
        ('"Time, GMT+01:00",P [Pa]\n29.3.2026 1:30,100\n29.3.2026 3:30,105\n', "2026-03-29T00:30Z"),
        ("Time zone;UTC+1\nTime;P [Pa]\n29.3.2026 1:30;100\n29.3.2026 3:30;105\n", "29.3.2026 1:30"),
        ("Time;P [Pa]\n29.3.2026 1:30 GMT+01:00;100\n29.3.2026 3:30 GMT+01:00;105\n", "29.3.2026 1:30"),
        ("No.;Time;P [Pa]\n1;1:00;100\n2;3:00;105\n\n-----\n2 readings\n;Max;105\n*** End ***\n", "1:00"),
        ("Time;P [Pa]\n1.6.2026 23:00;100\n2.6.2026 1:00;105\n1.6.2026;Exported\n", "1.6.2026 23:00"),
        ("Time;Pirani gauge [Pa];Vacuum pump [°C];Pressure status\n1:00;100;55;OK\n3:00;105;20;OK\n", "1:00"),
        ("Čas;Tlak mbar\n23:00:00;1\n25:00:00;1,05\n".encode("utf-16"), "23:00:00"),
    ],
)
def test_the_ways_of_writing_a_log(logged, content, stopped):
    assert hold_of(logged(content, stopped)) == [(0, 100), (2, 105)]


@pytest.mark.parametrize(
    ("symbol", "pascals"),
    [
        *((symbol, 0.133322) for symbol in ("micron", "Microns", "mTorr", "millitorr", "µmHg")),
        *(("µbar", 0.1), ("μbar", 0.1), ("ubar", 0.1), ("inHg", 3386.39), ("in Hg abs", 3386.39)),
        *(("psia", 6894.76), ("cmH₂O", 98.0665), ("cm H2O", 98.0665), ("Torr", 133.322), ("mm Hg", 133.322)),
    ],
)
def test_the_units_of_loggers(logged, symbol, pascals):
    """The factors are those of NIST SP 811, appendix B."""
    rows = f"1:00;{100 / pascals:.7f}\n3:00;{105 / pascals:.7f}\n"
    for report in (logged(f"Time;P [{symbol}]\n" + rows, "1:00"), logged(rows, "1:00", unit=symbol)):
        assert report.files[0].extras.subjects("drying")[0].last_pressure == approx(105, rel=1e-4)


def test_hours_or_minutes_must_be_settled(logged):
    rows = "Time,P [Pa]\n" + "".join(f"{n}:00,{100 + n / 10}\n" for n in range(31))
    found = result(logged(rows, "0:00").files[0], "drying-log-duration", "D1")
    assert (found.outcome, found.missing) == ("unchecked", "verification.log.time_format")
    assert [logged(rows, "0:00", time_format=form).verdict for form in ("hh:mm", "mm:ss")] == ["pass", "fail"]
    assert logged(rows.replace("Time", "Time [h]"), "0:00").verdict == "pass"


def test_a_date_with_slashes_is_in_doubt_only_if_two_orders_fit(logged):
    """The clocks change on 25 October and 29 March 2026, but not on 26 March 2029."""
    rows = "Time,P [Pa]\n25/10/26 1:00,100\n25/10/26 2:00,100\n25/10/26 2:00,101\n"
    assert hold_of(logged(rows, "25/10/26 1:00", date_order="day_first"))[-1] == (2, 101)
    spring = "Time,P [Pa]\n29/03/26 1:00,100\n29/03/26 4:00,101\n"
    found = result(logged(spring, "29/03/26 1:00").files[0], "drying-log-duration", "D1")
    assert found.missing == "verification.log.date_order"
    assert hold_of(logged(spring, "29.3.2026 1:00"))[-1] == (2, 101)


def test_equal_times_in_a_dense_log_are_no_change_of_the_clocks(logged):
    rows = "Time;P [Pa]\n" + "".join(f"25.10.2026 2:10:0{n // 2};100\n" for n in range(6))
    assert hold_of(logged(rows, "25.10.2026 2:10"))[-1] == (2 / 3600, 100)


def test_a_log_beyond_the_limit_is_refused(logged, monkeypatch):
    monkeypatch.setattr(limits, "MAX_LOG_ROWS", 2)
    assert (
        "may have 2 rows"
        in logged("t [s];p [Pa]\n1:00;100\n2:00;100\n3:00;100\n", "1:00").all_problems()[0].message
    )


def test_the_clocks_go_back():
    """The sample's 144 steps of ten minutes end at 15:00 by the clock."""
    file = checked(SAMPLES / "drying-logged.yaml")
    assert (file.verdict, file.complete) == ("pass", True)
    assert result(file, "drying-log-duration", "G1").actual.value == approx(24 * 3600)


def test_a_workbook(logged, tmp_path):
    book, start = openpyxl.Workbook(), datetime(2026, 6, 1, 23)
    for row in (
        ["Logger"],
        ["Čas", "Tlak [mbar]"],
        [start, 1],
        [start + timedelta(hours=2), 1.05],
        [start + timedelta(hours=3), 990],
    ):
        book.active.append(row)
    book.save(tmp_path / "log.xlsx")
    assert hold_of(logged(None, "1.6.2026 23:00", "log.xlsx", until="2.6.2026 1:00")) == [(0, 100), (2, 105)]


def test_a_gauge_on_another_sheet_needs_a_reason(logged, tmp_path):
    book, start = openpyxl.Workbook(), datetime(2026, 6, 1, 23)
    for name, day in (("Start", 0), ("End", 0), ("First try", -5)):
        sheet = book.create_sheet(name)
        for row in (["Time", "P [Pa]"], *([start + timedelta(day, hours=n), 100 + n] for n in range(17))):
            sheet.append(row)
    book.save(tmp_path / "log.xlsx")
    named = (None, "1.6.2026 23:00", "log.xlsx")
    assert (
        "the sheet `End`"
        in result(logged(*named, sheet="Start").files[0], "drying-log-columns", "D1").message
    )
    assert logged(*named, sheet="Start", ignore_columns={"End": "another line"}).verdict == "pass"


def test_a_hundred_thousand_rows(logged):
    report = logged("time [s],p [Pa]\n" + "".join(f"{n},{100 + n / 1e4}\n" for n in range(100_000)), "0 s")
    assert result(report.files[0], "drying-log-rise", "D1").actual.value == approx(9.9999)
    assert report.verdict == "pass" and len(render(report, "html")) < 150_000


@pytest.mark.parametrize(
    ("rows", "line", "words"),
    [
        ("time;p [Pa]\n1:00;100\n2:00;---\n3:00;100", 3, "not a number"),
        ("time;p [Pa]\n1:00;100\n2:00;\n3:00;100", 3, "empty"),
        ("time;p [Pa]\n1:00;100\n2:7x;100\n3:00;100", 3, "not a time"),
        ("time;p [Pa]\n1:00;100\nrestart\n3:00;100", 3, "not a time"),
        ("time;p [Pa]\n1:00;100\n3:00;100\n2:00;100", 4, "does not follow"),
        ("time;p [mbar]\n1:00;-990\n", 2, "no absolute pressure"),
        ("time;p [mbar]\n1:00;1,5\n2:00;1.013\n", 3, "ambiguous"),
        ("time,p [mbar]\n1:00,1,5\n", 2, "more cells"),
        ("time;p\n1:00;100\n", 2, "no known unit"),
        ("time;p [x100 Pa]\n1:00;1\n", 1, "multiplier"),
        ("time;Pressure rise [Pa]\n1:00;1\n", 1, "not the absolute"),
        ("time;p [Pa]\n1:00;100\n#N/A;900\n", 3, "#N/A"),
        ("time;p [Pa];u\n1:00;100;mbar\n", 2, "its unit is mbar"),
        ("time;p [Pa];status\n1:00;100;OK\n2:00;100;SENSOR ERROR\n", 3, "reports"),
        ("time;p [Pa]\n1:00;100\n;OVER\n", 3, "not a time"),
        ("time;p [barg]\n1:00;0,1\n", 1, "gauge"),
    ],
)
def test_a_bad_row_is_named(logged, rows, line, words):
    found = logged(rows, "1:00").all_problems()[0]
    assert (found.path.endswith("log.csv"), found.line, words in found.message) == (True, line, True)


def test_what_the_design_must_settle(logged):
    two = "time;p1 [Pa];p2 [Pa]\n1:00;100;200\n"
    assert hold_of(logged(two, "1:00")) == [(0, 200)]
    assert "no column `p3`" in logged(two, "1:00", ignore_columns={"p3": "outside"}).all_problems()[0].message
    assert "give the reason" in logged(two, "1:00", ignore_columns={"p2": "-"}).all_problems()[0].message
    found = result(logged(two, None, pressure_column="p2").files[0], "drying-log-rise", "D1")
    assert found.missing == "verification.log.pump_stopped"


def test_a_log_too_coarse_for_the_allowed_rise_is_unchecked(logged):
    report = logged("Time,Pressure [mbar],Note\n1:00,1,000\n2:00,1,840\n", "1:00")
    assert "steps of 100 Pa" in result(report.files[0], "drying-log-rise", "D1").message


def test_a_log_outside_the_folder_is_refused(logged, tmp_path):
    assert "must lie in" in logged(None, "1:00", "../log.csv").all_problems()[0].message
    (tmp_path / "link.csv").symlink_to(SAMPLES / "drying-log.csv")
    assert "must lie in" in logged(None, "1:00", "link.csv").all_problems()[0].message


def test_the_hook_finds_the_design_of_a_log_and_every_format_has_its_hash(logged, tmp_path):
    logged(content := "time;p [Pa]\n1:00;100\n2:00;400\n", "1:00")
    report = check_paths(tmp_path / "log.csv", skip_other=True)
    assert (report.verdict, report.passed_over) == ("fail", [])
    digits = sha256(content.encode()).hexdigest()[:12]
    assert [name for name in FORMATS if digits not in render(report, name)] == []


def test_the_slowest_section_decides_the_period_and_the_coldest_the_pressure():
    epoxy = {
        "id": "wet",
        "length": 200,
        "free_water": "2000 ml/m",
        "coating_layers": [{"thickness": "0.6 mm", "conductivity": 0.3}],
    }
    file = checked(job_text(sections=[{"length": 1000, "soil_temperature": 5}, epoxy]))
    shortfall = 2500e3 * (2 + 0.03 * math.pi * 0.15) - math.pi * 0.15 * 0.0045 * 7860 * 450 * 7
    inflow = math.pi * 0.159 * 7 / (0.5 + 0.002)
    found = result(file, "drying-verification-period", "D1")
    assert (
        found.limit.value == approx(334 / 2500 * (1 - 334 / 2500) * shortfall / inflow)
        and "D1/wet" in found.message
    )
    # Water of 5 °C boils at 872.6 Pa.
    assert result(file, "drying-pressure", "D1").limit.value == approx(872.6, abs=0.1)


def test_the_cycle():
    file, stored = checked(job_text()), math.pi * 0.15 * 0.0045 * 7860 * 450 * 7
    inflow = math.pi * 0.159 * 7 / (0.5 + 0.005 / 0.18)
    # Saturated vapour of 7 °C weighs 7.757 g/m³.
    excess = 1500 / 3600 * 7.757e-3 * 2500e3 - inflow * 1200
    assert figure(file, "drying-cycle-pumping", "D1") == approx(stored * 1200 / excess, rel=0.05)
    assert figure(file, "drying-cycle-pause", "D1") == approx(stored / inflow)
