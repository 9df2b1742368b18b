"""Scores sentences that were cut out of raw text and tagged, as the scorer of Universal Dependencies does.

Both sides spell the same text, spaces aside. A token or a sentence is right if it covers the same characters as a gold
one. The words of multiword tokens are paired by their forms instead. Every score is an F1 (Zeman and others 2018).
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from purepos.formats.record import Record
from purepos.formats.surface import paragraph_texts, surface_tokens
from purepos.support.terminal import with_progress
from purepos.tagger import Tagger
from purepos.tokens import Token, feature_pairs

# Only these count for UFeats. A feature of one language, or a layered one such as Number[psor], does not.
_UNIVERSAL_FEATURES = {
    *("Abbr", "Animacy", "Aspect", "Case", "Definite", "Degree", "Evident", "Foreign", "Gender", "Mood", "NumType"),
    *("Number", "Person", "Polarity", "Polite", "Poss", "PronType", "Reflex", "Tense", "VerbForm", "Voice"),
}


class _Word(NamedTuple):
    start: int  # of its token, in the text without spaces
    end: int
    token: Token
    is_in_multiword: bool
    number: int  # among all the words


class _Side:
    def __init__(self, records: Iterable[Record]) -> None:
        self.words: list[_Word] = []
        self.sentences: set[tuple[int, int]] = set()
        self.tree: dict[int, tuple[int, str]] = {}  # the number of each word's head, or -1, and its relation
        pieces, end = [], 0
        for record in records:
            first, before = end, len(self.words)
            for at, note in enumerate(record.annotations(), before):
                if (head := note.get("HEAD", "")).isdecimal():
                    relation = note.get("DEPREL", "").partition(":")[0]
                    self.tree[at] = before + int(head) - 1 if int(head) else -1, relation
            for form, words, _ in surface_tokens(record):
                pieces.append("".join(form.split()))
                start, end = end, end + len(pieces[-1])
                self.words += [
                    _Word(start, end, word, len(words) > 1, at) for at, word in enumerate(words, len(self.words))
                ]
            self.sentences.add((first, end))
        self.text = "".join(pieces)
        self.tokens = {(word.start, word.end) for word in self.words}


def universal_features(feats: str | None) -> frozenset[str]:
    """Returns the features that UD's scorer compares."""
    return frozenset(pair for pair in feature_pairs(feats) if pair.partition("=")[0] in _UNIVERSAL_FEATURES)


_MEASURES: dict[str, Callable[[Token], object]] = {
    "upos": lambda token: token.upos,
    "xpos": lambda token: token.xpos,
    "ufeats": lambda token: universal_features(token.feats),
    "all_tags": lambda token: (token.upos, token.xpos, universal_features(token.feats)),
}


def score(gold: Iterable[Record], found: Iterable[Record]) -> dict[str, float]:
    """Returns percentages under the keys tokens, sentences, words, upos, xpos, ufeats, all_tags and lemmas.

    Where both sides have trees, there are also uas and las. UD's scorer takes any lemma for right where the gold word
    has none, so such a corpus also gets given_lemmas, which leaves those words out.
    """
    right, ours = _Side(gold), _Side(found)
    if not right.words:
        raise ValueError("the gold corpus has no sentences")
    if right.text != ours.text:
        raise ValueError("the tagged sentences do not spell the text of the gold ones")
    aligned = list(_aligned(right.words, ours.words))
    pairs = [(a.token, b.token) for a, b in aligned]
    hits: dict[str, float] = {"words": len(aligned)}
    hits |= {name: sum(key(a) == key(b) for a, b in pairs) for name, key in _MEASURES.items()}
    hits["lemmas"] = sum(a.lemma in (None, "_", b.lemma) for a, b in pairs)
    if 0 < (given := sum(word.token.lemma is not None for word in right.words)) < len(right.words):
        hits["given_lemmas"] = (
            sum(a.lemma is not None and a.lemma in ("_", b.lemma) for a, b in pairs) * len(right.words) / given
        )
    if right.tree and ours.tree:
        partners = {-1: -1} | {b.number: a.number for a, b in aligned}
        arcs = [(right.tree[a], ours.tree[b]) for b, a in partners.items() if a in right.tree and b in ours.tree]
        attached = [a[1] == b[1] for a, b in arcs if a[0] == partners.get(b[0])]
        hits |= {"uas": len(attached), "las": sum(attached)}
    return {
        "tokens": _f1(len(right.tokens & ours.tokens), len(right.tokens), len(ours.tokens)),
        "sentences": _f1(len(right.sentences & ours.sentences), len(right.sentences), len(ours.sentences)),
        **{name: _f1(count, len(right.words), len(ours.words)) for name, count in hits.items()},
    }


def score_from_text(gold: list[Record], cut: Callable[[str], Iterable[Record]], tagger: Tagger) -> dict[str, float]:
    """Scores the tagger on the corpus's own text, which is cut and tagged a paragraph at a time."""

    def tagged(paragraph: str) -> Iterator[Record]:
        records = list(cut(paragraph))
        return map(Record.annotated, records, tagger.tag_text(record.words for record in records))

    return score(gold, with_progress(chain.from_iterable(map(tagged, paragraph_texts(gold))), "Tagging"))


def _f1(hits: float, gold: int, found: int) -> float:
    return round(200 * hits / (gold + found), 3)


def _aligned(gold: list[_Word], found: list[_Word]) -> Iterator[tuple[_Word, _Word]]:
    """Plain words pair up by their extents, and all the words around a multiword token by their forms."""
    left, right = deque(gold), deque(found)
    while left and right:
        if left[0].is_in_multiword or right[0].is_in_multiword:
            yield from _common_subsequence(*_around_multiword(left, right))
        elif left[0][:2] == right[0][:2]:
            yield left.popleft(), right.popleft()
        else:
            (left if left[0].start <= right[0].start else right).popleft()


def _around_multiword(gold: deque[_Word], found: deque[_Word]) -> tuple[list[_Word], list[_Word]]:
    """Takes the words of a multiword token off both sides. The span grows with each such token that it overlaps."""
    leader, other = (gold, found) if gold[0].is_in_multiword else (found, gold)
    if not other[0].is_in_multiword and other[0].start < leader[0].start:
        other.popleft()
    end, taken = leader[0].end, (list[_Word](), list[_Word]())

    def is_covered(words: deque[_Word]) -> bool:
        return bool(words) and (words[0].start < end if words[0].is_in_multiword else words[0].end <= end)

    while is_covered(gold) or is_covered(found):
        side = 0 if gold and (not found or gold[0].start <= found[0].start) else 1
        word = (gold, found)[side].popleft()
        end = max(end, word.end * word.is_in_multiword)
        taken[side].append(word)
    return taken


def _common_subsequence(gold: list[_Word], found: list[_Word]) -> list[tuple[_Word, _Word]]:
    """Returns the pairs of the longest common subsequence. Forms are compared without their case."""
    later: list[list[tuple[_Word, _Word]]] = [[]] * (len(found) + 1)  # for the rest of `gold`, by start in `found`
    for right in reversed(gold):
        best = list(later)
        for at in reversed(range(len(found))):
            if _compared_form(right) == _compared_form(found[at]):
                best[at] = [(right, found[at]), *later[at + 1]]
            else:
                best[at] = max(later[at], best[at + 1], key=len)
        later = best
    return later[0]


def _compared_form(word: _Word) -> str:
    return (word.token.form if word.is_in_multiword else "".join(word.token.form.split())).lower()
