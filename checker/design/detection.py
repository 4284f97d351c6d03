"""The leak-detection system (manual, chapter 5)."""

from collections.abc import Container
from typing import Annotated

from checker.design.model import Model, optional, required
from checker.design.network import steps_in, unknown_reference
from checker.design.scalars import Choice, Flag, Text
from checker.design.validation import duplicate_ids, entries, listed_ids, text_at
from checker.language import tr
from checker.problems import Problem, quoted
from checker.reading import Document, KeyPath, Mapping

DOCUMENTS = ("wiring_diagram", "pipe_lengths", "section_lengths", "detector_connections", "wire_procedures")


class DetectionSection(Model):
    """A stretch of signal wire that is measured as one."""

    id: Text = required("Name in reports.")
    pipelines: list[Text] = required(
        "The pipelines that the section follows. Name a whole pipeline, as in `main`, or a part of one, as "
        "in `main/A1..T2`."
    )
    paired_with: Text | None = optional(
        "The other section that starts at the same detector. If absent, there is none."
    )
    looped: Flag | None = optional("Whether the whole section is wired as one loop.")
    branch_wires_accessible: Flag | None = optional("Whether the wires can be reached at every branch end.")


class Detection(Model):
    """The sections of signal wire, and their documentation."""

    sections: list[DetectionSection] = required("The sections of signal wire.")
    documents: list[Annotated[str, Choice(*DOCUMENTS)]] | None = optional(
        "The documents that exist for the leak-detection system."
    )


def split_stretch(text: str, pipelines: Container[str]) -> tuple[str, list[str]]:
    """The pipeline that `text` names, and the two elements that bound the part, if it is one."""
    if text not in pipelines:
        for position in (index for index, char in enumerate(text[:200]) if char == "/"):
            if text[:position] in pipelines and ".." in text[position:]:
                return text[:position], text[position + 1 :].split("..", 1)
    return text, []


def cross_check(root: Mapping, document: Document) -> list[Problem]:
    detection = root["detection"]
    sections = detection.get("sections") if isinstance(detection, Mapping) else None
    routes = {text_at(item, "id") or "": item.get("route") for _, item in entries(root.get("pipelines"))}
    pipelines = set(routes)
    ids = listed_ids(sections, ("detection", "sections"))
    names = {name for name, _ in ids}
    problems = duplicate_ids(document, ids)
    for index, section in entries(sections):
        path: KeyPath = ("detection", "sections", index)
        others = names - {text_at(section, "id")}
        if (partner := text_at(section, "paired_with")) and partner not in others:
            problems.append(
                unknown_reference(document, (*path, "paired_with"), partner, others, tr("other section"))
            )
        stretches = section.get("pipelines")
        if stretches == []:
            problems.append(document.problem(tr("`pipelines` must name at least one."), (*path, "pipelines")))
        for position, text in enumerate(stretches if isinstance(stretches, list) else []):
            if not isinstance(text, str):
                continue
            place = (*path, "pipelines", position)
            pipeline, bounds = split_stretch(text.strip(), pipelines)
            if pipeline not in pipelines:
                problems.append(unknown_reference(document, place, pipeline, pipelines, tr("pipeline")))
            elif bounds:
                elements = {step.id for step in steps_in(routes[pipeline])}
                what = tr("element of {pipeline} called", pipeline=quoted(pipeline))
                problems += [
                    unknown_reference(document, place, b, elements, what) for b in bounds if b not in elements
                ]
    return problems
