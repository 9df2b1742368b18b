"""The system's libhunspell through ctypes, as a peer to compare with (Debian: libhunspell-dev)."""

import ctypes
import ctypes.util
import os
from pathlib import Path

from spacy_hunmorph.analyzer.readers.encodings import codec_named

_Strings = ctypes.POINTER(ctypes.c_char_p)


class LibHunspell:
    def __init__(self, aff: Path, dic: Path) -> None:
        name = ctypes.util.find_library("hunspell-1.7") or ctypes.util.find_library("hunspell")
        if name is None:
            raise SystemExit("libhunspell is not installed; on Debian, apt-get install libhunspell-dev")
        self._library = library = ctypes.CDLL(name)
        library.Hunspell_create.restype = ctypes.c_void_p
        library.Hunspell_get_dic_encoding.restype = ctypes.c_char_p
        self._handle = ctypes.c_void_p(library.Hunspell_create(os.fsencode(aff), os.fsencode(dic)))
        self.encoding = codec_named(library.Hunspell_get_dic_encoding(self._handle).decode()) or "utf-8"

    def spell(self, word: str) -> bool:
        return bool(self._library.Hunspell_spell(self._handle, word.encode(self.encoding, "replace")))

    def analyze(self, word: str) -> list[str]:
        return self._strings("Hunspell_analyze", word)

    def stem(self, word: str) -> list[str]:
        return self._strings("Hunspell_stem", word)

    def suggest(self, word: str) -> list[str]:
        return self._strings("Hunspell_suggest", word)

    def _strings(self, function: str, word: str) -> list[str]:
        found = _Strings()
        encoded = word.encode(self.encoding, "replace")
        count = getattr(self._library, function)(self._handle, ctypes.byref(found), encoded)
        strings = [found[i].decode(self.encoding, "replace") for i in range(count)]
        self._library.Hunspell_free_list(self._handle, ctypes.byref(found), count)
        return strings
