"""The one path from a text file's bytes to its lines, whichever editor saved it."""

import codecs
import gzip
import io
import os
import re
import sys
import unicodedata
import warnings
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain, islice
from typing import Any, TypeAlias, cast

from purepos.errors import CorpusError
from purepos.tokens import without_invisibles

# A path, or "-" for standard input or output.
Source: TypeAlias = str | os.PathLike[str]

MAX_LINE_LENGTH = 10_000_000

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_BLOCK_BYTES = 1 << 16
_exact_lines = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+").findall
_stray_byte = re.compile("[\udc80-\udcff]").search
# The bytes on which ISO-8859-2 and Windows-1250 agree and which Hungarian text keeps to, with Windows's marks.
_CENTRAL_BYTES = frozenset("áéíóöőúüűÁÉÍÓÖŐÚÜŰ§°\xa0\xad„”“’‘–—…€«»".encode("cp1250"))
_WINDOWS_BYTES = re.compile(b"[\x80-\x9f\xab\xbb]")


def name_of(source: Source) -> str:
    """What a message calls the file."""
    return "standard input" if source == "-" else os.fspath(source)


def read_lines(source: Source, encoding: str | None = None) -> Iterator[str]:
    """Lines without their ends, with accents composed, soft hyphens dropped and no-break spaces made plain."""
    return chain.from_iterable(map(split_lines, map(tidy, _decoded(source, encoding))))


def read_written_lines(source: Source, encoding: str | None = None) -> Iterator[str]:
    """Lines without their ends, and otherwise as they were written."""
    return chain.from_iterable(map(split_lines, _decoded(source, encoding)))


def read_forgivingly(source: Source, encoding: str | None = None) -> Iterator[str]:
    """`read_written_lines`, for a reader that must go on: a zero byte is a space, and a stray one is U+FFFD."""
    return chain.from_iterable(map(split_lines, _decoded(source, encoding, forgives=True)))


def read_exact_lines(source: Source, encoding: str | None = None) -> Iterator[str]:
    """Lines with their own ends, so that they spell the file's text."""
    return chain.from_iterable(map(_exact_lines, _decoded(source, encoding, keeps_ends=True)))


def read_start(source: Source, size: int = 1 << 20) -> bytes:
    """A file's first bytes, unzipped but not decoded."""
    with _unzipped(source) as stream:
        return bytes(stream.read(size))


def tidy(text: str) -> str:
    """As `read_lines` tidies a line."""
    return text if text.isascii() else unicodedata.normalize("NFC", without_invisibles(text))


def split_lines(text: str) -> list[str]:
    """Only at line ends, where `str.splitlines` also cuts at characters that a word may hold."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.removesuffix("\n").split("\n")


def check_encoding(encoding: str) -> str:
    """The name again, if Python knows it."""
    try:
        "".encode(encoding)
    except LookupError:
        raise CorpusError(f"unknown encoding {encoding!r}") from None
    return encoding


@contextmanager
def _unzipped(source: Source) -> Iterator[Any]:
    with ExitStack() as stack:
        raw = sys.stdin.buffer if source == "-" else stack.enter_context(open(source, "rb"))
        stream: Any = raw if hasattr(raw, "peek") else io.BufferedReader(cast(Any, raw))
        try:
            is_zipped = stream.peek(2).startswith(b"\x1f\x8b")
            yield stack.enter_context(gzip.GzipFile(fileobj=stream)) if is_zipped else stream
        except (EOFError, zlib.error, gzip.BadGzipFile, UnicodeError) as error:
            raise CorpusError(f"{name_of(source)} is damaged or cut short: {error}") from None


def _decoded(source: Source, encoding: str | None, keeps_ends: bool = False, forgives: bool = False) -> Iterator[str]:
    name = name_of(source)
    with _unzipped(source) as stream:
        codec = marked_encoding(stream.peek(4096)) or (encoding and check_encoding(encoding))
        codec = "utf-8-sig" if keeps_ends and codec == "utf-8" else codec  # the mark is no part of the text
        blocks = _blocks(stream, codec or "utf-8", name, keeps_ends, forgives)
        may_be_legacy = not codec
        for number, block in blocks:
            if forgives and _stray_byte(block):
                data = block.encode("utf-8", "surrogateescape")
                if not (may_be_legacy and is_legacy(data) and central_encoding(data)):
                    block = data.decode(errors="replace")
            if stray := _stray_byte(block):
                number += block.count("\n", 0, stray.start())
                if not (may_be_legacy and block[: block.rfind("\n", 0, stray.start()) + 1].isascii()):
                    raise CorpusError(
                        f"{name}, line {number}: these bytes are not {(codec or 'UTF-8').removesuffix('-sig')}"
                    )
                yield from _legacy(chain([block], (block for _, block in blocks)), name, number)
                return
            may_be_legacy &= block.isascii()
            yield block


def _blocks(
    stream: io.BufferedIOBase, codec: str, name: str, keeps_ends: bool, forgives: bool
) -> Iterator[tuple[int, str]]:
    """Runs of whole lines, each with the number of its first, as soon as they arrive."""
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(codec)("surrogateescape"), not keeps_ends)
    number, held = 1, ""
    while True:
        data = stream.read1(_BLOCK_BYTES)
        text = held + decoder.decode(data, final=not data)
        text = text.replace("\0", " ") if forgives else text
        if (at := text.find("\0", len(held))) >= 0:
            number += text.count("\n", 0, at)
            raise CorpusError(f"{name}, line {number}: this is not a text file")
        end = max(text.rfind("\n", len(held)), text.rfind("\r", len(held))) + 1 if data else len(text)
        if end:
            yield number, text[:end]
        number, held = number + text.count("\n", 0, end), text[end:]
        if len(held) > MAX_LINE_LENGTH:
            raise CorpusError(f"{name}, line {number}: longer than {MAX_LINE_LENGTH:,} characters")
        if not data:
            return


def marked_encoding(data: bytes) -> str | None:
    """The Unicode encoding that a file's first bytes show, if they show one."""
    start = data[:4096]
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    # UTF-16 without a mark still shows by its zero bytes.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and not min(even, odd):
        return "utf-16-be" if even else "utf-16-le"
    return None


def windows_or_iso(data: bytes) -> str:
    """Which of the two Central European code pages fits the bytes better."""
    iso_letters = sum(map(data.count, "ŠšŽž".encode("iso8859-2")))
    return "Windows-1250" if len(_WINDOWS_BYTES.findall(data)) > iso_letters else "ISO-8859-2"


def is_legacy(data: bytes) -> bool:
    """Whether it is in some code page, and not just UTF-8 with stray bytes."""
    text = data.decode(errors="replace")
    return 2 * text.count("\ufffd") > len(text) - len(text.encode("ascii", "ignore"))


def central_encoding(data: bytes) -> str | None:
    """The Central European code page that it is in, if it looks like Hungarian."""
    high = re.sub(b"[\0-\x7f]+", b"", data)
    return windows_or_iso(high) if sum(byte in _CENTRAL_BYTES for byte in high) >= 0.95 * len(high) else None


def _legacy(blocks: Iterator[str], name: str, number: int) -> Iterator[str]:
    """Read on in a Central European code page, if a sample of what follows bears that out."""
    raw = (block.encode("utf-8", "surrogateescape") for block in blocks)
    sample = list(islice(raw, 4))
    encoding = central_encoding(b"".join(sample))
    if encoding is None:
        raise CorpusError(f"{name}, line {number}: not UTF-8, and the encoding is unclear; give --encoding")
    warnings.warn(f"{name} is not UTF-8; reading it as {encoding} (--encoding overrides)", stacklevel=2)
    for block in chain(sample, raw):
        yield block.decode("Windows-1250" if _WINDOWS_BYTES.search(block) else encoding, "replace")
