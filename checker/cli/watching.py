"""`--watch`: checks again on each save, and has an open HTML report reload itself."""

import gc
import json
import os
import secrets
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from checker.cli import terminal
from checker.cli.saving import save
from checker.design.recognition import may_be_design
from checker.engine.results import Report
from checker.language import tr
from checker.problems import InputError
from checker.reading.discovery import CONFIG_NAMES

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


def _state(paths: list[str], report: Report) -> dict[Path, tuple[int, int] | None]:
    """Of every file that bears on the verdict, or would if it were there."""
    named = [
        Path(path) for path in (*paths, *report.inputs, *(p.path for p in report.all_problems() if p.path))
    ]
    files = {
        file
        for path in named
        for file in (
            filter(lambda f: may_be_design(str(f)), path.rglob("*.y*ml")) if path.is_dir() else [path]
        )
    }
    files |= {file.parent / name for file in list(files) for name in CONFIG_NAMES}
    found: dict[Path, tuple[int, int] | None] = dict.fromkeys(files)
    for file in files:
        with suppress(OSError):
            found[file] = (status := file.stat()).st_mtime_ns, status.st_size
    return found


def watch(paths: list[str], check: Callable[[], Report], pages: LivePages) -> int:
    """Gives the exit code of the last check."""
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
                if any(seen.get(file) != now for file, now in _state(paths, report).items()):
                    break
    except KeyboardInterrupt:
        return code
    finally:
        pages.close()
