"""Which header means which key, in English, Czech and Slovak, and in which unit."""

import re
from typing import NamedTuple

from checker.design.aliases import HINTS, VALUES, bare
from checker.design.demand import Flow
from checker.design.model import Model, key_at, keys_of
from checker.design.pipe import Pipe
from checker.design.pipeline import Pipeline
from checker.design.route import Bend, End, Neighbour, Straight, Tee
from checker.design.scalars import Scalar
from checker.units import find_unit

# Each header stands for itself too. `header:unit` implies a unit, by the trade's or a data set's custom.
_HEADERS = {
    "id": "pipe_id element_id name no number element oznaceni oznacenie nazev nazov cislo usek c",
    "pipeline": "route line trasa vetev vetva",
    "type": "element_type kind typ druh prvek prvok",
    "from": "from_node start start_node beginning_node inlet_node source od z z_uzlu z_uzla pocatecni_uzel "
    "from_junction node_from node1 von",
    "to": "to_node end end_node ending_node outlet_node target do do_uzlu do_uzla koncovy_uzel "
    "to_junction node_to node2 nach",
    "length": "len l pipe_length delka dlzka delka_useku dlzka_useku lange laenge",
    "angle": "bend bend_angle uhel uhol lom uhel_lomu winkel",
    "turn": "direction smer",
    "make": "",
    "radius": "polomer",
    "dn": "nominal_size nominal_diameter dimenze dimenzia svetlost nennweite pipe_dn",
    "insulation_class": "izolacni_trida trida_izolace izolacna_trieda trieda_izolacie",
    "outside_diameter": "outer_diameter od_diameter vnejsi_prumer vonkajsi_priemer",
    "inside_diameter": "inner_diameter bore vnitrni_prumer vnutorny_priemer d_int:m",
    "wall": "wall_thickness stena tloustka_steny hrubka_steny t_int:m",
    "casing_diameter": "casing plast prumer_plaste priemer_plasta casing_outside_diameter "
    "vnejsi_prumer_plaste vonkajsi_priemer_plasta",
    "casing_wall": "t_ext:m",
    "insulation_thickness": "tloustka_izolace hrubka_izolacie t_ins:m",
    "insulation_conductivity": "lambda_ins",
    "roughness": "roughness:mm drsnost:mm",
    "cover": "cover_start cover_depth cover_min min_cover kryti_min kryti krytie vyska_kryti uberdeckung",
    "cover_end": "kryti_konec krytie_koniec",
    "placement": "ulozeni ulozenie",
    "axle_load": "zatizeni_napravy zatazenie_napravy",
    "pavement": "vozovka",
    "branch": "odbocka",
    "style": "",
    "side": "strana",
    "travel": "",
    "is_aerial": "",
    "is_supply": "",
    "in_service": "active v_provozu v_prevadzke",
    "rise": "prevyseni prevysenie",
    "heat_load": "load peak_load heat_demand vykon prikon",
    "mass": "mass_flow prutok prietok",
    "voltage": "napeti napatie",
    "diameter": "prumer priemer",
    "wkt": "geometry geom the_geom wkt_geom",
    **{f"{axis}1": f"{axis}_from from_{axis} {axis}_start start_{axis}" for axis in "xyz"},
    **{f"{axis}2": f"{axis}_to to_{axis} {axis}_end end_{axis}" for axis in "xyz"},
}
KEYS = tuple(_HEADERS)
PIPE_KEYS = tuple(key for key in KEYS if key in keys_of(Pipe))
ALIASES = {
    alias.partition(":")[0].replace("_", ""): (key, alias.partition(":")[2])
    for key, aliases in _HEADERS.items()
    for alias in (key, *aliases.split())
}
_UNIT_FORMS = (
    r"(.*?)\s*(?:\[([^\[\]]*)\]|[({]([^(){}]*)[)}])",
    r"(.*?)(?:\s+(?:in|v)\s+|\s*[,/]\s*|[_\s]+)([^\s_]+)",
)


class Column(NamedTuple):
    key: str
    unit: str
    is_implied: bool = False


def translated(word: str) -> str:
    return VALUES.get(bare(word)) or HINTS.get(bare(word), word)


def unit_of(text: str) -> str:
    """Return the symbol of a unit that is spelt as in a header."""
    symbol = text.strip("[]() ")
    words = {
        "-": "",
        "bm": "m",
        "st": "°",
        "st.": "°",
        "degrees": "°",
        "stupne": "°",
        "stupně": "°",
        "kv": "kV",
        "w": "W",
        "kw": "kW",
        "mw": "MW",
    }
    return words.get(symbol.lower(), symbol.lower() if symbol in ("M", "MM", "CM", "KM") else symbol)


def _readings(header: str) -> list[tuple[str, str]]:
    """The ways to part a header into a name and a unit."""
    bracketed, trailing = (re.fullmatch(form, header[:200]) for form in _UNIT_FORMS)
    if bracketed:
        return [(bracketed[1], unit_of(bracketed[2] or bracketed[3] or ""))]
    has_unit = trailing and find_unit(unit_of(trailing[2]))
    return [(header, ""), *([(trailing[1], unit_of(trailing[2]))] if trailing and has_unit else [])]


def recognise(header: str, mapped: dict[str, str]) -> Column | None:
    """Return the key and the unit that a header means, or None if it is not known. `mapped` names the only
    header of a key; an empty name leaves the key out."""
    readings = _readings(" ".join(header.split()))
    for key, wanted in mapped.items():
        if wanted and wanted.casefold() in (header.casefold(), *(name.casefold() for name, _ in readings)):
            return Column(key, readings[-1][1])
    for name, symbol in readings:
        # Alone, it is as often the friction factor.
        name = "lambda_ins" if bare(name) == "lambda" and symbol else name
        key, implied = ALIASES.get(bare(name).replace("_", ""), ("", ""))
        if key and key not in mapped:
            return Column(key, symbol or implied, bool(implied and not symbol))
    return None


def shape_of(key: str) -> Scalar | None:
    """Return the scalar with which a design reads the key's value, or None for a key that only steers the
    import."""
    dotted = f"traffic.{key}" if key in ("axle_load", "pavement") else key
    models: tuple[type[Model], ...] = (Pipe, Straight, Bend, Tee, End, Pipeline, Flow, Neighbour)
    shapes = (key_at(model, dotted).shape for model in models if dotted.partition(".")[0] in keys_of(model))
    return next((shape for shape in shapes if isinstance(shape, Scalar)), None)
