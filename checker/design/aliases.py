"""Other words for keys and values: Czech and Slovak ones, which are read, and English ones, which are
hinted."""

import re
import unicodedata

from checker.reading import Document, Mapping

_KEYS = {
    "id": "oznaceni oznacenie",
    "name": "nazev nazov",
    "number": "cislo",
    "route": "trasa",
    "type": "typ prvek prvok",
    "kind": "druh",
    "length": "delka dlzka delka_useku dlzka_useku",
    "angle": "uhel uhol uhel_lomu",
    "turn": "smer",
    "radius": "polomer",
    "dn": "dimenze dimenzia svetlost",
    "insulation_class": "izolacni_trida trida_izolace izolacna_trieda trieda_izolacie",
    "outside_diameter": "vnejsi_prumer vonkajsi_priemer",
    "inside_diameter": "vnitrni_prumer vnutorny_priemer",
    "wall": "stena tloustka_steny hrubka_steny",
    "casing_diameter": "plast prumer_plaste priemer_plasta",
    "insulation_thickness": "tloustka_izolace hrubka_izolacie",
    "roughness": "drsnost",
    "cover": "kryti krytie vyska_kryti kryti_min",
    "cover_end": "kryti_konec krytie_koniec",
    "levels": "vysky koty",
    "at": "staniceni stanicenie",
    "ground": "teren",
    "axis": "osa",
    "placement": "ulozeni ulozenie",
    "axle_load": "zatizeni_napravy zatazenie_napravy",
    "pavement": "vozovka",
    "branch": "odbocka",
    "side": "strana",
}
_VALUES = {
    "straight": "rovny rovna rovny_usek primy priamy usek potrubi potrubie trubka rura",
    "bend": "oblouk obluk ohyb koleno lom",
    "anchor": "pevny_bod pb",
    "tee": "odbocka t_kus",
    "reducer": "redukce redukcia",
    "bellows": "kompenzator vlnovec",
    "wall_entry": "prostup prestup pruchod_zdi vstup_do_objektu",
    "open_end": "konec koniec",
    "valve": "armatura ventil uzaver",
    "vent": "odvzdusneni odvzdusnenie",
    "drain": "vypousteni vypustanie",
    "tie_in": "napojeni napojenie",
    "u_loop": "u_kompenzator",
    "consumer": "odber odberatel",
    "source": "zdroj",
    "left": "vlevo vlavo doleva dolava levy lavy",
    "right": "vpravo doprava pravy",
    "up": "nahoru hore",
    "down": "dolu dole",
    "buried": "v_zemi podzemni podzemne",
    "channel": "kanal v_kanale",
    "above_ground": "nadzemni nadzemne",
    "elevated": "elevacni elevacna etazova",
    "parallel": "paralelni paralelna soubeh subeh",
    "crossing": "krizeni krizovanie",
    "power_cable": "silovy_kabel",
    "telecom_cable": "sdelovaci_kabel oznamovaci_kabel",
    "gas": "plyn plynovod",
    "water": "voda vodovod",
    "sewer": "kanalizace kanalizacia",
}
# What is meant, though another known word is spelt more alike.
_HINTS = {
    "bend": "elbow corner",
    "straight": "pipe",
    "anchor": "fixed_point",
    "tee": "branch junction",
    "open_end": "end",
    "u_loop": "loop expansion_loop u_bend",
    "bellows": "compensator",
    "left": "l",
    "right": "r p",
    "insulation_class": "izolace izolacia",
}


def _by_word(meanings: dict[str, str]) -> dict[str, str]:
    return {word: meaning for meaning, words in meanings.items() for word in words.split()}


KEYS, VALUES, HINTS = map(_by_word, (_KEYS, _VALUES, _HINTS))


def bare(text: str) -> str:
    """Return the text in lower case, without accents, and with underscores between its words."""
    letters = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub("[^a-z0-9]+", "_", letters.lower()).strip("_")


def english_key(key: str) -> str:
    return KEYS.get(key if key.isascii() and key.islower() and " " not in key else bare(key), key)


def rename_keys(document: Document) -> bool:
    """Rename Czech and Slovak keys to English, and return whether there were any. A key that stands beside
    its English form is left, and so is unknown."""
    waiting, seen, found = [document.root], set(), False
    for node in waiting:
        if isinstance(node, Mapping | list) and id(node) not in seen:
            seen.add(id(node))
            waiting += node.values() if isinstance(node, Mapping) else node
            for key in list(node) if isinstance(node, Mapping) else ():
                if isinstance(node, Mapping) and (name := english_key(key)) not in node:
                    node.marks[name], node[name], found = document.marks_of(node, key), node.pop(key), True
    return found
