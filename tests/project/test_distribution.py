"""The wheel, the pre-commit hook and the GitHub Action, each as its user gets it. No test needs a network."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
import yaml

from tests.helpers import L_BEND, ROOT, SAMPLES, environment

pytestmark = pytest.mark.skipif(os.name != "posix" or not shutil.which("git"), reason="needs bash and git")
# A fresh environment borrows the dependencies that are installed here, but not the checkout.
BORROWED = {"PYTHONPATH": sysconfig.get_path("purelib"), "PIP_NO_INDEX": "1", "PIP_IGNORE_INSTALLED": "1"}
BORROWED |= {"PIP_NO_DEPS": "1", "PIP_NO_BUILD_ISOLATION": "0", "VIRTUALENV_NO_PERIODIC_UPDATE": "1"}
AUTHOR = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]


def call(*command, cwd, **env):
    return subprocess.run(
        list(map(str, command)), cwd=cwd, env=environment(**BORROWED | env), capture_output=True, text=True
    )


def must(*command, cwd, **env):
    done = call(*command, cwd=cwd, **env)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clone")
    for name in ("checker", "rules"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".pre-commit-hooks.yaml"):
        shutil.copy(ROOT / name, folder)
    for arguments in (["init"], ["add", "."], [*AUTHOR, "commit", "-m", "all"]):
        must("git", *arguments, cwd=folder)
    return folder


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_installed_outside_the_checkout(clone, tmp_path, origin):
    pip, source = [sys.executable, "-m", "pip"], f"git+{clone.as_uri()}"
    if origin == "wheel":
        must(*pip, "wheel", clone, "-w", "dist", cwd=tmp_path)
        (source,) = (tmp_path / "dist").iterdir()
    must(sys.executable, "-m", "venv", "--without-pip", "env", cwd=tmp_path)
    must(*pip, "--python", "env/bin/python", "install", source, cwd=tmp_path)
    assert str(tmp_path) in must(
        "env/bin/python", "-c", "import checker; print(checker.__file__)", cwd=tmp_path
    )
    must("env/bin/pipe-design-check", "init", cwd=tmp_path)
    assert "Plan of main" in must("env/bin/check", "design.yaml", "--format", "html", cwd=tmp_path)
    assert "examples hold" in must("env/bin/check", "test-rules", cwd=tmp_path)


def test_pre_commit(clone, tmp_path):
    (work := tmp_path / "designs").mkdir()
    home = {"PRE_COMMIT_HOME": str(tmp_path / "cache")}
    revision = must("git", "rev-parse", "HEAD", cwd=clone).strip()
    config = {"repos": [{"repo": str(clone), "rev": revision, "hooks": [{"id": "pipe-design-check"}]}]}
    must("git", "init", cwd=work)
    must(sys.executable, "-m", "pre_commit", "install", cwd=work, **home)

    def commit(files):
        for name, text in files.items():
            (work / name).write_text(text, encoding="utf-8")
        must("git", "add", ".", cwd=work)
        done = call("git", *AUTHOR, "commit", "-m", "change", cwd=work, **home)
        return done.returncode, done.stdout + done.stderr

    others = {
        ".pre-commit-config.yaml": yaml.safe_dump(config),
        "workflow.yml": "on: push\njobs: {}\n",
        "bitbucket-pipelines.yml": "pipelines:\n  default:\n    - step: {script: [make]}\n",
        "company.yaml": (SAMPLES / "company/company.rules.yaml").read_text(encoding="utf-8"),
    }
    for files in (others, {"street.yaml": L_BEND}):
        code, shown = commit(files)
        assert (code, "Passed" in shown) == (0, True), shown
    code, shown = commit({".check.yaml": "rules: {trench-gap: off}", "street.yaml": L_BEND + "\n"})
    assert (code, "trench-gap: switched off" in shown) == (0, True), shown
    for text, words in (
        (L_BEND.replace("0.7 m", "0.2 m"), "cover-minimum"),
        (L_BEND + "  - [", "Invalid YAML"),
    ):
        code, shown = commit({"street.yaml": text})
        assert (code, words in shown) == (1, True), shown


@pytest.mark.parametrize(("sample", "code"), [("street.yaml", 0), ("street-faults.yaml", 1)])
@pytest.mark.parametrize("paths", ["my street.yaml\n", "**/my s*.yaml"])
def test_the_actions_script(tmp_path, sample, code, paths):
    script = yaml.safe_load((ROOT / "action.yml").read_text())["runs"]["steps"][-1]["run"]
    shutil.copy(SAMPLES / sample, tmp_path / "my street.yaml")
    (tmp_path / ".check.yaml").write_text("rules: {cable-clearance: off}")
    (tmp_path / "owner.yaml").write_text("")
    env = {
        "INPUT_PATHS": paths,
        "INPUT_CONFIG": "owner.yaml",
        "INPUT_ARGS": "--no-waivers --ignore trench-*",
        "INPUT_SARIF": "out/a.sarif",
    }
    env |= {"RUNNER_TEMP": str(tmp_path), "GITHUB_STEP_SUMMARY": str(tmp_path / "summary.md")}
    env["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = call("bash", "-eo", "pipefail", "-c", script, cwd=tmp_path, **env)
    assert (done.returncode, "::error file=my street.yaml" in done.stdout) == (code, bool(code))
    assert "trench-gap: switched off" in (tmp_path / "summary.md").read_text(encoding="utf-8")
    assert "Config: owner.yaml" in done.stdout and "cable-clearance: switched" not in done.stdout
    assert (tmp_path / "out/a.sarif").exists()
