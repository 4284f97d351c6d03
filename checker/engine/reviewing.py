"""Settles what the rules of the review ask about: which passes rest on departures, and which families ran."""

from collections.abc import Iterable, Sequence

from checker.design.replacing import with_values
from checker.engine.evaluation import Evaluation
from checker.engine.results import Result
from checker.engine.rule_outcome import Case
from checker.engine.rules import Rule
from checker.gaps import OutOfRange
from checker.language import tr
from checker.problems import InputError
from checker.reading import KeyPath
from checker.subjects.review.departures import Departure

# Keys times values in the design. Up to this, each key gets a trial of its own, which tells which one
# decides.
_MOST_TO_TRY_APART = 30_000
Failures = dict[tuple[str, str], KeyPath]


def _failures(evaluation: Evaluation, rules: Iterable[Rule], departures: Iterable[Departure]) -> Failures:
    """Return the rule, subject and path of each error or warning once the departures are usual."""
    usual = {path: value for departure in departures for path, value in departure.restoring.items()}
    trial = Evaluation(with_values(evaluation.design(), usual), evaluation.rule_set)
    trial.run(rules)
    failed: Iterable[Result] = (
        one for one in trial.findings if one.outcome == "fail" and one.severity != "note"
    )
    return {
        (one.rule, one.subject): one.evidence.subject.path for one in failed if isinstance(one.evidence, Case)
    }


def _alone(
    evaluation: Evaluation, rules: Sequence[Rule], suspects: Sequence[Departure]
) -> dict[str, Failures]:
    """Return the failures with only one key made usual, by that key; nothing if that takes too long."""
    keys = dict.fromkeys(one.key for one in suspects)
    if len(keys) < 2 or len(keys) * evaluation.document.size > _MOST_TO_TRY_APART:
        return {}
    return {key: _failures(evaluation, rules, (one for one in suspects if one.key == key)) for key in keys}


def _weigh(evaluation: Evaluation, rules: Sequence[Rule], departures: Sequence[Departure]) -> None:
    known, whole_of = {(one.rule, one.subject) for one in evaluation.findings}, evaluation.study.whole_of
    lost = {key: path for key, path in _failures(evaluation, rules, departures).items() if key not in known}
    # By what hangs together, and then by key.
    near: dict[KeyPath, dict[str, dict[Departure, None]]] = {whole_of(path): {} for path in lost.values()}
    own: dict[tuple[KeyPath, str], list[Departure]] = {}
    for departure in departures:
        for holder in departure.holders:
            own.setdefault((holder, departure.key), []).append(departure)
            near.get(whole_of(holder), {}).setdefault(departure.key, {})[departure] = None
    for whole in (whole for whole, found in near.items() if not found):
        # It sums up others, as a conversion does.
        for departure in departures:
            near[whole].setdefault(departure.key, {})[departure] = None
    suspects = list(dict.fromkeys(one for keys in near.values() for found in keys.values() for one in found))
    ids = {rule for rule, _ in lost}
    alone = _alone(evaluation, [rule for rule in rules if rule.id in ids], suspects)
    for result, path in lost.items():
        keys = near[whole_of(path)]
        deciding = [key for key in keys if result in alone.get(key, ())]
        for key in deciding or keys:
            for departure in own.get((path[:2], key)) or keys[key]:
                departure.resting.append(result)
                if not deciding:
                    departure.companions = sorted({*departure.companions, *keys} - {key})


def weigh_departures(evaluation: Evaluation, rules: Sequence[Rule]) -> None:
    """Check again with all usual values at once, and tell each departure what rests on it."""
    if departures := evaluation.subjects("departure"):
        try:
            _weigh(evaluation, rules, departures)
        except InputError:
            for departure in departures:
                departure.gap = OutOfRange(
                    tr("what rests on this value, as the design does not fit together with the usual ones"),
                    tr("have the value confirmed, and record that in a waiver"),
                )


def count_families(evaluation: Evaluation) -> None:
    if required := evaluation.subjects("required_family"):
        wanted, whole_of = {one.family for one in required}, evaluation.study.whole_of
        ran = {
            (rule.info.family, one.path[:2])
            for rule, one, _ in evaluation.judged()
            if rule.info.family in wanted
        }
        ran = {(family, whole) for family, path in ran for whole in (whole_of(path), ())}
        for one in required:
            one.has_results = (one.family, one.path) in ran
