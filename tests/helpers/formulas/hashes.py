"""The hashes by which a stored rescorer finds its weights. The model also breaks ties between lemmas by them."""

BITS_64, BITS_32 = 2**64 - 1, 2**32 - 1


def mix(a, b):
    a &= BITS_64
    a = ((a ^ a >> 29) * 0xBF58476D1CE4E5B9 + b + 1) & BITS_64
    a = (a ^ a >> 32) * 0x9E3779B97F4A7C15 & BITS_64
    return a ^ a >> 31 | 1 << 63


def of_text(text, key=0):
    for letter in text:
        key = ((key ^ ord(letter)) * 0x100000001B3 + 0x9E3779B9) & BITS_64
    return mix(key, 0)


def of_letters(letters):
    key = 0
    for letter in letters:
        key = key * 65599 + ord(letter)
    return key


def of_feature(template, a, b=0, c=0):
    key = template * 0xD6E8FEB86659FD93 + a * 0x9E3779B97F4A7C15 + b * 0xC2B2AE3D27D4EB4F + c * 0x165667B19E3779F9
    key &= BITS_64
    return ((key ^ key >> 32) * 0xBF58476D1CE4E5B9 & BITS_64) >> 32


def short(key):
    return key & BITS_32
