"""The overlay as a DXF in the drawing's own coordinates and unit, to attach at 0,0."""

import io
import math
import re
from collections import Counter
from typing import Any

from checker.engine.results import Report
from checker.language import said, tr
from checker.problems import InputError, Problem
from checker.reporting.overlay import MOVEMENT_FACTOR, Mark, Overlay, legend, overlays
from checker.reporting.view import View
from checker.reporting.wording import printable

# By AutoCAD's index.
_COLOURS = {"axis": 8, "pads": 32, "anchors": 7, "movements": 6, "names": 5, "findings": 1, "legend": 7}
_FINDING_COLOURS = {"error": 1, "warning": 30, "unchecked": 30, "note": 150, "waived": 150}
# By the metres to a unit: $INSUNITS.
_UNITS = {0.0254: 1, 0.3048: 2, 0.001: 4, 0.01: 5, 1.0: 6, 1000.0: 7, 0.9144: 10, 0.1: 14}
# In metres, for a plan at 1:250.
_TEXT, _PAD_WIDTH, _ANCHOR, _BALLOON, _LEGEND_WIDTH = 0.5, 0.6, 0.4, 0.8, 60.0
# MTEXT's attachment points.
_TOP_LEFT, _TOP_RIGHT, _MIDDLE, _BOTTOM_LEFT, _BOTTOM_RIGHT = 1, 3, 5, 7, 9


def escaped(text: str) -> str:
    r"""Return MTEXT that shows the text as it is. An empty group parts what CAD would read as `%%d`, as a
    field or as `\U+0041`.

    >>> print(escaped(r"{\P} 5%%d"))
    \{\\{}P\} 5%{}%d
    """
    text = re.sub(r"[\\{}]", lambda found: "\\" + found[0] + "{}" * (found[0] == "\\"), printable(said(text)))
    return re.sub("%(?=[%<])", "%{}", text).replace("^", "^ ")


class _Sheet:
    def __init__(self, document: Any, unit: float) -> None:
        self.space, self.size = document.modelspace(), 1 / unit
        self.balloons: Counter[complex] = Counter()

    def text(self, text: str, at: complex, layer: str, corner: int, **more: object) -> None:
        keys = {"char_height": _TEXT * self.size, "insert": (at.real, at.imag), "attachment_point": corner}
        self.space.add_mtext(text, dxfattribs={"layer": _layer(layer), "style": "CHECK", **keys, **more})

    def line(self, points: list[complex], layer: str, **more: object) -> None:
        self.space.add_lwpolyline(
            [(one.real, one.imag) for one in points], dxfattribs={"layer": _layer(layer), **more}
        )

    def _finding(self, mark: Mark, at: complex) -> None:
        """Draw a finding's balloon. The balloons of one place stand in a row."""
        colour, radius = _FINDING_COLOURS[str(mark.properties["outcome"])], _BALLOON * self.size
        centre = at + radius * complex(-2.5 - 2 * self.balloons[at], -2.5)
        if not self.balloons[at]:
            self.line([at, centre + radius * (1 + 1j) / math.sqrt(2)], "findings", color=colour)
        self.balloons[at] += 1
        self.space.add_circle(
            (centre.real, centre.imag), radius, {"layer": _layer("findings"), "color": colour}
        )
        self.text(mark.text, centre, "findings", _MIDDLE, color=colour)

    def _arrow(self, mark: Mark, start: complex, end: complex) -> None:
        way = (end - start) / (abs(end - start) or 1) * _TEXT * self.size
        self.line([start, end], "movements")
        self.line([end - way * (0.6 + 0.25j), end, end - way * (0.6 - 0.25j)], "movements")
        corners = (_TOP_RIGHT, _TOP_LEFT) if way.imag < 0 else (_BOTTOM_RIGHT, _BOTTOM_LEFT)
        self.text(escaped(mark.text), end + way / 3, "movements", corners[way.real >= 0])

    def draw(self, mark: Mark, points: list[complex]) -> None:
        at = points[0]
        if mark.layer == "findings":
            self._finding(mark, at)
        elif mark.layer == "movements":
            self._arrow(mark, *points)
        elif mark.layer == "anchors":
            corners = [at + _ANCHOR * self.size * (1 + 1j) * 1j**turn for turn in (0, 1, 2, 3, 0)]
            self.line(
                corners + [corners[n] for n in (2, 1, 3)] * (mark.properties["type"] == "anchor"), "anchors"
            )
        elif mark.layer == "names":
            self.text(escaped(mark.text), at + self.size * complex(0.7, -0.3), "names", _TOP_LEFT)
        elif mark.layer == "pads":
            self.line(points, "pads", const_width=_PAD_WIDTH * self.size)
        else:
            self.line(points, mark.layer)


def _layer(name: str) -> str:
    return f"CHECK_{name.upper()}"


def _new_document(found: list[Overlay]) -> Any:
    try:
        from ezdxf.filemanagement import new
    except ImportError:
        message = tr('A DXF needs the extra `maps`: pip install "pipe-design-check[maps]".')
        raise InputError([Problem(message)]) from None
    if any(one.frame.grid and one.frame.grid.crs.is_geographic for one in found):
        raise InputError([Problem(tr("A DXF cannot be in degrees. Use --format geojson."))])
    document = new("R2010", units=_UNITS.get(round(found[0].frame.unit, 6), 0) if found else 6)
    document.styles.add("CHECK", font="arial.ttf")
    for name, colour in _COLOURS.items():
        document.layers.add(_layer(name), color=colour)
    return document


def content(report: Report, view: View) -> bytes:
    document = _new_document(found := overlays(report))
    sheet, drawn = _Sheet(document, found[0].frame.unit if found else 1.0), []
    for overlay in found:
        for mark in overlay.marks:
            sheet.draw(mark, points := overlay.frame.as_drawn(mark.points))
            drawn += points
    xs, ys = [one.real for one in drawn or [0j]], [one.imag for one in drawn or [0j]]
    lines = [*legend(report), tr("Movements are drawn {factor} times as long.", factor=MOVEMENT_FACTOR)]
    corner, width = complex(max(xs) + 15 * sheet.size, max(ys)), _LEGEND_WIDTH * sheet.size
    sheet.text("\\P".join(map(escaped, lines)), corner, "legend", _TOP_LEFT, width=width)
    height = 1.1 * max(max(ys) - min(ys), corner.real + width - min(xs))
    document.set_modelspace_vport(height, ((min(xs) + corner.real + width) / 2, (min(ys) + max(ys)) / 2))
    document.write(text := io.StringIO())
    return text.getvalue().encode("utf-8", "backslashreplace")
