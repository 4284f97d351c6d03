"""The plan of a network: on one sheet if its labels fit, or else as an overview with sheets."""

import math
from collections import defaultdict
from typing import NamedTuple

from checker.reporting.html.drawing import MARGIN, WIDTH, Drawing, View
from checker.reporting.html.findings import Finding
from checker.reporting.html.plan_features import Features, Label

_HALF_PAGE, _WHOLE_PAGE = 600, 1200
_ZOOMS = (1.5, 2.15, 2.7, 3.3, 4.45, 5.6, 7.9, 11, 16, 24)
_MOST_SHEETS = 24
# More labels than this never fit on a sheet, which spares trying.
_MOST_LABELS = 120
# Of the labels, the share that may need a long leader before a larger scale is taken. It grows with paper.
_CROWDED, _PER_SHEET = 0.07, 0.02
_LONG_LEADER, _RETRIES, _FEW = 36, 3, 6


class Sheet(NamedTuple):
    name: str
    # Left, top, width and height: on the large drawing, and on the overview.
    window: tuple[float, ...]
    outline: tuple[float, ...]

    @property
    def name_at(self) -> complex:
        return complex(max(self.outline[0], 0) + 14, max(self.outline[1], 0) + 12)


def _fitted(features: Features, turn: complex, tallest: int) -> View:
    corners = [corner * turn for corner in features.corners]
    xs, ys = [corner.real for corner in corners], [corner.imag for corner in corners]
    width, height = max(max(xs) - min(xs), 1e-3), max(max(ys) - min(ys), 1e-3)
    scale = min((WIDTH - 2 * MARGIN) / width, (tallest - 2 * MARGIN) / height)
    middle = complex(max(xs) + min(xs), max(ys) + min(ys)) / 2 / turn
    return View(turn, scale, middle, 1, 1, math.ceil(height * scale) + 2 * MARGIN)


def _best(features: Features, tallest: int) -> View:
    """With north up, if that is known."""
    turns = (1 + 0j,) if features.has_north else (1 + 0j, -1j)
    return max((_fitted(features, turn, tallest) for turn in turns), key=lambda view: round(view.scale, 9))


def whole_view(features: Features) -> View:
    """Return the view that shows all of a network on half a page."""
    return _best(features, _HALF_PAGE)


def _enlarged(features: Features, view: View, zoom: float) -> View:
    scale = view.scale * zoom
    offsets = [(corner - view.middle) * view.turn * scale for corner in features.corners]
    width = 2 * (max(abs(offset.real) for offset in offsets) + MARGIN)
    height = 2 * (max(abs(offset.imag) for offset in offsets) + MARGIN)
    rows = math.ceil(height / _WHOLE_PAGE)
    return view._replace(
        scale=scale, columns=math.ceil(width / WIDTH), rows=rows, sheet_height=math.ceil(height / rows)
    )


def _is_clear(drawing: Drawing, sheets: int) -> bool:
    led = sum(abs((text.spot.leader or text.at) - text.at) > _LONG_LEADER for text in drawing.texts)
    return not drawing.left_out and led <= (_CROWDED + _PER_SHEET * sheets) * len(drawing.texts) + 2


def _drawn(features: Features, view: View, findings: list[Finding]) -> Drawing:
    """A few labels that others have hemmed in get to choose first."""
    drawing, first = Drawing(features, view, findings), list[Label]()
    for _ in range(_RETRIES):
        if not 0 < len(drawing.unplaced) <= _FEW:
            break
        first = drawing.unplaced + [label for label in first if label not in drawing.unplaced]
        drawing = Drawing(features, view, findings, first=first)
    return drawing


class Plan:
    def __init__(self, features: Features, findings: list[Finding]) -> None:
        self.features, self.findings = features, findings
        self.sheets: list[Sheet] = []
        self.overview: Drawing | None = None
        views = [whole_view(features), _best(features, _WHOLE_PAGE)]
        larger = (_enlarged(features, views[0], zoom) for zoom in _ZOOMS)
        counts = dict.fromkeys(views, 1)
        counts |= {
            view: len(set(map(view.sheet_at, view.course(features))))
            for view in larger
            if view.scale > views[1].scale
        }
        possible = [view for view, count in counts.items() if count <= _MOST_SHEETS]
        roomy = [view for view in possible if counts[view] * _MOST_LABELS >= len(features.labels)]
        for view in roomy or possible[-1:]:
            self.drawing = _drawn(features, view, findings)
            if _is_clear(self.drawing, counts[view]):
                break
        if view.columns * view.rows > 1:
            self._divide(view, views[0])

    def _divide(self, view: View, small: View) -> None:
        levels: dict[tuple[int, int], list[float]] = defaultdict(list)
        for point in (*view.course(self.features), *(text.spot.centre for text in self.drawing.texts)):
            levels[view.sheet_at(point)].append(point.imag)
        share = small.scale / view.scale
        for (row, column), own in sorted(levels.items()):
            # Only the band in which something is drawn.
            top = max(row * view.sheet_height, round(min(own)) - MARGIN)
            height = min((row + 1) * view.sheet_height, round(max(own)) + MARGIN) - top
            there = (complex(column * WIDTH, top) - complex(*view.size) / 2) * share + complex(
                *small.size
            ) / 2
            outline = (round(one, 1) for one in (there.real, there.imag, WIDTH * share, height * share))
            self.sheets.append(
                Sheet(str(len(self.sheets) + 1), (column * WIDTH, top, WIDTH, height), tuple(outline))
            )
        self.overview = Drawing(
            self.features, small, self.findings, sheets=[sheet.name_at for sheet in self.sheets]
        )

    @property
    def styles(self) -> set[str]:
        return {stroke.style for stroke in self.drawing.strokes}

    @property
    def kinds(self) -> list[str]:
        return sorted({symbol.kind for symbol in self.features.symbols} - {"bend"})
