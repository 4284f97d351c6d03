"""The texts of a shapefile's table, whose stated encoding is often missing or wrong."""

import codecs
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from checker.importing.source import Source
from checker.reading.code_pages import LATIN_CODE_PAGES, likeliest_code_page

# By the language byte of a dBase file. Many programs write 0x57, "ANSI", whatever they mean.
_LANGUAGES = {0x64: "cp852", 0x65: "cp866", 0x96: "mac-cyrillic", 0x97: "mac-latin2", 0x03: "cp1252"}
_LANGUAGES |= {0xC8: "cp1250", 0xC9: "cp1251", 0xCA: "cp1254", 0xCB: "cp1253", 0xCC: "cp1257"}


def _head(shapes: Path, suffix: str) -> bytes:
    for own in (suffix, suffix.upper()):
        with suppress(OSError), shapes.with_suffix(own).open("rb") as file:
            return file.read(40)
    return b""


def _stated(shapes: Path) -> str | None:
    name = re.sub(r"^(ANSI|OEM)\W*", "", _head(shapes, ".cpg").decode("ascii", "ignore").strip().upper())
    name = re.sub(r"^8859-?(\d+)$", r"iso8859-\1", name)
    with suppress(LookupError, ValueError):
        codec = "utf-8" if name == "65001" else codecs.lookup(f"cp{name}" if name.isdigit() else name).name
        # Some codecs are not for text.
        b"a".decode(codec, "replace")
        return codec
    return _LANGUAGES.get(int.from_bytes(_head(shapes, ".dbf")[29:30]))


def _is_utf8(texts: list[bytes]) -> bool:
    """Return whether the texts are UTF-8 and not all ASCII. A field has a fixed width, which may cut its last
    letter in two."""
    try:
        return not all(codecs.utf_8_decode(text, "strict", False)[0].isascii() for text in texts)
    except UnicodeDecodeError:
        return False


def _is_mixed(texts: list[bytes], codec: str) -> bool:
    """Whether most texts would have Cyrillic or Greek letters inside Latin words."""
    mixed = re.compile("[a-z][\u0370-\u04ff]|[\u0370-\u04ff][a-z]")
    return sum(bool(mixed.search(text.decode(codec, "replace"))) for text in texts) > len(texts) / 2


def decoder_for(shapes: Path, texts: Iterable[str], source: Source) -> Callable[[str], str]:
    """Return a function that gives the true text for each of these texts, which were read byte by byte as
    Latin-1."""
    if not (accented := [text.encode("latin-1") for text in set(texts) if not text.isascii()]):
        return str
    codec = stated = _stated(shapes)
    if _is_utf8(accented):
        codec = "utf-8"
    elif codec is None or codec in ("utf-8", "ascii", *LATIN_CODE_PAGES) or _is_mixed(accented, codec):
        codec = likeliest_code_page(
            b"\n".join(sorted(accented)), stated if stated in LATIN_CODE_PAGES else None
        )
    if codec != stated:
        said = f"its texts do not fit the {stated} that it states" if stated else "it states no encoding"
        source.notes.append(f"{shapes.name}: {said}; the encoding {codec} was assumed.")
    return lambda text: text.encode("latin-1").decode(codec, "ignore" if codec == "utf-8" else "replace")
