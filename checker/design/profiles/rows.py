"""What one row of a profile gives: levels, a bend, and crossings. A bad row raises `ValueError`."""

from collections.abc import Iterator, Mapping, Sequence

from checker.design.levels import AGREEMENT, FACES, Crossing, Level, LevelRow
from checker.design.model import key_at
from checker.design.profiles.cells import amount_of, text_of
from checker.design.profiles.crossings import described, is_on_surface, largest_diameter, names_several
from checker.design.profiles.headers import Column
from checker.design.quantities import HIGHEST_LEVEL, LOWEST_LEVEL
from checker.design.route import Neighbour
from checker.design.scalars import Scalar
from checker.language import tr
from checker.problems import quoted

Cells = Sequence[object]
# Of a thick-walled sewer's outside diameter.
_BORE_SHARE = 0.8


def _read_as(model: type[Level | Neighbour], key: str, text: str) -> object:
    shape = key_at(model, key).shape
    assert isinstance(shape, Scalar)
    return shape.validate(text)


def _amount(cells: Cells, column: Column, factor: float = 1.0, like: str = "m") -> float | None:
    try:
        return (
            amount_of(cells[column.number], column.factor or factor, like)
            if column.number < len(cells)
            else None
        )
    except ValueError as error:
        raise ValueError(quoted(column.header) + ": " + error.args[0]) from None


def _level(cells: Cells, column: Column) -> float | None:
    level = _amount(cells, column)
    if level is not None and not LOWEST_LEVEL <= level <= HIGHEST_LEVEL:
        raise ValueError(tr("{level:g} m is no level. Leave the cell empty if it is not known.", level=level))
    return level


class RowReader:
    def __init__(self, columns: Mapping[str, list[Column]]) -> None:
        self.columns = columns
        # The original ground holds where no finished one is given.
        self.grounds = [*columns.get("finished_ground", ()), *columns.get("ground", ())]
        self.faces = [(face, column) for face in FACES for column in columns.get(face, ())]
        self.depths = [
            (face, column)
            for key, face in (("cover", "top"), ("axis_depth", "axis"))
            for column in columns.get(key, ())
        ]
        self.crossing_levels = [
            (key.removeprefix("crossing_"), column)
            for key, own in columns.items()
            for column in own
            if key.startswith("crossing_")
        ]
        self.has_bends = "bend" in columns or "radius" in columns
        self.has_crossings = bool(self.crossing_levels) or "crossing" in columns

    def text(self, cells: Cells, key: str) -> str:
        columns = self.columns.get(key)
        return text_of(cells[columns[0].number]) if columns and columns[0].number < len(cells) else ""

    def amount(self, cells: Cells, key: str, factor: float = 1.0, like: str = "m") -> float | None:
        return _amount(cells, self.columns[key][0], factor, like) if key in self.columns else None

    def _pipe_levels(self, cells: Cells, ground: float | None) -> dict[str, float]:
        """Return the pipe's levels in a row, in m, by face. Supply and return may each have a column, if they
        lie side by side."""
        found: dict[str, float] = {}
        for face, column in self.faces:
            level = _level(cells, column)
            if level is not None and abs(found.setdefault(face, level) - level) > AGREEMENT + 1e-9:
                raise ValueError(
                    tr("two columns give different levels for the pipe's {face}.", face=f"`{face}`")
                )
        for face, column in self.depths:
            if (depth := _amount(cells, column)) is not None:
                if ground is None:
                    raise ValueError(tr("a depth needs the level of the ground in its row."))
                found[face] = round(ground - depth, 6)
        return found

    def _bend(self, cells: Cells) -> Level | None:
        make, radius = self.text(cells, "bend"), self.amount(cells, "radius")
        keys = {"bend": make, "radius": radius and f"{radius:.10g} m"}
        read = {key: _read_as(Level, key, text) for key, text in keys.items() if text}
        return Level(**read) if read else None

    def _stated_cover(self, cells: Cells) -> float | None:
        """Return the cover that a row states, in m, or None if it gives no number. The levels count, so a
        remark such as `min. 0,8` in this column is no fault."""
        try:
            return self.amount(cells, "stated_cover")
        except ValueError:
            return None

    def levels(self, number: int, at: float, cells: Cells) -> LevelRow | None:
        ground = None
        for column in self.grounds:
            if (ground := _level(cells, column)) is not None:
                break
        pipe, bend = self._pipe_levels(cells, ground), self._bend(cells) if self.has_bends else None
        if not pipe:
            if bend:
                raise ValueError(tr("a bend needs the level of the pipe in its row."))
            return None if ground is None else LevelRow(number, at, ground)
        (face, level), *others = pipe.items()
        return LevelRow(number, at, ground, level, face, bend, tuple(others), self._stated_cover(cells))

    def _crossing(
        self, number: int, at: float, cells: Cells, text: str, level: float | None, face: str
    ) -> Crossing:
        if names_several(text):
            raise ValueError(tr("{text} names several crossings. Give each its own row.", text=quoted(text)))
        kind, diameter, voltage, dn = described(text)
        if text and not kind:
            kind = str(_read_as(Neighbour, "kind", text))
        dn = self.amount(cells, "dn", 0.001) or dn
        diameter = self.amount(cells, "diameter", 0.001) or diameter or (dn and largest_diameter(dn * 1000))
        voltage = self.amount(cells, "voltage", 1000.0, "kV") or voltage
        for key, value, symbol in (("diameter", diameter, "m"), ("voltage", voltage, "V")):
            if value is not None:
                _read_as(Neighbour, key, f"{value:.10g} {symbol}")
        if face == "invert" and level is not None and diameter:
            # That is the bottom of its bore, so its wall lies lower still.
            level, face = round(level + (dn or _BORE_SHARE * diameter) / 2, 3), "axis"
        return Crossing(number, at, kind, level, "" if face == "invert" else face, diameter, voltage)

    def crossings(self, number: int, at: float, cells: Cells) -> Iterator[Crossing]:
        """Yield the crossings that a row gives. A column such as `Osa vodovodu` tells the kind itself."""
        text, is_told = self.text(cells, "crossing"), False
        text = "" if is_on_surface(text) else text
        for face, column in self.crossing_levels:
            is_unknown = column.number < len(cells) and text_of(cells[column.number]) == "?"
            if not is_unknown and (level := _level(cells, column)) is not None:
                own = described(column.header).kind
                is_of_text = own is None or own == described(text).kind
                if not (is_of_text and is_told):
                    yield self._crossing(
                        number, at, cells, text if is_of_text else column.header, level, face
                    )
                is_told |= is_of_text
        if text and not is_told:
            yield self._crossing(number, at, cells, text, None, "")
