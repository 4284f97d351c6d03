"""YAML's syntax errors, with the likely cause."""

import re

import yaml

from checker.language import tr, word
from checker.problems import Place, Problem
from checker.reading.document import Document
from checker.reading.limits import MAX_NESTING

_NO_COLON = "expected ':'"
_CAUSES = (
    ("mapping values are not allowed", tr("Check the indentation, and quote any text that holds a colon.")),
    ("',' or '}'", tr("A closing brace or a comma is missing.")),
    ("',' or ']'", tr("A closing bracket or a comma is missing.")),
    ("end of stream", tr("A closing quote, brace or bracket is missing.")),
    ("cannot start any token", tr("Quote a value that starts with %, @ or a backtick.")),
)
# Where the parser names no cause, the form of the line may.
_FORMS = (
    (r" *-?\{", tr("An entry of a list starts with a dash and a space.")),
    (r"[ -]*\w+: +\{[^{}:]*\} *\S", tr("Quote a text that starts with a brace.")),
)


def _cause(problem: str, source: str) -> str:
    """Return the likely cause, from the parser's words and the line at fault."""
    causes = [cause for sign, cause in _CAUSES if sign in problem]
    causes += [cause for form, cause in _FORMS if re.match(form, source)]
    if causes:
        return causes[0]
    return (
        tr("A key needs a colon and a space after it.")
        if _NO_COLON in problem
        else tr("Check the indentation.")
    )


def explain_syntax_error(error: yaml.MarkedYAMLError, document: Document) -> Problem:
    mark = error.problem_mark or error.context_mark
    line, column = (mark.line + 1, mark.column + 1) if mark else (1, 1)
    opened = error.context_mark.line + 1 if error.context_mark else line
    if line > document.text.rstrip("\n").count("\n") + 1:
        line, column = min(opened, line - 1) or 1, 1
    problem = error.problem or tr("it cannot be read")
    if re.match(r"[ -]*\t", document.source_line(line)) or "tab" in problem or r"'\t'" in problem:
        message = tr("YAML does not allow a tab here. Indent with spaces.")
    elif "nesting depth" in problem:
        message = tr("Nested too deeply: the limit is {max_nesting} levels.", max_nesting=MAX_NESTING)
    elif document.source_line(line).startswith("```"):
        message = tr("This line is a Markdown fence, not YAML. Remove it, and the one that closes it.")
    else:
        cause = _cause(problem, document.source_line(opened if _NO_COLON in problem else line))
        since = tr(" in what starts on line {line}", line=opened) if opened != line else ""
        message = tr(
            "Invalid YAML: {problem}{since}. {cause}", problem=word(problem), since=since, cause=cause
        )
    return document.problem_at(message, Place(line, column, line, column + 1))
