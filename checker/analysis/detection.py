"""Sections of the leak-detection system, measured along the pipelines that they name."""

from checker.analysis.facts import Item, Link, Study, Subject, Words, fact
from checker.analysis.pipelines.pipeline import Pipeline
from checker.design import detection
from checker.design.loading import Design


class DetectionSystem(Subject, kind="detection"):
    """The leak-detection system as a whole."""

    model = detection.Detection
    key_prefix = "detection."

    def __init__(self, data: detection.Detection, study: Study) -> None:
        self.data, self.label, self.path, self.study = data, "detection", ("detection",), study


class DetectionSection(Item, kind="detection_section"):
    """A stretch of signal wire that is measured as one."""

    model = detection.DetectionSection
    data: detection.DetectionSection
    siblings: dict[str, "DetectionSection"]

    def stretches(self) -> list[tuple[Pipeline, float, float]]:
        stretches = []
        for text in self.data.pipelines:
            name, bounds = detection.split_stretch(text, self.study.pipelines)
            pipeline: Pipeline = self.study.pipelines[name]
            ends = [element for element in pipeline.elements if element.id in bounds]
            start, end = (ends[0].chainage, ends[-1].end_chainage) if bounds else (0, pipeline.length)
            stretches.append((pipeline, start, end))
        return stretches

    @fact("m")
    def length(self) -> float:
        """The lengths of the pipelines, or parts of them, that it names."""
        return sum(end - start for _, start, end in self.stretches())

    @fact(bool)
    def has_branches(self) -> bool:
        """Whether it follows a branch or passes a tee."""
        return any(
            pipeline.feeder or any(start <= tee.chainage <= end for tee in pipeline.tees)
            for pipeline, start, end in self.stretches()
        )

    @fact(Words())
    def unwired(self) -> str:
        """The ids of its pipelines that carry no signal wires."""
        return ", ".join(line.label for line, _, _ in self.stretches() if not line.stated("leak_detection"))

    @fact(Link("detection:DetectionSection"))
    def partner(self) -> "DetectionSection":
        """The section that it is paired with."""
        return self.siblings[self.stated("paired_with")]


def subjects(design: Design, study: Study) -> list[Subject]:
    system: detection.Detection = design.sections["detection"]
    sections = {
        data.id: DetectionSection(data, ("detection", "sections", index), study)
        for index, data in enumerate(system.sections)
    }
    for section in sections.values():
        section.siblings = sections
    return [DetectionSystem(system, study), *sections.values()]
