"""Where one pipeline goes on as another, and where a main ends in its tees."""

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.manual.layout import Layout
from checker.methods.manual.scope.errors import NeedsAnalysis
from checker.network.elements import Anchor, Tee


def check_transition(layout: Layout, transition: Tee) -> None:
    if isinstance(layout.branch(transition).line.first, Anchor) and isinstance(layout.line.last, Anchor):
        return
    systems = {layout.line.conditions.system, layout.branch(transition).line.conditions.system}
    cure = tr("put an anchor directly before {id}", id=transition.id)
    if "twin" in systems and len(systems) > 1:
        raise OutOfRange(tr("a twin pipe and a pair of pipes push against each other here"), cure)
    raise NeedsAnalysis(
        tr("the run goes on in another pipeline, and the manual takes one set of conditions"), cure
    )
