"""Percent escapes, through which a compiled hunlex dictionary can hold any text in any field."""

import re
from urllib.parse import quote, unquote

_RESERVED = re.compile(r"[%\s]")
_RESERVED_IN_AFFIX = re.compile(r"[%\s/]|\A0\Z")  # a lone 0 is the empty text

PATTERN_MARK = "re:"  # before a condition that is a hunlex pattern, since Hunspell's notation cannot say it


def escape(text: str) -> str:
    """The text with its percent signs and white space escaped."""
    return _RESERVED.sub(lambda found: quote(found[0]), text)


def escape_affix(text: str) -> str:
    """A rule's strip or text as an aff file holds it, where "0" is the empty text and "/" starts the flags."""
    return _RESERVED_IN_AFFIX.sub(lambda found: "%30" if found[0] == "0" else quote(found[0], ""), text) or "0"


def unescape(text: str) -> str:
    """Undo `escape` or `escape_affix`."""
    return unquote(text) if "%" in text else text
