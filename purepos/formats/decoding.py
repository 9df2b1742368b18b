"""Turns a file's bytes into text. charset_normalizer chooses between Unicode and one code page."""

import codecs
import warnings
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple, TypeAlias

from purepos.errors import CorpusError

_SAMPLE_BYTES = 1 << 18
_MARKS = codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE
_HUNGARIAN_PAGE = "Windows-1250"  # ISO-8859-2 has the Hungarian letters in the same places
_HUNGARIAN_BYTES = bytes(range(128)) + "áéíóöőúüűÁÉÍÓÖŐÚÜŰ§°\xa0\xad„”“’‘–—…€«»".encode(_HUNGARIAN_PAGE)


class CodePage(NamedTuple):
    """The encoding of a file that turns out not to be Unicode, such as `CodePage("Windows-1252")` for French."""

    name: str


# A name is the user's own word, and only a byte-order mark overrules it. None is for a text of unknown language.
Encoding: TypeAlias = str | CodePage | None


def check_encoding(encoding: str) -> str:
    """Returns the name again, if Python knows it."""
    try:
        "".encode(encoding)
    except LookupError:
        raise CorpusError(f"unknown encoding {encoding!r}") from None
    return encoding


def is_legacy(data: bytes) -> bool:
    """Tells whether the bytes are in some code page, and are not just UTF-8 with a few stray ones."""
    text = data.decode(errors="replace")
    return 2 * text.count("\ufffd") > len(text) - len(text.encode("ascii", "ignore"))


def is_hungarian(data: bytes) -> bool:
    """Tells whether nearly all the bytes past ASCII are Hungarian letters and marks in their code page."""
    return 20 * len(data.translate(None, _HUNGARIAN_BYTES)) <= len(data.translate(None, _HUNGARIAN_BYTES[:128]))


def encoding_of(start: bytes, encoding: Encoding = None) -> str:
    """Returns the encoding of the file that starts with these bytes. It is "utf-8" also where nothing fits."""
    start = start[:_SAMPLE_BYTES]
    if start.count(0) > len(start) / 4 or start.startswith(_MARKS[1:]):
        candidates = ["utf_16", "utf_32", "utf_16_le", "utf_16_be"]
    elif isinstance(encoding, str) and not start.startswith(_MARKS):
        return check_encoding(encoding)
    elif start.startswith(_MARKS) or not is_legacy(start) or not (encoding or is_hungarian(start)):
        return "utf-8"
    else:
        candidates = [encoding.name if isinstance(encoding, CodePage) else _HUNGARIAN_PAGE]
    from charset_normalizer import from_bytes  # most files never come here, and a command must start quickly

    for cut in range(3 if len(start) > 1000 else 1):  # a long sample may end inside a character
        found = from_bytes(start[: len(start) - cut], threshold=1.0, cp_isolation=candidates, enable_fallback=False)
        if best := found.best():
            return best.encoding if len(candidates) > 1 else candidates[0]
    return "utf-8"


def decoder_for(start: bytes, name: str, encoding: Encoding) -> tuple[str, codecs.IncrementalDecoder]:
    """Returns a file's encoding, and a decoder that gives a lone surrogate for each byte that does not fit it."""
    found = encoding_of(start, encoding)
    if found != encoding and not found.startswith("utf"):
        warnings.warn(f"{name} is not UTF-8; reading it as {found} (--encoding overrides)", stacklevel=1)
    return found, codecs.getincrementaldecoder(found)("surrogateescape")


def decoded(chunks: Iterator[bytes], name: str, encoding: Encoding) -> Iterator[tuple[str, str]]:
    """Yields the text of each chunk as soon as it arrives, with the encoding. ASCII leaves that open."""
    start = b""
    for start in chunks:
        if isinstance(encoding, str) or not start.isascii() or b"\0" in start:
            break
        yield start.decode(), "utf-8"
    else:
        return
    while len(start) < _SAMPLE_BYTES and not start.endswith(b"\n") and (more := next(chunks, b"")):
        start += more
    start += next(chunks, b"") if len(start) % 2 and b"\0" in start else b""  # UTF-16's line end has two bytes
    found, decoder = decoder_for(start, name, encoding)
    try:
        for chunk in chain([start], chunks):
            yield decoder.decode(chunk), found
        yield decoder.decode(b"", final=True), found
    except UnicodeError as error:
        raise CorpusError(f"{name} is damaged or cut short: {error}") from None
