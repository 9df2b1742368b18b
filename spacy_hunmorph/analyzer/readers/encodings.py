"""The character encodings that SET may name."""

import codecs
import re

from spacy_hunmorph.analyzer.readers import iscii

codecs.register(iscii.find_codec)

_ALIASES = {"microsoft-cp1251": "cp1251", "tis620-2533": "tis-620"}
_SET_LINE = re.compile(rb"(?:^|[\r\n])[ \t]*SET[ \t]+(\S+)")


def codec_named(name: str) -> str | None:
    """Python's name for an encoding, if it is one in which ASCII stays ASCII."""
    try:
        codec = codecs.lookup(_ALIASES.get(name.lower(), name)).name
        if codec in ("mbcs", "oem"):  # Windows' names for whatever its own code page is
            return None
        return codec if b"SET /\n".decode(codec) == "SET /\n" else None
    except (LookupError, ValueError):
        return None


def declared_encoding(aff: bytes) -> tuple[str, int] | None:
    """The argument of SET, with its line number."""
    match = _SET_LINE.search(aff)
    return (match[1].decode("latin-1"), len(aff[: match.end()].splitlines())) if match else None
