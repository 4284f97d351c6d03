"""The sources' examples go through the checker and meet the printed figures."""

import json

import pytest
from pytest import approx

from tests.helpers import SAMPLES, checked, figure, result, run, table


@pytest.fixture(scope="module")
def manual():
    done = run(SAMPLES / "manual", "--format", "json", "--all")
    assert done.returncode == 0
    values = {}
    for file in json.loads(done.stdout)["files"]:
        name = file["path"].replace("\\", "/").rpartition("/")[2].removesuffix(".yaml")
        values |= {(name, r["rule"], r["subject"]): r["limit"] for r in file["results"]}
        values |= {(name, f["id"], f["subject"]): f["value"] for f in file["figures"]}
    return values


# The tolerance is half the last printed digit, or what the fitted arm constant adds.
@pytest.mark.parametrize(
    ("name", "what", "subject", "printed", "tolerance"),
    [
        ("l-bend", "friction-length", "main/B1:before", 53, 0.5),
        ("l-bend", "leg-movement", "main/B1:before", 0.072, 0.0005),
        ("l-bend", "free-arm", "main/B1:after", 5.4, 0.14),
        ("u-bend", "friction-length", "main/B4:after", 79, 0.5),
        ("u-bend", "leg-movement", "main/B1:before", 0.086, 0.0005),
        ("u-bend", "leg-movement", "main/B4:after", 0.099, 0.0005),
        ("z-bend", "leg-movement", "main/B1:before", 0.053, 0.0005),
        ("z-bend", "leg-movement", "main/B2:after", 0.079, 0.0005),
        ("z-bend", "free-arm", "main/B1:after", 61 * (0.273 * 0.132) ** 0.5, 0.001),
        ("preheated-l-bend", "leg-friction-length", "main/B1:before", 70, 0.5),
        ("preheated-l-bend", "leg-movement", "main/B1:before", 0.047, 0.0005),
        ("preheated-l-bend", "free-arm", "main/B1:after", 5.4, 0.05),
        ("preheated-l-bend", "free-arm-open-trench", "main/B1:after", 11.4, 0.1),
        ("preheated-l-bend", "preheat-heating", "main", 60.7, 0.05),
        ("preheated-l-bend", "preheat-recommended", "main", 70, 0),
        ("reducers", "reducer-temperature", "main/E1..E2", 52.2, 0.05),
        ("elevated-tee", "tee-arm", "main/T1", 9.0, 0.16),
        ("ppr-l-bend", "leg-friction-length", "main/B1:before", 7.6, 0.15),
        ("ppr-l-bend", "leg-movement", "main/B1:before", 0.034, 0.0005),
    ],
)
def test_manual(manual, name, what, subject, printed, tolerance):
    assert manual[name, what, subject]["value"] == approx(printed, abs=tolerance)


MARTIN = {
    "steam_podhaj_W": (("podhaj-steam", "podhaj-steam-channel", "podhaj-condensate"), 0.013),
    "steam_zts_W": (("zts-steam", "zts-condensate"), 0.013),
    "water_podhaj_W": (("podhaj-water", "podhaj-water-channel"), 0.013),
    "water_zts_W": (("zts-water",), 0.11),
}


@pytest.mark.parametrize("column", MARTIN)
def test_martin_month_by_month(column):
    file, (names, tolerance) = checked(SAMPLES / "martin-conversion.yaml"), MARTIN[column]
    months = zip(*(figure(file, "heat-loss-monthly-power", name) for name in names), strict=True)
    printed = [float(row[column]) for row in table("martin-monthly.csv")]
    assert list(map(sum, months)) == approx(printed, rel=tolerance)


def test_martin_in_money():
    file = checked(SAMPLES / "martin-conversion.yaml")
    assert figure(file, "conversion-investment", "martin") == approx(79_491.5 + 50_598.6)
    assert figure(file, "conversion-saving", "martin") == approx(159_835.92, rel=0.01)
    assert result(file, "conversion-payback", "martin").actual.value / 86_400 / 365 == approx(0.814, rel=0.01)


def test_exchanger_as_the_vendor_sized_it():
    file = checked(SAMPLES / "exchanger.yaml")
    assert file.findings == []
    assert figure(file, "exchanger-coefficient", "X1") == approx(2750, rel=0.003)


def test_exchanger_with_the_flow_of_the_thesis():
    (finding,) = checked(SAMPLES / "exchanger-faults.yaml").findings
    assert (finding.rule, finding.subject) == ("exchanger-heat-balance", "X1/primary")
    assert "1.186 kg/s" in finding.fix


def test_exchanger_from_its_plates():
    text = (SAMPLES / "exchanger.yaml").read_text(encoding="utf-8").replace("clean_coefficient", "x-vendor")
    text = text.replace("area: 0.094 m2", "width: 243 mm, gap: 3 mm, thickness: 0.4 mm, conductivity: 16")
    expected = 1 / (1 / 4279 + 1 / 10_962 + 0.0004 / 16 + 0.000038)
    assert figure(checked(text), "exchanger-coefficient", "X1") == approx(expected, rel=0.01)
