import json
import subprocess
import sys

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from checker import check_paths, check_text
from checker.design.model import keys_of
from checker.design.plant import Plant
from checker.reading import limits, parse_document
from checker.reading.decoding import decode
from checker.reading.value_count import count_values
from checker.reading.writing import yaml_text
from tests.helpers import L_BEND, SAMPLES, checked, edited, environment, numbers, outcomes, problems, result

CZECH = L_BEND + "project: {name: Přípojka školy v Třebíči, location: Ľubochňa}\n"
STREET = (SAMPLES / "street.yaml").read_text(encoding="utf-8")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_windows_files_read_alike(encoding, line_end):
    file = checked(CZECH.replace("\n", line_end).encode(encoding))
    assert file.project == {"name": "Přípojka školy v Třebíči", "location": "Ľubochňa"}
    assert result(file, "bend-angle", "main/B1").line == 17
    assert ("cp1250" in " ".join(file.notes)) == (encoding == "cp1250")


def test_western_code_page_is_named():
    file = checked(edited(L_BEND, "  cover:", "  soil: {density: 1800 kg/m³}\n  cover:").encode("cp1252"))
    assert "cp1252" in file.notes[0]


def test_non_breaking_spaces_are_spaces():
    assert numbers(checked(L_BEND.replace(" ", "\u00a0"))) == numbers(checked(L_BEND))


@pytest.mark.parametrize("name", ["010", "NO", "1:20", "1.10", "1e3", "true"])
def test_ids_stay_as_typed(name):
    assert (
        result(checked(edited(L_BEND, "id: S1", f"id: {name}")), "cover-minimum", f"main/{name}").outcome
        == "pass"
    )


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("length: 50}", "length: 50,5}", 16, "decimal comma"),
        ("  cover: 0.7 m", "  cover: 0.7 m\n  cover: 0.3 m", 7, "Duplicate key `cover`"),
        ("  cover: 0.7 m", "\tcover: 0.7 m", 6, "tab"),
        ("cover: 0.7 m", "cover: !!str 0.7 m", 6, "tag"),
        ("length: 50", "length: .nan", 16, "`length`"),
        ("length: 50", "length: .inf", 16, "finite"),
        ("id: W1}\n", "id: W1}\n---\na: 1\n", 20, "second YAML document"),
        ("cover: 0.7 m", "cover: *nowhere", 6, "alias"),
        ("length: 50}", "length: 50", 16, "closing }"),
    ],
)
def test_traps_are_named_at_their_line(old, new, line, words):
    found = problems(edited(L_BEND, old, new))[0]
    assert (found.line, words in found.message) == (line, True)


@pytest.mark.parametrize("text", ["", "# nothing\n", "---\n"])
def test_empty_file(text):
    assert "empty" in problems(text)[0].message


def test_empty_value_is_missing_not_zero():
    found = result(checked(edited(L_BEND, "cover: 0.7 m", "cover:")), "cover-minimum", "main/S1")
    assert (found.outcome, found.missing) == ("unchecked", "cover")


@pytest.mark.parametrize("entry", ["{<<: *deep, id: S2, cover: 0.3 m}", "{id: S2, cover: 0.3 m, <<: *deep}"])
def test_own_key_beats_merged_key(entry):
    text = edited(
        L_BEND, "{type: straight, id: S1, length: 50}", "&deep {type: straight, length: 9, cover: 1 m}"
    )
    file = checked(edited(text, "{type: straight, id: S2, length: 6}", entry))
    assert result(file, "cover-minimum", "main/S2").actual.value == 0.3


def test_finding_on_aliased_data_has_both_places():
    text = edited(
        L_BEND, "{type: straight, id: S1, length: 50}", "&thin {type: straight, length: 9, cover: 0.3 m}"
    )
    found = result(
        checked(edited(text, "{type: straight, id: S2, length: 6}", "*thin")),
        "cover-minimum",
        "main/straight-2",
    )
    assert (found.line, [place.line for place in found.details.definitions]) == (18, [16])


@pytest.mark.parametrize(("typed", "width"), [("70", 2), ("'70'", 4), ('"70"', 4)])
def test_place_of_a_value(typed, width):
    assert tuple(problems(edited(L_BEND, "cover: 0.7 m", f"cover: {typed}"))[0].place) == (
        6,
        10,
        6,
        10 + width,
    )


BOMBS = {
    "Nested too deeply": "design_format: 1\nx-a: " + "[" * 100_000,
    "Aliases expand": "design_format: 1\nx-0: &a0 [x, x]\n"
    + "".join(f"x-{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(30)),
    "Too many values": "design_format: 1\nx-a: [" + "1," * 4_100_000 + "]",
    "too large": "#" * (limits.MAX_FILE_BYTES + 1),
}


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's resource limits")
@pytest.mark.parametrize("words", BOMBS)
@pytest.mark.parametrize("as_rules", [False, True])
def test_limits_hold_under_a_memory_and_time_cap(tmp_path, words, as_rules):
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (600 * 2**20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    (bomb := tmp_path / "bomb.yaml").write_text(BOMBS[words])
    arguments = [SAMPLES / "drying.yaml", "--rules", bomb] if as_rules else [bomb]
    command = [sys.executable, "-m", "checker", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap, env=environment())
    assert (done.returncode, words in done.stdout, done.stderr) == (2, True, "")


SCRAPS = [
    "",
    "[]",
    "{}",
    "~",
    "-1",
    "0",
    "1e300",
    "x",
    "*a",
    "&a ",
    "\n",
    ": ",
    "- ",
    ",",
    "'",
    "<<: ",
    "0 m",
    "}",
]


@given(
    st.lists(st.tuples(st.integers(0, len(STREET)), st.integers(0, 12), st.sampled_from(SCRAPS)), max_size=3)
)
def test_damaged_designs_never_crash(edits):
    text = STREET
    for start, length, scrap in edits:
        text = text[:start] + scrap + text[start + length :]
    assert not [p for p in check_text(text).all_problems() if "itself failed" in p.message]


@given(st.binary(max_size=60) | st.text(":-[]{},&*!|>'\"#?%@ \n\tab1", max_size=40))
def test_noise_is_invalid(noise):
    assert problems(noise)


TREES = st.recursive(
    st.text("ab1 :#-~'\"{},&*!ž", min_size=1) | st.just("null"),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.text("abc", min_size=1), inner, max_size=3)
    ),
    max_leaves=6,
)


@given(TREES)
def test_written_yaml_reads_back(tree):
    assert parse_document(yaml_text({"key": tree}), "").root == {"key": tree}


@pytest.mark.parametrize(
    ("name", "text", "is_design"),
    [
        ("ci.yml", "on: push\njobs: {}\n", False),
        ("bitbucket-pipelines.yml", "pipelines:\n  default:\n    - step: {script: [make]}\n", False),
        ("chart.yaml", "a: {{ .Values.route }\n", False),
        ("rules.yaml", "rule_format: 1\nrules: []\n", False),
        ("broken.yaml", "design_format: 1\npipelines: [\n", True),
        ("misspelt.yaml", L_BEND.replace("design_format", "design_fromat"), True),
        ("swapped.yaml", "desing_format: 1\nexchangers: [\n", True),
        ("unmarked.yaml", "drying: [{id: D1, pipe: {dn: 100}}]\n", True),
        ("plant.yaml", "plant: {rooms: [{id: a}]}\n", True),
        ("units.yaml", "date_format: iso\ndefault_format: 1\nconversions: [{id: a, to: b}]\n", False),
        ("a.design.yaml", "", True),
    ],
)
def test_which_yaml_is_passed_over(tmp_path, name, text, is_design):
    (tmp_path / name).write_text(text)
    assert check_paths(tmp_path / name, skip_other=True).exit_code == (2 if is_design else 0)


def test_a_stray_byte_in_utf8_is_named_by_its_line():
    (found,) = problems(CZECH.encode() + b"# \xe8\n")
    assert (found.line, "utf-8" in found.message) == (21, True)


def test_a_pasted_markdown_fence_is_named():
    assert "Markdown fence" in problems(f"```yaml\n{L_BEND}```\n")[0].message


@pytest.mark.parametrize("key", keys_of(Plant))
def test_every_kind_of_plant_is_noticed_without_its_marker(tmp_path, key):
    (tmp_path / "plant.yaml").write_text(f"plant: {{{key}: [{{id: a}}]}}\n")
    assert check_paths(tmp_path / "plant.yaml", skip_other=True).exit_code == 2


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("cover: 0.7 m", "cover: 0.7 m\t"),
        ("cover: 0.7 m", "cover:\t0.7 m\t# deep\n\t"),
        ("id: S1, length", "id: what?,\tlength"),
        ("turn: left}", "turn: left, pads:}"),
        ("turn: left}", "pads:, turn: left, x-note: 'a:}'}"),
    ],
)
def test_libyaml_changes_nothing(monkeypatch, old, new):
    text = edited(L_BEND, old, new)
    with_it = outcomes(checked(text))
    monkeypatch.delattr("yaml.CBaseLoader", raising=False)
    assert outcomes(checked(text)) == with_it


def values_in(node):
    inner = node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
    return 1 + sum(map(values_in, inner))


@pytest.mark.parametrize("style", [False, True, None, "json"])
def test_punctuation_tells_the_number_of_values(style):
    tree = {
        "a": [[], {}, [1, [2, -3]], {"b": None, "c": "x, y: [z] # w"}],
        "d": {"e": "it's so", "f": "a,b"},
    }
    text = json.dumps(tree) if style == "json" else yaml.safe_dump(tree, default_flow_style=style)
    assert count_values(text + "\n# a: [1, 2]\n", 100) == values_in(tree) == 15


HEADERS = "Označení;Délka [m];Úhel [°];Směr;Krytí\nŽďár, škola;1;90;vlevo;v\u00a0zemi\n"


@pytest.mark.parametrize("text", [HEADERS, "Dĺžka;Označenie\nŤažká ľavá rúra;2\n", "id;Délka;Krytí\nA;1;1\n"])
@pytest.mark.parametrize("code_page", ["cp1250", "cp852", "mac-latin2"])
def test_the_code_page_is_told_from_the_text(text, code_page):
    assert decode(text.encode(code_page))[0] == text


@pytest.mark.parametrize(
    "text",
    [
        "name: Straße über Köln, 5 m², 90°",
        "name: Chaufferie près de l’école, à Besançon",
        "name: the designer’s note – “draft”… 130\u00a0°C, 5 µm",
    ],
)
def test_western_text_stays_western(text):
    assert decode(text.encode("cp1252"))[0] == text
