"""Guesses what a line with a syntax error was meant to be, so that one run can report the errors after it.
The guess is never checked as a design: the file stays invalid."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import yaml

from checker.language import tr
from checker.reading import scanning

MOST_SLIPS, LARGEST_TEXT = 30, 300_000
_NEAR = 12


class Mended(NamedTuple):
    text: str
    # From 0.
    line: int
    cause: str


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def _guesses(lines: list[str], index: int) -> Iterator[tuple[str, str]]:
    line = lines[index]
    code, content = re.sub(r"\s+#.*", "", line).rstrip(), line.lstrip()
    if not content or content.startswith("#"):
        return
    for opening, closing in ("{}", "[]"):
        if (open_ones := code.count(opening) - code.count(closing)) > 0:
            yield (
                code + closing * open_ones,
                tr("A closing {closing} is missing at the end of this line.", closing=closing),
            )
    for quote in "\"'":
        if code.count(quote) % 2:
            yield code.replace(quote, " "), tr("A closing quote is missing.")
    if tight := re.match(r"[ -]*\w+:(?=\S)", line):
        yield f"{tight[0]} {line[tight.end() :]}", tr("A key needs a space after its colon.")
    elif bare := re.match(r"[ -]*[a-z_]+(?= +[^:]+$)", code):
        yield f"{bare[0]}:{line[bare.end() :]}", tr("A key needs a colon and a space after it.")
    if text := re.match(r"([ -]*\w+: +)([^\[{\"'].*: .*)", code):
        yield text[1] + text[2].replace(":", " "), tr("Quote a text that holds a colon.")
    if gap := re.search(r"(?<=: )([^\s,{\[]+(?: [^\s,:]+)?) (?=\w+: )", code) if "{" in code else None:
        yield f"{code[: gap.end() - 1]},{code[gap.end() :]}", tr("A comma is missing between two keys.")
    has_tab = "\t" in line[: len(line) - len(content)]
    near = sorted(
        range(max(index - _NEAR, 0), min(index + _NEAR, len(lines))), key=lambda other: abs(other - index)
    )
    is_item = content.startswith("- ")
    alike = (
        lines[other] for other in near if other != index and lines[other].strip() and "\t" not in lines[other]
    )
    depths = (
        _indent(other) + (2 if other.lstrip().startswith("- ") and not is_item else 0)
        for other in alike
        if not is_item or other.lstrip().startswith("- ")
    )
    for depth in dict.fromkeys(depths):
        if has_tab:
            yield " " * depth + content, tr("YAML does not allow a tab here. Indent with spaces.")
        elif depth != _indent(line):
            yield (
                " " * depth + content,
                tr(
                    "This line is indented by {line} spaces. Give it {depth}, like the lines beside it.",
                    line=_indent(line),
                    depth=depth,
                ),
            )


def _reach(text: str) -> float:
    """Return the line of the text's first syntax error, counted from 0; infinity if it has none."""
    next_event = scanning.events_of(scanning.spaced(text))
    try:
        while not isinstance(next_event(), yaml.StreamEndEvent):
            pass
    except yaml.MarkedYAMLError as error:
        return error.problem_mark.line if error.problem_mark else -1
    return float("inf")


def mend(text: str, error: yaml.MarkedYAMLError) -> Mended | None:
    """Return the change of one line with which parsing gets furthest, or None unless it gets well past the
    error."""
    if error.problem_mark is None:
        return None
    lines = text.split("\n")
    at = min(error.problem_mark.line, len(lines) - 1)
    opened = (
        [min(error.context_mark.line, at)]
        if error.context_mark and "block" not in (error.context or "")
        else []
    )
    best, reached = None, float(at + 1)
    for index in dict.fromkeys([*opened, at, max(at - 1, 0)]):
        for line, cause in _guesses(lines, index):
            tried = "\n".join([*lines[:index], line, *lines[index + 1 :]])
            if (own := _reach(tried)) > reached:
                best, reached = Mended(tried, index, cause), own
    return best
