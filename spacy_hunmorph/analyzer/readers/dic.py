"""Reads a dic file into a `DicLexicon`."""

import codecs
import re

from purepos.formats.decoding import is_legacy
from spacy_hunmorph.analyzer.data.escapes import unescape
from spacy_hunmorph.analyzer.data.flags import leading_number
from spacy_hunmorph.analyzer.data.grammar import Grammar
from spacy_hunmorph.analyzer.data.lexicon import DicLexicon
from spacy_hunmorph.analyzer.errors import DictionaryError
from spacy_hunmorph.analyzer.readers.resaved import has_accent_apart, is_unicode, tidied, true_encoding, unmark

_SPACE, _BACKSLASH = b" \\"  # as numbers, which are found sooner than bytes
_STRAY_SHARE = 0.001  # of the lines
_FIRST_FIELD = re.compile(rb" +(?=\S\S:)")
_FLAG_SLASH = re.compile(rb"(?<=[^\\])/")


def read_lexicon(data: bytes, name: str, grammar: Grammar) -> DicLexicon:
    """Parse the bytes of a dic file; `name` is for error messages."""
    data, is_marked = unmark(data)
    if grammar.encoding == "utf-8":
        data = data if grammar.is_verbatim else tidied(data, compose=not _works_decomposed(grammar))
    elif is_marked or (grammar.declared_encoding and grammar.flag_sets.notation != "utf-8" and is_unicode(data)):
        data = _recoded(tidied(data), name, grammar.encoding)
    lines = data.lstrip().splitlines()
    if not lines or leading_number(lines[0]) is None:
        raise DictionaryError(f"{name}, line 1: a dic file starts with the number of its entries")

    lexicon = DicLexicon()
    words: list[bytes] = []
    read_flags = grammar.flag_sets.read
    for line in lines[1:]:
        head, _, description = line.partition(b"\t")
        word, _, flags = head.partition(b"/")
        if not word or _SPACE in head or _BACKSLASH in head:
            word, flags, description = _split_escaped(head, description)
            if not word:
                continue
        words.append(word)
        lexicon.flag_sets.append(read_flags(flags) if flags else 0)
        lexicon.descriptions.append(description.strip())
    if words:
        lexicon.words = grammar.without_ignored(_decoded(b"\n".join(words), lexicon, name, grammar)).split("\n")
    if grammar.is_hunlex:
        lexicon.words = list(map(unescape, lexicon.words))
    return lexicon


def extended(dic: bytes, more: bytes) -> bytes:
    """A dic file with the entries of another after its own."""
    lines = unmark(more)[0].lstrip().splitlines()
    has_count = bool(lines) and lines[0].strip().isdigit()
    return b"\n".join([dic if b"\0" not in dic else codecs.BOM_UTF8 + unmark(dic)[0], *lines[has_count:]])


def _works_decomposed(grammar: Grammar) -> bool:
    texts = [grammar.texts.get("IGNORE", ""), *(output for _, output in grammar.input_conversions)]
    texts += [affix.strip + affix.append[:1] + affix.condition for affix in grammar.affixes]
    return bool(has_accent_apart("".join(texts)))


def _decoded(words: bytes, lexicon: DicLexicon, name: str, grammar: Grammar) -> str:
    """A dic file may be in a code page when its affix file is not. Its descriptions then follow the affix file."""
    text = grammar.decode(words)
    if grammar.encoding != "utf-8" or "\ufffd" not in text or not is_legacy(words):
        return text
    declared = grammar.declared_encoding
    encoding = declared if declared and declared != "utf-8" else true_encoding(words, name, grammar.notices)
    lexicon.descriptions = [raw.decode(encoding, "replace").encode() for raw in lexicon.descriptions]
    return words.decode(encoding, "replace")


def _split_escaped(head: bytes, description: bytes) -> tuple[bytes, bytes, bytes]:
    """A word may hold spaces and escaped slashes, and its fields may follow a space instead of a tab."""
    if match := _FIRST_FIELD.search(head):
        head, description = head[: match.start()], head[match.end() :] + b"\t" + description
    word, *flags = _FLAG_SLASH.split(head, 1)
    return word.replace(b"\\/", b"/").rstrip(), b"".join(flags).strip(), description


def _recoded(data: bytes, name: str, encoding: str) -> bytes:
    """A dic file that an editor saved as Unicode, back in the encoding that its affix file declares."""
    try:
        text = data.decode()
    except UnicodeDecodeError:
        return data
    try:
        return text.encode(encoding)
    except UnicodeEncodeError as error:
        # Published dictionaries have stray entries in UTF-8, which in Hunspell too only fail to match.
        lines = text.split("\n")
        kept = [line for line in lines if line.encode(encoding, "ignore").decode(encoding) == line]
        if len(lines) - len(kept) <= _STRAY_SHARE * len(lines):
            return "\n".join(kept).encode(encoding)
        line = text.count("\n", 0, error.start) + 1
        raise DictionaryError(
            f"{name}, line {line}: {text[error.start]!r} is not in {encoding}; add SET UTF-8 to the affix file"
        ) from None
