"""What must not change a verdict."""

from collections import Counter

from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import anchor, bend, checked, design, element, end, figure, outcomes, straight

TURNS = {"left": "right", "right": "left"}
LAYINGS = st.sampled_from(
    [{"method": "no_preheat"}, {"method": "preheat", "preheat_temperature": 70, "start_temperature": 10}]
)


@st.composite
def routes(draw):
    """Covers are kept as numbers of millimetres until `typed` gives them a unit."""
    route = [draw(st.sampled_from([anchor, end]))("first")]
    for number in range(draw(st.integers(1, 6))):
        if number:
            kind = draw(
                st.sampled_from(["bend", "bend", "bend", "anchor", "bellows", "one_time_compensator"])
            )
            if kind == "bend":
                turn, angle = draw(st.sampled_from(list(TURNS))), draw(st.sampled_from([90, 90, 70, 50, 10]))
                route.append(bend(f"N{number}", turn, angle, pads="none"))
            else:
                route.append(element(kind, f"N{number}", **({} if kind == "anchor" else {"travel": "45 mm"})))
        covers = {key: draw(st.integers(300, 1800)) for key in ("cover", "cover_end")}
        route.append(straight(f"S{number}", draw(st.integers(20, 700)) / 10, **covers))
    return [*route, draw(st.sampled_from([anchor, end]))("last")]


def typed(route, laying, unit="mm", per_unit=1):
    def with_units(item):
        return item | {key: f"{item[key] / per_unit} {unit}" for key in ("cover", "cover_end") if key in item}

    return checked(design(list(map(with_units, route)), laying=laying))


def mirrored(route):
    return [item | {"turn": TURNS[item["turn"]]} if "turn" in item else item for item in route]


@given(routes(), LAYINGS)
def test_reversing(route, laying):
    swapped = [
        item | {"cover": item["cover_end"], "cover_end": item["cover"]} if "cover" in item else item
        for item in route
    ]

    def turned_round(subject):
        name, _, side = subject.removeprefix("main/").partition(":")
        name = "..".join(name.split("..")[::-1])
        return (
            subject
            if subject == "main"
            else f"main/{name}" + {"": "", "before": ":after", "after": ":before"}[side]
        )

    backwards = outcomes(typed(mirrored(swapped[::-1]), laying))
    assert outcomes(typed(route, laying)) == sorted(
        (rule, turned_round(s), outcome) for rule, s, outcome in backwards
    )


@given(routes(), LAYINGS, st.integers(1, 9))
def test_splitting_a_straight(route, laying, tenths):
    whole, share = route[1], tenths / 10
    middle = whole["cover"] + share * (whole["cover_end"] - whole["cover"])
    first = whole | {"length": whole["length"] * share, "cover_end": middle}
    second = whole | {"id": "S0b", "length": whole["length"] * (1 - share), "cover": middle}

    def findings(file):
        return Counter({(r.rule, r.subject.replace("S0b", "S0"), r.outcome) for r in file.findings})

    assert findings(typed([route[0], first, second, *route[2:]], laying)) == findings(typed(route, laying))


@given(routes(), LAYINGS)
def test_mirroring(route, laying):
    assert outcomes(typed(mirrored(route), laying)) == outcomes(typed(route, laying))


@given(routes(), LAYINGS)
def test_changing_units(route, laying):
    in_cm = [item | {"length": f"{item['length'] * 100} cm"} if "length" in item else item for item in route]
    assert outcomes(typed(in_cm, laying, "m", 1000)) == outcomes(typed(route, laying))


@given(
    st.lists(
        st.tuples(st.integers(2, 40), st.integers(300, 1800), st.integers(0, 500)), min_size=1, max_size=4
    )
)
def test_more_cover_never_lengthens_a_friction_length(parts):
    def friction_length(deeper):
        route = [
            straight(f"S{n}", length, cover=f"{cover + deeper * more} mm")
            for n, (length, cover, more) in enumerate(parts)
        ]
        return figure(checked(design([end("E"), *route, anchor("A")])), "leg-friction-length", "main/E:after")

    assert friction_length(deeper=1) <= friction_length(deeper=0) * (1 + 1e-12)
