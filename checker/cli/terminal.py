"""Standard output and error, whatever their encoding and whether or not anyone still reads them."""

import codecs
import io
import os
import sys
from collections.abc import Iterable
from typing import TextIO

from checker.language import said
from checker.problems import Problem
from checker.reporting.lines import WIDTH, Line, defused, plain

_WIDEST = 120
_STAND_INS = dict(zip("│→…−–×·²³°₀₁₂µ″", [*"|>~--x*23", " deg", *'012u"'], strict=True))
_STAND_INS |= {"√": "sqrt", "≤": "<=", "≥": ">=", "≠": "!=", "„": '"', "“": '"', "§": "s.", "€": "EUR"}


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    """Return the nearest ASCII for a character that cannot be encoded, and the index at which to go on: `č`
    becomes `c`, and `σ` becomes `sigma`."""
    import unicodedata

    assert isinstance(error, UnicodeEncodeError)
    char = error.object[error.start]
    name = unicodedata.name(char, "")
    bare = unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode()
    greek = name.split()[-1].lower() if name.startswith("GREEK") else ""
    return _STAND_INS.get(char) or bare or greek or ascii(char)[1:-1], error.start + 1


codecs.register_error("nearest", _stand_in)


def write(text: str, stream: TextIO | None = None) -> None:
    """Write the text to the stream, or else to standard output. A reader that has gone away changes nothing
    about the verdict."""
    stream = stream or sys.stdout
    if stream is None:
        return
    encoding = stream.encoding or "utf-8"
    try:
        stream.write(said(text).encode(encoding, "nearest").decode(encoding))
        stream.flush()
    except OSError as error:
        # Python flushes once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        # Windows calls a closed pipe an invalid argument.
        if not isinstance(error, BrokenPipeError) and not (os.name == "nt" and error.errno == 22):
            raise


def write_utf8(text: str) -> None:
    """Write text that a program reads to standard output in UTF-8, whatever the console's code page."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    write(text)


def is_terminal(stream: TextIO | None) -> bool:
    return bool(stream and stream.isatty())


def width() -> int:
    try:
        return min(max(os.get_terminal_size(sys.stdout.fileno()).columns or WIDTH, 50), _WIDEST)
    except (OSError, ValueError, AttributeError):
        return WIDTH


def show(lines: Iterable[Line], stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    if os.environ.get("NO_COLOR") or not (is_terminal(stream) or os.environ.get("FORCE_COLOR")):
        write(plain(lines), stream)
        return
    from rich.console import Console
    from rich.segment import Segment, Segments

    console = Console(file=stream, force_terminal=True)
    segments = (
        Segment(text, console.get_style(style) if style else None)
        for line in lines
        for text, style in [*defused(line), ("\n", "")]
    )
    with console.capture() as captured:
        console.print(Segments(segments), crop=False, end="")
    write(captured.get(), stream)


def complain(problems: Iterable[Problem]) -> int:
    """Shows input errors, and gives their exit code."""
    from checker.reporting.text_findings import problem_lines

    show((line for problem in problems for line in problem_lines(problem, width())), sys.stderr)
    return 2
