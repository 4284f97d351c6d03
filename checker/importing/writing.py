"""The imported design as commented text, which is read back to prove that it is valid."""

import textwrap
from pathlib import Path

from checker.design.loading import load_design
from checker.design.pipeline import SYSTEMS
from checker.importing.drafts import Draft
from checker.importing.source import Source
from checker.problems import InputError
from checker.reading import parse_document
from checker.reading.writing import yaml_text
from checker.reporting.wording import counted, printable
from checker.units import split_quantity

_TO_FILL_IN = """\
  # temperature: {supply: , return: , minimum: , installation: }
  # pressure: {operating: , test: }
  # welds_radiographed:
  # laying: {method: }
  # leak_detection:"""


def _system(source: Source) -> str:
    try:
        return SYSTEMS.read(source.settings.system or "unknown")
    except ValueError as error:
        raise source.refusal(f"--system: {error}") from None


def _close(drafts: list[Draft], source: Source) -> None:
    branches = {element.get("branch") for draft in drafts for element, _ in draft.route}
    if not all(draft.bends_known for draft in drafts):
        source.notes.append("The source has no bends.")
    if unclosed := [draft for draft in drafts if draft.close(draft.name in branches)]:
        source.notes.append(
            "The source does not say how each route starts and ends; `open_end` holds the place."
        )
    for draft in unclosed:
        draft.bends_known = False
    if not all(draft.bends_known for draft in drafts):
        source.notes.append(
            "Expansion stays unchecked until you complete each route and remove `bends_known: false`."
        )


def _describe(drafts: list[Draft], system: str, source: Source) -> None:
    elements = [element for draft in drafts for element, _ in draft.route]
    straights = [element for element in elements if element["type"] == "straight"]
    length = sum(split_quantity(straight["length"])[0] for straight in straights)
    counts = f"{counted(len(drafts), 'pipeline')}, {counted(len(straights), 'straight')}"
    source.notes.insert(0, f"Imported from {Path(source.path).name}: {counts}, {round(length, 3):.10g} m.")
    lacking = ["system"] * (system == "unknown") + ["pipe"] * (not all(draft.first_pipe for draft in drafts))
    lacking += ["cover"] * (not all("cover" in straight for straight in straights))
    lacking += ["temperature", "pressure", "welds_radiographed", "laying", "leak_detection", "trench", "pads"]
    source.notes.append(f"Left out, and unchecked until you add them: {', '.join(lacking)}.")
    silent = ["neighbours", "slab"] + ["traffic"] * ("axle_load" not in source.keys)
    source.notes.append(f"Also left out, which counts as none unless you add them: {', '.join(silent)}.")


def _pipeline_lines(draft: Draft, row_word: str) -> list[tuple[str, int]]:
    keys: dict[str, object] = {"pipe": draft.first_pipe or {}}
    if draft.roughnesses:
        keys["roughness"] = max(draft.roughnesses, key=lambda text: split_quantity(text)[0])
    lines = [f"  - id: {yaml_text(draft.name, one_line=True)}"]
    lines += [f"    {key}: {yaml_text(value, one_line=True)}" for key, value in keys.items()]
    lines += ["    bends_known: false"] * (not draft.bends_known) + ["    route:"]
    placed = [(line, draft.row_number) for line in lines]
    for element, number in draft.route:
        origin = (
            f"{row_word.lower()} {number}" if number else "not in the source: anchor, wall_entry or open_end?"
        )
        placed.append(
            (f"      - {yaml_text(element, one_line=True)}  # {origin}", number or draft.row_number)
        )
    return placed


def design_text(drafts: list[Draft], source: Source) -> str:
    system = _system(source)
    _close(drafts, source)
    _describe(drafts, system, source)
    head = [
        f"# {line}"
        for note in source.notes
        for line in textwrap.wrap(printable(note), 100, subsequent_indent="  ")
    ]
    head += [
        "design_format: 1",
        "defaults:",
        f"  system: {system}  # single, twin, ppr, spiro or site_insulated",
    ]
    lines = [(line, 1) for line in (*head, *_TO_FILL_IN.splitlines(), "pipelines:")]
    lines += [line for draft in drafts for line in _pipeline_lines(draft, source.row_word)]
    text = "".join(f"{line}\n" for line, _ in lines)
    try:
        load_design(parse_document(text, source.path))
    except InputError as error:
        for problem in error.problems:
            message, used, line = problem.message.partition(" on line ")
            if used and (digits := line.split()[0].rstrip(".")).isdigit():
                line = line.replace(digits, str(lines[int(digits) - 1][1]), 1)
                used = f" in {source.row_word.lower()} "
            source.fault(lines[problem.line - 1][1], message + used + line)
        source.stop_on_faults()
    return text
