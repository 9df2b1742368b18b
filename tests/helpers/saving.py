"""The ways in which editors and systems change a file without changing what it says."""

import re
import unicodedata

import pytest

WAYS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n\n", "\n\n\n") + "\n\n").encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").replace("\n", "\xa0\n").encode(),
    "soft hyphens": lambda text: re.sub("(?<=[aeoőö])(?=[a-z])", "\xad", text).encode(),
    "ISO-8859-2": lambda text: text.encode("iso8859-2"),
    "Windows-1250": lambda text: text.replace("\n", "\r\n").encode("cp1250"),
}


def each_way(test):
    quiet = pytest.mark.filterwarnings("ignore:.*is not UTF-8")
    return quiet(pytest.mark.parametrize("save", WAYS.values(), ids=WAYS)(test))
