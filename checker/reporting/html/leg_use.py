"""How near a leg is to its limits, for the plan and the diagrams alike."""

from checker.engine.results import Result
from checker.language import tr
from checker.units.display import show_share

BySubject = dict[str, list[Result]]
_AXIAL_RULES = ("friction-length", "equivalent-stress", "restrained-temperature", "reducer-temperature")


def use_of(by_subject: BySubject, leg: str, run: str) -> tuple[str, str]:
    """The CSS class of a leg, and its utilisation in words."""
    results = by_subject.get(leg, []) + by_subject.get(run, [])
    if not results:
        return "unknown", tr("not checked")
    axial = [result for result in results if result.rule in _AXIAL_RULES]
    share = max((result.utilisation or 0 for result in axial), default=0)
    if share > 1 + 1e-9:
        return "over", show_share(share)
    if any(r.outcome != "pass" for r in results if r.rule in (*_AXIAL_RULES, "run-scope")):
        return "unknown", tr("not checked")
    if not axial:
        return "free", tr("no limit applies")
    return "high" if share > 0.9 else "middle" if share > 0.6 else "low", show_share(share)
