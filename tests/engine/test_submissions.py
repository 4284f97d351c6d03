"""A sloppy submission never gets exit 0, and a report says on what terms it was given."""

import json
import subprocess
import sys
import textwrap

import pytest
import yaml

from checker import check_paths, check_text, render
from checker.engine.baseline import baseline_text
from checker.reporting import FORMATS
from tests.helpers import L_BEND, ROOT, SAMPLES, anchor, design, edited, end, environment, run, straight

FAILING = edited(L_BEND, "0.7 m", "0.2 m")
UNMARKED = edited(FAILING, "design_format: 1\n", "")
LFS = "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / ".git").mkdir()
    (tmp_path / "good.yaml").write_bytes((SAMPLES / "street.yaml").read_bytes())

    def add(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")

    return add


@pytest.mark.parametrize(
    ("name", "text", "code", "words"),
    [
        ("a.yaml", "street:\n" + textwrap.indent(FAILING, "  "), 2, "nested under `street`"),
        ("a.yaml", "a:\n b:\n" + textwrap.indent(UNMARKED, "  "), 2, "nested under `a` and `b`"),
        ("a.yaml", "-\n" + textwrap.indent(FAILING, "  "), 2, "nested under a list dash"),
        ("a.yaml", edited(UNMARKED, "  cover", "\tcover"), 2, "tab"),
        ("a.yaml", "title: A\n---\n" + UNMARKED, 2, "second YAML document"),
        (
            "a.yaml",
            FAILING.partition("pipelines:\n")[2].replace("route:", "cover: 1 m\n    route:"),
            2,
            "design_format",
        ),
        ("env/a.yaml", FAILING, 1, "cover-minimum"),
        ("a.yaml.txt", FAILING, 1, "cover-minimum"),
        ("design.json", json.dumps(yaml.safe_load(FAILING), indent="\t"), 1, "cover-minimum"),
        ("design.json", json.dumps(yaml.safe_load(FAILING))[:-1], 2, "Invalid YAML"),
    ],
)
def test_a_disguised_design_is_reported(folder, name, text, code, words):
    folder({name: text, "env/pyvenv.cfg": ""})
    for report in (check_paths("."), check_paths(["good.yaml", name], skip_other=True)):
        assert (report.exit_code, words in " ".join(render(report).split())) == (code, True)


def test_what_is_passed_over_is_counted_and_named(folder):
    schema = (ROOT / "schemas/design.schema.json").read_text()
    others = {
        "design.schema.json": schema,
        "notes.txt": "Type this:\n" + FAILING,
        "out.json": render(check_text(FAILING), "json"),
    }
    folder(others | {"env/lib/site-packages/a.yaml": FAILING, ".check.yaml": ""})
    report = check_paths(".")
    assert (report.exit_code, report.warnings, len(report.passed_over)) == (0, [], 4)
    for name in set(FORMATS) - {"json"}:
        assert "Passed over as no design: 4 files" in render(report, name)
    for name in FORMATS:
        assert "notes.txt" in render(report, name, show_all=True) and "notes.txt" not in render(report, name)


def test_a_report_in_the_folder_can_be_written_again(folder):
    assert [run(".", "--format", "json=out.json", cwd=".").returncode for _ in range(2)] == [0, 0]


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.yaml", "", "is empty"),
        ("a.yaml", "# to do\n", "is empty"),
        ("a.yaml", LFS, "Git LFS"),
        ("design.json", LFS, "Git LFS"),
        ("design.ymal", FAILING, "starts like a design"),
    ],
)
def test_a_stand_in_is_a_warning(folder, name, text, words):
    folder({name: text})
    report = check_paths(".")
    assert (report.exit_code, check_paths(".", fail_on="warning").exit_code) == (0, 1)
    assert [form for form in FORMATS if words not in render(report, form)] == []


def test_a_config_that_hides_another_is_named_and_is_a_warning(folder):
    folder({".check.yaml": "", "sub/.check.yaml": "rules: {cover-minimum: off}", "sub/a.yaml": FAILING})
    report = check_paths("sub")
    assert (report.exit_code, [warning.path for warning in report.warnings]) == (0, ["sub/.check.yaml"])
    assert check_paths("sub", config=".check.yaml").warnings == []
    alone = check_paths("good.yaml")
    assert [name for name in FORMATS if ".check.yaml" not in render(alone, name)] == []


def test_under_pre_commit_a_pass_shows_only_its_terms(folder):
    folder({".check.yaml": "rules: {cover-minimum: off}"})
    shown = run("--skip-other", "good.yaml", cwd=".", env={"PRE_COMMIT": "1"}).stdout
    assert "cover-minimum: switched off" in shown and len(shown.splitlines()) < 10


def without_cover(length=50, other=20, note=""):
    second = {"id": "other", "route": [anchor("A"), straight("S", other), end("E")]}
    return design([anchor("A"), straight("S", length), end("E")], second).replace("  cover: 0.7 m\n", note)


def test_an_unchecked_result_is_forgiven_only_for_the_same_data(tmp_path):
    path, baseline = tmp_path / "design.yaml", tmp_path / "baseline.json"
    baseline.write_text(baseline_text(check_text(without_cover(), path), str(baseline)))

    def new_on(text):
        file = check_text(text, path, baseline=baseline).files[0]
        return {found.subject.partition("/")[0] for found in file.findings if not found.baselined}, file.notes

    assert new_on(without_cover("5000 cm", note="# no cover yet\n")) == (set(), [])
    assert new_on(without_cover(500))[0] == {"main"}
    assert "has changed" in new_on(without_cover(500))[1][0]
    assert new_on(without_cover(other=21))[0] == {"other"}
    content = json.loads(baseline.read_text())
    for entry in content["findings"]:
        entry.pop("data", None)
    baseline.write_text(json.dumps(content))
    new, (note,) = new_on(without_cover())
    assert not new and "Write it again" in note


def test_a_baseline_follows_a_check_that_was_reworded(tmp_path):
    path, baseline = tmp_path / "design.yaml", tmp_path / "baseline.json"
    text = baseline_text(check_text(FAILING, path), str(baseline))
    baseline.write_text(edited(text, "cover - pavement >= minimum + crossing", "cover >= minimum"))
    assert check_text(FAILING, path, baseline=baseline).verdict == "pass"
    assert check_text(edited(FAILING, "0.2 m", "0.1 m"), path, baseline=baseline).verdict == "fail"


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's resource limits")
def test_running_out_of_memory_is_exit_2(tmp_path):
    import resource

    (path := tmp_path / "design.yaml").write_text("design_format: 1\nx-a: [" + "1," * 3_000_000 + "]")
    done = subprocess.run(
        [sys.executable, "-m", "checker", path],
        capture_output=True,
        text=True,
        env=environment(),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (250 * 2**20,) * 2),
    )
    assert (done.returncode, "not enough memory" in done.stdout + done.stderr) == (2, True)
    assert "Traceback" not in done.stderr
