"""The translations that a rule or figure carries."""

import re
from collections.abc import Callable, Iterator
from functools import partial

from checker.design.model import attributes_of
from checker.engine.expressions.source import ExpressionError
from checker.engine.rule_file import ConditionEntry, Entry, RemarkEntry, Translation
from checker.language import FIELD, Translations, tr
from checker.problems import quoted
from checker.reading import KeyPath

_TEMPLATES = ("title", "message", "fix")


def one_line(text: str | None) -> str:
    return " ".join((text or "").split())


def _texts(
    entry: Entry | ConditionEntry | RemarkEntry, source: str | None
) -> Iterator[tuple[str, str, str, str]]:
    """The language, the key, the original and its translation."""
    for language, own in vars(entry.translations).items() if entry.translations else ():
        for key in attributes_of(Translation) if own else ():
            if key != "words" and (text := getattr(own, key)):
                original = getattr(entry, key, None) or (source if key == "source" else "")
                yield language, key, one_line(original), one_line(text)
        for name, text in (own.words or {}).items() if own else ():
            yield from ((language, "words", spelt, text) for spelt in (name, name.replace("_", " ")))


def translations_of(entry: Entry | ConditionEntry | RemarkEntry, source: str | None = None) -> Translations:
    found: dict[str, dict[str, str]] = {}
    for language, _, original, text in _texts(entry, source):
        found.setdefault(language, {})[original] = text
    return found


def placeholder_fault(original: str, translation: str) -> str:
    """Return how a translation's placeholders differ from the original's; empty if they are the same."""
    wanted, found = (
        {f"`{match[0]}`" for match in FIELD.finditer(text) if match[1] is not None}
        for text in (original, translation)
    )
    if odd := sorted(found - wanted):
        return tr(
            "the original has no placeholder {odd}. It has: {wanted}.",
            odd=odd[0],
            wanted=", ".join(sorted(wanted)) or "–",
        )
    if lacking := sorted(wanted - found):
        return tr("the translation lacks {lacking}.", lacking=", ".join(lacking))
    return ""


def _check(key: str, original: str, text: str, whole: str) -> None:
    if key == "words" and not re.search(rf"(?<!\w){re.escape(original)}(?!\w)", whole):
        raise ExpressionError(tr("{name} stands nowhere here.", name=quoted(original)))
    if not original:
        raise ExpressionError(tr("there is no `{key}` here to translate.", key=key))
    if key in _TEMPLATES and (fault := placeholder_fault(original, text)):
        raise ExpressionError(fault)


def translation_parts(
    entry: Entry | ConditionEntry | RemarkEntry, path: KeyPath, source: str | None = None
) -> list[tuple[KeyPath, Callable[[], object]]]:
    whole = repr(
        {key: value for key, value in vars(entry).items() if key not in ("translations", "examples")}
    )
    whole += whole.replace("_", " ")
    return [
        ((*path, "translations", language, key), partial(_check, key, original, text, whole))
        for language, key, original, text in _texts(entry, source)
    ]
