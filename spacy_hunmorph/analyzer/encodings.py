"""The character encodings that SET may name, and the marks that editors leave on a file."""

import codecs
import re
import unicodedata

_ALIASES = {"microsoft-cp1251": "cp1251", "tis620-2533": "tis-620", "iscii-devanagari": "iso8859-1"}
_WIDE_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_SET_LINE = re.compile(rb"(?:^|[\r\n])[ \t]*SET[ \t]+(\S+)")


def codec_named(name: str) -> str | None:
    """Python's name for an encoding, if it is one in which ASCII stays ASCII."""
    try:
        codec = codecs.lookup(_ALIASES.get(name.lower(), name)).name
        return codec if b"SET /\n".decode(codec) == "SET /\n" else None
    except (LookupError, ValueError):
        return None


def declared_encoding(aff: bytes) -> tuple[str, int] | None:
    """The argument of SET, with its line number."""
    match = _SET_LINE.search(aff)
    return (match[1].decode("latin-1"), len(aff[: match.end()].splitlines())) if match else None


def unmark(data: bytes) -> tuple[bytes, bool]:
    """The file without its byte-order mark, and whether a mark showed that it is now UTF-8."""
    if data.startswith(_WIDE_MARKS):
        return data.decode("utf-16", "replace").encode(), True
    return data.removeprefix(codecs.BOM_UTF8), data.startswith(codecs.BOM_UTF8)


def composed(text: str) -> str:
    """Accents as keyboards type them, whichever way the file or the caller wrote them."""
    return text if text.isascii() else unicodedata.normalize("NFC", text)
