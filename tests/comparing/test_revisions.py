"""`check diff` on a repository, by hand and in the recipes for CI."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from tests.helpers import L_BEND, ROOT, SAMPLES, edited, environment, run

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")
STREET = (SAMPLES / "street.yaml").read_text(encoding="utf-8")
GATING = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/gating.md").read_text(encoding="utf-8"), re.S)
QUICK = "--no-second-opinion"


def git(folder, *arguments):
    command = ["git", "-c", "user.name=a", "-c", "user.email=a@example.org", *arguments]
    return subprocess.run(
        command, cwd=folder, env=environment(), check=True, capture_output=True, text=True
    ).stdout


@pytest.fixture
def repository(tmp_path):
    def commit(**files):
        for name, text in files.items():
            (top / name).parent.mkdir(exist_ok=True)
            (top / name).write_text(text, encoding="utf-8")
        git(top, "add", ".")
        git(top, "commit", "-m", "x")
        return top

    (top := tmp_path / "repository").mkdir()
    git(top, "init", "-b", "main")
    return commit


def test_a_revision_brings_its_config_and_its_profile(repository):
    tree = yaml.safe_load(L_BEND)
    tree["pipelines"][0].pop("cover", None)
    tree["pipelines"][0]["levels"] = {"file": "../levels.csv"}
    length = sum(one.get("length", 0) for one in tree["pipelines"][0]["route"])
    levels = f"chainage,ground,axis\n0,201,200.2\n{length},201,200.2\n"
    top = repository(**{"east/design.yaml": yaml.safe_dump(tree), "levels.csv": levels, ".check.yaml": ""})
    (top / "levels.csv").write_text(levels.replace("0,201,", "0,201.1,", 1))
    (top / ".check.yaml").write_text("rules: {bend-angle: off}")
    done = run("diff", "main:design.yaml", "design.yaml", "--format", "json", QUICK, cwd=top / "east")
    (file,) = json.loads(done.stdout)["files"]
    assert [(one["key"], one["old"], one["new"]) for one in file["inputs"]] == [
        ("ground", "201 m", "201.1 m")
    ]
    assert (done.returncode, [one["rule"] for one in file["vanished"]]) == (1, ["bend-angle"])


@pytest.mark.parametrize(
    ("old", "words"),
    [
        ("nope:design.yaml", "Unknown git revision `nope`"),
        ("--output=x:design.yaml", "Unknown git revision"),
        ("main:other.yaml", "has no `other.yaml`"),
        ("main:broken.design.yaml", "main:broken.design.yaml:2:"),
        ("notes.json", "neither a design nor a JSON report"),
        ("cut.json", "not valid JSON"),
        ("odd.json", "damaged"),
    ],
)
def test_a_side_that_cannot_be_read(repository, old, words):
    files = {
        "design.yaml": STREET,
        "broken.design.yaml": "design_format: 1\npipelines: 3\n",
        "notes.json": "{}",
    }
    top = repository(
        **files, **{"cut.json": '{"report_format": 1, "fi', "odd.json": '{"report_format": 1, "files": [3]}'}
    )
    done = run("diff", "--", old, "design.yaml", cwd=top)
    assert done.returncode == 2 and words in " ".join(done.stderr.split())


def test_folders_show_renamed_new_and_removed_designs(repository):
    top = repository(**{"a.yaml": STREET, "b.yaml": STREET, "z.yaml": L_BEND})
    for name in ("b.yaml", "z.yaml"):
        (top / name).unlink()
    shutil.copy(SAMPLES / "martin-conversion.yaml", top / "d.yaml")
    shutil.copy(SAMPLES / "street-faults.yaml", top / "c.yaml")
    done = run("diff", "main:.", ".", "--format", "json", QUICK, cwd=top)
    found = [(one["old_verdict"], one["new_verdict"]) for one in json.loads(done.stdout)["files"]]
    assert (done.returncode, found) == (
        1,
        [("pass", "pass"), ("pass", "fail"), (None, "pass"), ("pass", None)],
    )


def shell(script, folder, tmp_path, **variables):
    """`gh`, `curl` and `pip` only note how they were called."""
    (tools := tmp_path / "tools").mkdir()
    for name in ("gh", "curl", "pip"):
        (tools / name).write_text(f'#!/bin/sh\necho {name} "$@" >> "{tmp_path}/calls"\n')
        (tools / name).chmod(0o755)
    path = os.pathsep.join([str(tools), str(Path(sys.executable).parent), os.environ["PATH"]])
    env = environment(PATH=path, **variables)
    return subprocess.run(
        ["bash", "-eo", "pipefail", "-c", script], cwd=folder, env=env, capture_output=True, text=True
    )


def test_the_action_posts_the_comparison(repository, tmp_path):
    top = repository(**{"my street.yaml": STREET, "owner.yml": ""})
    (top / "my street.yaml").write_text(edited(STREET, "id: S10, length: 6", "id: S10, length: 2"))
    (top / "new street.yaml").write_text(STREET)
    script = yaml.safe_load((ROOT / "action.yml").read_text())["runs"]["steps"][-2]["run"]
    inputs = {
        "PATHS": "*street.yaml\n",
        "CONFIG": "owner.yml",
        "BASE": "main",
        "ARGS": f"--baseline b.json --all {QUICK}",
    }
    variables = {f"INPUT_{name}": value for name, value in inputs.items()} | {
        "GH_TOKEN": "t",
        "PULL_REQUEST": "7",
    }
    summary = tmp_path / "summary.md"
    done = shell(
        script,
        top,
        tmp_path,
        **variables,
        RUNNER_TEMP=str(tmp_path),
        GITHUB_STEP_SUMMARY=str(summary),
        GITHUB_REPOSITORY="o/r",
    )
    assert done.returncode == 0, done.stderr
    assert all(
        words in summary.read_text(encoding="utf-8")
        for words in ("| 6 m | 2 m |", "free-arm", "The design is new")
    )
    assert "--method POST repos/o/r/issues/7/comments" in (tmp_path / "calls").read_text()


def without_flow(text):
    return re.sub(r" *(flow|requirements): .*\n", "", text)


@pytest.mark.parametrize(
    ("edit", "rule", "shown"),
    [
        (lambda text: text, None, "Nothing has changed"),
        (lambda text: edited(text, "soil: {", "soil: {density: 1000, "), "plausible-soil", "soil.density"),
        (
            lambda text: edited(text, "installation: 10", "installation: 60"),
            "plausible-installation",
            "60 °C",
        ),
        (lambda text: edited(text, "Structural calculation 26-114-K2", '"-"'), "anchor-block", "calculation"),
        (without_flow, "required-family", "no longer run"),
    ],
    ids=["none", "density", "temperature", "calculation", "flow"],
)
def test_the_gitlab_recipe_stops_and_names_an_edit_in_ones_own_favour(
    repository, tmp_path, edit, rule, shown
):
    config = next(one for one in GATING if "accepted_calculations" in one).replace(
        "K-1, design: streets/school.yaml", "Structural calculation 26-114-K2, design: design.yaml"
    )
    top = repository(**{"design.yaml": STREET, ".check.yaml": config})
    git(top, "remote", "add", "origin", ".")
    (top / "design.yaml").write_text(edit(STREET), encoding="utf-8")
    (top / ".check.yaml").write_text("")
    steps = yaml.safe_load(next(one for one in GATING if "codequality" in one))["designs"]["script"]
    script = "\n".join(steps).replace("/tmp/owner", str(tmp_path / "owner"))
    variables = {
        "CI_DEFAULT_BRANCH": "main",
        "CI_MERGE_REQUEST_IID": "7",
        "CI_MERGE_REQUEST_DIFF_BASE_SHA": "main",
    }
    done = shell(script, top, tmp_path, **variables, NOTE_TOKEN="t")
    assert done.returncode == bool(rule), done.stderr
    assert (rule or "") in (top / "quality.json").read_text() and shown in (top / "diff.md").read_text(
        encoding="utf-8"
    )
    assert "merge_requests/7/notes" in (tmp_path / "calls").read_text()
