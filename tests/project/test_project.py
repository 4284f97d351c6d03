"""The samples, the docs, and the schemas."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
import yaml

from checker import __version__
from checker.engine import packs
from tests.helpers import ROOT, SAMPLES, SHARED, checked, environment, needs_shared, run
from tools.generate import generated

DESIGNS = sorted(path for path in SAMPLES.rglob("*.yaml") if path.parent.name != "company")
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.parametrize("path", DESIGNS, ids=lambda path: path.name)
def test_sample_has_its_verdict(path):
    assert checked(path).verdict == ("fail" if path.stem.endswith("faults") else "pass")


AS_BUILT = ("*/manual/*", "*-faults.yaml", "martin-conversion.yaml")


@pytest.mark.parametrize(
    "path", [one for one in DESIGNS if not any(map(one.match, AS_BUILT))], ids=lambda path: path.name
)
def test_sample_has_no_warning_in_the_second_opinion(path):
    assert checked(path, no_second_opinion=False, fail_on="warning").verdict == "pass"


def test_the_optional_packs_lack_only_the_figure_for_the_streets_gas_crossing():
    file = checked(SAMPLES / "street.yaml", packs=list(set(packs.optional_files()) - {"beam-model"}))
    assert [(one.rule, one.subject) for one in file.findings] == [("csn-crossing-clearance", "main/S6/G1")]


def test_the_faulty_street_has_one_fault_of_each_core_family():
    families = sorted(found.info.family for found in checked(SAMPLES / "street-faults.yaml").findings)
    assert families == ["bends", "clearance", "cover", "drying", "friction", "preheat", "stress"]


def test_generated_files_are_fresh():
    stale = [path.name for path, text in generated().items() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "run: python -m tools.generate"


def validator(kind):
    schema = json.loads((ROOT / f"schemas/{kind}.schema.json").read_text())
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


def as_an_editor_reads(path):
    return json.loads(json.dumps(yaml.safe_load(path.read_text(encoding="utf-8")), default=str))


@pytest.mark.parametrize(
    ("kind", "paths"),
    [
        ("design", DESIGNS),
        ("rules", [*packs.default_files(), *packs.optional_files().values()]),
        ("config", [ROOT / "checker/starters/config.yaml"]),
    ],
)
def test_schemas_accept_what_the_checker_accepts(kind, paths):
    assert [
        error.message for path in paths for error in validator(kind).iter_errors(as_an_editor_reads(path))
    ] == []


def test_the_design_schema_takes_every_spelling():
    route = [
        {"type": "Bend", "angle": 90, "turn": "Left", "pads": "None", "radius": None},
        {"type": "wall entry"},
    ]
    lines = [{"id": "a", "system": None, "route": route, "bends_known": "YES", "leak_detection": "ano"}]
    content = {"design_format": 1, "defaults": {"system": "Single", "cover": None}, "pipelines": lines}
    assert list(validator("design").iter_errors(content)) == []


@pytest.mark.parametrize("fault", [{"angle": None}, {"turn": "back"}, {"length": 4}, {"type": "elbow"}])
def test_the_design_schema_catches_slips_in_an_element(fault):
    lines = [{"id": "a", "route": [{"type": "bend", "angle": 90} | fault]}]
    assert not validator("design").is_valid({"design_format": 1, "pipelines": lines})


@pytest.mark.parametrize("fault", [{"cover": 400}, {"covr": "1 m"}, {"system": "triple"}])
def test_the_design_schema_catches_slips(fault):
    assert not validator("design").is_valid({"design_format": 1, "defaults": fault})


def anchors_of(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {"", *(re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings)}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    def is_broken(target):
        file, _, anchor = target.partition("#")
        path = page.parent / file if file else page
        return not path.exists() or (anchor and anchor not in anchors_of(path))

    assert list(filter(is_broken, re.findall(r"\]\(([^):]+)\)", page.read_text(encoding="utf-8")))) == []


def test_the_readme_leads_to_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(ROOT).as_posix()})" not in readme] == []


def test_the_steps_to_upgrade_end_at_this_version():
    title = (ROOT / "docs/upgrading.md").read_text(encoding="utf-8").partition("\n")[0]
    assert title.endswith(f"to {__version__.rpartition('.')[0]}")


def test_the_clause_table_names_every_rule_of_the_manual():
    text = (ROOT / "docs/manual-coverage.md").read_text(encoding="utf-8")
    rules = [rule for file in packs.default_files() for rule in packs.built_in_pack(file).rules]
    assert [rule.id for rule in rules if "Wehotherm" in rule.info.source and f"`{rule.id}`" not in text] == []


@needs_shared
@pytest.mark.parametrize(
    "folder",
    [
        "cases",
        "open-cases/space",
        "open-cases/mechanics",
        "open-cases/review",
        "open-cases/makers",
        "open-cases/hydraulics",
        "open-cases/drying",
    ],
)
def test_shared_cases(folder):
    env = environment(CHECK=str(Path(sys.executable).parent / "check"))
    done = subprocess.run(
        [sys.executable, SHARED / "run-cases", SHARED / folder], capture_output=True, text=True, env=env
    )
    assert done.returncode == 0, done.stdout


def test_the_sample_estate_gets_its_covers_and_crossings_from_the_profile(tmp_path):
    shutil.copytree(SAMPLES / "estate", tmp_path, dirs_exist_ok=True)
    options = "--crs EPSG:5514 --layer HEAT_DN* --levels profile.xlsx --defaults site.yml --ends wall_entry"
    assert run("import", "plan.dxf", *options.split(), "--tees", "elevated", cwd=tmp_path).returncode == 0
    file, text = (
        checked(tmp_path / "plan.design.yaml"),
        (tmp_path / "plan.design.yaml").read_text(encoding="utf-8"),
    )
    main = file.extras.subjects("pipeline")[0]
    # At 120 m the axis lies 22/50 of the way from 284.85 m to 285.15 m, and the casing is 225 mm.
    assert (main.least_cover, main.cover_chainage) == pytest.approx(
        (285.9 - 284.982 - 0.1125, 120), abs=0.002
    )
    assert (
        text.count("bend: prefabricated"),
        text.count("cover:"),
        len(file.extras.subjects("neighbour")),
    ) == (4, 1, 2)
