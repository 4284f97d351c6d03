"""Bytes to text, whichever way Windows saved them."""

import codecs
import re

from checker.language import tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Wide spaces; what YAML counts as line ends and editors do not; and invisible marks.
_PLAINER = dict.fromkeys("\u00a0\u2007\u2009\u202f\x85\u2028\u2029", " ") | dict.fromkeys(
    "\u200b\u2060\ufeff", ""
)


class DecodingError(ValueError):
    def __init__(self, message: str, line: int = 1) -> None:
        super().__init__(message)
        self.line = line


def marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    if head[1::2].count(0) > len(head) / 4:
        return "utf-16-le"
    if head[::2].count(0) > len(head) / 4:
        return "utf-16-be"
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    """Return whether most characters beyond ASCII are valid UTF-8. A stray byte must not turn all other
    accents into those of a code page."""
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken > 2 * broken


def decode(data: bytes) -> tuple[str, str | None]:
    """Return the text, and the code page that had to be assumed or None."""
    marked = marked_encoding(data)
    encoding = marked or "utf-8"
    try:
        try:
            return data.decode(encoding), None
        except UnicodeDecodeError:
            if marked or _is_mostly_utf8(data):
                raise
        from checker.reading.code_pages import likeliest_code_page

        encoding = likeliest_code_page(data)
        return data.decode(encoding), encoding
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        message = tr(
            "This line is not in the file's encoding, {encoding}. Retype it, and save the file as UTF-8.",
            encoding=encoding,
        )
        raise DecodingError(message, line) from None


def tidy(text: str) -> str:
    """Return the text with one kind of line end and of space, no trailing tab, and no invisible marks."""
    if "\r" in text and "\r\r" not in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    elif "\r" in text:
        text = re.sub("\r+\n?", lambda match: "\n" * (1 if "\n" in match[0] else len(match[0])), text)
    if "\t" in text:
        text = "\n".join(line.rstrip(" \t") if "\t" in line else line for line in text.split("\n"))
    for odd, plain in () if text.isascii() else _PLAINER.items():
        text = text.replace(odd, plain)
    return text.rstrip("\x1a\x00")
