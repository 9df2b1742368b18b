"""Holds an XML file whole in UTF-8, and remembers the encoding that it is to be written back in."""

import codecs
import os
import re

from purepos.errors import CorpusError
from purepos.formats.decoding import Encoding, check_encoding, decoder_for, is_legacy
from purepos.formats.text import first_bytes
from spacy_hunmorph.documents.document import File

MAX_SIZE = 100_000_000  # bytes, of an XML or HTML file

_BLOCK_BYTES = 1 << 18
_declaration = re.compile(rb"""<\?xml[^>]{0,200}encoding\s*=\s*["']([\w.:-]+)""").match
_past_ascii = re.compile(rb"[^\x01-\x7f]").search


def whole_file(file: File) -> tuple[bytearray, str]:
    """Returns the file in UTF-8, with any byte-order mark, and the encoding that gives its own bytes again."""
    is_large = os.path.isfile(file.source) and os.path.getsize(file.source) > MAX_SIZE
    if is_large or len(data := first_bytes(file.chunks, MAX_SIZE + 1)) > MAX_SIZE:
        raise CorpusError(f"{file.name} is larger than {MAX_SIZE // 10**6} MB, the limit for XML and HTML; split it")
    encoding, result = _encoding_of(data, file), bytearray()
    blocks = (data[at : at + _BLOCK_BYTES] for at in range(0, len(data), _BLOCK_BYTES))
    try:
        for text in codecs.iterdecode(blocks, encoding):
            result += text.encode()
    except UnicodeDecodeError as error:
        line = result.count(b"\n") + error.object[: error.start].decode(encoding, "replace").count("\n") + 1
        reason = f"these bytes are not {'UTF-8' if encoding == 'utf-8' else encoding}"
        raise CorpusError(f"{file.name}, line {line}: {reason}; --encoding names the encoding") from None
    return result, encoding


def _encoding_of(data: bytes, file: File) -> str:
    """Only --encoding overrules the declaration, unless an editor has saved the file again in UTF-8."""
    start = found.start() // 4 * 4 if (found := _past_ascii(data)) else 0  # a long header may be all ASCII
    sample, encoding = data[start : start + _BLOCK_BYTES], file.layout.encoding
    if not isinstance(encoding, str) and (sample.isascii() or is_legacy(sample)):
        encoding = _declared(data) or encoding
    name = codecs.lookup(decoder_for(sample, file.name, encoding)[0]).name.removesuffix("-sig")
    if name in ("utf-16", "utf-32"):  # these codecs would drop the mark, and write this machine's byte order
        return f"{name}-be" if data.startswith((codecs.BOM_UTF16_BE, b"\0")) else f"{name}-le"
    return name


def _declared(data: bytes) -> Encoding:
    """A claim to be Unicode tells nothing, since the bytes themselves show that."""
    try:
        name = (found := _declaration(data)) and check_encoding(found[1].decode())
    except CorpusError:
        return None
    return None if not name or codecs.lookup(name).name.startswith("utf") else name
