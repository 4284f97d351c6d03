"""The rows under a table that tell who made it and when, or sum it up."""

import re

from checker.design.aliases import bare

_LABEL = re.compile(
    "(vypracoval|zpracoval|spracoval|kreslil|navrhl|navrhol|(z|s|pre)?kontroloval|schvalil|vyhotovil|sestavil"
    "|zostavil|vytvoril|zapsal|zameril)[ai]?(_|$)"
    "|(autor|projektant|(z?od|zod)p[a-z]*_projektant|datum|dne|dna|podpis|revize|revizia|zakazka|zakazky|investor"
    "|stavba|akce|akcia|poznamka|poznamky|pozn|vytisteno|author|designer|date|dated|signature|revision|project"
    "|client|notes?|remarks?|printed|(prepared|drawn|checked|approved|created|designed|compiled|surveyed)"
    "|bearbeiter|erstellt|gepruft)(_|$)"
    "|ve?_[a-z_]{2,40}_(dne|dna)(_|$)"
)
_SUM = re.compile(
    "((^|_)(total|sum|suma|summe|gesamt|celkem|celkom|celkov[aey]|spolu|soucet|sucet)"
    "|^(delka|dlzka|length))(_|$)"
)
_DATE = re.compile(r"\d{1,2}\. ?\d{1,2}\. ?(\d\d|\d{4})|\d{4}-\d\d-\d\d( [\d:]+)?|\d{1,2}/(\d{1,2}/)?\d{4}")


def is_sum(label: str) -> bool:
    return bool(_SUM.search(bare(label[:200])))


def is_footer(label: str) -> bool:
    """Return whether a row's first text is a date, or a label such as `Vypracoval` or `Total length`."""
    return bool(_LABEL.match(bare(label[:200])) or is_sum(label) or _DATE.fullmatch(label))
