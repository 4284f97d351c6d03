"""Small designs, and ways to run them."""

import csv
import os
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from checker import check_paths, check_text
from checker.design.pipeline import Pipeline
from checker.network.building import build_network

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "samples"
SHARED = ROOT.parent / "shared"
THIRD_PARTY = SHARED / "third-party"
needs_shared = pytest.mark.skipif(not THIRD_PARTY.is_dir(), reason="needs the outside files in ../shared")
L_BEND = (ROOT / "rules/examples/l-bend.yaml").read_text(encoding="utf-8")
DEFAULTS = {
    "system": "single",
    "pipe": {"dn": 100, "insulation_class": 1},
    "cover": "0.7 m",
    "temperature": {"supply": 130, "return": 80, "minimum": 10, "installation": 10},
    "pressure": {"operating": "1.6 MPa", "test": "2.4 MPa"},
    "welds_radiographed": "100 %",
    "laying": {"method": "no_preheat"},
    "leak_detection": True,
}


def element(kind, name, **keys):
    return {"type": kind, "id": name, **keys}


def straight(name, length, **keys):
    return element("straight", name, length=length, **keys)


def bend(name, turn="left", angle=90, **keys):
    return element("bend", name, angle=angle, turn=turn, **keys)


def anchor(name, **keys):
    return element("anchor", name, **keys)


def end(name, **keys):
    return element("open_end", name, **keys)


def design(route, *others, **keys):
    """The pipeline `main` with these keys, and any other pipelines."""
    pipelines = [{"id": "main", **keys, "route": route}, *others]
    return yaml.safe_dump({"design_format": 1, "defaults": DEFAULTS, "pipelines": pipelines}, sort_keys=False)


def as_text(node):
    """Scalars as the reader gives them."""
    if isinstance(node, dict):
        return {key: as_text(value) for key, value in node.items()}
    return list(map(as_text, node)) if isinstance(node, list) else str(node)


def network_of(route, *others, **keys):
    """Like `design`, but straight from the models."""
    pipelines = [{"id": "main", **keys, "route": route}, *others]
    return build_network([Pipeline.validated(as_text(DEFAULTS | line)) for line in pipelines])


def edited(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def checked(text, **options):
    """The report of a valid design, given as text or as a path. The second opinion is slow, and has tests of
    its own."""
    options = {"no_second_opinion": True} | options
    report = (
        check_paths(text, no_config=True, **options)
        if isinstance(text, Path)
        else check_text(text, **options)
    )
    assert [problem.message for problem in report.all_problems()] == []
    return report.files[0]


def problems(text, **options):
    report = check_text(text, **options)
    assert report.exit_code == 2
    found = report.all_problems()
    assert not any("itself failed" in problem.message for problem in found), found
    return found


def result(file, rule, subject):
    (found,) = (one for one in file.results if (one.rule, one.subject) == (rule, subject))
    return found


def figure(file, name, subject):
    (found,) = (one for one in file.all_figures if (one.id, one.subject) == (name, subject))
    assert found.value or found.months, found.note
    return found.value.value if found.value else [month.value for month in found.months]


def outcomes(file):
    return sorted((one.rule, one.subject, one.outcome) for one in file.results)


def numbers(file):
    return {(r.rule, r.subject): (r.outcome, r.limit and round(r.limit.value, 5)) for r in file.results}


def table(name, folder=ROOT / "tests/data", delimiter=","):
    with (folder / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def environment(**extra):
    kept = {
        name: value
        for name, value in os.environ.items()
        if "COLOR" not in name and not name.startswith("GIT_")
    }
    return kept | {"PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8"} | extra


def run(*arguments, cwd=ROOT, env=None, **keys):
    command = [sys.executable, "-m", "checker", *map(str, arguments)]
    keys.setdefault("encoding", "utf-8")
    done = subprocess.run(
        command, cwd=cwd, env=environment(**env or {}), capture_output=True, timeout=120, **keys
    )
    assert "Traceback" not in done.stderr
    return done
