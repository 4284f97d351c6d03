"""Fingerprints, dates, and `check verify`."""

import json
import shutil
from pathlib import Path

import pytest

from checker import check_paths, check_text, render
from checker.comparing.report_files import stamp_of
from checker.comparing.verifying import verify
from checker.problems import InputError
from tests.helpers import L_BEND, SAMPLES, checked, edited, run

FAULTY = edited(L_BEND, "angle: 90", "angle: 100")


def written(text, format, **options):
    return render(check_text(text, no_second_opinion=True, **options), format).encode()


def faults(report, text, **options):
    return " ".join(verify(stamp_of(report, "report"), checked(text, **options)).faults)


@pytest.mark.parametrize("format", ["html", "json"])
def test_a_report_holds_for_its_design_only(format):
    report = written(FAULTY, format)
    assert (
        faults(report, FAULTY) == faults(report.replace(b"\n", b"\r\n"), FAULTY.replace("\n", "\r\n")) == ""
    )
    assert "design is not the one" in faults(report, FAULTY + "# revision B\n")


@pytest.mark.parametrize("format", ["html", "json"])
def test_milder_rules_are_found_by_what_they_hide(format):
    report = written(FAULTY, format, ignore=["bend-angle"])
    assert "lacks bend-angle on main/B1" in faults(report, FAULTY)
    harmless = verify(stamp_of(written(FAULTY, format, ignore=["drying-*"]), "report"), checked(FAULTY))
    assert not harmless.faults and "other rules" in harmless.remarks[0]


@pytest.mark.parametrize(
    ("format", "old", "new", "words"),
    [
        ("html", b">FAIL<", b">PASS<", "edited"),
        ("json", b'"verdict": "fail"', b'"verdict": "pass"', "says pass"),
        ("json", b"turns by 100", b"turns by 91", "Only the report has"),
    ],
)
def test_an_edited_report_does_not_hold(format, old, new, words):
    assert words in faults(written(FAULTY, format).replace(old, new), FAULTY)


@pytest.mark.parametrize(
    "data", [b"", b"<html></html>", b"[]", L_BEND.encode(), b'<meta name="design-check" content="e30=">']
)
def test_what_is_no_report_is_an_input_error(data):
    with pytest.raises(InputError, match=r"no report|damaged"):
        stamp_of(data, "report")


def test_the_fingerprint_covers_named_files_and_the_config_but_no_line_ending_or_folder(tmp_path):
    source = next(one for one in sorted(SAMPLES.glob("*.yaml")) if "file:" in one.read_text(encoding="utf-8"))
    (named,) = checked(source).attachments

    def fingerprint(folder, change=lambda data: data, config=""):
        shutil.copytree(source.parent, tmp_path / folder)
        for file in (one for one in (tmp_path / folder).rglob("*") if one.suffix in (".yaml", ".csv")):
            file.write_bytes(
                change(file.read_bytes().replace(b"\r\n", b"\n"))
                if file.name in (source.name, Path(named).name)
                else b""
            )
        (tmp_path / folder / ".check.yaml").write_text(config)
        return check_paths(tmp_path / folder / source.name, no_second_opinion=True).files[0].fingerprint_parts

    plain = fingerprint("a")
    assert plain == fingerprint("b", lambda data: data.replace(b"\n", b"\r\n"))
    other = fingerprint("c", lambda data: data + b"\n", "language: cs")
    assert {name for name in plain if plain[name] != other[name]} == {"design", "files", "config"}
    assert {"rules", "catalogues", "code"} < plain.keys()


def test_the_date_follows_source_date_epoch(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    assert json.loads(written(L_BEND, "json"))["files"][0]["checked_on"] == "2023-11-14"
    assert all(
        b"2023-11-14" in written(L_BEND, format) for format in ("text", "html", "markdown", "csv", "github")
    )
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "yesterday")
    assert "SOURCE_DATE_EPOCH" in check_text(L_BEND).all_problems()[0].message


def test_the_command_picks_its_design_from_a_report_of_several(tmp_path):
    for name, text in (("a.yaml", L_BEND), ("b.yaml", FAULTY)):
        (tmp_path / name).write_text(text, encoding="utf-8")
    run(".", "--format", "html=report.html", "--fail-on", "warning", "--language", "cs", cwd=tmp_path)
    assert run("verify", "report.html", "a.yaml", cwd=tmp_path).returncode == 0
    (tmp_path / "b.yaml").write_text(FAULTY.replace("angle: 100", "angle: 95"), encoding="utf-8")
    done = run("verify", "report.html", "b.yaml", cwd=tmp_path)
    assert (done.returncode, "design is not the one" in done.stdout) == (1, True)
