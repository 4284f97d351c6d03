"""Fills an HTML template. Users' text stays text."""

import re
from collections.abc import Iterable
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from checker import language
from checker.design.kinds import ELEMENT_KINDS
from checker.engine.results import OUTCOMES
from checker.reporting import wording
from checker.reporting.schedule_cells import amount_text
from checker.units.display import show_share


def _finalised(value: object) -> object:
    return wording.printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _prose(text: str) -> Markup:
    """Return the text as HTML, in which what stands between backticks is code."""
    return Markup(re.sub("`([^`]+)`", r"<code>\1</code>", str(escape(wording.printable(text)))))


def _css_text(text: str) -> Markup:
    """Return the text escaped for a quoted string in a style sheet, where HTML's escapes do not count."""
    return Markup(
        "".join(c if c.isascii() and c.isalnum() else f"\\{ord(c):06x}" for c in wording.printable(text))
    )


def _points(points: Iterable[tuple[float, float] | complex]) -> str:
    pairs = ((one.real, one.imag) if isinstance(one, complex) else one for one in points)
    return " ".join(f"{round(x, 1):g},{round(y, 1):g}" for x, y in pairs)


def filled(template: str, **values: object) -> str:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_finalised,
    )
    environment.globals |= (
        values
        | {
            "words": wording,
            "element_kinds": ELEMENT_KINDS,
            "share": show_share,
            "id": id,
            "outcomes": OUTCOMES,
            "language": language.spoken(),
        }
        | {name: getattr(language, name) for name in ("tr", "word", "term", "capitalised", "counted")}
    )
    environment.filters |= {
        "points": _points,
        "css": _css_text,
        "prose": _prose,
        "amount": lambda value: language.number(amount_text(value)),
    }
    # In ASCII, it stays the same page through any encoding of the output.
    return environment.get_template(template).render().encode("ascii", "xmlcharrefreplace").decode() + "\n"
