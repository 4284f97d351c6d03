"""The makers that a config adds, and the catalogues with which it replaces a maker's."""

import re
from pathlib import Path

from checker.catalogue import BUILT_IN_MAKERS
from checker.design.catalogue_file import read_catalogue
from checker.design.maker import MAKER_FILE, Maker, MakerFile, built_in_maker
from checker.design.validation import validate_file
from checker.engine.config import Config
from checker.engine.results import Change
from checker.language import tr
from checker.problems import InputError, Problem, quoted
from checker.reading import KeyPath, read_document


class OwnMakers:
    def __init__(self, config: Config) -> None:
        self.config, self.makers = config, dict[str, Maker]()
        self.problems: list[Problem] = []
        self.changes: list[Change] = []
        # All that was read, and the rule files in the makers' folders with the name of each one's maker.
        self.files: list[str] = []
        self.rule_files: dict[str, str] = {}
        for index, typed in enumerate(config.file.maker_paths or ()):
            try:
                self._add_folder(Path(config.path_of(typed)), ("maker_paths", index))
            except InputError as error:
                self.problems += error.problems
        for name, typed in (config.file.catalogues or {}).items():
            try:
                self._add_catalogue(name, config.path_of(typed))
            except InputError as error:
                self.problems += error.problems

    def _require_name(self, name: str, place: KeyPath) -> None:
        if not re.fullmatch("[a-z][a-z0-9_]*", name):
            message = tr(
                "{name} cannot be a name: use small letters, digits and underscores.", name=quoted(name)
            )
            raise InputError([self.config.document.problem(message, place)])

    def _with_catalogue(self, maker: Maker, path: str) -> Maker:
        self.files.append(path)
        return maker._replace(catalogue=read_catalogue(path))

    def _add_folder(self, folder: Path, place: KeyPath) -> None:
        self._require_name(name := folder.name, place)
        if name in (*BUILT_IN_MAKERS, *self.makers):
            message = tr("There is already a maker {name}. Rename the folder.", name=quoted(name))
            raise InputError([self.config.document.problem(message, place)])
        self.files.append(str(folder / MAKER_FILE))
        file = validate_file(MakerFile, document := read_document(self.files[-1]))
        if file.method:
            raise InputError(
                [document.problem(tr("The method is that of the maker in `like`."), ("method",))]
            )
        maker = built_in_maker(file.like or "generic").changed_by(name, file)
        path = file.catalogue and str(folder / file.catalogue.replace("\\", "/"))
        self.makers[name] = self._with_catalogue(maker, path) if path else maker
        self.rule_files |= dict.fromkeys(map(str, sorted(folder.glob("*.rules.yaml"))), name)

    def _add_catalogue(self, name: str, path: str) -> None:
        """Give a maker the catalogue in that file. A new name becomes a maker like `generic`."""
        self._require_name(name, ("catalogues", name))
        maker = self.makers.get(name) or built_in_maker(name if name in BUILT_IN_MAKERS else "generic")
        named = maker._replace(name=name, lineage=tuple(dict.fromkeys((name, *maker.lineage))))
        self.makers[name] = self._with_catalogue(named, path)
        text = tr("the catalogue is {file}", file=Path(path).name)
        self.changes.append(Change(f"maker {name}", text, self.config.document.path))
