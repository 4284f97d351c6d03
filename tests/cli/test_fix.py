"""`check fix` and `--watch`."""

import json
import re
import signal
import subprocess
import sys
import time

import pytest
import yaml

from checker.fixing import fix_bytes
from checker.session import Options, Session
from tests.helpers import anchor, bend, checked, design, element, environment, problems, result, run, straight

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
    assert fixed(around(*route)).report.findings == []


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
