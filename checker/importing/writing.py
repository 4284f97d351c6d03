"""The imported design as commented text, which is read back to prove that it is valid."""

import textwrap
from pathlib import Path
from typing import Any, NamedTuple

from checker.design.aliases import rename_keys
from checker.design.loading import load_design
from checker.design.pipeline import SYSTEMS, defaults_problems
from checker.importing.drafts import Draft
from checker.importing.items import Item, pipeline_item
from checker.importing.source import Source
from checker.language import counted
from checker.problems import InputError, Place, Problem
from checker.reading import Mapping, parse_document, read_document
from checker.reading.document import Position
from checker.reading.writing import with_extras, yaml_text
from checker.reporting.wording import printable, some_of
from checker.units import split_quantity

_MOST_PLACES = 20
_TO_FILL_IN = """\
  # temperature: {supply: , return: , minimum: , installation: }
  # pressure: {operating: , test: }
  # welds_radiographed:
  # laying: {method: }
  # leak_detection:"""


def _defaults(source: Source) -> dict[str, Any]:
    """Return the design's `defaults`. They come from `--defaults`, which holds their keys or a design that
    has them, and from `--system`."""
    found = source.settings.default_values
    if path := source.settings.defaults:
        document = read_document(path)
        root = document.root if isinstance(document.root, Mapping) else Mapping()
        if "defaults" not in root:
            document.root = root = _under("defaults", document.root)
        rename_keys(document)
        if problems := document.problems + defaults_problems(root["defaults"], document):
            raise InputError(problems)
        found = with_extras(root["defaults"])
    try:
        return found | {"system": SYSTEMS.read(source.settings.system or found.get("system") or "unknown")}
    except ValueError as error:
        raise source.refusal(f"--system: {error}") from None


def _under(key: str, node: object) -> Mapping:
    holder, start = Mapping(), Position(0, 0)
    holder[key], holder.marks[key] = node, (start, start, start, None)
    return holder


def _close(drafts: list[Draft], source: Source) -> None:
    branches = {element.get("branch") for draft in drafts for element, _ in draft.route}
    if not any(draft.bends_known or "origin" in draft.keys for draft in drafts):
        source.notes.append("The source has no bends.")
    for draft in drafts:
        if draft.late_size:
            size, where = (
                yaml_text(draft.late_size[0], one_line=True),
                f"{source.row_word.lower()} {draft.late_size[1]}",
            )
            source.change(
                "The size is missing at the start, and no reducer is assumed",
                f"{draft.name}, which has {size} from {where} on",
            )
    for what, places in source.changes.items():
        more = f"; and {len(places) - _MOST_PLACES} more" * (len(places) > _MOST_PLACES)
        source.notes.append(f"{what}: {'; '.join(list(places)[:_MOST_PLACES])}{more}.")
    if unclosed := [draft for draft in drafts if draft.close(draft.name in branches, source.settings.ends)]:
        source.notes.append(
            "The source does not say how routes end; without --ends, `open_end` holds the place."
        )
    for draft in unclosed:
        draft.bends_known = False
    if not all(draft.bends_known for draft in drafts):
        source.notes.append(
            "Expansion stays unchecked until you complete each route and remove `bends_known: false`."
        )


def _has_cover(draft: Draft) -> bool:
    if draft.levels:
        return any("ground" in level.keys for level in draft.levels)
    return all("cover" in element for element, _ in draft.route if element["type"] == "straight")


def _describe(drafts: list[Draft], defaults: dict[str, Any], source: Source) -> None:
    elements = [element for draft in drafts for element, _ in draft.route]
    straights = [element for element in elements if element["type"] == "straight"]
    length = sum(split_quantity(straight["length"])[0] for straight in straights)
    counts = f"{counted(len(drafts), 'pipeline')}, {counted(len(straights), 'straight')}"
    source.notes.insert(0, f"Imported from {Path(source.path).name}: {counts}, {round(length, 3):.10g} m.")
    lacking = ["pipe"] * (not all(draft.first_pipe and not draft.late_size for draft in drafts))
    bare = [draft.name for draft in drafts if not _has_cover(draft)]
    if bare and "cover" not in defaults:
        lacking.append(f"cover (of {some_of(bare)})" if any(draft.levels for draft in drafts) else "cover")
    lacking += ["temperature", "pressure", "welds_radiographed", "laying", "leak_detection", "trench", "pads"]
    lacking = ["system"] * (defaults["system"] == "unknown") + [key for key in lacking if key not in defaults]
    source.notes.append(f"Left out, and unchecked until you add them: {', '.join(lacking)}.")
    silent = (
        ["neighbours"]
        * (not source.settings.neighbours and not any("neighbours" in one for one in straights))
        + ["slab"]
        + ["traffic"] * ("axle_load" not in source.keys and not source.settings.roads)
    )
    source.notes.append(f"Also left out, which counts as none unless you add them: {', '.join(silent)}.")


class _Line(NamedTuple):
    """A line of the design, with the row that it comes from."""

    text: str
    number: int
    # Of a profile; empty for the source.
    file: str = ""


def _lines(pipelines: list[Item], defaults: dict[str, Any], source: Source) -> list[_Line]:
    head = [
        f"# {line}"
        for note in source.notes
        for line in textwrap.wrap(printable(note), 100, subsequent_indent="  ")
    ]
    head += [
        "design_format: 1",
        "defaults:",
        f"  system: {defaults['system']}  # single, twin, ppr, spiro or site_insulated",
        *(
            f"  {key}: {yaml_text(value, one_line=True)}"
            for key, value in defaults.items()
            if value is not None and key != "system"
        ),
        *(line for line in _TO_FILL_IN.splitlines() if line.strip("# ").partition(":")[0] not in defaults),
    ]
    zones = ["zones:"] * bool(source.zones) + [f"  - {yaml_text(one, one_line=True)}" for one in source.zones]
    lines = [_Line(line, 1) for line in (*head, *zones, "pipelines:")]
    own = (found for pipeline in pipelines for found in pipeline.lines())
    return lines + [_Line(f"  {line}", item.number, item.file) for line, item in own]


def _blame_rows(error: InputError, lines: list[_Line], source: Source) -> None:
    """Raises the faults of the design at the rows that they come from."""
    for problem in error.problems:
        message, used, line = problem.message.partition(" on line ")
        if used and (digits := line.split()[0].rstrip(".")).isdigit():
            line = line.replace(digits, str(lines[int(digits) - 1].number), 1)
            used = f" in {source.row_word.lower()} "
        _, number, file = lines[problem.line - 1]
        if file:
            source.problems.append(Problem(f"Row {number}: {message}", file, Place(number, 1, number, 2)))
        else:
            source.fault(number, message + used + line)
    source.stop_on_faults()


def _text(lines: list[_Line]) -> str:
    return "".join(f"{line.text}\n" for line in lines)


def _proven_text(drafts: list[Draft], pipelines: list[Item], defaults: dict[str, Any], source: Source) -> str:
    """Return the design's text, once it has been read back as valid. Levels may add bends, so `pipelines` is
    renewed."""
    lines = _lines(pipelines, defaults, source)
    try:
        design = load_design(parse_document(_text(lines), source.path))
        if any(draft.levels for draft in drafts):
            from checker.importing.levels.bends import state_bends

            state_bends(design, drafts, source)
            pipelines[:] = [pipeline_item(draft, source.row_word) for draft in drafts]
            lines = _lines(pipelines, defaults, source)
    except InputError as error:
        _blame_rows(error, lines, source)
    return _text(lines)


def written(drafts: list[Draft], source: Source, needs_text: bool) -> tuple[str, Item]:
    """Return the design's text, and the same as a tree. Without the text, the tree is not proven valid."""
    defaults = _defaults(source)
    _close(drafts, source)
    _describe(drafts, defaults, source)
    pipelines = [pipeline_item(draft, source.row_word) for draft in drafts]
    needs_text |= any(draft.levels for draft in drafts)
    text = _proven_text(drafts, pipelines, defaults, source) if needs_text else ""
    source.stop_on_faults()
    lists = {"zones": [Item("zone", zone) for zone in source.zones], "pipelines": pipelines}
    given = {key: value for key, value in defaults.items() if value is not None}
    return text, Item(
        "design", {"defaults": given}, lists, tuple(point + source.shift for point in source.road_points)
    )
