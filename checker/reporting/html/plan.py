"""The plan of a network: on one sheet if its labels fit, or else as an overview with strips."""

import math
from collections.abc import Iterator
from copy import copy
from typing import NamedTuple

from checker.reporting.html.drawing import MARGIN, WIDTH, Drawing, View
from checker.reporting.html.findings import Finding
from checker.reporting.html.plan_features import Features, Label
from checker.reporting.html.strips import shows, strips

_HALF_PAGE, _WHOLE_PAGE = 600, 1200
# In units of the drawing to a metre: about 1:20,000 to 1:100 on A4.
_SCALES = (0.27, 0.4, 0.55, 0.8, 1.1, 1.6, 2.2, 2.75, 3.7, 5.5, 7.3, 9.2, 11, 14, 18, 22, 28, 37, 55)
_MOST_SHEETS, _ON_SCREEN = 48, 1.4
# More labels than this never fit on a sheet, which spares trying.
_MOST_LABELS = 120
# Of the labels, the share that may need a long leader before a larger scale is taken. It grows with paper.
_CROWDED, _PER_SHEET = 0.07, 0.02
_LONG_LEADER, _RETRIES, _FEW = 36, 3, 6


class Sheet(NamedTuple):
    name: str
    drawing: Drawing
    # Its corners on the overview, from the top left one.
    outline: list[complex]
    name_at: complex


def _fitted(features: Features, turn: complex, tallest: int) -> View:
    corners = [corner * turn for corner in features.corners]
    xs, ys = [corner.real for corner in corners], [corner.imag for corner in corners]
    width, height = max(max(xs) - min(xs), 1e-3), max(max(ys) - min(ys), 1e-3)
    scale = min((WIDTH - 2 * MARGIN) / width, (tallest - 2 * MARGIN) / height)
    middle = complex(max(xs) + min(xs), max(ys) + min(ys)) / 2 / turn
    return View(turn, scale, middle, WIDTH, math.ceil(height * scale) + 2 * MARGIN)


def _best(features: Features, tallest: int) -> View:
    """Return the view that shows the network at the largest scale, with north up if that is known."""
    turns = (1 + 0j,) if features.has_north else (1 + 0j, -1j)
    return max((_fitted(features, turn, tallest) for turn in turns), key=lambda view: round(view.scale, 9))


def whole_view(features: Features) -> View:
    """Return the view that shows all of a network on half a page."""
    return _best(features, _HALF_PAGE)


def _enlarged(features: Features, view: View, scale: float) -> View:
    offsets = [(corner - view.middle) * view.turn * scale for corner in features.corners]
    width = 2 * math.ceil(max(abs(offset.real) for offset in offsets) + MARGIN)
    height = 2 * math.ceil(max(abs(offset.imag) for offset in offsets) + MARGIN)
    return view._replace(scale=scale, width=max(width, WIDTH), height=height)


def _is_clear(drawings: list[Drawing]) -> bool:
    texts = [text for drawing in drawings for text in drawing.texts]
    led = sum(abs((text.spot.leader or text.at) - text.at) > _LONG_LEADER for text in texts)
    # A few names are not worth many more pages; the caption counts them.
    is_whole = sum(one.left_out for one in drawings) <= len(drawings) // 3
    return is_whole and led <= (_CROWDED + _PER_SHEET * len(drawings)) * len(texts) + 2


def _parts(features: Features, views: list[View]) -> Iterator[Features]:
    """Yield what each strip shows. A name stands on the first that has room around it, a size on all."""
    waiting = features.labels
    for view in views:
        part = copy(features)
        part.symbols = [one for one in features.symbols if shows(view, one.at.point, 0)]
        part.places = {name: at for name, at in features.places.items() if shows(view, at, MARGIN / 2)}
        near = [
            one._replace(places=[at for at in one.places if shows(view, at.point, MARGIN - 2)])
            for one in waiting
        ]
        part.labels = [one for one in near if one.places]
        waiting = [
            one for one, own in zip(waiting, near, strict=True) if not own.places or one.style == "size"
        ]
        yield part


def _drawn(features: Features, view: View, findings: list[Finding]) -> Drawing:
    """Return the drawing of a view. A few labels that others have hemmed in get to choose first."""
    drawing, first = Drawing(features, view, findings), list[Label]()
    for _ in range(_RETRIES):
        if not 0 < len(drawing.unplaced) <= _FEW:
            break
        first = drawing.unplaced + [label for label in first if label not in drawing.unplaced]
        drawing = Drawing(features, view, findings, first=first)
    return drawing


def _sheet(number: int, drawing: Drawing, small: View) -> Sheet:
    view = drawing.view
    corners = (0j, complex(view.width), complex(*view.size), view.height * 1j)
    outline = [small.point(view.place(corner)) for corner in corners]
    inwards = (outline[2] + outline[0]) / 2 - outline[0]
    at = outline[0] + inwards / abs(inwards) * min(20, abs(inwards))
    name_at = complex(min(max(at.real, 14), small.width - 14), min(max(at.imag, 12), small.height - 12))
    return Sheet(str(number), drawing, outline, name_at)


class Plan:
    """The plan of one network, which `drawing` shows whole. Where that takes more than a page, it is for the
    screen alone."""

    def __init__(self, features: Features, findings: list[Finding]) -> None:
        self.features, self.findings = features, findings
        self.sheets: list[Sheet] = []
        self.overview: Drawing | None = None
        small, page = whole_view(features), _best(features, _WHOLE_PAGE)
        is_few = len(features.labels) <= _MOST_LABELS
        for view in dict.fromkeys((small, page) if is_few else ()):
            self.drawing = _drawn(features, view, findings)
            if _is_clear([self.drawing]):
                return
        if not (drawings := self._on_strips(page.scale)):
            self.drawing = _drawn(features, page, findings)
            return
        self.sheets = [_sheet(number, one, small) for number, one in enumerate(drawings, start=1)]
        # With north up, its labels need more room than on the strips.
        self.drawing = _drawn(
            features, _enlarged(features, small, _ON_SCREEN * drawings[0].view.scale), findings
        )
        self.overview = Drawing(features, small, findings, sheets=[sheet.name_at for sheet in self.sheets])

    def _on_strips(self, least: float) -> list[Drawing]:
        """Return the strips at the smallest scale at which the labels fit, or else at the largest."""
        features, drawings, views = self.features, list[Drawing](), list[View]()
        for scale in (scale for scale in _SCALES if scale > least):
            if (found := strips(features, scale, _MOST_SHEETS)) is None:
                break
            views, drawings = found, []
            if len(views) * _MOST_LABELS / 2 >= len(features.labels) and _is_clear(
                drawings := self._drawn_on(views)
            ):
                break
        return drawings or self._drawn_on(views)

    def _drawn_on(self, views: list[View]) -> list[Drawing]:
        return [
            _drawn(part, view, self.findings)
            for part, view in zip(_parts(self.features, views), views, strict=True)
        ]

    @property
    def left_out(self) -> int:
        """The number of labels that found no room."""
        return max(self.drawing.left_out, sum(sheet.drawing.left_out for sheet in self.sheets))

    @property
    def zoom(self) -> int:
        """How many pages the whole drawing is wide."""
        return math.ceil(self.drawing.view.width / WIDTH)

    @property
    def styles(self) -> set[str]:
        return {stroke.style for stroke in self.drawing.strokes}

    @property
    def kinds(self) -> list[str]:
        return sorted({symbol.kind for symbol in self.features.symbols} - {"bend"})
