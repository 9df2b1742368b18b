"""Undoes what an editor may have done to an aff or dic file.

These files stay bytes, because their flags need not be text; `purepos.formats.decoding` makes each judgement.
"""

import codecs
import re
import unicodedata

from purepos.formats.decoding import encoding_of, is_hungarian, is_legacy
from purepos.tokens import without_invisibles

has_accent_apart = re.compile("[\u0300-\u036f]").search

# Hangul and the Indic scripts are left as they are, since their dictionaries choose a form on purpose.
_ACCENTED = re.compile("[^\u0300-\u036f][\u0300-\u036f]+")
_lists_characters = re.compile(r"\s*(?:[IO]CONV|IGNORE|WORDCHARS|BREAK)[ \t]").match
_is_fragile_flag = re.compile(
    r"^(?:[SP]FX|[A-Z]{4,})(?<!IGNORE)[ \t]+[\xa0\xad\u0300-\u036f](?![^ \t\r\n])", re.M
).search
_WINDOWS_BYTES = re.compile(b"[\x80-\x9f\xab\xbb]")
_LETTER_CLASS = re.compile(r"\[[^\]\s]*\]")


def has_fragile_syntax(aff: bytes) -> bool:
    """Whether a flag is a character that tidying changes, or accents stand apart only in conditions' classes."""
    if not _may_need_tidying(aff):
        return False
    text = aff.decode()
    if "FLAG UTF-8" in " ".join(text.split()) and _is_fragile_flag(text):
        return True
    return bool(has_accent_apart(text)) and not has_accent_apart(_LETTER_CLASS.sub("", text))


def _may_need_tidying(data: bytes) -> bool:
    return any(map(data.__contains__, (b"\xc2\xa0", b"\xc2\xad", b"\xcc"))) and is_unicode(data)


def unmark(data: bytes) -> tuple[bytes, bool]:
    """The file without its byte-order mark, and whether a mark showed that it is now UTF-8."""
    if (encoding := encoding_of(data[:4096], "utf-8")) == "utf-8":
        return data.removeprefix(codecs.BOM_UTF8), data.startswith(codecs.BOM_UTF8)
    return data.decode(encoding, "replace").encode(), True


def is_unicode(data: bytes) -> bool:
    """Text in a code page is hardly ever valid UTF-8 too."""
    try:
        return len(data.decode()) < len(data)
    except UnicodeError:
        return False


def tidied(data: bytes, compose: bool = True) -> bytes:
    """UTF-8 without soft hyphens, no-break spaces and decomposed accents, except where a directive is about them."""
    if not _may_need_tidying(data):
        return data
    text = data.decode()
    if compose and (unicodedata.is_normalized("NFD", text) or "CONV" not in text):
        text = _ACCENTED.sub(lambda found: unicodedata.normalize("NFC", found[0]), text)
    if without_invisibles(text) != text:
        text = "\n".join(line if _lists_characters(line) else without_invisibles(line) for line in text.split("\n"))
    return text.encode()


def windows_or_iso(data: bytes) -> str:
    """Returns the Central European code page that fits better. Unlike texts, dictionaries are mostly in ISO's."""
    iso_letters = sum(map(data.count, "ŠšŽž".encode("iso8859-2")))
    return "Windows-1250" if len(_WINDOWS_BYTES.findall(data)) > iso_letters else "ISO-8859-2"


def true_encoding(words: bytes, name: str, notices: list[str]) -> str:
    """Of the words of a file that should be UTF-8. Real dictionaries have stray bytes, which change nothing."""
    if not is_legacy(words):
        return "utf-8"
    if not is_hungarian(words):
        notices.append(f"{name} is not UTF-8, so some of its words will not match; correct SET")
        return "utf-8"
    encoding = windows_or_iso(words)
    notices.append(f"{name} is not UTF-8, whatever SET says; reading it as {encoding}")
    return codecs.lookup(encoding).name
