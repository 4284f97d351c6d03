"""`check fix` and `--watch`."""

import json
import random
import re
import shutil
import signal
import subprocess
import sys
import time

import pytest
import yaml

from checker.fixing import fix_bytes
from checker.fixing.culprits import culprits, search
from checker.fixing.diff import unified_diff
from checker.problems import InputError
from checker.reading.editing import Edit, Editor
from checker.session import Options, Session
from tests.helpers import (
    DEFAULTS,
    anchor,
    bend,
    checked,
    design,
    element,
    environment,
    problems,
    result,
    run,
    straight,
)

BARE = """\
# Žďár
design_format: 1
defaults:
  system: single
  temperature: {supply: 130, return: 80, minimum: 10, installation: 10}
  pressure: {operating: 1.6 MPa, test: 2.4 MPa}
  welds_radiographed: 100 %
  laying: {method: no_preheat}
  leak_detection: true
pipelines:
  - id: main   # the main
    pipe: {dn: 100, insulation_class: 1}
    cover: 0.7\u00a0m
    trench:
      depth: 0.9\u00a0m   # too shallow
      gap:
    route:
      - type: anchor
        id: A1
        # a remark
      - {type: straight, id: S1, length: 50}
      - {type: bend, id: B1, angle: 90, turn: left, pads:}
      - {type: straight, id: S2, length: 6}
      - {type: wall_entry, id: W1, travel: 20 mm}"""


def fixed(text, **options):
    data = text if isinstance(text, bytes) else text.encode()
    return fix_bytes(Session(Options(no_config=True, **options)), data, "design.yaml")


def test_the_details_are_those_of_the_manual():
    done = fixed(BARE)
    assert (done.report.verdict, done.report.complete, done.report.findings) == ("pass", True, [])
    (main,) = yaml.safe_load(done.data)["pipelines"]
    assert main["trench"] == {
        "depth": "1.05\u00a0m",
        "gap": "140 mm",
        "centre_spacing": "340 mm",
        "wall_distance": "300 mm",
    }
    # 72 mm of movement, and 85 % of an arm of 5.53 m.
    assert main["route"][2]["pads"]["after"] == {"layers": ["cushion", "cushion"], "length": 4.8}
    assert [main["route"][0]["block"][key] for key in ("length", "height")] == ["0.8 m", "0.9 m"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1250", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_the_file_keeps_its_form_and_a_second_run_changes_nothing(encoding, ending):
    done = fixed(BARE.replace("\n", ending).encode(encoding))
    assert done.data == fixed(BARE).data.decode().replace("\n", ending).encode(encoding)
    letters = iter(done.data.decode(encoding))
    assert all(char in letters for char in BARE.replace("0.9\u00a0", "").replace("\n", ending))
    assert fixed(done.data).data == done.data


@pytest.mark.parametrize(
    "pads", ["none", "{after: none}", "*thin", "{<<: *thin}", "{after: {layers: [profile], length: 1}}"]
)
def test_pads_in_any_form_are_mended(pads):
    text = BARE.replace("pads:}", f"pads: {pads}}}").replace(
        "defaults:", "x-a: &thin {after: {length: 1}}\ndefaults:"
    )
    done = fixed(text)
    assert done.report.findings == [] and b"&thin {after: {length: 1}}" in done.data


def test_json_stays_json_and_block_lists_grow():
    tree = yaml.safe_load(BARE.replace("pads:}", "pads: {after: {layers: [profile]}}}"))
    assert json.loads(fixed(json.dumps(tree, indent=1)).data)["pipelines"][0]["trench"]["gap"] == "140 mm"
    assert fixed(yaml.safe_dump(tree, allow_unicode=True)).report.findings == []


def test_the_world_is_left_to_the_designer():
    done = fixed(
        BARE.replace(", travel: 20 mm", "")
        .replace("length: 6}", "length: 12}")
        .replace("0.7\u00a0m", "0.3 m")
    )
    assert b"travel" not in done.data and b"0.3 m" in done.data
    assert "at least 8.64 mm" in result(done.report, "end-movement", "main/W1").fix


def test_pads_follow_the_preheat_temperature_that_is_written():
    def details(temperature):
        laying = f"preheat, start_temperature: 10, protocol: true, preheat_temperature: {temperature}"
        return fixed(BARE.replace("no_preheat", laying).replace("length: 6}", "length: 9}")).data.partition(
            b"route:"
        )[2]

    assert details(30) == details(70) and b"both_sides" in details(70)


def rules(tmp_path, rule):
    (path := tmp_path / "own.yaml").write_text(
        yaml.safe_dump({"rule_format": 1, "rules": [{"id": "own", "for": "pipeline", **rule}]})
    )
    return [str(path)]


def test_a_company_can_set_details_but_not_the_world(tmp_path):
    deep = {"check": "trench.depth >= 2 m", "sets": [{"key": "trench.depth", "at_least": "2 m"}]}
    assert "depth: 2 m" in fixed(BARE, rules=rules(tmp_path, deep)).data.decode().replace("\u00a0", " ")
    cover = {"check": "cover >= 2 m", "sets": [{"key": "cover", "at_least": "2 m"}]}
    assert "only the designer" in problems(BARE, rules=rules(tmp_path, cover))[0].message


def test_what_would_make_another_finding_worse_is_withheld(tmp_path):
    done = fixed(BARE, rules=rules(tmp_path, {"check": "trench.depth <= 1 m"}))
    assert [worse.rule for _, worse in done.withheld] == ["own"]
    assert b"0.9" in done.data and b"cushion" in done.data


def without_details(node):
    if isinstance(node, dict):
        return {
            key: without_details(own) for key, own in node.items() if key not in ("pads", "block", "trench")
        }
    return list(map(without_details, node)) if isinstance(node, list) else node


@pytest.mark.parametrize("block", ["{height: &h 0.3 m}", "\n          height: &h\n            0.3 m"])
def test_a_cover_that_shares_its_anchor_with_a_detail_stays(block):
    text = BARE.replace("# a remark", f"block: {block}").replace("length: 6}", "length: 6, cover: *h}")
    done = fixed(text)
    assert without_details(yaml.safe_load(done.data)) == without_details(yaml.safe_load(text))
    assert result(done.report, "cover-minimum", "main/S2").outcome == "fail"
    assert yaml.safe_load(done.data)["pipelines"][0]["route"][0]["block"]["height"] == "0.9 m"


def test_a_pipeline_that_is_merged_into_another_keeps_its_details_to_itself():
    text = BARE.replace("  - id: main", "  - &main\n    id: main")
    text += "\n  - {<<: *main, id: deep, cover: 1 m}\n  - {<<: *main, id: shallow, cover: 0.5 m}\n"
    depths = [line["trench"]["depth"].split() for line in yaml.safe_load(fixed(text).data)["pipelines"]]
    # The cover, 0.2 m of casing and 0.15 m of bedding.
    assert [depth for depth, _ in depths] == ["1.05", "1.35", "0.9"]


@pytest.mark.parametrize("seed", range(12))
def test_shared_values_change_nothing_about_what_is_written(seed):
    rng, thin = random.Random(seed), {"length": 1, "layers": ["profile"]}
    pads = [thin, thin, {"length": 2, "layers": thin["layers"]}, "none"]
    corners = [{"type": "bend", "angle": 90, "turn": turn} for turn in ("left", "right")]
    corners += [own | {"pads": {"before": rng.choice(pads), "after": rng.choice(pads)}} for own in corners]
    route = [anchor("A")]
    for _ in range(5):
        route += [{"type": "straight", "length": rng.choice((9, 20, 40))}, rng.choice(corners)]
    route += [straight("S", 9), element("wall_entry", "W", travel="90 mm")]
    pipelines = [{"id": "a", "route": route}, {"id": "b", "cover": "1 m", "route": route}]
    tree = {"design_format": 1, "defaults": DEFAULTS, "pipelines": pipelines}
    shared = yaml.safe_dump(tree, default_flow_style=rng.choice((None, False, True)))
    assert "*id" in shared
    apart = yaml.safe_dump(json.loads(json.dumps(tree)))
    assert yaml.safe_load(fixed(shared).data) == yaml.safe_load(fixed(apart).data) != tree


def test_an_edit_that_strays_is_not_written(monkeypatch):
    edits = Editor.edits

    def straying(self, changes):
        at = self.text.index("travel: 20")
        return [*edits(self, changes), Edit(at, at + 10, "travel: 90")]

    monkeypatch.setattr(Editor, "edits", straying)
    with pytest.raises(InputError, match="also change `travel`"):
        fixed(BARE)


def many_bends(count):
    route = [anchor("A"), straight("S", 20)]
    for number in range(count):
        route += [
            bend(f"B{number}", ("left", "right")[number % 2]),
            straight(f"S{number}", 20 + number % 3 * 12),
        ]
    return design([*route, element("wall_entry", "W", travel="90 mm")])


def test_the_number_of_checks_does_not_grow_with_the_details_that_do_harm(tmp_path, monkeypatch):
    short = {"for": "arm", "when": "given(pads.length)", "check": "pads.length <= 3 m"}
    counts, check = [], Session.check_bytes
    monkeypatch.setattr(Session, "check_bytes", lambda *given: counts.append(1) or check(*given))
    done = fixed(many_bends(60), rules=rules(tmp_path, short), no_second_opinion=True)
    assert len(counts) <= 5
    wanted = {path: own.proposal.value for path, own in fixed(many_bends(60)).written.items()}
    too_long = {
        path[:-1] for path, own in wanted.items() if path[-1] == "length" and float(own.split()[0]) > 3
    }
    assert len(too_long) > 20 and {batch.holder for batch, _ in done.withheld} == too_long
    assert set(done.written) == {path for path in wanted if path[:-1] not in too_long}


def test_a_culprit_far_from_its_finding_is_found_alone(tmp_path):
    far = {"for": "bend", "when": "id == 'B0' and given(trench.depth)", "check": "trench.depth <= 1 m"}
    done = fixed(many_bends(8), rules=rules(tmp_path, far))
    assert [batch.holder for batch, _ in done.withheld] == [("pipelines", 0, "trench")]


@pytest.mark.parametrize("guilty", [{0}, {5}, {2, 6}, {0, 1}])
def test_a_search_blames_only_the_guilty(guilty):
    found = culprits({"k": search(iter(range(50)))}, lambda left_out: () if guilty <= left_out else ("k",))
    assert set(found["k"]) == guilty


def test_a_detail_out_of_range_is_left_out_alone(tmp_path):
    huge = {"for": "arm", "when": "bend.id == 'B3'", "check": "pads.length >= 9000 m"}
    huge["sets"] = [{"key": "pads.length", "at_least": "9000 m"}]
    done = fixed(many_bends(8), rules=rules(tmp_path, huge))
    assert {(batch.holder[3], worse) for batch, worse in done.withheld} == {(8, None)}
    assert done.report.verdict == "fail" and done.data.count(b"layers") >= 14


@pytest.mark.parametrize("length", [60, 130, 400])
def test_the_advised_loops_pass(length):
    def around(*middle):
        return design(
            [anchor("A"), *middle, bend("B"), straight("T", 8), element("wall_entry", "W", travel="20 mm")]
        )

    advice = result(checked(around(straight("S", length))), "friction-length", "main/B:before").fix
    parts, loop = re.search(r"S = (.*), where U is (.*)", advice).groups()
    route = [
        yaml.safe_load(loop) if part == "U" else {"type": "straight", "length": part}
        for part in parts.split(" + ")
    ]
    assert fixed(around(*route), no_second_opinion=True).report.findings == []


@pytest.mark.parametrize("text", [BARE, BARE + "\n", yaml.safe_dump(yaml.safe_load(many_bends(9)))])
def test_the_diff_is_one_that_git_applies(tmp_path, text):
    if not shutil.which("git"):
        pytest.skip("needs git")
    text = text.replace("\u00a0", " ")
    done, path = fixed(text), tmp_path / "a.yaml"
    path.write_bytes(text.removesuffix("\n").encode() + b"\n")
    patch = "".join(f"{line}\n" for line in unified_diff(text, done.edits, "a.yaml"))
    subprocess.run(["git", "apply", "-p0"], input=patch.encode(), cwd=tmp_path, check=True)
    assert path.read_bytes() == done.data.removesuffix(b"\n") + b"\n"


def test_the_command(tmp_path):
    (path := tmp_path / "a.yaml").write_text(BARE, encoding="utf-8")
    shown = run("fix", path, "--diff")
    assert (shown.returncode, path.read_text(encoding="utf-8")) == (1, BARE) and "+    " in shown.stdout
    assert run("fix", path).returncode == 0 and path.read_bytes() == fixed(BARE).data
    path.write_text(broken := BARE.replace("length: 50", "length: 50,5"), encoding="utf-8")
    assert run("fix", path).returncode == 2 and path.read_text(encoding="utf-8") == broken


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_watching(tmp_path):
    (path := tmp_path / "a.yaml").write_text(BARE, encoding="utf-8")
    page = tmp_path / "a.html"
    command = [sys.executable, "-m", "checker", path, "--watch", "--format", f"html={page}"]
    with subprocess.Popen(
        command,
        env=environment(),
        stdout=subprocess.PIPE,
        encoding="utf-8",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        try:
            next(line for line in process.stdout if line.startswith("Watching"))
            assert "checkStamp" in page.read_text()
            path.write_text(BARE.replace("length: 50", "length: 90"), encoding="utf-8")
            next(line for line in process.stdout if line.startswith("Watching"))
            time.sleep(0.2)
            process.send_signal(signal.SIGINT)
            assert process.wait(30) == 1
        finally:
            process.kill()
    assert "checkStamp" not in page.read_text() and sorted(tmp_path.iterdir()) == [page, path]
