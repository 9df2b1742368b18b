"""Finds the clitics of a corpus: the short words that it cuts off the front or the back of a token.

One word of a token is its host, and may be any word. The others are clitics, which are expected again on other hosts.
Coptic "ϩⲙⲡⲣⲁⲛ" gives the front clitics "ϩⲙ" and "ⲡ". Spelling may change at the seam: Spanish "haciéndolo" gives the
back clitic "éndolo", which is the word "lo" and lends "endo" to the word before it. A token with no host, such as
French "du" for "de" and "le", is one clitic.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from difflib import Match, SequenceMatcher
from enum import IntEnum
from typing import NamedTuple

from spacy_hunmorph.segmenter.split import Split, lowered

LONGEST_CLITIC = 30
_SHORTEST_CHANGED_HOST = 3  # letters that a host must share with its token, if its spelling changes
_SHORTEST_CHANGED_CLITIC = 2
_RARE, _FEW = 2, 3  # occurrences of a token, and distinct tokens


class Side(IntEnum):
    """Says on which side of its host a clitic stands. The numbers are stored."""

    FRONT = 0
    BACK = 1
    HOSTLESS = 2


class Clitic(NamedTuple):
    """A clitic's strings are all in lower case."""

    side: int
    surface: str  # as it stands in the token
    words: tuple[str, ...]
    lent: str  # to the neighbouring word on the side of the host
    is_multiword: bool
    is_inner: bool = False  # whether another has followed this back clitic; trying every chain would be slow

    @property
    def is_plain(self) -> bool:
        """Tells whether the clitic is one word, spelled just as it stands in the token."""
        return self.words == (self.surface,) and not self.lent


class Part(NamedTuple):
    """Holds a stretch of a token, with the words that it stands for."""

    start: int
    end: int
    words: tuple[str, ...]
    clitic: Clitic | None  # None for the host


def parts_of(splits: Iterable[tuple[str, Split]]) -> dict[tuple[str, Split], list[Part]]:
    """Takes each token apart. Its host is the word that is part of the fewest distinct tokens."""
    keys = list(splits)
    distinct = {key: (lowered(key[0]), tuple(map(lowered, key[1].words))) for key in keys}
    uses = Counter(map(distinct.__getitem__, keys))
    spread = Counter(word for _, words in uses for word in words)
    found = {key: _parts(*spelling, spread, key[1].is_multiword) for key, spelling in distinct.items()}
    # A clitic that only a few common tokens have, as the "a" of Italian "agli", is not to be expected on a new host.
    hosts = Counter(clitic for clitic, _ in {(part.clitic, distinct[key]) for key in found for part in found[key]})
    productive = {part.clitic for key, parts in found.items() if uses[distinct[key]] <= _RARE for part in parts}
    productive |= {clitic for clitic, count in hosts.items() if count > _FEW}
    for key, parts in found.items():
        if key[1].is_multiword and not any(part.clitic in productive for part in parts if part.clitic):
            found[key] = _hostless(*distinct[key])
    return {
        key: parts
        for key, parts in found.items()
        if all(part.end - part.start <= LONGEST_CLITIC for part in parts if part.clitic)
    }


def _hostless(token: str, words: tuple[str, ...]) -> list[Part]:
    return [Part(0, len(token), words, Clitic(Side.HOSTLESS, token, words, "", True))]


def _parts(token: str, words: tuple[str, ...], spread: Counter[str], is_multiword: bool) -> list[Part]:
    at = min(range(len(words)), key=lambda at: (spread[words[at]], -len(words[at])))
    before, host, after = words[:at], words[at], words[at + 1 :]
    if "".join(words) == token:
        core = Match(len("".join(before)), 0, len(host))
    else:  # each side that has clitics must keep a letter for them
        core = SequenceMatcher(None, token, host).find_longest_match(int(bool(before)), len(token) - bool(after))
    start, end, head, tail = core.a, core.a + core.size, host[: core.b], host[core.b + core.size :]
    is_loose = (not before and (start or head)) or (not after and (end < len(token) or tail))
    if is_loose or (core.size < _SHORTEST_CHANGED_HOST and "".join(words) != token):
        return _hostless(token, words)
    return [
        *_front_parts(token[:start], before, head, is_multiword),
        Part(start, end, (host,), None),
        *_back_parts(token, end, after, tail, is_multiword),
    ]


def _front_parts(surface: str, words: Sequence[str], lent: str, is_multiword: bool) -> Iterator[Part]:
    """Words come off one by one as long as they are spelled plainly. Only the last clitic can lend to the host."""
    start = 0
    while words:
        is_plain = words[1:] and surface.startswith(words[0], start) and start + len(words[0]) < len(surface)
        taken, end = (tuple(words[:1]), start + len(words[0])) if is_plain else (tuple(words), len(surface))
        clitic = Clitic(Side.FRONT, surface[start:end], taken, "" if is_plain else lent, is_multiword)
        yield Part(start, end, taken, clitic)
        start, words = end, words[len(taken) :]


def _back_parts(token: str, start: int, words: Sequence[str], lent: str, is_multiword: bool) -> Iterator[Part]:
    """A word comes off by itself if enough of it stands in the token. The next clitic lends it the rest."""
    while words:
        taken, end, kept = tuple(words), len(token), tuple(words)
        core = SequenceMatcher(None, token, words[0]).find_longest_match(start, len(token) - 1)
        if words[1:] and core.size >= min(len(words[0]), _SHORTEST_CHANGED_CLITIC):
            end = (
                start + len(words[0])
                if token.startswith(words[0], start) and core.size == len(words[0])
                else core.a + core.size
            )
            taken, kept = (words[0],), (words[0][: core.b + core.size],)
        yield Part(start, end, taken, Clitic(Side.BACK, token[start:end], kept, lent, is_multiword, end < len(token)))
        start, words, lent = end, words[len(taken) :], taken[-1][len(kept[-1]) :]
