"""Texts that can be said in another language.

A phrase is its English text, so results, baselines and JSON never depend on the language. It also keeps its
template and its values, from which `said` makes it anew while a report is written. Any other string, such as
a user's id, is left as it is. An f-string or `str.join` makes a plain string of it: use `tr` and `joined`.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Self, SupportsIndex

LANGUAGES = ("en", "cs")
FIELD = re.compile(r"\{\{|\}\}|\{([^{}]*)\}")
_language = ContextVar("language", default="en")
# By language, and then by the English text.
Translations = Mapping[str, Mapping[str, str]]


class Phrase(str):
    __slots__ = ("say",)
    # Makes it in the language that is spoken. No lambda, as workers send phrases back.
    say: Callable[[], str]

    def __str__(self) -> Self:
        return self

    def __add__(self, other: str) -> str:
        return joined("", (self, other))

    def __radd__(self, other: str) -> str:
        return joined("", (other, self))

    def __mul__(self, times: SupportsIndex) -> str:
        return joined("", [self] * times)


def _phrase(english: str, say: Callable[..., str], *arguments: object) -> str:
    made = Phrase(english)
    made.say = partial(say, *arguments)
    return made


def spoken() -> str:
    return _language.get()


def speak(language: str) -> None:
    """Set the language for the rest of a command."""
    _language.set(language)


@contextmanager
def speaking(language: str) -> Iterator[None]:
    token = _language.set(language)
    try:
        yield
    finally:
        _language.reset(token)


def said(text: str) -> str:
    """Return the text as a plain string in the language that is spoken."""
    if type(text) is not Phrase:
        return text
    return str.__str__(text) if _language.get() == "en" else text.say()


@cache
def catalogue(language: str) -> dict[str, str]:
    import yaml

    found: dict[str, str] = {}
    for file in sorted((Path(__file__).parent / language).glob("*.yaml")):
        found |= yaml.load(file.read_text(encoding="utf-8"), getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    return found


def _translated(english: str, own: Translations | None) -> str:
    language = _language.get()
    return (own or {}).get(language, {}).get(english) or catalogue(language).get(english) or english


def word(english: str, own: Translations | None = None) -> str:
    """Return a text without fields as a phrase that can be translated. `own` translations come before the
    catalogue's."""
    return english if type(english) is Phrase else _phrase(english, _translated, english, own)


def term(name: str, own: Translations | None = None) -> str:
    """Return a name such as `wall_entry` in words, as a phrase that can be translated."""
    return word(name.replace("_", " "), own)


def choice(value: str) -> str:
    """Return a key's value as a phrase that can be translated. English shows it as it is typed."""
    return value if type(value) is Phrase else _phrase(value, said, term(value))


@lru_cache(maxsize=4096)
def _pieces(template: str) -> list[tuple[str, str | None]]:
    """Return each literal text of a template with the field that follows it, or None after the last."""
    pieces, position = list[tuple[str, str | None]](), 0
    for found in FIELD.finditer(template):
        pieces.append((template[position : found.start() + (found[1] is None)], found[1]))
        position = found.end()
    return [*pieces, (template[position:], None)]


def _say_filled(template: str, values: Mapping[str, str], own: Translations | None) -> str:
    pieces = _pieces(_translated(template, own))
    return "".join([text if field is None else text + said(values[field]) for text, field in pieces])


def filled(template: str, values: Mapping[str, str], own: Translations | None = None) -> str:
    """Return the template with its fields filled in, as a phrase that can be translated. `values` are by the
    whole text between a field's braces."""
    english = "".join(
        [text if field is None else f"{text}{values[field]}" for text, field in _pieces(template)]
    )
    return _phrase(english, _say_filled, template, values, own)


@cache
def _constant(template: str) -> str:
    return filled(template, {})


def tr(template: str, /, **values: object) -> str:
    """Return the template filled in as by `str.format`, as a phrase that can be translated. The template is
    the key in the catalogue."""
    if not values:
        return _constant(template)
    texts = {}
    for _, field in _pieces(template):
        if field is not None:
            name, _, style = field.partition(":")
            text = format(values[name], style) if style else str(values[name])
            texts[field] = number(text) if type(values[name]) in (int, float) else text
    return filled(template, texts)


def _say_number(text: str) -> str:
    text = re.sub(r"(?<=\d)\.(?=\d)", ",", re.sub(r"(?<=\d),(?=\d{3})", " ", text))
    text = re.sub(r"(?<=m)[23](?!\d)", lambda found: "²³"[found[0] == "3"], text)
    return re.sub(r"(\d+)(,\d+)? (year|day)s", _say_period, text)


def _say_period(found: re.Match[str]) -> str:
    """Return a period of time in the language that is spoken. A fraction takes the noun's fourth form."""
    if found[2]:
        return f"{found[1]}{found[2]} {_translated(f'# {found[3]}', None).rpartition('|')[2]}"
    return _say_counted(int(found[1]), found[3])


def number(text: str) -> str:
    """Return a text of numbers and units as a phrase, which each language writes in its own way."""
    return text if type(text) is Phrase else _phrase(text, _say_number, text)


def _say_day(iso: str) -> str:
    year, month, own = map(int, iso.split("-"))
    return f"{own}.\xa0{month}.\xa0{year}"


def day(iso: str) -> str:
    """Return a date such as 2027-06-30 as a phrase, which each language writes in its own way."""
    return _phrase(iso, _say_day, iso)


def _say_joined(separator: str, parts: list[str]) -> str:
    return said(separator).join(map(said, parts))


def joined(separator: str, parts: Iterable[str]) -> str:
    listed = list(parts)
    return _phrase(str.join(separator, listed), _say_joined, separator, listed)


def _say_changed(text: str, change: Callable[[str], str]) -> str:
    return change(said(text))


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _without_stop(text: str) -> str:
    return text.rstrip(".")


def capitalised(text: str) -> str:
    return _phrase(_capital(text), _say_changed, text, _capital)


def unstopped(text: str) -> str:
    """Return the text without its full stop, in any language."""
    return _phrase(_without_stop(text), _say_changed, text, _without_stop)


def _say_counted(amount: int, noun: str) -> str:
    forms = _translated(f"# {noun}", None).removeprefix("# ").split("|")
    return f"{amount} {forms[min(0 if amount == 1 else 1 if 2 <= amount <= 4 else 2, len(forms) - 1)]}"


def counted(amount: int, noun: str) -> str:
    """Return an amount with its noun, such as `3 rules`. The catalogue has the noun after `# `, with its
    forms for 1, for 2 to 4, and for more."""
    return _phrase(f"{amount} {noun}{'' if amount == 1 else 's'}", _say_counted, amount, noun)
