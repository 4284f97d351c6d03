"""Lets the rules judge what the beam model tries at a place, and words the fix that passes."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache

from checker.design.route import Pads
from checker.language import joined, tr
from checker.methods.beam.changes import Change, Side
from checker.methods.beam.search import Attempt, Search, Verdict
from checker.methods.beam.sites import Site
from checker.methods.beam.window import Tried
from checker.network.elements import Element, LoopBend
from checker.reading import KeyPath
from checker.subjects.facts import Fault, Faults, Remedy, Subject
from checker.subjects.pipelines.judged import Judged

# A fault of a neighbour has grown if its share has by this factor, which a window alone does not explain.
_WORSE = 1.05
# A change that is not enough is told if it leaves less than this share of the excess.
_WORTH_TELLING = 0.9
_MOST_NAMED = 3
_NO_FAULT = Fault(0, True)


class _Judge:
    def __init__(
        self, centre: Judged, failing: Mapping[Subject, Faults], faults_of: Callable[[Subject], Faults]
    ) -> None:
        self.failing = {one: own for one, own in failing.items() if isinstance(one, Judged)}
        self.subjects, self.faults_of, self.before = centre.subjects, faults_of, cache(faults_of)

    def changed(self, subject: Judged, tried: Tried) -> Judged:
        parts = [tried.stand_ins[one] for one in subject.parts if one in tried.stand_ins]
        return subject.in_trials([tried.figures], parts) if parts else subject

    def _new_faults(self, subject: Judged, tried: Tried) -> list[Fault]:
        """Return the subject's faults that a trial causes or worsens. Those that were to be cured count at
        any size."""
        known = self.failing.get(subject, {})
        return [
            fault
            for rule, fault in self.faults_of(self.changed(subject, tried)).items()
            if rule in known or fault.share > _WORSE * self.before(subject).get(rule, _NO_FAULT).share
        ]

    def verdict(self, site: Site, tried: Tried) -> Verdict:
        own = dict.fromkeys([*self.failing, *(self.subjects[one] for one in site.fittings)])
        faults = [fault for one in own if one.has_figures for fault in self._new_faults(one, tried)]
        found = Verdict(
            max((fault.share for fault in faults if not fault.is_detail), default=0),
            any(fault.is_detail for fault in faults),
        )
        if not found.is_cured:
            return found
        others = dict.fromkeys(self.subjects[one] for one in tried.stand_ins)
        new = {
            one.label: self._new_faults(one, tried) for one in others if one not in own and one.has_figures
        }
        return found._replace(
            harmed=[label for label, faults in new.items() if not all(one.is_detail for one in faults)],
            to_pad=[label for label, faults in new.items() if faults],
        )


def _owner(element: Element) -> str:
    return element.label.rpartition("-")[0] if isinstance(element, LoopBend) else element.label


def _thickness(side: Side, pads: Pads) -> tuple[str, str | list[str]]:
    """Return the key and the value that state the pads' thickness for the fitting's maker."""
    if side.fitting.conditions.maker.pads:
        return "layers", pads.layers or []
    return "absorbs", f"{(pads.absorbs or 0) * 1000:.6g} mm"


def _steps(change: Change, site: Site, subjects: Mapping[Element, Judged]) -> Iterator[str]:
    keys: dict[str, dict[str, str]] = {}
    for fitting, own in change.keys.items():
        names = {"make": "bend"} if "levels" in fitting.path else {}
        keys[fitting.label] = {
            names.get(key, key): one if isinstance(one, str) else f"{one:g} m" for key, one in own.items()
        }
    for side, pads in change.pads.items():
        key, thickness = _thickness(side, pads)
        written = thickness if isinstance(thickness, str) else f"[{', '.join(thickness)}]"
        value = f"{{length: {pads.length:g} m, {key}: {written}}}"
        keys.setdefault(_owner(side.fitting), {})[side.key] = value
    for segment, distance in change.anchors.items():
        yield tr(
            "put an anchor into {straight}, {distance:g} m from its start",
            straight=subjects[segment].label,
            distance=round(segment.as_typed(distance), 1),
        )
    for segment, added in change.longer.items():
        if isinstance(site.centre, LoopBend):
            keys.setdefault(_owner(site.centre), {})["arm"] = f"{segment.length + added:g} m"
        else:
            yield tr("lengthen {straight} by {added:g} m", straight=subjects[segment].label, added=added)
    for owner, values in keys.items():
        typed = ", ".join(f"`{key}: {value}`" for key, value in values.items())
        yield tr("give {owner} {keys}", owner=owner, keys=typed)


def _details(change: Change, subjects: Mapping[Element, Judged]) -> Iterator[tuple[KeyPath, str | list[str]]]:
    for side, pads in change.pads.items():
        old, subject = side.pads, subjects[side.fitting]
        values: dict[str, str | list[str]] = dict([("length", f"{pads.length:g}"), _thickness(side, pads)])
        for key, value in values.items():
            if (path := subject.path_of(f"pads_{side.name}.{key}")) and getattr(old, key, None) != getattr(
                pads, key
            ):
                yield path, value


def _confirmed(search: Search) -> Iterator[Attempt]:
    return (
        search.confirmed(one) if one.verdict.passes and any(one.tried.change) else one
        for one in search.attempts()
    )


def _best(attempts: Iterable[Attempt]) -> Attempt | None:
    """Return the first attempt that passes, or else the one that comes nearest; None if no attempt changes
    anything."""
    others = []
    for attempt in (one for one in attempts if any(one.tried.change)):
        # Pads that call for more pads are still the least change.
        if attempt.verdict.passes and not (attempt.verdict.to_pad and any(attempt.tried.change[1:])):
            return attempt
        others.append(attempt)
    return min(
        others,
        key=lambda own: (own.verdict.excess, own.verdict.lacks_pads, len(own.verdict.harmed)),
        default=None,
    )


def _remark(attempt: Attempt) -> str:
    verdict = attempt.verdict
    if not verdict.is_cured:
        return tr("This change does not fix all findings here.")
    if not verdict.harmed:
        names = _named(verdict.to_pad)
        return names and tr("Then let `check fix` size the pads of {names}.", names=names)
    found = tr(
        "After this change, {names} would fail and need a further change.", names=_named(verdict.harmed)
    )
    loop = tr("Pipe between two anchors needs an expansion bend or a loop.")
    return joined(" ", [found, loop]) if attempt.tried.change.anchors else found


def _named(labels: Sequence[str]) -> str:
    return ", ".join([*labels[:_MOST_NAMED], *["…"] * (len(labels) > _MOST_NAMED)])


def remedy_at(
    centre: Judged,
    failing: Mapping[Subject, Faults],
    faults_of: Callable[[Subject], Faults],
    only_details: bool,
) -> Remedy:
    model, judge, subjects = centre.beam.found, _Judge(centre, failing, faults_of), centre.subjects
    analysis = model.analysis(centre.part)
    site = Site(centre.part, analysis.trials[0], model.network)
    parts = [part for one in judge.failing for part in one.parts]
    search = Search(site, analysis, model.loadings, parts, lambda tried: judge.verdict(site, tried))
    # `check fix` checks the whole design again by itself.
    found = _best(search.with_pads() if only_details else _confirmed(search))
    if only_details:
        tried, verdict = found if found and found.verdict.passes else search.padded
        return Remedy(details={} if verdict.lacks_pads else dict(_details(tried.change, subjects)))
    if not found or found.verdict.excess > _WORTH_TELLING * search.designed.verdict.excess:
        return Remedy()
    if found.verdict.lacks_pads and not search.designed.verdict.excess:
        return Remedy()
    return Remedy(
        joined(tr(", and "), _steps(found.tried.change, site, subjects)) + ".",
        _remark(found),
        {one: judge.changed(one, found.tried) for one in judge.failing},
    )
