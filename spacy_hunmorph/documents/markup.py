"""What the readers of XML and HTML share: a file held whole in its declared encoding, and flowing text."""

import codecs
import os
import re

from spacy_hunmorph.documents.document import File
from purepos.errors import CorpusError
from purepos.formats.text import check_encoding, marked_encoding, read_exact_lines, read_start

MAX_SIZE = 100_000_000  # bytes

_declared = re.compile(
    r"""<\?xml[^>]{0,200}encoding\s*=\s*["']([\w.:-]+)|<meta[^>]{0,200}charset\s*=\s*["']?([\w.:-]+)""", re.I
)
_MARKS = (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF32_LE, "utf-32-le"), (codecs.BOM_UTF32_BE, "utf-32-be")
_MARKS += (codecs.BOM_UTF16_LE, "utf-16-le"), (codecs.BOM_UTF16_BE, "utf-16-be")  # type: ignore[assignment]


def whole_text(file: File) -> tuple[str, str]:
    """The text, with any byte-order mark, and the encoding to write it back in."""
    if not os.path.isfile(file.source):  # a pipe, which has been decoded as text already
        text = ""
        while len(text) <= MAX_SIZE and (
            more := "".join(line for _, line in zip(range(10_000), file.lines, strict=False))
        ):
            text += more
        return _limited(text, len(text), file), _declared_in(text) or "utf-8"
    _limited("", os.path.getsize(file.source), file)
    data = read_start(file.source, MAX_SIZE + 1)
    _limited("", len(data), file)
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None) or marked_encoding(data)
    if not (named := marked or (file.layout.encoding and check_encoding(file.layout.encoding))):
        named = _declared_in(data[:4096].decode("latin-1"))
        # An editor that saves a file as UTF-8 leaves its declaration as it was.
        if named is None or (not data.isascii() and _is_utf8(data)) or named.startswith("utf"):
            return ("".join(read_exact_lines(file.source)), "utf-8") if not _is_utf8(data) else (data.decode(), "utf-8")
    try:
        return data.decode(named), named
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise CorpusError(f"{file.name}, line {line}: these bytes are not {named}") from None


def _limited(text: str, size: int, file: File) -> str:
    if size > MAX_SIZE:
        raise CorpusError(f"{file.name} is larger than {MAX_SIZE // 10**6} MB, the limit for XML and HTML; split it")
    return text


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _declared_in(text: str) -> str | None:
    """Browsers take Latin-1 for its Windows superset, and so do most files that claim it."""
    try:
        name = (found := _declared.search(text, 0, 4096)) and codecs.lookup(check_encoding(found[1] or found[2])).name
    except CorpusError:
        return None
    return "cp1252" if name == "iso8859-1" and found and found[2] else name
