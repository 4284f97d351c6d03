"""Terminal text as lines of styled pieces. No piece is ever read as markup."""

from collections.abc import Iterable, Iterator
from typing import TypeAlias

from checker.language import said
from checker.reporting.wording import printable

WIDTH = 80
# Text, and a style in rich's words.
Span: TypeAlias = tuple[str, str]
Line: TypeAlias = list[Span]


def wrapped(
    text: str, width: int, indent: str = "  ", hanging: str | None = None, style: str = ""
) -> Iterator[Line]:
    """Yield the text in lines that break between words, but not between a number and its unit. A word that is
    too long stays whole."""
    text, hanging = printable(text), indent if hanging is None else hanging
    while len(text) > (room := max(width - len(indent), 20)):
        cut = text.rfind(" ", 0, room + 1)
        if cut > 0 and text[cut - 1].isdigit():
            cut = max(text.rfind(" ", 0, cut), 0) or cut
        if cut <= 0 and (cut := text.find(" ", room)) < 0:
            break
        yield [(indent + text[:cut].rstrip(), style)]
        text, indent = text[cut + 1 :].lstrip(), hanging
    yield [(indent + text, style)]


def flowed(spans: Iterable[Span], width: int) -> Iterator[Line]:
    """Yield lines with the spans two spaces apart, going on to an indented line where they do not fit."""
    line: Line = []
    used = 0
    for text, style in spans:
        text = printable(text)
        if line and used + 2 + len(text) > width:
            yield line
            line, used = [("  ", "")], 2
        gap = "  " if line else ""
        line += [(gap, ""), (text, style)]
        used += len(gap) + len(text)
    yield line


def defused(line: Line) -> Line:
    """Return the line in a form that is no command to a CI runner. Runners obey `::command` at the start of a
    log line and `##[command]` anywhere in it."""
    line = [(said(text), style) for text, style in line]
    whole = "".join([text for text, _ in line])
    if "##" in whole:
        line = [(text.replace("##[", "## [").replace("##vso[", "## vso["), style) for text, style in line]
    return [("> ", ""), *line] if whole.lstrip().startswith("::") else line


def plain(lines: Iterable[Line]) -> str:
    return "".join(["".join([text for text, _ in defused(line)]) + "\n" for line in lines])
