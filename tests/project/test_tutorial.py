"""The lessons, followed step by step: each command prints what the page shows, and each edit fits."""

import re
import shlex
import shutil

import pytest

from tests.helpers import ROOT, SAMPLES, checked, edited, run


def squeezed(text):
    return " ".join(text.split())


def follow_commands(block, folder):
    for step in re.split(r"^\$ check ", block, flags=re.M)[1:]:
        command, _, shown = step.partition("\n")
        done = run(*shlex.split(command), cwd=folder)
        output = squeezed(done.stdout + done.stderr)
        pattern = ".*".join(re.escape(squeezed(piece)) for piece in shown.split("…"))
        assert re.fullmatch(pattern, output), f"check {command}\n{done.stdout}{done.stderr}"
        assert done.returncode != 2 or command == "import plan.dxf"


def follow_edit(block, path):
    old, new = ("".join(line[1:] for line in block.splitlines(True) if line[0] != other) for other in "+-")
    path.write_text(edited(path.read_text(encoding="utf-8"), old, new), encoding="utf-8")


@pytest.mark.parametrize(
    ("page", "name"), [("tutorial.md", "design.yaml"), ("rychly-start.md", "navrh.yaml")]
)
def test_the_lesson_ends_in_a_complete_pass_of_the_second_revision(tmp_path, page, name):
    shutil.copytree(SAMPLES / "estate", tmp_path, dirs_exist_ok=True)
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    for kind, block in re.findall(r"^```(console|diff)\n(.*?)^```", text, re.M | re.S):
        if kind == "console":
            follow_commands(block, tmp_path)
        else:
            follow_edit(block, tmp_path / name)
    file = checked(tmp_path / name, no_second_opinion=False)
    driveway = next(one for one in file.extras.subjects("straight") if one.label == "F3/F3.3")
    assert (file.complete, file.findings) == (True, [])
    assert (driveway.length, driveway.cover, driveway.pavement) == pytest.approx((7, 0.75, 0.15), abs=0.002)
