"""Turns the bytes of an HTML file into its source, by WHATWG's rules for a declared encoding, and that into a tree."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from purepos.errors import CorpusError
from purepos.formats.decoding import decoded
from purepos.formats.text import first_bytes
from spacy_hunmorph.documents.document import File
from spacy_hunmorph.documents.markup import MAX_SIZE

if TYPE_CHECKING:
    from selectolax.lexbor import LexborHTMLParser

_CHUNK = 1 << 16
_SUPERSETS = {"gbk": "gb18030", "x-user-defined": "cp1252"}  # WHATWG decodes these so, and webencodings does not

_charset = re.compile(r"""charset\s*=\s*["']?([^\s"';]+)""", re.I).search
_xml_encoding = re.compile(r"""<\?xml[^>]{0,200}encoding\s*=\s*["']([^"'>]+)""").match
_stray_byte = re.compile("[\udc80-\udcff]").search
_unassigned_in_windows = re.compile("[\udc80-\udc9f]")


def parsed(source: str) -> "LexborHTMLParser":
    """Returns the tree that a browser builds. Lexbor's events are off, since they copy a `<select>`'s text."""
    from selectolax.lexbor import LexborDocumentOptions, LexborHTMLParser  # a command must start quickly

    return LexborHTMLParser(source, options=LexborDocumentOptions.WO_EVENTS, scripting=True)


def source_of(file: File) -> str:
    """Returns the file's text. A byte-order mark comes first, then `--encoding`, and then the page's declaration."""
    data = first_bytes(file.chunks, MAX_SIZE + 1)
    if len(data) > MAX_SIZE:
        raise CorpusError(f"{file.name} is larger than {MAX_SIZE // 10**6} MB, the limit for XML and HTML; split it")
    asked = file.layout.encoding
    declared = None if isinstance(asked, str) or _is_utf8(data) else _declared_in(data.decode("latin-1"))
    chunks = (data[start : start + _CHUNK] for start in range(0, len(data), _CHUNK))
    pieces = list(decoded(chunks, file.name, declared or asked))
    source = "".join(text for text, _ in pieces).removeprefix("\ufeff")
    if declared and declared.startswith("cp125"):  # WHATWG fills the gaps of these code pages with control characters
        source = _unassigned_in_windows.sub(lambda found: chr(ord(found[0]) - 0xDC00), source)
    if stray := _stray_byte(source):
        line, codec = source.count("\n", 0, stray.start()) + 1, pieces[-1][1].replace("utf", "UTF")
        raise CorpusError(f"{file.name}, line {line}: these bytes are not {codec}; --encoding names the encoding")
    return source


def _is_utf8(data: bytes) -> bool:
    """An editor that saves a page as UTF-8 leaves its old declaration there. ASCII with escapes is ISO-2022-JP."""
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return not (data.isascii() and b"\x1b" in data)


def _declared_in(source: str) -> str | None:
    """Returns the codec of the first label that WHATWG knows. A claim of Unicode is left for the bytes to bear out."""
    import webencodings

    for label in _labels(source):
        if encoding := webencodings.lookup(label):
            codec: str = _SUPERSETS.get(encoding.name, encoding.codec_info.name)
            # Browsers show nothing of a page in ISO-2022-KR or HZ, for fear of its scripts, and we run none.
            return None if codec.startswith("utf") else label if encoding.name == "replacement" else codec
    return None


def _labels(source: str) -> Iterator[str]:
    for meta in parsed(source).css("meta[charset], meta[http-equiv=content-type i]"):
        if label := meta.attributes.get("charset"):
            yield label
        elif found := _charset(meta.attributes.get("content") or ""):
            yield found[1]
    if found := _xml_encoding(source):
        yield found[1]
