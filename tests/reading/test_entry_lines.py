"""Entries on one line are read without PyYAML, and must come out as PyYAML gives them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from checker.problems import InputError
from checker.reading import parse_document, parser
from checker.reading.entry_lines import take_entry_lines
from tests.helpers import SAMPLES


def places(document, node, path=()):
    if isinstance(node, dict | list):
        for step in node if isinstance(node, dict) else range(len(node)):
            own = (*path, step)
            yield own, document.locate(own), document.locate(own, at_key=True), document.locate_use(own)
            yield from places(document, node[step], own)


def reading(text):
    try:
        document = parse_document(text, "a.yaml")
    except InputError as error:
        return error.problems
    root = document.root
    return root, list(places(document, root)), document.problems, document.size, document.has_aliases


def assert_read_as_by_pyyaml(text):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(parser, "take_entry_lines", lambda lines: ({}, ""))
        expected = reading(text)
    assert reading(text) == expected


def test_a_usual_line_is_taken():
    line = "  - {id: Příčná 1, rise: -2 m, joints: [], near: [{at: 4, angle: 90°}], pads: {a: [b, c]}}  # x}"
    entries, rest = take_entry_lines(["route:", line])
    assert (entries[1][0].node["near"], rest) == ([{"at": "4", "angle": "90°"}], "route:\n  - _")
    assert_read_as_by_pyyaml(f"route:\n{line}\n")


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.yaml")), ids=lambda path: path.name)
def test_samples(path):
    assert_read_as_by_pyyaml(path.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "text",
    [
        "a: |\n  - {b: c}\nd:\n  - {b: c}\n",
        'a: "x\n  - {b: c}\n  y"\n',
        "a: x\n  - {b}\n",
        "a: [\n  - {b: c}\n]\n",
        "a:\n  - {b: c}\n    more\n",
        "a:\n  - {b: c}\n    d: e\n",
        "a: &list\n  - {b: c}\nd: *list\ne:\n  <<: *list\n",
        "a:\n  - _\n  - {b: c}\n  - '_'\n",
        "a: 'x\u2028y'\nb:\n  - _\n  - {c: d}\n  - {e: f}\n",
        "a:\n  - {b: c}\n---\n- {d: e}\n",
        "a:\n  - {b: c, b: d}\n  - {b: [c], b: [d]}\n  - {length: 50, 5}\n  - {b: null}\n  - {b: , c: d}\n",
        "a:\n  - {b: c}, {d: e}\n",
        "a:\n  - {b: [c: d]}\n  - {b: [c}]}\n",
        "a:\n  - {b: c}#d\n",
        "a:\n  - {b: c}\n  - {pads:}\n",
        "a:\n  - {b: " + "[" * 60 + "c" + "]" * 60 + "}\n",
        "".join(" " * depth + "a:\n" for depth in range(47)) + " " * 48 + "- {b: [[[[c]]]]}\n",
    ],
)
def test_lines_that_only_look_like_entries(text):
    assert_read_as_by_pyyaml(text)


WORDS = st.sampled_from(
    ["a", "b", "12 m", "-3", "5 %", "ž", "null", "1e3", "a-b", "a -", "(x)", "0,5", "a  b"]
)
FLOW = st.recursive(
    WORDS,
    lambda inner: (
        st.lists(inner, max_size=3).map(lambda items: f"[{', '.join(items)}]")
        | st.lists(st.tuples(st.sampled_from("abcdé"), inner), max_size=3).map(
            lambda pairs: "{" + ", ".join(f"{key}: {value}" for key, value in pairs) + "}"
        )
    ),
    max_leaves=8,
)


@settings(max_examples=400)
@given(
    FLOW,
    st.integers(0, 60),
    st.sampled_from(["", "", "", *" ,:{}[]#&*?-'\t", ", ", ": ", "x-"]),
    st.booleans(),
)
def test_any_line_even_with_a_slip(flow, place, slip, replaces):
    line = f"{{id: 1, k: {flow}}}"
    assert_read_as_by_pyyaml(f"a:\n  - {line[:place]}{slip}{line[place + replaces :]}\n  - {{b: c}}\n")


LINES = st.sampled_from(
    ["- {b: c}", "- {d: [e]}  # f", "- {g: h}", "- _", "- i", "j", "k:", "- l:", "m: |", "# n", ""]
)


@settings(max_examples=400)
@given(st.lists(st.tuples(st.sampled_from([0, 2, 2, 2, 4]), LINES), max_size=7))
def test_any_row_of_entries_at_any_indentation(lines):
    assert_read_as_by_pyyaml("a:\n" + "".join(f"{' ' * indent}{line}\n" for indent, line in lines))
