import json
import os
import signal
import subprocess
import sys

import pytest

from benchmarks.networks import network
from checker.cli.outputs import pair_up
from checker.cli.subcommands import STARTERS
from checker.problems import InputError
from checker.reporting import View
from checker.reporting.formats import parts_for
from tests.helpers import L_BEND, SAMPLES, edited, environment, run

FAULTS = SAMPLES / "street-faults.yaml"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX terminals and signals")


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ("samples/street.yaml", 0, "PASS"),
        ("samples/street.yaml samples/street-faults.yaml", 1, "FAIL"),
        ("samples/street-faults.yaml nowhere.yaml", 2, "cable-clearance"),
        ("samples/manual/z-bend.yaml --fail-on warning", 1, "unchecked"),
        ("samples/manual/z-bend.yaml --fail-on warning --allow-unchecked --no-second-opinion", 0, "draft"),
        ("samples/street-faults.yaml --select tee-*,trench-*", 0, "switched off"),
        ("samples/street.yaml --fail-on sometimes", 2, "--fail-on"),
        ("samples/street.yaml --format jsn", 2, "Did you mean `json`"),
        ("samples/street.yaml --config=", 2, "empty"),
        ("samples/drying.yaml --all --explain", 0, "= melt_time("),
        ("docs", 2, "No design"),
        ("action.yml", 2, "design_format"),
        ("action.yml --skip-other", 0, "no design"),
        ("--version", 0, "pipe-design-check 1."),
        ("explian cover-minimum", 2, "Did you mean `explain`"),
        ("explain cover-minimun", 2, "Did you mean `cover-minimum`"),
        ("explain free-arm", 0, "bend of 45° or more is a free end"),
        ("explain preheat-cooling", 0, "From 10 % of welds radiographed"),
        ("explain friction-length", 0, "counts up to 60 K"),
        ("explain u-loop-width", 0, "over 2 times"),
        ("explain cz-u-value", 0, "Off until --pack cz-193-2007"),
        ("list-rules --rules samples/company", 0, "company-fire-engine"),
        ("test-rules samples/company/company.rules.yaml", 0, "5 of 5 examples hold"),
        ("test-rules rules/pipelines/trench.yaml", 0, "examples hold, for 6 rules"),
        ("schema desing", 2, "Did you mean `design`"),
        ("schema config", 0, "rule_paths"),
    ],
)
def test_exit_codes(arguments, code, words):
    done = run(*arguments.split())
    assert (done.returncode, words in " ".join((done.stdout + done.stderr).split())) == (code, True)


def test_help_starts_with_the_plain_use():
    assert run("--help").stdout.splitlines()[2].strip() == "check design.yaml"


def test_standard_input():
    assert json.loads(run("-", "--format", "json", input=L_BEND).stdout)["files"][0]["verdict"] == "pass"


@pytest.mark.parametrize(
    ("formats", "files", "expected"),
    [
        ([], ["a"], [("text", "a")]),
        (["json", "html"], ["a", "b"], [("json", "a"), ("html", "b")]),
        (["text", "sarif"], ["a"], [("text", None), ("sarif", "a")]),
        (["sarif=a", "github"], [], [("sarif", "a"), ("github", None)]),
        (["json", "html"], [], None),
        (["json=a", "html=./a"], [], None),
    ],
)
def test_formats_find_their_files(formats, files, expected):
    if expected:
        assert pair_up(formats, files) == expected
    else:
        with pytest.raises(InputError):
            pair_up(formats, files)


def test_several_formats_in_one_run(tmp_path):
    done = run(FAULTS, "--format", "sarif=a.sarif", "--format", "junit", "-o", "b.xml", cwd=tmp_path)
    assert (done.returncode, done.stdout.splitlines()[-1][:5]) == (1, "FAIL:")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.sarif", "b.xml"]


@pytest.mark.parametrize("target", ["design.txt", "other.yaml", "locked.json", "nowhere/a.json", "."])
def test_output_destroys_nothing(tmp_path, target):
    for name in ("design.txt", "other.yaml", "locked.json"):
        (tmp_path / name).write_text(L_BEND)
    (tmp_path / "locked.json").chmod(0o444)
    done = run("design.txt", "--format", "json", "--output", target, cwd=tmp_path)
    assert (done.returncode, "Cannot write" in done.stdout) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == [L_BEND] * 3


def test_baseline_from_the_command(tmp_path):
    assert run(FAULTS, "--write-baseline", "known.json", cwd=tmp_path).returncode == 0
    done = run(FAULTS, "--baseline", tmp_path / "known.json")
    assert (done.returncode, "7 in the baseline" in done.stdout) == (0, True)


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
@pytest.mark.parametrize("name", ["text", "json"])
def test_narrow_encodings(encoding, name):
    done = run(FAULTS, "--explain", "--format", name, env={"PYTHONIOENCODING": encoding}, encoding=encoding)
    assert (done.returncode, done.stderr) == (1, "")
    assert "Brynychová" in str(json.loads(done.stdout)) if name == "json" else "Tepeln" in done.stdout


@pytest.mark.parametrize("flags", [[], ["--all"]])
def test_a_closed_pipe_keeps_the_verdict(flags):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "checker", FAULTS, *flags]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, env=environment())
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, b"")


def on_a_terminal(*arguments, interrupt_at=None, **env):
    import pty

    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "checker", *arguments]
    process = subprocess.Popen(
        command, stdout=theirs, stderr=theirs, env=environment(TERM="xterm", **env), start_new_session=True
    )
    os.close(theirs)
    shown = b""
    with os.fdopen(ours, "rb", buffering=0) as terminal:
        try:
            while chunk := terminal.read(65536):
                shown += chunk
                if interrupt_at and shown.count(interrupt_at) > 3:
                    os.killpg(process.pid, signal.SIGINT)
                    interrupt_at = None
        except OSError:
            pass
    return process.wait(), shown.decode()


@posix
def test_colour_only_where_it_is_wanted():
    assert "\x1b[1;31merror" in on_a_terminal(FAULTS)[1]
    assert "\x1b" not in on_a_terminal(FAULTS, NO_COLOR="1")[1] + run(FAULTS).stdout


@posix
def test_ctrl_c_stops_a_batch_cleanly(tmp_path):
    text = network(500)
    for number in range(400):
        (tmp_path / f"{number}.yaml").write_text(text)
    code, shown = on_a_terminal(tmp_path, interrupt_at=b"Checking 400 files")
    assert (code, "Interrupted" in shown, "Traceback" in shown) == (130, True, False)


@pytest.mark.parametrize("name", ["json", "junit", "text"])
def test_workers_give_the_same_report_in_the_same_order(tmp_path, name):
    from checker import Options, api, render
    from checker.cli.workers import in_parallel

    for number in range(6):
        (tmp_path / f"{number}.design.yaml").write_text(network(60, seed=number) if number != 3 else "")
    view = View(show_all=name == "json", explain=True)
    shared = api.run(
        [str(tmp_path)],
        Options(),
        lambda session, tasks: in_parallel(session, tasks, parts_for([name], view), 2),
    )
    alone = api.run([str(tmp_path)], Options())
    assert render(shared, name, **view._asdict()) == render(alone, name, **view._asdict())


@pytest.mark.parametrize("kind", sorted(set(STARTERS) - {"rules", "config", "maker"}))
def test_a_starter_passes_with_nothing_unchecked(tmp_path, kind):
    assert run("init", kind, cwd=tmp_path).returncode == 0
    assert run("design.yaml", "--fail-on", "warning", cwd=tmp_path).returncode == 0


def test_init_overwrites_only_when_asked(tmp_path):
    (tmp_path / "design.yaml").write_text("mine")
    assert (run("init", cwd=tmp_path).returncode, (tmp_path / "design.yaml").read_text()) == (2, "mine")
    for arguments in (
        ["init", "--force"],
        ["init", "config"],
        ["init", "rules"],
        ["test-rules", "company.rules.yaml"],
        ["."],
    ):
        assert run(*arguments, cwd=tmp_path).returncode == 0


def test_a_wrong_example_is_reported_at_its_line(tmp_path):
    (tmp_path / "r.yaml").write_text(edited(STARTERS["rules"].read_text(encoding="utf-8"), "0.5 m", "0.9 m"))
    done = run("test-rules", "r.yaml", cwd=tmp_path)
    assert (done.returncode, done.stdout.split()[0]) == (1, "r.yaml:23:11")


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("check ex", "explain"),
        ("check explain tee-a", "tee-arm"),
        ("check a --format sa", "sarif"),
        ("check ac", "action.yml"),
    ],
)
def test_completion(words, expected):
    env = {"_CHECK_COMPLETE": "complete_bash", "COMP_WORDS": words, "COMP_CWORD": str(len(words.split()) - 1)}
    assert run(env=env).stdout.split() == [expected]
