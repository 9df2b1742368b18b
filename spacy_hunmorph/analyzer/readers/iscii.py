"""ISCII's Devanagari, which SET may name and Python has no codec for."""

import codecs

NAME = "iscii-devanagari"

_UPPER_HALF = [  # the code points of the bytes from 0xA1 on; 0 for a byte that has none
    *(0x901, 0x902, 0x903, *range(0x905, 0x90C), 0x90E, 0x90F, 0x910, 0x90D, 0x912, 0x913, 0x914, 0x911),
    *(*range(0x915, 0x930), 0x95F, *range(0x930, 0x93A), 0x200D, *range(0x93E, 0x944), 0x946, 0x947, 0x948, 0x945),
    *(0x94A, 0x94B, 0x94C, 0x949, 0x94D, 0x93C, 0x964, *[0] * 6, *range(0x966, 0x970), *[0] * 5),
]
_LETTERS = "".join(map(chr, range(0xA1))) + "".join(chr(code or 0xFFFE) for code in _UPPER_HALF)
_BYTES = codecs.charmap_build(_LETTERS)


def find_codec(name: str) -> codecs.CodecInfo | None:
    """A search function for `codecs.register`."""
    if name.replace("_", "-") != NAME:
        return None
    return codecs.CodecInfo(
        lambda text, errors="strict": codecs.charmap_encode(text, errors, _BYTES),
        lambda data, errors="strict": codecs.charmap_decode(data, errors, _LETTERS),
        name=NAME,
    )
