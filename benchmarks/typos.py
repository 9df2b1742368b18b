"""Made-up typing errors, the same on every run."""

import random
import unicodedata


def near_miss(word: str, letters: str, rng: random.Random) -> str:
    """One letter dropped, added, changed, doubled or swapped, or an accent lost; each kind as likely."""
    at, letter = rng.randrange(len(word)), rng.choice(letters)
    left, own, rest = word[:at], word[at], word[at + 1 :]
    slips = [left + rest, left + letter + own + rest, left + letter + rest, left + own + own + rest]
    slips.append(left + rest[:1] + own + rest[1:])
    if accented := [at for at, own in enumerate(word) if len(unicodedata.normalize("NFD", own)) > 1]:
        at = rng.choice(accented)
        slips.append(word[:at] + unicodedata.normalize("NFD", word[at])[0] + word[at + 1 :])
    return rng.choice(slips)
