import pytest

from tests.helpers import (
    L_BEND,
    ROOT,
    anchor,
    checked,
    design,
    edited,
    element,
    end,
    numbers,
    problems,
    straight,
)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("cover: 0.7 m", "cover: 0,7 m"),
        ("cover: 0.7 m", "cover: 70cm"),
        ("dn: 100", "dn: DN 100"),
        ("dn: 100", "dn: DN100"),
        ("length: 50", "length: 5e1"),
        ("length: 50", "length: 0.05 km"),
        ("supply: 130", "supply: 130°C"),
        ("supply: 130", "supply: 403.15 K"),
        ("angle: 90", "angle: 90°"),
        ("system: single", "system: Single"),
        ("leak_detection: true", "leak_detection: YES"),
        ("operating: 1.6 MPa", "operating: 16 bar"),
        ("id: S1,", "id: S1, x-note: [anything],"),
    ],
)
def test_spellings_give_the_same_results(old, new):
    assert numbers(checked(edited(L_BEND, old, new))) == numbers(checked(L_BEND))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("cover: 0.7 m", "cover: 400", "needs a unit"),
        ("cover: 0.7 m", "cover: 400 m", "implausible"),
        ("cover: 0.7 m", "cover: 7 bar", "a pressure"),
        ("cover: 0.7 m", "covr: 0.7 m", "Did you mean `cover`"),
        ("length: 50", "length: -50", "negative"),
        ("length: 50", 'length: "1,200 m"', "ambiguous"),
        ("1.6 MPa", "1.6 mPa", "MPa"),
        ("length: 50", "length: 50, neighbours: [{voltage: 22.000 V}]", "ambiguous"),
        (
            "pipelines:",
            f"seasons: [{{id: a, supply: {[90] * 12}, return: {[95] * 12}}}]\npipelines:",
            "above",
        ),
        ("dn: 100,", "dn: 100, wall: 60,", "radius"),
        ("dn: 100,", "dn: 100, casing_diameter: 110,", "inside its pipe"),
        ("length: 50", "length: 50, neighbours: [{at: 51}]", "past the end"),
        ("id: S2", "id: S1", "Duplicate `id`"),
        ("minimum: 10", "minimum: 140", "above the supply"),
        ("type: bend", "type: bnd", "Did you mean `bend`"),
        ("      - {type: anchor, id: A1}\n", "", "starts with an anchor"),
        ("design_format: 1", "design_format: 2", "version"),
        ("type: wall_entry, id: W1", "type: wall_entry, length: 2", "Unknown key `length`"),
        ("id: main", "id: main\n    season: winter", "no season"),
    ],
)
def test_bad_data_is_an_input_error(old, new, words):
    assert words in " ".join(problem.message for problem in problems(edited(L_BEND, old, new)))


def test_all_errors_come_together_at_their_places():
    text = edited(edited(edited(L_BEND, "0.7 m", "700"), "angle: 90", "angle: sharp"), "id: S2", "id: S1")
    assert [problem.line for problem in problems(text)] == [6, 17, 18]


def feeding(name, *branches):
    tees = [element("tee", f"T{index}", branch=branch) for index, branch in enumerate(branches)]
    return {"id": name, "route": [anchor("A"), straight("S1", 5), *tees, straight("S2", 5), end("E")]}


@pytest.mark.parametrize(
    ("branches", "others", "words"),
    [
        (["hose"], [feeding("house")], "Did you mean `house`"),
        (["house", "house"], [feeding("house")], "fed twice"),
        (["house"], [feeding("house", "main")], "cycle"),
        (["main"], [], "cycle"),
    ],
)
def test_branches_must_form_a_tree(branches, others, words):
    assert words in problems(design(feeding("main", *branches)["route"], *others))[0].message


@pytest.mark.parametrize(
    ("base", "old", "new", "words"),
    [
        ("stations", "120000 EUR", "120000 CZK", "one currency"),
        ("stations", "120000 EUR", "120.000 EUR", "ambiguous"),
        ("plant", "size: 1in", "size: 1 1/2in", "6/4in"),
        ("stations", "inlet: 130", "inlet: 60", "must leave cooler"),
        ("stations", "{yearly_loss: 800 GJ}", "{pipelines: [nowhere]}", "no pipeline"),
        ("drying", "time: 16 h", "time: 0 h", "later than"),
        ("drying", "0.8 kPa", "0.8 kPag", "absolute"),
        ("plant", "target_temperature: 70", "target_temperature: 5", "same side"),
        ("plant", "id: shop", "id: ash", "Duplicate `id`"),
        ("plant", "[large_windows]", "[wood_lining, wood_lining]", "twice"),
    ],
)
def test_other_sections(base, old, new, words):
    text = (ROOT / f"rules/examples/{base}.yaml").read_text(encoding="utf-8")
    assert words in problems(edited(text, old, new))[0].message


def test_a_design_with_nothing_in_it_is_no_pass():
    assert "nothing to check" in problems("design_format: 1\npipelines: []\n")[0].message


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("- {type: straight, id: S2", "{type: straight, id: S2", "starts with a dash and a space"),
        ("- {type: straight, id: S2", "-{type: straight, id: S2", "starts with a dash and a space"),
        ("id: main", "id: {main} line", "Quote a text that starts with a brace"),
    ],
)
def test_the_form_of_a_line_tells_the_cause(old, new, words):
    assert words in problems(L_BEND.replace(old, new))[0].message
