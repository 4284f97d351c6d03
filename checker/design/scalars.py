"""The kinds of single value in a file. Each reads the text as typed and explains what is wrong."""

import re
from collections.abc import Iterable, Sequence
from typing import Annotated, Any

from checker.design.aliases import HINTS, VALUES, bare
from checker.language import joined, tr
from checker.problems import choices_hint, quoted


class Scalar:
    """The annotation of a model's field that says how to read its single value."""

    expected = tr("a text")

    def read(self, text: str) -> Any:
        return text

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "number", "boolean"]}

    def validate(self, value: object) -> Any:
        if isinstance(value, str) and (text := value.strip()):
            return self.read(text)
        if value is None or isinstance(value, str):
            raise ValueError(tr("the value is empty. Give {expected}.", expected=self.expected))
        found = tr("a list") if isinstance(value, list) else tr("a mapping")
        raise ValueError(tr("expected {expected}, not {found}.", expected=self.expected, found=found))


class DocumentName(Scalar):
    """The name of a document. A word that only holds the place, such as `-` or `TBD`, reads as absent."""

    _PLACEHOLDER = re.compile(r"|x+|0+|na|no|none|null|tb[acd]|todo|unknown|later|ne|neni|není|doplnit")

    def read(self, text: str) -> str | None:
        return None if self._PLACEHOLDER.fullmatch(re.sub(r"[\W_]", "", text.lower())) else text


def any_spelling(words: Iterable[str]) -> str:
    """A JSON Schema pattern for the words in any case, with spaces or hyphens for underscores."""

    def loose(char: str) -> str:
        return (
            "(?:_|[ -]+)" if char == "_" else f"[{char}{char.upper()}]" if char.isalpha() else re.escape(char)
        )

    return f"^ *(?:{'|'.join(''.join(map(loose, word)) for word in words)}) *$"


def words_schema(words: Iterable[str]) -> dict[str, Any]:
    """Return the JSON Schema for one of the words. Editors complete from its `enum`, and accept what its
    pattern does."""
    listed = list(words)
    return {"anyOf": [{"enum": listed}, {"type": "string", "pattern": any_spelling(listed)}]}


def hint_for(word: str, known: Sequence[str]) -> str:
    if (meant := HINTS.get(bare(word))) in known:
        return tr(" Did you mean `{meant}`?", meant=meant)
    if len(ending := [f"`{one}`" for one in known if one.endswith(f"_{word}")]) > 1:
        return tr(" Did you mean {ending}?", ending=joined(tr(" or "), ending))
    return choices_hint(word, known)


def _as_word(text: str) -> str:
    return re.sub("[ -]+", "_", text.lower())


class Choice(Scalar):
    def __init__(self, *choices: str) -> None:
        self.choices = choices
        self.expected = tr("one of {choices}", choices=", ".join(choices))

    def validate(self, value: object) -> Any:
        return value if value in self.choices else super().validate(value)

    def read(self, text: str) -> str:
        if text in self.choices:
            return text
        if meant := self.meaning_of(text):
            return meant
        # The size that is spelt most alike is seldom the one that was meant.
        hint = (
            tr(" Give {expected}.", expected=self.expected)
            if text[:1].isdigit()
            else hint_for(_as_word(text), self.choices)
        )
        raise ValueError(tr("{text} is not a known value.{hint}", text=quoted(text), hint=hint))

    def meaning_of(self, text: str) -> str | None:
        """Return the choice that the text spells, in any case or language; None if it spells none."""
        return next((word for word in (_as_word(text), VALUES.get(bare(text))) if word in self.choices), None)

    def json_schema(self) -> dict[str, Any]:
        schema = words_schema(self.choices)
        # To an editor, a bare `1` is no text.
        if numbers := [int(word) for word in self.choices if word.isdigit()]:
            schema["anyOf"].append({"enum": numbers})
        return schema


class YesNo(Scalar):
    expected = tr("true or false")
    yes = ("true", "yes", "y", "on", "ano", "áno", "pravda")
    no = ("false", "no", "n", "off", "ne", "nie", "nepravda")

    def read(self, text: str) -> bool:
        word = text.lower()
        if word in self.yes:
            return True
        if word in self.no:
            return False
        raise ValueError(tr("{text} is not true or false.", text=quoted(text)))

    def json_schema(self) -> dict[str, Any]:
        return {
            "anyOf": [{"type": "boolean"}, {"type": "string", "pattern": any_spelling(self.yes + self.no)}]
        }


class Day(Scalar):
    expected = tr("a date such as 2027-06-30 or 30.6.2027")

    def read(self, text: str) -> Any:
        from datetime import date

        midnight = r"(?:[ T]0?0:00(?::00)?)?"
        if match := re.fullmatch(rf"(\d{{4}})([-/.])(\d\d?)\2(\d\d?){midnight}", text):
            year, month, day = match[1], match[3], match[4]
        elif match := re.fullmatch(rf"(\d\d?)\. ?(\d\d?)\. ?(\d{{4}}){midnight}", text):
            day, month, year = match.groups()
        elif re.fullmatch(r"\d\d?[/-]\d\d?[/-]\d+", text):
            raise ValueError(
                tr(
                    "{text} is ambiguous: day or month could come first. Give {expected}.",
                    text=quoted(text),
                    expected=self.expected,
                )
            )
        else:
            raise ValueError(tr("{text} is not {expected}.", text=quoted(text), expected=self.expected))
        try:
            return date(int(year), int(month), int(day))
        except ValueError:
            raise ValueError(tr("{text} is not a day in the calendar.", text=quoted(text))) from None

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string"}


class FormatVersion(Scalar):
    expected = tr("the version of the format, 1")

    def read(self, text: str) -> int:
        if text not in ("1", "1.0", "1,0"):
            raise ValueError(
                tr("{text} is not a version that this release reads. It reads 1.", text=quoted(text))
            )
        return 1

    def json_schema(self) -> dict[str, Any]:
        return {"enum": [1, "1"]}


class Unparsed(Scalar):
    """A value that is left as the YAML node, for code that reads it with more context."""

    expected = tr("a mapping or a text")

    def validate(self, value: object) -> object:
        return value

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "object"]}


Text = Annotated[str, Scalar()]
Reference = Annotated[str, DocumentName()]
Flag = Annotated[bool, YesNo()]
Version = Annotated[int, FormatVersion()]
