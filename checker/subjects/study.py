"""What the subjects of one design share. Each part is imported and built when it is first asked for."""

from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from checker.design.loading import Design
from checker.design.required_values import Assumptions
from checker.language import joined, tr, word
from checker.reading import KeyPath

if TYPE_CHECKING:
    from checker.gaps import Gap
    from checker.methods.heat.lines import LineLoss
    from checker.methods.hydraulics.supply import Supply
    from checker.methods.manual.input_digests import InputDigests
    from checker.methods.manual.layout import Layout
    from checker.methods.method_selection import Decisions
    from checker.methods.opinion import Demand, Opinion
    from checker.network.elements import Segment
    from checker.network.graph import Network
    from checker.network.lines import Line
    from checker.subjects.facts import Subject

# The rules that use a second opinion.
OPINION_RULES = "beam-*"


class Study:
    def __init__(
        self,
        design: Design,
        packs: Collection[str] = (),
        second_opinion: bool | None = None,
        required_families: Mapping[str, str] = {},
    ) -> None:
        """Start the study of a design. `packs` names the optional packs that are switched on.
        `second_opinion` is None if no rule would use one. `required_families` has the section that each one's
        rules are about."""
        self.required_families = required_families
        # The subjects that those of other sections lead to, by name.
        self.shared: dict[str, object] = {}
        # By kind: what yields a stand-in for each place that may have such a subject, with the reason.
        self.unknown_subjects: dict[str, Callable[[], Iterable[tuple[Subject, Gap]]]] = {}
        self.design, self.assumptions = design, Assumptions()
        self._is_asked, self._second_opinion = "beam-model" in packs, second_opinion
        # Who asks for the model gets each of its warnings.
        self.gathers_warnings = not self._is_asked

    @cached_property
    def network(self) -> "Network":
        from checker.network.loading import network_of

        return network_of(self.design, self.assumptions)

    @cached_property
    def _roots(self) -> dict[KeyPath, KeyPath]:
        network = self.network
        return {
            line.conditions.path: network.root_of(line).conditions.path for line in network.lines.values()
        }

    def whole_of(self, path: KeyPath) -> KeyPath:
        """Return the path of what hangs together with the entry at `path`: its network's first pipeline, or
        else its own item."""
        return self._roots.get(path[:2], path[:2]) if path[:1] == ("pipelines",) else path[:2]

    @cached_property
    def manual(self) -> "dict[Line, Layout]":
        from checker.methods import manual

        return manual.analyse(self.network, lambda line: self.hydraulics[line])

    @cached_property
    def decisions(self) -> "Decisions":
        from checker.methods.method_selection import Decisions

        return Decisions(self.network, self.manual)

    @cached_property
    def opinion(self) -> "Opinion":
        from checker.methods.opinion import Opinion, opinion_on

        wishes = {True: Opinion.GIVEN, False: Opinion.REFUSED, None: Opinion.UNUSED}
        return opinion_on(self.network, Opinion.ASKED if self._is_asked else wishes[self._second_opinion])

    @cached_property
    def beam(self) -> "Demand":
        from checker.methods.opinion import Demand

        loadings = {line: layout.loading for line, layout in self.manual.items()}
        return Demand(self.network, loadings, self.decisions.by_beam, self.opinion)

    def omissions(self) -> list[str]:
        """Return the sentences on what was left out, and that the verdict must add."""
        if "pipelines" not in self.design.sections:
            return []
        makers = (self.design.vocabulary.maker(name) for name in self.makers)
        left = [
            tr(
                "The maker is {name}, and nobody checked its own conditions: {conditions}.",
                name=one.name,
                conditions=joined("; ", map(word, one.not_checked)),
            )
            for one in makers
            if one.not_checked
        ]
        is_opined = any(line.conditions.maker.method == "manual" for line in self.network.held)
        return list(filter(None, [*left, (is_opined and self.opinion.omission) or ""]))

    @cached_property
    def makers(self) -> dict[str, list[str]]:
        """The ids of the pipelines, by their maker."""
        found: dict[str, list[str]] = {}
        for line in self.network.lines.values() if "pipelines" in self.design.sections else ():
            found.setdefault(line.conditions.maker.name, []).append(line.id)
        return found

    def not_of(self, maker: str) -> set[KeyPath]:
        """Return the paths of the pipelines for which that maker's rules do not hold."""
        others = (
            ids
            for name, ids in self.makers.items()
            if maker not in self.design.vocabulary.maker(name).lineage
        )
        return {self.network.lines[name].conditions.path for ids in others for name in ids}

    @cached_property
    def input_digests(self) -> "dict[str, InputDigests]":
        from checker.methods.manual.input_digests import InputDigests

        found: dict[str, InputDigests] = {}
        found.update({line.id: InputDigests(layout, found) for line, layout in self.manual.items()})
        return found

    @cached_property
    def heat(self) -> "dict[Line, LineLoss]":
        from checker.methods import heat

        return heat.analyse(self.network, self._return_in)

    def _return_in(self, segment: "Segment", at_worst: bool) -> float | None:
        line = self.network.line_of(segment)
        return (
            self.hydraulics[line].whole.return_in(segment, at_worst=at_worst)
            if line in self.network.flowing
            else None
        )

    @cached_property
    def hydraulics(self) -> "dict[Line, Supply]":
        from checker.methods import hydraulics

        return hydraulics.analyse(self.network, self.heat)
