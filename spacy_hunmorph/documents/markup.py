"""What the readers of XML and HTML share: a file held whole in its declared encoding, and flowing text."""

import codecs
import os
import re

from purepos.errors import CorpusError
from purepos.formats.decoding import check_encoding, encoding_of
from purepos.formats.text import first_bytes
from spacy_hunmorph.documents.document import File

MAX_SIZE = 100_000_000  # bytes

_declared = re.compile(
    r"""<\?xml[^>]{0,200}encoding\s*=\s*["']([\w.:-]+)|<meta[^>]{0,200}charset\s*=\s*["']?([\w.:-]+)""", re.I
)
_MARKS = (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF32_LE, "utf-32-le"), (codecs.BOM_UTF32_BE, "utf-32-be")
_MARKS += (codecs.BOM_UTF16_LE, "utf-16-le"), (codecs.BOM_UTF16_BE, "utf-16-be")  # type: ignore[assignment]


def whole_text(file: File) -> tuple[str, str]:
    """The text, with any byte-order mark, and the encoding to write it back in."""
    _limited("", os.path.getsize(file.source) if os.path.isfile(file.source) else 0, file)
    data = first_bytes(file.chunks, MAX_SIZE + 1)
    _limited("", len(data), file)
    asked = file.layout.encoding
    declared = (
        None
        if isinstance(asked, str) or (not data.isascii() and _is_utf8(data))
        else _declared_in(data[:4096].decode("latin-1"))
    )
    named = encoding_of(data, declared if declared and not declared.startswith("utf") else asked)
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
