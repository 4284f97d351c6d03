"""`--watch`: checks again on each save, and has an open HTML report reload itself."""

import gc
import json
import os
import secrets
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from urllib.parse import quote

from checker.cli import terminal
from checker.cli.saving import save
from checker.design.recognition import design_document, is_yaml_name, may_be_design
from checker.design.skipped_files import stray_warnings
from checker.engine.results import Report
from checker.language import tr
from checker.problems import InputError
from checker.reading.discovery import CONFIG_NAMES, files_below
from checker.reading.files import read_bytes

# A page from a file may fetch nothing, but may load a script beside it, which tells the latest stamp.
_RELOADER = """<script>setInterval(() => {{
  const probe = Object.assign(document.createElement("script"), {{src: {source} + "?" + Date.now()}});
  probe.onload = probe.onerror = () => {{
    probe.remove();
    if (window.checkStamp && window.checkStamp !== "{stamp}") location.reload();
  }};
  document.head.append(probe);
}}, 700);</script>"""
_QUIET_MILLISECONDS = 100


class LivePages:
    """The HTML outputs. When the watch ends they are plain reports again."""

    def __init__(self, paths: Iterable[str]) -> None:
        self.paths, self.plain = list(paths), dict[str, str]()

    def publish(self, path: str, page: str) -> None:
        stamp, beside = secrets.token_hex(8), f"{path}.stamp.js"
        script = _RELOADER.format(source=json.dumps("./" + quote(Path(beside).name)), stamp=stamp)
        head, end, tail = page.rpartition("</body>")
        save(path, head + script + end + tail)
        self.plain[path] = page
        save(beside, f'window.checkStamp = "{stamp}";\n')

    def close(self) -> None:
        for path, page in self.plain.items():
            with suppress(InputError, OSError):
                save(path, page)
                Path(f"{path}.stamp.js").unlink()


def _stamp(file: Path) -> tuple[int, int] | None:
    try:
        return (status := file.stat()).st_mtime_ns, status.st_size
    except OSError:
        return None


@lru_cache(maxsize=2**16)
def _counts(file: Path, stamp: tuple[int, int] | None) -> bool:
    """Whether a file in a watched folder bears on the verdict. A report that is written there does not."""
    if is_yaml_name(file.name) or any(stray_warnings([str(file)], ())):
        return True
    try:
        return may_be_design(file.name) and design_document(read_bytes(str(file)), str(file)) is not None
    except InputError:
        return True


def _state(paths: list[str], report: Report) -> dict[Path, tuple[int, int] | None]:
    """Return the modification time, in ns, and the size of every file that bears on the verdict, or would if
    it were there. A missing file has None."""
    problems = (problem.path for problem in report.all_problems() if problem.path)
    named = dict.fromkeys(map(Path, (*paths, *report.inputs, *problems)))
    files = {path for path in named if not path.is_dir()}
    below = (Path(file) for path in named if path.is_dir() for file in files_below(str(path), []))
    files |= {file for file in below if _counts(file, _stamp(file))}
    files |= {file.parent / name for file in files for name in CONFIG_NAMES}
    return {file: _stamp(file) for file in files}


def watch(paths: list[str], check: Callable[[], Report], pages: LivePages) -> int:
    """Check again on each save until interrupted, and return the exit code of the last check."""
    import watchfiles

    gc.enable()
    report = Report([])
    code = 2
    try:
        while True:
            before = _state(paths, report)
            if terminal.is_terminal(sys.stdout):
                terminal.write("\x1b[2J\x1b[H")
            report = check()
            code, seen = report.exit_code, _state(paths, report) | before
            terminal.write(tr("Watching for changes; Ctrl+C ends it.") + "\n\n")
            folders = {str(folder) for file in seen if (folder := file.resolve().parent).is_dir()} or {
                os.curdir
            }
            # Folders, as editors save by replacing a file. The timeout covers drives that send no events.
            for _ in watchfiles.watch(
                *folders,
                watch_filter=None,
                recursive=False,
                step=_QUIET_MILLISECONDS,
                rust_timeout=1000,
                yield_on_timeout=True,
            ):
                now = _state(paths, report)
                if any(seen.get(file) != (now[file] if file in now else _stamp(file)) for file in seen | now):
                    break
    except KeyboardInterrupt:
        return code
    finally:
        pages.close()
