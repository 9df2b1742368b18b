"""The one path from a text file to its lines, whichever editor saved it."""

import gzip
import io
import os
import re
import sys
import unicodedata
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import chain
from typing import Any, TypeAlias, cast

from purepos.errors import CorpusError
from purepos.formats.decoding import Encoding, decoded
from purepos.tokens import without_invisibles

# A path, or "-" for standard input or output.
Source: TypeAlias = str | os.PathLike[str]

MAX_LINE_LENGTH = 10_000_000

_BLOCK_BYTES = 1 << 16
_exact_lines = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+").findall
_stray_bytes = re.compile("[\udc80-\udcff]")


def name_of(source: Source) -> str:
    """Returns what a message calls the file."""
    return "standard input" if source == "-" else os.fspath(source)


def extension_of(source: Source) -> str:
    """Returns the extension in lower case, or the one before ".gz"."""
    return os.path.splitext(os.fspath(source).lower().removesuffix(".gz"))[1]


def read_lines(source: Source, encoding: Encoding = None) -> Iterator[str]:
    """Yields lines without their ends, with accents composed, soft hyphens dropped and no-break spaces made plain."""
    return chain.from_iterable(map(split_lines, map(tidy, text_blocks(read_chunks(source), name_of(source), encoding))))


def read_written_lines(source: Source, encoding: Encoding = None, forgives: bool = False) -> Iterator[str]:
    """Yields lines without their ends, and otherwise as they were written.

    With `forgives`, for a reader that must go on, a zero byte is a space and a stray byte is U+FFFD.
    """
    return chain.from_iterable(map(split_lines, text_blocks(read_chunks(source), name_of(source), encoding, forgives)))


def exact_lines(blocks: Iterator[str]) -> Iterator[str]:
    """Yields the lines of `text_blocks` with their own ends, so that they spell the file's text."""
    return chain.from_iterable(map(_exact_lines, blocks))


def read_start(source: Source, size: int = 1 << 20) -> bytes:
    """Returns a file's first bytes, unzipped but not decoded."""
    return first_bytes(read_chunks(source), size)


def first_bytes(chunks: Iterator[bytes], size: int) -> bytes:
    """Joins chunks until there are this many bytes, or no more."""
    data = bytearray()
    while len(data) < size and (chunk := next(chunks, b"")):
        data += chunk
    return bytes(memoryview(data)[:size])


def tidy(text: str) -> str:
    """Returns the text as `read_lines` tidies a line."""
    return text if text.isascii() else unicodedata.normalize("NFC", without_invisibles(text))


def split_lines(text: str) -> list[str]:
    """Cuts only at line ends, where `str.splitlines` also cuts at characters that a word may hold."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.removesuffix("\n").split("\n")


def read_chunks(source: Source) -> Iterator[bytes]:
    """Yields a file's bytes as they arrive, unzipped if it is gzipped."""
    with ExitStack() as stack:
        raw = sys.stdin.buffer if source == "-" else stack.enter_context(open(source, "rb"))
        stream: Any = raw if hasattr(raw, "peek") else io.BufferedReader(cast(Any, raw))
        try:
            if stream.peek(2).startswith(b"\x1f\x8b"):
                stream = stack.enter_context(gzip.GzipFile(fileobj=stream))
            while chunk := stream.read1(_BLOCK_BYTES):
                yield chunk
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise CorpusError(f"{name_of(source)} is damaged or cut short: {error}") from None


def text_blocks(chunks: Iterator[bytes], name: str, encoding: Encoding, forgives: bool = False) -> Iterator[str]:
    """Yields runs of whole lines as they arrive, without a byte-order mark. Bytes that are no text are refused."""
    number, held, is_first = 1, "", True
    for new, codec in decoded(chunks, name, encoding):
        new, is_first = new.removeprefix("\ufeff") if is_first else new, is_first and not new
        if forgives:
            new = _stray_bytes.sub("\ufffd", new.replace("\0", " "))
        elif (at := new.find("\0")) >= 0:
            raise CorpusError(f"{name}, line {number + new.count(chr(10), 0, at)}: this is not a text file")
        elif not new.isascii() and (stray := _stray_bytes.search(new)):
            number, codec = number + new.count("\n", 0, stray.start()), "UTF-8" if codec == "utf-8" else codec
            raise CorpusError(f"{name}, line {number}: these bytes are not {codec}; --encoding names the encoding")
        # A last "\r" waits, since "\n" may follow it.
        if end := max(new.rfind("\n"), new.rfind("\r", 0, -1)) + 1:
            yield held + new[:end]
            number, held = number + new.count("\n", 0, end), ""
        if len(held := held + new[end:]) > MAX_LINE_LENGTH:
            raise CorpusError(f"{name}, line {number}: longer than {MAX_LINE_LENGTH:,} characters")
    if held:
        yield held
