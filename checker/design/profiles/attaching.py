"""The profiles that the pipelines of a design name."""

from collections.abc import Collection
from hashlib import sha256

from checker.design.attachment import Attachment, named_file
from checker.design.levels import LevelsFile
from checker.design.profiles.tables import Profiles, read_profiles
from checker.design.sheets import row_fault
from checker.language import joined, tr
from checker.problems import InputError, choices_hint, quoted
from checker.reading import Document, KeyPath, read_bytes
from checker.reading.limits import MAX_PROBLEMS


class ProfileFiles:
    """The files of profiles that a design names. Each is read once, however many pipelines name it."""

    def __init__(self, document: Document, pipelines: Collection[str]) -> None:
        self.document, self.pipelines = document, pipelines
        # By what `levels` says: the path, the hash and the content.
        self.read: dict[tuple[object, ...], tuple[str, str, Profiles] | None] = {}

    def _require_known_names(self, profiles: Profiles, path: str) -> None:
        """Raise `InputError` for rows that name no pipeline of the design. A row with a misspelt pipeline
        would be lost, and may be the one with the least cover."""
        problems = []
        for name, survey in profiles.surveys.items():
            if name in profiles.named_in_rows and name not in self.pipelines:
                number = (survey.rows or survey.crossings)[0].number
                cause = tr(
                    "the design has no pipeline {name}.{hint} Keep the profiles of other designs on sheets "
                    "of their own.",
                    name=quoted(name),
                    hint=choices_hint(name, self.pipelines),
                )
                cause = cause if name else tr("it names no pipeline.")
                problems.append(row_fault(path, number, cause))
        if problems:
            raise InputError(problems[:MAX_PROBLEMS])

    def attachment(self, pipeline: str, levels: LevelsFile, place: KeyPath) -> Attachment | None:
        """Return a pipeline's profile as an attachment whose content is a `Survey`, or None for a file whose
        faults have been raised before."""
        named = (
            {name: header for name, header in vars(levels.columns).items() if header}
            if levels.columns
            else {}
        )
        if (key := (levels.file, levels.sheet, *named.items())) not in self.read:
            self.read[key] = None
            data = read_bytes(path := named_file(levels.file, self.document, place))
            profiles = read_profiles(data, path, levels.sheet, named)
            if pipeline in profiles.surveys:
                self._require_known_names(profiles, path)
            self.read[key] = path, sha256(data).hexdigest(), profiles
        if (found := self.read[key]) is None:
            return None
        path, digest, surveys = found[0], found[1], found[2].surveys
        if pipeline not in surveys and list(surveys) != [""]:
            message = tr(
                "`file`: it has no profile of {pipeline}, only of {others}. Name the pipeline in its "
                "column, or give `sheet`.",
                pipeline=quoted(pipeline),
                others=joined(", ", map(quoted, list(surveys)[:10])),
            )
            raise InputError([self.document.problem(message, (*place, "file"))])
        return Attachment(path, digest, surveys[pipeline if pipeline in surveys else ""])
