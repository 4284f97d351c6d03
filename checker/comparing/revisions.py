"""Writes a design as a git revision has it into a folder, with its config and the files that those name."""

import os
import subprocess
from pathlib import Path, PurePosixPath

from checker.design.attachment import SUFFIXES
from checker.design.maker import MAKER_FILE
from checker.design.named_files import files_named_in
from checker.design.recognition import may_be_design
from checker.language import tr
from checker.problems import InputError, Problem, quoted
from checker.reading.discovery import CONFIG_NAMES, is_yaml

_LINK = "120000"
_MOST_LINKS = 8


def _git(*arguments: str, failure: str, given: bytes = b"") -> bytes:
    try:
        done = subprocess.run(["git", *arguments], input=given, capture_output=True, check=False)
    except OSError:
        raise InputError([Problem(tr("A revision needs git, and that is not installed."))]) from None
    except ValueError:
        raise InputError([Problem(failure)]) from None
    if done.returncode:
        raise InputError([Problem(failure)])
    return done.stdout


class Revision:
    """A git revision whose files can be written into a folder. Raises `InputError` if git does not know
    it."""

    def __init__(self, name: str, folder: Path) -> None:
        self.name, self.folder = name, folder
        outside = tr(
            "{name} can only be a git revision, and this folder is in no repository.", name=quoted(name)
        )
        self.top = Path(os.fsdecode(_git("rev-parse", "--show-toplevel", failure=outside).rstrip(b"\r\n")))
        self._unknown = tr("Unknown git revision {name}. In CI, fetch it first.", name=quoted(name))
        tree = _git("rev-parse", "--verify", "--end-of-options", f"{name}^{{tree}}", failure=self._unknown)
        listing = _git("ls-tree", "-rz", "--full-tree", tree.decode().strip(), failure=self._unknown)
        # By path: the mode and the hash.
        self.files: dict[str, tuple[str, str]] = {}
        for line in filter(None, os.fsdecode(listing).split("\0")):
            (mode, kind, own), path = line.partition("\t")[0].split(), line.partition("\t")[2]
            if kind == "blob" and not {"..", ".git"} & set(path.replace("\\", "/").lower().split("/")):
                self.files[path] = mode, own
        # So that a design may name a file anywhere in it.
        (folder / ".git").mkdir(parents=True)

    def _contents(self, paths: list[str]) -> list[bytes]:
        given = "".join(f"{self.files[path][1]}\n" for path in paths).encode()
        output, found, at = _git("cat-file", "--batch", failure=self._unknown, given=given), [], 0
        for _ in paths:
            start = output.index(b"\n", at) + 1
            size = output[at:start].split()[-1]
            if not size.isdigit():
                raise InputError([Problem(self._unknown)])
            found.append(output[start : start + int(size)])
            at = start + int(size) + 1
        return found

    def _write(self, paths: list[str]) -> list[bytes]:
        """Write these files of the revision into the folder, and return their contents. A link is written as
        the file that it leads to, if the revision has that."""
        contents = self._contents(paths)
        for index, path in enumerate(paths):
            real = path
            for _ in range(_MOST_LINKS):
                if self.files[real][0] != _LINK:
                    break
                target = _normal(PurePosixPath(real).parent / os.fsdecode(contents[index]))
                if target not in self.files:
                    break
                real, contents[index] = target, self._contents([target])[0]
            self._put(path, contents[index])
        return contents

    def _put(self, path: str, data: bytes) -> None:
        (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / path).write_bytes(data)

    def _below(self, path: str) -> list[str]:
        return [one for one in self.files if path == "." or one == path or one.startswith(f"{path}/")]

    def find(self, typed: str) -> str | None:
        """Return the path from the repository's top, or None if the revision has nothing there. `typed`
        counts from the current folder, or else from the top as in git."""
        here = os.path.relpath(
            Path(typed).resolve() if Path(typed).is_absolute() else Path.cwd().resolve() / typed,
            self.top.resolve(),
        )
        paths = (_normal(PurePosixPath(one.replace("\\", "/"))) for one in (here, typed))
        return next((path for path in paths if self._below(path)), None)

    def export(self, path: str) -> Path:
        """Write a design or a folder out of the revision, and return where it now lies."""
        wanted = [one for one in self._below(path) if one == path or may_be_design(one)]
        # Rule files are small, and a config may name whole folders of them.
        wanted += [one for one in self.files if is_yaml(one) or PurePosixPath(one).name in CONFIG_NAMES]
        wanted = list(dict.fromkeys(wanted))
        # Tables can be large. Empty ones stand in for them until it is known which are named.
        tables = {one for one in self.files if one.lower().endswith(SUFFIXES)} - set(wanted)
        for table in tables:
            self._put(table, b"")
        own = set(self._below(path))
        named = {
            _normal(PurePosixPath(Path(os.path.relpath(file, self.folder)).as_posix()))
            for one, data in zip(wanted, self._write(wanted), strict=True)
            if tables and (one in own or PurePosixPath(one).name in (*CONFIG_NAMES, MAKER_FILE))
            for file in files_named_in(data, str(self.folder / one))
        }
        self._write(sorted(named & tables))
        return self.folder / path


def _normal(path: PurePosixPath) -> str:
    return os.path.normpath(path).replace("\\", "/")
