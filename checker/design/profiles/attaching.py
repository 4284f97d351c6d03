"""The profiles that the pipelines of a design name."""

from hashlib import sha256

from checker.design.attachment import Attachment, named_file
from checker.design.levels import LevelsFile
from checker.design.profiles.tables import Profiles, read_profiles
from checker.language import joined, tr
from checker.problems import InputError, quoted
from checker.reading import Document, KeyPath, read_bytes


class ProfileFiles:
    """Each file is read once, however many pipelines name it."""

    def __init__(self, document: Document) -> None:
        self.document = document
        # By what `levels` says: the path, the hash and the content.
        self.read: dict[tuple[object, ...], tuple[str, str, Profiles] | None] = {}

    def attachment(self, pipeline: str, levels: LevelsFile, place: KeyPath) -> Attachment | None:
        """Its content is a `Survey`. None for a file whose faults have been raised before."""
        named = (
            {name: header for name, header in vars(levels.columns).items() if header}
            if levels.columns
            else {}
        )
        if (key := (levels.file, levels.sheet, *named.items())) not in self.read:
            self.read[key] = None
            data = read_bytes(path := named_file(levels.file, self.document, place))
            self.read[key] = path, sha256(data).hexdigest(), read_profiles(data, path, levels.sheet, named)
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
