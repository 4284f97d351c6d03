"""Which code page a text of Latin letters is in, judged by how odd it looks in each."""

import re

_CENTRAL = ("cp1250", "cp852", "mac-latin2", "iso8859-2")
LATIN_CODE_PAGES = (*_CENTRAL, "cp1252", "iso8859-1", "iso8859-15", "cp437", "cp850")
_CZECH_AND_SLOVAK = "áäčďéěíĺľňóôöŕřšťúůüýž"
# The accented letters of each language. A text keeps to one, but for a few names.
_CENTRAL_LANGUAGES = (_CZECH_AND_SLOVAK + "ß", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_WESTERN_LANGUAGES = ("äöüßé", "àâçèéêëîïôùûüœ", "áéíñóúü", "àèéìòù", "åäæéöø", "àáâãçéêíóôõú", "áæéíðóöúýþ")
# Of two readings that are both possible, that with fewer of these is meant.
_RARE = "ĺŕßôöüäĹŔÔÖÜÄ"
_SIGNS = "°²³µ§×÷±€£©®™«»„“”‚‘’–—…·•½¼¾‰øØ\u00a0\u00ad"
_JOINERS = "–—’·×…\u00a0\u00ad"
_SAMPLE = 2**16
_ACCENTED_WORD = re.compile(rb"[A-Za-z0-9]{0,2}[\x80-\xff](?:[A-Za-z0-9]?[\x80-\xff])*[A-Za-z0-9]{0,2}")


def _is_misplaced(before: str, char: str, after: str) -> bool:
    if char in _SIGNS and not char.isalpha():
        is_quote = char in "‚‘’" and before.isalpha() and after != "s"
        is_letter = char in "©®¾" and after.isalpha()
        return is_quote or is_letter or (before.isalpha() and after.isalpha() and char not in _JOINERS)
    return (char.isupper() and (before.islower() or (before.isupper() and after.islower()))) or (
        char.islower() and before.isdigit() and char not in _SIGNS
    )


def _oddity(words: list[bytes], code_page: str) -> float:
    """Return how many characters no writer would have put there."""
    texts = [f" {word.decode(code_page, 'replace')} " for word in words]
    places = [
        own for text in texts for own in zip(text, text[1:], text[2:], strict=False) if not own[1].isascii()
    ]
    # Ø is a sign for a diameter only at the start of a word.
    letters = [
        char.lower()
        for before, char, _ in places
        if char not in _SIGNS or (char in "øØ" and before.isalpha())
    ]
    languages = _CENTRAL_LANGUAGES if code_page in _CENTRAL else _WESTERN_LANGUAGES
    foreign = min(sum(letter not in language for letter in letters) for language in languages)
    broken = sum(char == "\ufffd" or not (char.isprintable() or char in _SIGNS) for _, char, _ in places)
    return foreign + 10 * broken + sum(_is_misplaced(*place) for place in places)


def _usual(data: bytes) -> str:
    """Return the code page of Czech and Slovak Windows, unless the bytes only make sense as Western
    European."""
    # These bytes are m² and m³ in cp1252; cp1250 has neither sign.
    if re.search(rb"m[\xb2\xb3](?![a-z])", data):
        return "cp1252"
    letters = {char.lower() for char in set(data.decode("cp1250", "replace")) if not char.isascii()}
    foreign = {char for char in letters if char.isalpha()} - set(_CZECH_AND_SLOVAK + "ąćęłńśźżőűµß")
    return "cp1252" if foreign else "cp1250"


def likeliest_code_page(data: bytes, stated: str | None = None) -> str:
    """Return the stated code page, or else the usual one of Windows, unless the text reads better in
    another."""
    lines = b"\n".join(line for line in data.split(b"\n") if not line.isascii())[:_SAMPLE]
    words = list(set(_ACCENTED_WORD.findall(lines)))
    first = [stated, "cp1250"] if stated else [_usual(lines)]
    others = sorted(_CENTRAL, key=lambda code_page: sum(map(lines.decode(code_page, "replace").count, _RARE)))
    return min([*first, *others], key=lambda code_page: _oddity(words, code_page))
