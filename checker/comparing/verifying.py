"""Whether a report belongs to a design, and whether the rules in force give its verdict."""

from collections.abc import Iterator
from typing import NamedTuple

from checker.comparing.comparison import counterpart
from checker.comparing.stamp import Claim, Stamp
from checker.engine.results import FileReport
from checker.language import tr, word

_OF_THE_DESIGN = {
    "design": tr("The design is not the one that the report was made from."),
    "files": tr("A file that the design names is not the one that the report was made from."),
}
_OF_THE_CHECK = {
    "rules": tr("The report was made with other rules, limits or packs."),
    "config": tr("The report was made with another config."),
    "options": tr(
        "The report was made with another baseline, `--no-waivers`, `--allow-unchecked` or `--fail-on`."
    ),
    "catalogues": tr("The report was made with other catalogues."),
    "code": tr("The report was made by another version of the checker."),
}


class Verification(NamedTuple):
    # Why the report does not hold for the design; empty if it does.
    faults: list[str]
    # What else differs.
    remarks: list[str]


def _standing(claim: Claim) -> str:
    return word(claim.verdict) + tr(" (incomplete)") * (not claim.is_complete and claim.verdict != "invalid")


def _of_the_design(claim: Claim, now: Claim) -> Iterator[str]:
    if claim.parts:
        yield from (text for part, text in _OF_THE_DESIGN.items() if claim.parts.get(part) != now.parts[part])
    elif claim.design_hash != now.design_hash:
        yield _OF_THE_DESIGN["design"]
    elif claim.file_hashes != now.file_hashes:
        yield _OF_THE_DESIGN["files"]


def _of_the_results(claim: Claim, now: Claim, is_same_check: bool) -> Iterator[str]:
    if (claim.verdict, claim.is_complete) != (now.verdict, now.is_complete):
        yield tr(
            "The report says {claimed}, and these rules give {found}.",
            claimed=_standing(claim),
            found=_standing(now),
        )
    # Another release may word a finding differently.
    count = 5 if is_same_check else 4
    claimed, found = ({tuple(one[:count]): one for one in own.findings} for own in (claim, now))
    for rule, subject, _, _, message in (one for key, one in found.items() if key not in claimed):
        yield tr(
            "The report lacks {rule} on {subject}: {message}", rule=rule, subject=subject, message=message
        )
    for rule, subject, _, _, message in (one for key, one in claimed.items() if key not in found):
        yield tr(
            "Only the report has {rule} on {subject}: {message}", rule=rule, subject=subject, message=message
        )


def _claim_for(now: Claim, claims: list[Claim]) -> Claim | None:
    """Return the report's claim about this design, or None if there is none. Among several designs, that is
    the one with the same text, or else with the same name."""
    same = [one for one in claims if not any(_of_the_design(one, now))]
    by_path = {one.path: one for one in same or claims}
    path = counterpart(now.path, by_path)
    return by_path[path] if path is not None else next(iter(same), None)


def verify(stamp: Stamp, file: FileReport) -> Verification:
    """Return the faults and remarks from comparing a report's stamp with `file`, a valid design as it is
    checked now."""
    now = Claim.of(file)
    if (claim := _claim_for(now, stamp.claims)) is None:
        return Verification([tr("None of the report's designs is this one.")], [])
    faults = [tr("The report has been edited since it was written.")] * stamp.is_edited
    faults += _of_the_design(claim, now)
    remarks = [
        text
        for part, text in _OF_THE_CHECK.items()
        if claim.parts.get(part, now.parts[part]) != now.parts[part]
    ]
    if not claim.parts and claim.verdict != "invalid":
        remarks.append(_OF_THE_CHECK["code"])
    return Verification([*faults, *_of_the_results(claim, now, claim.parts == now.parts)], remarks)
