"""`check import --update`."""

import difflib
import json
import random
import re
import shlex
import shutil
from contextlib import chdir

import pytest
import yaml

from checker import session
from checker.cli.importing import Request, run_import
from checker.problems import InputError
from tests.helpers import SHARED, edited, needs_shared, run
from tests.importing.drawings import Plan, metres, outline

OPTIONS = {"layer": ["HEAT*"], "neighbour_layer": ["GAS"], "root": ["0,0"], "ends": "wall_entry"}


def drawing(branches=((20, 12), (50, 9)), end=40, gas=30, dn=100):
    """A main that runs 80 m east and then north. A branch has the station of its tee and its length."""
    plan = Plan()
    for at, length in branches:
        points = [(at, 0), (at, -length)] if at < 80 else [(80, at - 80), (80 + length, at - 80)]
        plan.line("HEAT_DN40", *points)
    return plan.line(f"HEAT_DN{dn}", (0, 0), (80, 0), (80, end)).line("GAS", (gas, -30), (gas, 30))


class Project:
    def __init__(self, folder, capsys):
        self.folder, self.capsys, self.path = folder, capsys, folder / "design.yaml"

    def run(self, source, options=None, *, output=None, only_show=False, keep=None, since=None):
        name = source if isinstance(source, str) else source.save(self.folder / "plan.dxf")
        request = Request(
            name, output, bool(output), None if output else "design.yaml", only_show, keep, since
        )
        self.capsys.readouterr()
        with chdir(self.folder):
            self.code = run_import(request, options or {}, session.Options(no_config=True))
        return " ".join("".join(self.capsys.readouterr()).split())

    def start(self, source, options=OPTIONS):
        self.run(source, options, output="design.yaml")
        return self

    def type(self, old, new):
        self.path.write_text(edited(self.text, old, new), encoding="utf-8")

    @property
    def text(self):
        return self.path.read_text(encoding="utf-8")

    @property
    def pipelines(self):
        return {one["id"]: one for one in yaml.safe_load(self.text)["pipelines"]}

    def element(self, name):
        (found,) = (one for own in self.pipelines.values() for one in own["route"] if one.get("id") == name)
        return found

    def files(self):
        return [path.read_bytes() for path in sorted(self.folder.glob("design.*"))]


@pytest.fixture
def project(tmp_path, capsys):
    return Project(tmp_path, capsys).start(drawing())


def changed_lines(before, after):
    return [line for line in difflib.ndiff(before.splitlines(), after.splitlines()) if line[0] in "+-"]


def test_an_unchanged_drawing_changes_no_byte(project):
    project.type("length: 20 m}", "length: 21}  # as built")
    before = project.files()
    assert "Nothing changes" in project.run(drawing())
    assert project.files() == before


def test_a_moved_branch_changes_only_the_straights_beside_its_tee(project):
    project.type("angle: 90°}\n", "angle: 90°, clearance: 0.4 m}  # surveyed\n")
    project.path.write_bytes(before := project.text.replace("\n", "\r\n").encode("utf-16"))
    told = project.run(drawing(((24, 12), (50, 9))))
    after = project.path.read_bytes().decode("utf-16")
    assert [
        re.findall(r"(?:length|at): (\d+)", line) for line in changed_lines(before.decode("utf-16"), after)
    ] == [[number] for number in ("20", "24", "30", "26", "10", "6")]
    assert after.count("\r\n") == after.count("\n") and "clearance: 0.4 m}  # surveyed" in after
    assert "F1 by 4.00 m" in told


def test_diff_only_shows(project):
    before, told = project.files(), project.run(drawing(end=45), only_show=True)
    assert "+ - {type: straight, id: F3.4, length: 45 m}" in told
    assert project.code == 1 and project.files() == before


def test_ids_stay_when_the_numbers_of_the_entities_shift(project):
    project.type("  - id: F1\n", "  - id: F1  # the school\n    flow: {heat_load: 350 kW}\n")
    project.type("  - id: F2\n", "  - id: F2\n    cover: 0.8 m\n")
    told = project.run(drawing(((50, 9),)))
    assert list(project.pipelines) == ["F3", "F2"] and project.pipelines["F2"]["cover"] == "0.8 m"
    assert outline(project.pipelines["F3"]) == [50, "tee", 30, "bend", 40]
    assert "F1: {flow: {heat_load: 350 kW}} # the school" in told


def test_a_crossing_keeps_its_clearance_on_the_next_straight(project):
    project.type("angle: 90°}\n", "angle: 90°, clearance: 0.4 m}  # surveyed\n")
    project.run(drawing(((35, 12), (50, 9))))
    (crossing,) = project.element("F3.1")["neighbours"]
    assert (crossing["at"], crossing["clearance"]) == ("30 m", "0.4 m") and "# surveyed" in project.text
    assert "neighbours" not in project.element("F3.2")


def test_a_road_and_a_typed_crossing_stay_where_they_are(project):
    typed = "traffic: {axle_load: 10}, cover: 0.5 m, neighbours: [{kind: sewer, layout: crossing, at: 25}]"
    project.type("id: F3.3, length: 30 m", f"id: F3.3, length: 30 m, {typed}")
    project.run(drawing(((20, 12), (50, 9), (70, 5))))
    first, second = project.pipelines["F3"]["route"][5:8:2]
    assert [(one["traffic"], one["cover"]) for one in (first, second)] == [({"axle_load": 10}, "0.5 m")] * 2
    assert "neighbours" not in first and metres(second["neighbours"][0]["at"]) == 5
    told = project.run(drawing(((20, 12), (55, 9), (70, 5))))
    assert project.element("F3.2")["traffic"] == {"axle_load": 10} and "lacks its {cover: 0.5 m}" in told


def test_a_tee_that_moves_round_a_corner_keeps_what_was_typed(project):
    project.type("branch: F2,", "branch: F2, pads: none,")
    project.run(drawing(((20, 12), (95, 9))))
    assert outline(project.pipelines["F3"]) == [20, "tee", 60, "bend", 15, "tee", 25]
    assert project.element("T-2.1")["pads"] == "none"


def test_a_bend_keeps_its_name_when_one_comes_before_it(project):
    plan = Plan().line("HEAT_DN100", (0, 0), (4, 0), (4, 3), (8, 3), (8, 0), (80, 0), (80, 40))
    project.run(plan.line("GAS", (30, -30), (30, 30)))
    names = [one.get("id") for one in project.pipelines["F3"]["route"] if one["type"] == "bend"]
    assert names[-1] == "bend-1" and "bend-1" not in names[:-1] and names[0]


@pytest.mark.parametrize(("keep", "length"), [("typed", 42), ("drawn", 45)])
def test_where_both_changed_a_value_nothing_is_written(project, keep, length):
    project.type("length: 40 m", "length: 42 m")
    before = project.files()
    with pytest.raises(InputError, match=r"was 40 m\. The design has 42 m, and the source 45 m") as error:
        project.run(drawing(end=45, dn=125))
    assert project.files() == before
    assert "length: 42 m" in project.text.splitlines()[error.value.problems[-1].line - 1]
    project.run(drawing(end=45, dn=125), keep=keep)
    assert metres(project.element("F3.4")["length"]) == length and project.pipelines["F3"]["pipe"] == {
        "dn": 125
    }
    assert "Nothing changes" in project.run(drawing(end=45, dn=125))


def test_the_same_change_on_both_sides_is_no_conflict(project):
    project.type("length: 40 m", "length: 45000 mm")
    assert "Nothing changes" in project.run(drawing(end=45))


@pytest.mark.parametrize("is_first", [True, False])
def test_a_typed_loop_that_is_drawn_later_is_not_laid_twice(project, is_first):
    loop, names = "{type: u_loop, side: left, arm: 3, crown: 4}", ("id: F3.4, ", "")[:: 1 if is_first else -1]
    parts = f"{names[0]}length: 10 m}}", loop, f"{{type: straight, {names[1]}length: 26 m}}"
    project.type("id: F3.4, length: 40 m}", "\n      - ".join(parts))
    plan = Plan().line("HEAT_DN40", (20, 0), (20, -12)).line("HEAT_DN40", (50, 0), (50, -9))
    plan.line("HEAT_DN100", (0, 0), (80, 0), (80, 10), (77, 10), (77, 14), (80, 14), (80, 40))
    assert "a u_loop in F3: {side: left, arm: 3}" in project.run(plan.line("GAS", (30, -30), (30, 30)))
    assert outline(project.pipelines["F3"])[6:] == [10, "bend", 3, "bend", 4, "bend", 3, "bend", 26]


def jogged(*points):
    plan = Plan().line("HEAT_DN40", (20, 0), (20, -12)).line("HEAT_DN40", (50, 0), (50, -9))
    return plan.line("HEAT_DN100", (0, 0), (80, 0), *points).line("GAS", (30, -30), (30, 30))


def test_a_detour_takes_the_road_and_the_cover_but_not_the_slab(project):
    typed = "traffic: {axle_load: 10}, cover: 0.45 m, slab: {clearance: 0.1 m}"
    typed += ", neighbours: [{kind: sewer, layout: crossing, at: 30}]"
    project.type("length: 40 m", f"length: 40 m, {typed}")
    told = project.run(jogged((80, 6), (84, 6), (84, 40)))
    straights = [one for one in project.pipelines["F3"]["route"][7:] if one["type"] == "straight"]
    assert [(one["traffic"], one["cover"], "slab" in one) for one in straights] == [
        ({"axle_load": 10}, "0.45 m", slab) for slab in (True, False, False)
    ]
    assert straights[2]["neighbours"][0]["at"] == "24 m" and "takes the place of F3/F3.4" in told


def test_pads_follow_the_nearest_corner(project):
    project.start(jogged((80, 24), (110, 24))).type("turn: right}", "turn: right, pads: none}")
    project.run(jogged((80, 6), (84, 6), (84, 24), (110, 24)))
    assert ["pads" in one for one in project.pipelines["F3"]["route"] if one["type"] == "bend"] == [
        False
    ] * 3 + [True]


PARTS = """length: 10 m}
      - {type: straight, id: road, length: 8 m, traffic: {axle_load: 10}}
      - {type: u_loop, side: left, arm: 3, crown: 4}
      - {type: straight, id: rest, length: 8 m}"""


@pytest.mark.parametrize(("tee", "lengths"), [(44, [16, 8, 8]), (56, [4, 8, 8])])
def test_the_part_at_the_end_that_moves_follows(project, tee, lengths):
    project.type("id: F3.3, length: 30 m}", f"id: F3.3, {PARTS}")
    project.run(drawing(((20, 12), (tee, 9))))
    assert [metres(project.element(name)["length"]) for name in ("F3.3", "road", "rest")] == lengths


def test_a_tee_that_moves_into_a_part_leaves_the_road_where_it_is(project):
    project.type("id: F3.3, length: 30 m}", f"id: F3.3, {PARTS}")
    before = project.files()
    assert "Nothing changes" in project.run(drawing()) and project.files() == before
    project.run(drawing(((20, 12), (64, 9))))
    route = project.pipelines["F3"]["route"]
    assert outline(project.pipelines["F3"]) == [20, "tee", 40, 4, "tee", 4, "u_loop", 8, "bend", 40]
    assert [metres(one["length"]) for one in route if "traffic" in one] == [4, 4]


def test_a_new_road_and_a_moved_crossing_find_their_parts(project):
    project.start(drawing(gas=75).line("ROAD", (5, -9), (5, 9)), OPTIONS | {"road_layer": ["ROAD"]})
    parts = "length: 10 m}\n      - {type: straight, id: mid, length: 10 m}"
    parts += "\n      - {type: straight, id: rest, length: 10 m, "
    parts += "neighbours: [{id: GAS-1, kind: gas, layout: crossing, at: 5 m, angle: 90°, clearance: 0.1 m}]}"
    project.path.write_text(
        re.sub(
            r"(?s)- type: straight  # entity 3\n +id: F3.3.*?90°}",
            f"- {{type: straight, id: F3.3, {parts}",
            project.text,
        ),
        encoding="utf-8",
    )
    project.run(
        drawing(gas=77)
        .line("ROAD", (5, -9), (5, 9))
        .line("ROAD", (62, -9), (62, 9))
        .line("ROAD", (68, -9), (68, 9))
    )
    assert ["traffic" in project.element(name) for name in ("F3.3", "mid", "rest")] == [False, True, False]
    (crossing,) = project.element("rest")["neighbours"]
    assert (crossing["at"], crossing["clearance"]) == ("7 m", "0.1 m")


def test_what_both_sides_add_at_one_place_stops_the_update(project):
    project.type(
        "length: 40 m}",
        "length: 40 m}\n      - {type: bend, angle: 90, turn: left}\n      - {type: straight, length: 5 m}",
    )
    plan = jogged((80, 40), (90, 40), (90, 50))
    with pytest.raises(InputError, match="the design adds a bend, a straight"):
        project.run(plan)
    assert "F3 is now 15.00 m shorter" in project.run(plan, keep="typed")


def test_a_shallow_straight_does_not_vanish_with_its_tee(project):
    project.type("id: F3.3, length: 30 m", "id: F3.3, length: 30 m, cover: 0.25 m")
    with pytest.raises(InputError, match=r"F3/F3\.3 has \{cover: 0\.25 m\}"):
        project.run(drawing(((20, 12),)))
    project.run(drawing(((20, 12),)), keep="typed")
    assert project.element("F3.2")["cover"] == "0.25 m"


def test_notes_and_waivers_name_the_ids_of_the_design(project):
    waiver = "{rule: tee-arm, subject: F3/T-2.1, reason: x, approved_by: y, expires: 2099-01-01}"
    project.type("pipelines:", f"waivers: [{waiver}]\npipelines:")
    told = project.run(
        Plan()
        .line("HEAT_DN100", (0, 0), (80, 0), (80, 40))
        .line("HEAT_DN40", (50, 0), (50, -0.6), (54, -0.6), (54, -9))
        .line("GAS", (30, -30), (30, 30))
    )
    assert "Drawn as a parallel tee: F3/T-2.1." in told and "waiver" not in told
    assert "waiver of tee-arm on F3/T-2.1" in project.run(
        Plan()
        .line("HEAT_DN100", (0, 0), (80, 0), (80, 40))
        .line("HEAT_DN40", (55, 0), (55, -0.6), (59, -0.6), (59, -9))
        .line("GAS", (30, -30), (30, 30))
    )


def test_renamed_items_are_still_updated(project):
    project.path.write_text(
        project.text.replace(": F1", ": school").replace("F3.4", "north"), encoding="utf-8"
    )
    project.run(drawing(((20, 15), (50, 9)), end=45))
    assert outline(project.pipelines["school"]) == [15] and project.element("north")["length"] == "45 m"


def test_a_design_in_json_is_updated_as_json(project):
    project.path.write_text(json.dumps(yaml.safe_load(project.text), indent=1))
    project.run(drawing(((20, 12), (60, 9), (70, 4)), gas=10))
    assert outline(json.loads(project.text)["pipelines"][0]) == [
        20,
        "tee",
        40,
        "tee",
        10,
        "tee",
        10,
        "bend",
        40,
    ]


def test_a_name_that_is_gone_is_pointed_out(project):
    project.type("pipelines:", "detection: {sections: [{id: D, pipelines: [F1, F3]}]}\npipelines:")
    told = project.run(drawing(((50, 9),)))
    assert project.code == 1 and "the design needs you here" in told and "F1" not in project.pipelines


def test_a_lost_or_damaged_record_is_replaced_by_the_earlier_source(project):
    earlier = drawing().save(project.folder / "earlier.dxf")
    record = project.folder / "design.yaml.imported"
    record.write_bytes(record.read_bytes().replace(b"40 m", b"45 m"))
    with pytest.raises(InputError, match="damaged"):
        project.run(drawing(end=45))
    record.unlink()
    with pytest.raises(InputError, match="--since"):
        project.run(drawing(end=45))
    project.run(drawing(end=45), OPTIONS, since=earlier)
    project.run(drawing(end=50))
    assert project.element("F3.4")["length"] == "50 m"


def test_a_new_profile_changes_its_rows(project):
    rows = "chainage [m];ground;axis\n0;101;100\n60;101.5;100.4\n120;102;101\n"
    (project.folder / "profile.csv").write_text(rows)
    project.run(drawing(), {"levels": ["profile.csv"]})
    (project.folder / "profile.csv").write_text(rows.replace("100.4", "100.5\n90;101.8;100.7"))
    project.run(drawing())
    assert [row["axis"] for row in project.pipelines["F3"]["levels"]] == [100, 100.5, 100.7, 101]


def test_a_table_is_updated_by_its_ids(project):
    table, rows = project.folder / "pipes.csv", "id,from,to,length [m],dn\nP1,A,B,30,100\nP2,B,C,20,100\n"
    table.write_text(rows)
    project.start("pipes.csv", {}).type("id: P2,", "id: P2, cover: 1 m,")
    table.write_text(rows.replace("P2,B,C,20", "P3,B,D,7,40\nP2,B,C,25"))
    project.run("pipes.csv")
    assert (
        outline(project.pipelines["main"]) == ["open_end", 30, "tee", 25]
        and project.element("P2")["cover"] == "1 m"
    )


def test_a_fault_of_the_new_source_is_named_at_its_row_and_nothing_is_written(project):
    table, rows = project.folder / "route.csv", "id,length [m],dn,cover [m]\nS1,30,100,0.8\nS2,20,100,0.8\n"
    table.write_text(rows)
    before = project.start("route.csv", {}).files()
    table.write_text(rows.replace("20,100,0.8", "20,100,800"))
    with pytest.raises(InputError, match="Row 3"):
        project.run("route.csv")
    assert project.files() == before


def geometry(pipelines, name):
    """The tree from one pipeline on, without its names."""
    return [
        (
            {key: value for key, value in one.items() if key not in ("id", "branch", "neighbours")},
            sorted((two["layout"], metres(two["at"])) for two in one.get("neighbours", ())),
            "branch" in one and geometry(pipelines, one["branch"]),
        )
        for one in pipelines[name]["route"]
    ]


@pytest.mark.parametrize("seed", range(6))
def test_after_any_revisions_the_design_is_that_of_a_new_import(project, seed, capsys):
    rng, fresh = random.Random(seed), Project(project.folder / "fresh", capsys)
    fresh.folder.mkdir()
    for _ in range(5):
        places = rng.sample([*range(5, 78, 6), 88, 97, 106], rng.randrange(6))
        plan = drawing(
            [(at, rng.choice((9, 12))) for at in places], rng.choice((40, 50)), rng.choice((14, 32.5, 62))
        )
        project.run(plan)
        new = fresh.start(plan).pipelines
        assert geometry(project.pipelines, "F3") == geometry(new, next(iter(new)))
        assert project.code == 0 and len(project.pipelines) == len(new)


@pytest.mark.parametrize("seed", range(8))
def test_after_any_revisions_a_typed_road_and_the_crossing_lie_where_they_should(project, seed):
    project.type("id: F3.3, length: 30 m}", f"id: F3.3, {PARTS}")
    rng = random.Random(seed)
    for _ in range(5):
        places, gas = (
            rng.sample([*range(5, 66, 6), 75, 88], rng.randrange(5)),
            rng.choice((14, 54.5, 66.5, 77)),
        )
        project.run(drawing([(at, 9) for at in places], gas=gas))
        at, tees, crossings, road = 0, [], [], []
        for one in project.pipelines["F3"]["route"]:
            tees += [at] * (one["type"] == "tee")
            crossings += [
                at + metres(two["at"]) for two in one.get("neighbours", ()) if two["layout"] == "crossing"
            ]
            step = metres(one.get("length", one.get("crown", 0)))
            road, at = road + [step] * ("traffic" in one and 60 <= at < 68), at + step
        assert (project.code, at, tees, crossings, sum(road)) == (0, 120, sorted(places), [gas], 8)


@needs_shared
def test_the_estate_passes_in_four_runs_and_takes_its_next_revision(tmp_path):
    shutil.copytree(SHARED / "open-cases/estate", tmp_path, dirs_exist_ok=True)
    first = "import plan-a.dxf --levels profile.xlsx --defaults site.yaml -o d.yaml"
    (command,) = re.findall("(?m)^check (import .*)", run(*first.split(), cwd=tmp_path).stderr)
    run(*shlex.split(command), cwd=tmp_path)
    # The third run would name what is typed here: 44 values.
    text = (tmp_path / "d.yaml").read_text(encoding="utf-8")
    text = edited(
        text,
        "pipelines:\n",
        "  cover: 0.7 m\n  travel: {wall_entry: 20 mm, vent: 30 mm, drain: 30 mm}\npipelines:\n",
    )
    text = re.sub("(layout: crossing.*)}", r"\1, clearance: 0.5 m, position: above}", text)
    text = re.sub("(kind: (water|gas|sewer).*)}", r"\1, diameter: 110 mm}", text)
    casing = "{inside_diameter: 390 mm, calculation: SV-14}\n        supports: {spacing: 2 m}"
    text = edited(text, "casing_pipe: {}", f"casing_pipe: {casing}")
    text = edited(text, "traffic: {}", "traffic: {axle_load: 11.5, pavement: 150 mm}")
    text = edited(text, "F2.1a\n        length: 10 m", "F2.1a\n        length: 3 m")
    loop = "- {type: u_loop, side: left, arm: 4.4, crown: 3}\n      - {type: straight, length: 4 m}"
    (tmp_path / "d.yaml").write_text(
        edited(text, "- {type: vent", loop + "\n      - {type: vent"), encoding="utf-8"
    )
    fixed = run("fix", "d.yaml", "--no-second-opinion", cwd=tmp_path)
    assert fixed.returncode == 0 and "unchecked" not in fixed.stdout.rpartition("PASS")[2]
    before = yaml.safe_load((tmp_path / "d.yaml").read_text(encoding="utf-8"))["pipelines"]
    assert run("import", "plan-b.dxf", "--update", "d.yaml", cwd=tmp_path).returncode == 0
    after = yaml.safe_load((tmp_path / "d.yaml").read_text(encoding="utf-8"))["pipelines"]
    assert [one["id"] for one, other in zip(before, after, strict=True) if one != other] == ["F1", "F6"]
    pairs = zip(before[0]["route"], after[0]["route"], strict=True)
    assert [(one["id"], other["length"]) for one, other in pairs if one != other] == [
        ("F1.2b", "18 m"),
        ("F1.3", "20 m"),
    ]
