"""Builds a document from PyYAML's event stream. Scalars stay text: the models give them types."""

import re
from contextlib import suppress
from typing import Any

import yaml

from checker.language import tr
from checker.problems import InputError, Place, Problem, quoted
from checker.reading import limits, scanning
from checker.reading.decoding import tidy
from checker.reading.document import Document, Extra, Mapping, Mark, Marks, Node, Position, Sequence
from checker.reading.entry_lines import MOST_DEPTH, PLACEHOLDER, EntryLine, take_entry_lines
from checker.reading.scanning import EMPTY
from checker.reading.syntax_errors import explain_syntax_error
from checker.reading.value_count import has_too_many_values

# Types are compared with `is`, for speed; the marks of an event are never None.
events: Any = yaml.events
_SPECIAL_STARTS = frozenset(("<<", "x-"))
_TOO_MANY_VALUES = tr("Too many values: the limit is {max_values:,}.", max_values=limits.MAX_VALUES)
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def parse_document(text: str, path: str, *, may_be_empty: bool = False) -> Document:
    """Return the document in a YAML text. Raises `InputError` if there is no tree to be had; lesser faults go
    to `Document.problems`."""
    document = Document(path, tidy(text))
    if bad := _UNPRINTABLE.search(document.text):
        line = document.text.count("\n", 0, bad.start()) + 1
        column = bad.start() - document.text.rfind("\n", 0, bad.start())
        message = tr(
            "The control character U+{bad:04X} cannot stand in a YAML file. Remove it.", bad=ord(bad[0])
        )
        raise InputError([document.problem_at(message, Place(line, column, line, column + 1))])
    if has_too_many_values(document.text):
        raise InputError([Problem(_TOO_MANY_VALUES, path)])
    document.root = _build_with_entry_lines(document) or _build_past_slips(document)
    if document.root is None:
        if not may_be_empty:
            raise InputError([document.problem(tr("The file is empty."))])
        document.root = Mapping()
    return document


def _build_with_entry_lines(document: Document) -> Node:
    """Return the tree; None if the text has no such lines or any fault, which PyYAML alone should word."""
    rows, rest = take_entry_lines(document.lines)
    with suppress(yaml.MarkedYAMLError, InputError):
        if rows and (root := _Builder(document, rest, rows).build()) and not (rows or document.problems):
            return root
    document.has_aliases = False
    return None


def _build_past_slips(document: Document) -> Node:
    text, slips = document.text, list[Problem]()
    while True:
        try:
            return _build(document, text, slips)
        except yaml.MarkedYAMLError as error:
            from checker.reading import error_recovery

            is_worth_it = len(slips) < error_recovery.MOST_SLIPS and len(text) < error_recovery.LARGEST_TEXT
            if not (mended := error_recovery.mend(text, error) if is_worth_it else None):
                raise InputError([*document.problems, explain_syntax_error(error, document)]) from None
            line, text = document.source_line(mended.line + 1), mended.text
            column = len(line) - len(line.lstrip(" ")) + 1
            place = Place(mended.line + 1, column, mended.line + 1, len(line) + 1)
            slips.append(document.problem_at(tr("Invalid YAML. {cause}", cause=mended.cause), place))


def _build(document: Document, text: str, known: list[Problem]) -> Node:
    document.problems[:] = known
    try:
        return _Builder(document, text).build()
    except yaml.MarkedYAMLError as error:
        if not scanning.is_tight_colon(error):
            raise
    document.problems[:] = known
    return _Builder(document, scanning.spaced(text)).build()


class _Builder:
    def __init__(self, document: Document, text: str, rows: dict[int, list[EntryLine]] | None = None) -> None:
        """The `rows` of entries are read already. Each is taken out as its placeholder is met."""
        self.document, self.rows = document, rows or {}
        self.next_event = scanning.events_of(text)
        self.anchors: dict[str, tuple[Node, int, Mark]] = {}
        # Keys and values repeat endlessly, so each text is kept once.
        self.texts: dict[str, str] = {}
        self.values = 0
        self.aliased_values = 0

    def build(self) -> Node:
        self.next_event()
        root: Node = None
        while type(start := self.next_event()) is events.DocumentStartEvent:
            node, _, _ = self.node(self.next_event(), 0)
            self.next_event()
            if root is None:
                root = node
            elif node is not None:
                self.report(tr("A second YAML document starts here. Keep one per file."), start.start_mark)
        self.document.size = self.values
        return root

    def report(self, message: str, start: Mark, end: Mark | None = None) -> None:
        self.document.problems.append(
            self.document.problem_at(message, self.document.place_between(start, end))
        )
        if len(self.document.problems) >= limits.MAX_PROBLEMS:
            raise InputError(self.document.problems)

    def refuse(self, message: str, start: Mark) -> InputError:
        self.report(message, start)
        return InputError(self.document.problems)

    def node(self, event: Any, depth: int, key: str = "") -> tuple[Node, Mark, Mark | None]:
        """The node that starts with `event`, its end, and its anchor if it is an alias."""
        kind = type(event)
        if kind is events.AliasEvent:
            return self.alias(event)
        if event.tag:
            tag = event.tag.replace("tag:yaml.org,2002:", "!!")
            where = tr(" on {key}", key=quoted(key)) if key else ""
            self.report(
                tr("The YAML tag {tag}{where} is not supported. Remove it.", tag=quoted(tag), where=where),
                event.start_mark,
            )
        values_before = self.values
        self.count(1, event.start_mark)
        node: Node
        if kind is events.ScalarEvent:
            node, end = None if event.value in EMPTY and not event.style else event.value, event.end_mark
        elif depth >= limits.MAX_NESTING:
            raise self.refuse(
                tr("Nested too deeply: the limit is {max_nesting} levels.", max_nesting=limits.MAX_NESTING),
                event.start_mark,
            )
        elif kind is events.MappingStartEvent:
            node, end = self.mapping(event.flow_style, depth + 1)
        else:
            node, end = self.sequence(depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = (node, self.values - values_before, event.start_mark)
        return node, end, None

    def alias(self, event: Any) -> tuple[Node, Mark, Mark]:
        if event.anchor not in self.anchors:
            message = tr(
                "The alias {anchor} has no anchor that is complete above it.",
                anchor=quoted("*" + event.anchor),
            )
            raise self.refuse(message, event.start_mark)
        node, size, anchor = self.anchors[event.anchor]
        self.values += size
        self.aliased_values += size
        if self.aliased_values > limits.MAX_ALIASED_VALUES:
            message = tr(
                "Aliases expand too far: the limit is {max_aliased_values:,} values.",
                max_aliased_values=limits.MAX_ALIASED_VALUES,
            )
            raise self.refuse(message, event.start_mark)
        self.document.has_aliases = True
        return node, event.end_mark, anchor

    def sequence(self, depth: int) -> tuple[Sequence, Mark]:
        sequence = Sequence()
        while type(event := self.next_event()) is not events.SequenceEndEvent:
            start = event.start_mark
            if type(event) is events.ScalarEvent and (row := self.row_at(event, depth)):
                self.count(sum(entry.size for entry in row), start)
                for entry in row:
                    start = Position(entry.number, entry.start)
                    sequence.append(entry.node)
                    sequence.marks.append((start, start, Position(entry.number, entry.end), None))
                continue
            node, end, anchor = self.node(event, depth)
            sequence.append(node)
            sequence.marks.append((start, start, end, anchor))
        return sequence, event.end_mark

    def row_at(self, event: Any, depth: int) -> list[EntryLine] | None:
        """Return the entries for which a scalar in a list stands, if it is a placeholder."""
        is_placeholder = event.value == PLACEHOLDER and not (event.style or event.tag or event.anchor)
        if is_placeholder and depth + MOST_DEPTH < limits.MAX_NESTING:
            return self.rows.pop(event.start_mark.line, None)
        return None

    def mapping(self, in_braces: bool, depth: int) -> tuple[Mapping, Mark]:
        mapping = Mapping()
        marks, next_event, scalar = mapping.marks, self.next_event, events.ScalarEvent
        shared = self.texts.setdefault
        merge: tuple[Node, Marks] | None = None
        previous, plain_values = "", 0
        while type(key_event := next_event()) is scalar and not key_event.tag:
            key, event = key_event.value, next_event()
            # A new key with a bare scalar is nine entries in ten, so it skips the general case.
            if (
                type(event) is scalar
                and not (event.tag or event.anchor or key in marks or key[:2] in _SPECIAL_STARTS)
                and (text := event.value) not in EMPTY
            ):
                previous = key = shared(key, key)
                mapping[key], marks[key] = shared(text, text), key_event.start_mark
                plain_values += 1
                continue
            value, end, anchor = self.node(event, depth, key)
            if in_braces and value is None and self.is_split_number(mapping, previous, key_event):
                continue
            entry = (key_event.start_mark, event.start_mark, end, anchor)
            if key in marks or (key == "<<" and merge):
                first = merge[1] if key == "<<" and merge else self.document.marks_of(mapping, key)
                message = tr(
                    "Duplicate key {key}: it already stands on line {line}.",
                    key=quoted(key),
                    line=first[0].line + 1,
                )
                self.report(message, key_event.start_mark, key_event.end_mark)
            elif key == "<<":
                merge = (value, entry)
            elif not key.startswith("x-"):
                previous = key = shared(key, key)
                mapping[key], marks[key] = value, entry
            else:
                extras = mapping.extras = mapping.extras or {}
                extras[key] = Extra(value, entry, key in extras)
        if type(key_event) is not events.MappingEndEvent:
            raise self.refuse(tr("A key must be a plain word."), key_event.start_mark)
        self.count(plain_values, key_event.start_mark)
        if merge:
            self.merge(mapping, *merge)
        return mapping, key_event.end_mark

    def count(self, values: int, where: Mark) -> None:
        self.values += values
        if self.values - self.aliased_values > limits.MAX_VALUES:
            raise self.refuse(_TOO_MANY_VALUES, where)

    def is_split_number(self, mapping: Mapping, previous: str, key_event: Any) -> bool:
        """Return whether a key is the rest of a number that was split at its decimal comma, and report it if
        so. YAML reads `{length: 50,5}` as `length: 50` and an entry `5`."""
        whole, rest = mapping.get(previous), key_event.value
        if not (isinstance(whole, str) and whole[-1:].isdigit() and rest[:1].isdigit()):
            return False
        message = tr(
            "{previous}: in braces YAML splits {text} at the decimal comma. Write {whole}.{rest}, or quote "
            'it: "{whole},{rest}".',
            previous=quoted(previous),
            text=quoted(f"{whole},{rest}"),
            whole=whole,
            rest=rest,
        )
        self.report(message, self.document.marks_of(mapping, previous)[1], key_event.end_mark)
        # Mended, so that the half number raises no second error.
        mapping[previous] = f"{whole}.{rest}"
        return True

    def merge(self, mapping: Mapping, value: Node, entry: Marks) -> None:
        """Merge the value of a `<<` key into the mapping. Own keys beat merged ones, and an earlier merged
        mapping beats a later one."""
        sources = zip(value, value.marks, strict=True) if isinstance(value, Sequence) else [(value, entry)]
        merged = {}
        for source, (_, start, _, anchor) in sources:
            if not isinstance(source, Mapping):
                self.report(tr("The merge key `<<` takes a mapping, or a list of mappings."), start)
                continue
            mapping.take_extras(source)
            for key in source:
                if key not in mapping:
                    mapping[key], mapping.marks[key] = source[key], source.marks[key]
                    merged[key] = (start, anchor or start)
        mapping.merged = merged
