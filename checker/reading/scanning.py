"""YAML's events, the same with and without libyaml."""

import re
from collections.abc import Callable
from typing import Any

import yaml

# The plain scalars that stand for no value.
EMPTY = frozenset(("", "~", "null", "Null", "NULL"))
_QUOTED = r"""(?<![^\s,\[{])(?:"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
_QUOTED_OR_TIGHT_COLON = re.compile(rf"({_QUOTED})|:(?=[,\[\]{{}}])")


class _PythonLoader(yaml.BaseLoader):
    """A loader that takes a tab between words for a space, and a `?` inside a word for a letter, as libyaml
    does."""

    in_word = False

    def peek(self, index: int = 0) -> str:
        char: str = super().peek(index)
        if char == "\t" and self.in_word and self.allow_simple_key and self.column + index <= self.indent:
            raise yaml.scanner.ScannerError(None, None, "found a tab in the indentation", self.get_mark())
        if char == "\t" and (self.flow_level or not self.allow_simple_key):
            return " "
        return "x" if char == "?" and self.in_word else char

    def scan_plain(self) -> Any:
        self.in_word = True
        token = super().scan_plain()
        self.in_word = False
        return token


def events_of(text: str) -> Callable[[], Any]:
    """Return a function that gives the text's next YAML event on each call."""
    loader: Any = getattr(yaml, "CBaseLoader", _PythonLoader)
    next_event: Callable[[], Any] = loader(text).get_event
    return next_event


def exact_events_of(text: str) -> Callable[[], Any]:
    """Return a function that gives the next event, as `events_of` does, but without libyaml where that would
    need the text changed."""
    return events_of(text) if spaced(text) == text else _PythonLoader(text).get_event


def is_tight_colon(error: yaml.MarkedYAMLError) -> bool:
    """Return whether the error is about a colon as in `{pads:}`, which libyaml alone refuses."""
    return error.problem == "found unexpected ':'"


def spaced(text: str) -> str:
    return _QUOTED_OR_TIGHT_COLON.sub(lambda found: found[1] or ": ", text)
