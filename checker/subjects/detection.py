"""Sections of the leak-detection system, measured along the pipelines that they name."""

from checker.design import detection
from checker.design.digest import digest
from checker.design.loading import Design
from checker.language import joined, tr
from checker.lazy import derived
from checker.network.graph import Network
from checker.network.lines import Line
from checker.subjects.facts import Item, Subject, Words, fact
from checker.subjects.study import Study

_MOST_NAMED = 8


class DetectionSystem(Subject, kind="detection"):
    """The leak-detection system as a whole."""

    model = detection.Detection
    key_prefix = "detection."

    def __init__(self, data: detection.Detection, study: Study, sections: list["DetectionSection"]) -> None:
        self.network, self.own_sections = study.network, sections
        self.data, self.label, self.path = data, "detection", ("detection",)
        self.assumptions = study.assumptions

    @derived
    def outside(self) -> list[tuple[str, float, float]]:
        """The stretches of wired pipe that lie in no section: each a pipeline's id and two chainages, in
        m."""
        watched: dict[Line, list[tuple[float, float]]] = {}
        for section in self.own_sections:
            for line, start, end in section.stretches():
                watched.setdefault(line, []).append((start, end))
        found = []
        for name, line in self.network.lines.items():
            if line.conditions.data.leak_detection is False:
                continue
            reached = 0.0
            for start, end in [*sorted(watched.get(line, [])), (line.length, line.length)]:
                if start > reached + 1e-6:
                    found.append((name, reached, start))
                reached = max(reached, end)
        return found

    @fact("m")
    def unwatched_length(self) -> float:
        """The length of pipe that lies in no section, unless it is said to have no wires."""
        return sum(end - start for _, start, end in self.outside)

    @fact(Words())
    def unwatched(self) -> str:
        """The places of the wired pipe that lies in no section."""
        places = [
            tr("{name} from {start:g} to {end:g} m", name=name, start=start, end=end)
            for name, start, end in self.outside
        ]
        return joined(", ", places[:_MOST_NAMED]) + tr(" and more") * (len(places) > _MOST_NAMED)


class DetectionSection(Item, kind="detection_section"):
    """A stretch of signal wire that is measured as one."""

    model = detection.DetectionSection
    data: detection.DetectionSection
    siblings: dict[str, "DetectionSection"]
    network: Network

    def stretches(self) -> list[tuple[Line, float, float]]:
        stretches = []
        for text in self.data.pipelines:
            name, bounds = detection.split_stretch(text, self.network.lines)
            pipeline = self.network.lines[name]
            ends = sorted(
                (part for name in bounds for part in pipeline.named(name)), key=lambda part: part.index
            )
            start, end = (ends[0].chainage, ends[-1].end_chainage) if bounds else (0, pipeline.length)
            stretches.append((pipeline, start, end))
        return stretches

    def data_digest(self) -> str:
        return digest(self.data, [end - start for _, start, end in self.stretches()])

    @fact("m")
    def length(self) -> float:
        """The total length of the pipelines, or parts of them, that the section names."""
        return sum(end - start for _, start, end in self.stretches())

    @fact(bool)
    def has_branches(self) -> bool:
        """Whether the section follows a branch or passes a tee."""
        return any(
            pipeline.is_branch or any(start <= tee.chainage <= end for tee in pipeline.tees)
            for pipeline, start, end in self.stretches()
        )

    @fact(Words())
    def unwired(self) -> str:
        """The ids of the section's pipelines that carry no signal wires."""
        lines = [line.conditions for line, _, _ in self.stretches()]
        return ", ".join(
            line.label for line in lines if not line.need(line.data.leak_detection, "leak_detection")
        )

    @fact(lambda: DetectionSection)
    def partner(self) -> "DetectionSection":
        """The section that it is paired with."""
        return self.siblings[self.need(self.data.paired_with, "paired_with")]


def subjects(design: Design, study: Study) -> list[Subject]:
    system: detection.Detection = design.sections["detection"]
    sections = {
        data.id: DetectionSection(data, ("detection", "sections", index), study.assumptions)
        for index, data in enumerate(system.sections)
    }
    for section in sections.values():
        section.siblings, section.network = sections, study.network
    return [DetectionSystem(system, study, list(sections.values())), *sections.values()]
