"""The network of a loaded design, with the faults of its levels as input errors."""

from checker.design.levels import Survey
from checker.design.loading import Design
from checker.design.required_values import Assumptions
from checker.design.validation import key_name
from checker.language import joined
from checker.network.building import UnfitLevels, build_network
from checker.network.graph import Network
from checker.network.stations import LevelFault
from checker.problems import InputError, Problem
from checker.reading.limits import MAX_PROBLEMS


def _problem(design: Design, index: int, fault: LevelFault, survey: Survey | None) -> Problem:
    if survey and fault.row is not None:
        from checker.design.sheets import row_fault

        return row_fault(survey.file, fault.row, fault.args[0])
    path = ("pipelines", index, *fault.path, *([] if fault.row is None else [fault.row]))
    return design.document.problem(joined(": ", (key_name(path), fault.args[0])), path)


def network_of(design: Design, assumptions: Assumptions) -> Network:
    """Return the network of a design. Raises `InputError` where levels do not fit their route."""
    sections = design.sections
    profiles = {
        int(path[1]): own.content for path, own in design.attachments.items() if path[0] == "pipelines"
    }
    try:
        return build_network(
            sections.get("pipelines", ()),
            sections.get("seasons", ()),
            assumptions,
            profiles,
            design.vocabulary,
        )
    except UnfitLevels as error:
        faults = error.faults[:MAX_PROBLEMS]
        raise InputError(
            [_problem(design, index, fault, profiles.get(index)) for index, fault in faults]
        ) from None
