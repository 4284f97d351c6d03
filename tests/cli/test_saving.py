"""No output costs a file: not by replacing an input, not by an interrupt, and not on a full disk."""

import errno
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from checker import check_text, render
from checker.cli import saving, watching
from checker.engine.results import Report
from checker.problems import InputError
from tests.helpers import L_BEND, SAMPLES, edited, environment, run

posix = pytest.mark.skipif(os.name != "posix", reason="needs owners, modes and signals")
LOGGED = (SAMPLES / "drying-logged.yaml").read_text(encoding="utf-8")
FULL = OSError(errno.ENOSPC, "No space left on device")


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "a.yaml").write_text("the old content")
    return path


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@posix
def test_a_file_is_replaced_in_one_step_with_its_mode_and_owner(file):
    file.chmod(0o640)
    if os.geteuid() == 0:
        os.chown(file, 1234, 5678)
    before = file.stat()
    saving.save(str(file), "new")
    after = file.stat()
    assert (after.st_mode, after.st_uid, after.st_gid) == (before.st_mode, before.st_uid, before.st_gid)
    assert after.st_ino != before.st_ino and file.read_text() == "new" and names(file.parent) == ["a.yaml"]


@posix
def test_an_owner_that_cannot_be_given_is_kept_by_writing_in_place(file, monkeypatch):
    if os.geteuid():
        pytest.skip("only root can make a file of another owner")
    os.chown(file, 1234, 5678)
    monkeypatch.setattr(os, "chown", lambda *_: (_ for _ in ()).throw(PermissionError()))
    saving.save(str(file), "new")
    assert (file.stat().st_uid, file.read_text(), names(file.parent)) == (1234, "new", ["a.yaml"])


def test_hard_links_stay_one_file(file):
    (other := file.with_name("b.yaml")).hardlink_to(file)
    saving.save(str(file), "new")
    assert other.read_text() == "new" and other.samefile(file) and names(file.parent) == ["a.yaml", "b.yaml"]


def failing(monkeypatch, *calls):
    """The disk is full at these calls of fsync, counted from 1."""
    made = []

    def fsync(_):
        made.append(1)
        if len(made) in calls:
            raise FULL

    monkeypatch.setattr(os, "fsync", fsync)


@pytest.mark.parametrize(("is_linked", "call"), [(False, 1), (True, 1), (True, 2)])
def test_a_failure_leaves_the_old_content_and_nothing_else(file, monkeypatch, is_linked, call):
    if is_linked:
        file.with_name("b.yaml").hardlink_to(file)
    before = names(file.parent)
    failing(monkeypatch, call)
    with pytest.raises(InputError, match="No space left"):
        saving.save(str(file), "a new content that is longer than the old one")
    assert file.read_text() == "the old content" and names(file.parent) == before


def test_the_copy_stays_and_is_named_if_the_file_cannot_be_restored(file, monkeypatch):
    file.with_name("b.yaml").hardlink_to(file)
    failing(monkeypatch, 2, 3)
    with pytest.raises(InputError) as raised:
        saving.save(str(file), "new")
    (copy,) = file.parent.glob("*.bak")
    assert copy.read_text() == "the old content" and copy.name in str(raised.value)


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_waits_until_the_file_is_whole(file, name):
    code = (
        "import os, signal, sys\nfrom checker.cli.saving import save\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "signal.signal(signal.SIGHUP, signal.SIG_DFL)\n"
        f"os.fsync = lambda _: signal.raise_signal(signal.{name})\nsave(sys.argv[1], 'new')"
    )
    done = subprocess.run([sys.executable, "-c", code, file], env=environment(), capture_output=True)
    assert done.returncode != 0 and file.read_text() == "new" and names(file.parent) == ["a.yaml"]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize(
    "arguments",
    [
        ["init", "-o", "-"],
        ["--help"],
        ["fix", "samples/street.yaml", "--diff"],
        ["import", "samples/import/route.csv", "-o", "-"],
    ],
)
def test_a_full_disk_is_not_the_checkers_failure(arguments):
    with Path("/dev/full").open("w") as full:
        streams = {"stdout": full, "stderr": full if "fix" in arguments else subprocess.PIPE}
        command = [sys.executable, "-m", "checker", *arguments]
        done = subprocess.run(command, env=environment(), cwd=SAMPLES.parent, text=True, **streams)
    assert done.returncode == 2
    assert done.stderr in (None, "Cannot write the output: No space left on device.\n")


@pytest.mark.parametrize(
    ("text", "arguments"),
    [
        (LOGGED + "\nstranger: 1\n", ["job.yaml", "--format", "csv"]),
        (LOGGED + "\n  : [\n", ["job.yaml", "--format", "csv"]),
        ("design_format: 1\nlog: {file drying-log.csv, a: 1}\n", ["job.yaml", "--format", "csv"]),
        (LOGGED.replace("drying-log.csv", "Drying-Log.CSV"), ["job.yaml", "--format", "csv"]),
        (LOGGED + "\nstranger: 1\n", ["-", "--format", "csv"]),
        (LOGGED, [SAMPLES / "street.yaml", "--format", "csv"]),
        (LOGGED, ["import", SAMPLES / "import/route.csv", "--force"]),
    ],
)
def test_no_output_replaces_a_file_that_a_design_names(tmp_path, text, arguments):
    log = Path(shutil.copy(SAMPLES / "drying-log.csv", tmp_path))
    if "-" not in arguments:
        (tmp_path / "job.yaml").write_text(text, encoding="utf-8")
    done = run(*arguments, "-o", log.name, cwd=tmp_path, input=text)
    assert done.returncode == 2 and "Cannot write drying-log.csv" in done.stdout + done.stderr
    assert log.read_bytes() == (SAMPLES / "drying-log.csv").read_bytes()


def test_no_report_replaces_a_design_in_json(tmp_path):
    (tmp_path / "a.json").write_text('{"design_format": 1}')
    assert run(SAMPLES / "street.yaml", "--format", "json=a.json", cwd=tmp_path).returncode == 2
    for _ in range(2):
        assert run(SAMPLES / "street.yaml", "--format", "json=b.json", cwd=tmp_path).returncode == 0


def test_a_report_that_a_ci_file_names_is_written_again(tmp_path):
    (tmp_path / "ci.yml").write_text("job:\n  artifacts: [parts.csv]\n")
    (tmp_path / "parts.csv").write_text("old")
    assert run(SAMPLES / "street.yaml", "--format", "csv=parts.csv", cwd=tmp_path).returncode == 0
    assert (tmp_path / "parts.csv").read_bytes() != b"old"


def test_the_import_replaces_no_part_of_a_shapefile(tmp_path):
    for suffix in ("shp", "dbf"):
        (tmp_path / f"pipes.{suffix}").write_text("kept")
    assert "it is the source" in run("import", "pipes.shp", "-o", "pipes.dbf", "--force", cwd=tmp_path).stderr


@pytest.mark.parametrize(
    ("name", "text", "counts"),
    [
        ("new.json", json.dumps({"design_format": 1}), True),
        ("NEW.YML", L_BEND, True),
        ("new.yaml.txt", L_BEND, True),
        ("new.design", L_BEND, True),
        ("report.json", render(check_text(L_BEND), "json"), False),
        ("notes.txt", "notes", False),
    ],
)
def test_a_watch_sees_a_new_design_under_any_name_and_no_report(tmp_path, name, text, counts):
    (folder := tmp_path / "street").mkdir()
    (folder / name).write_text(text, encoding="utf-8")
    assert (folder / name in watching._state([str(tmp_path)], Report([]))) == counts


def test_markdown_is_utf_8_on_any_console(tmp_path):
    (tmp_path / "a.yaml").write_text(
        edited(L_BEND, "id: main", "id: řad").replace("0.7 m", "0.1 m"), encoding="utf-8"
    )
    done = run("a.yaml", "--format", "markdown", cwd=tmp_path, env={"PYTHONIOENCODING": "cp1252"})
    assert "řad" in done.stdout


def test_rule_paths_may_have_backslashes(tmp_path):
    shutil.copytree(SAMPLES / "company", tmp_path / "ours" / "rules")
    (tmp_path / ".check.yaml").write_text("rule_paths:\n  - .\\ours\\rules\\company.rules.yaml\n")
    done = run("list-rules", cwd=tmp_path)
    assert done.returncode == 0 and "company-" in done.stdout
