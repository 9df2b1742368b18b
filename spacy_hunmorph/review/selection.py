"""Picks the sentences that would teach the tagger most for each token reviewed.

A lesson is a word, or a kind of word: its analyses, or else its ending. Its worth is the risk of error that it causes
over the whole pool. Once a chosen sentence has a lesson it is worth much less, so the next choice is unlike the last.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache
from hashlib import blake2b
from heapq import heapify, heappop, heappush
from math import sqrt

from purepos.tagger import Tagger
from purepos.tokens import normalise
from spacy_hunmorph.review.noise import noisy
from spacy_hunmorph.review.proposals import propose

# Chosen on slices of Szeged's training split (benchmarks/active_learning.py).
WORTH_AGAIN = 0.1  # of a lesson that a chosen sentence already has
KIND_WEIGHT = 3  # against a lesson about the word itself
ENDING = 3  # letters

Lessons = dict[Hashable, float]


def select(tagger: Tagger, pool: Iterable[Sequence[str]], count: int) -> list[int]:
    """Returns places in the pool, the most useful first. Sentences that were learned, or came earlier, are left out.

    So is what is not the language, unless nothing else is left.
    """
    kind_of, sentences = lru_cache(1 << 17)(lambda word: _kind(tagger, word)), list(pool)
    firsts = {identity(words): at for at, words in reversed(list(enumerate(sentences))) if words}
    new = [at for at in sorted(firsts.values()) if not tagger.has_learned(sentences[at])]
    is_noise = noisy(sentences, tagger.analyzer)
    lengths = {at: len(sentences[at]) for at in [at for at in new if not is_noise[at]] or new}
    lessons = {at: _lessons(tagger, sentences[at], map(kind_of, sentences[at])) for at in lengths}
    spread: Counter[Hashable] = Counter()
    for risks in lessons.values():
        spread.update(risks)
    worth = {lesson: sqrt(total) for lesson, total in spread.items()}

    def cost(at: int) -> float:
        gain = sum(worth[lesson] * sqrt(min(1, risk)) for lesson, risk in lessons[at].items())
        return -gain / (lengths[at] + 1)

    # Worth only falls, so a sentence that stays ahead when it is weighed again is the best.
    queue = [(cost(at), at) for at in lessons]
    heapify(queue)
    chosen: list[int] = []
    while queue and len(chosen) < count:
        _, at = heappop(queue)
        if queue and (again := (cost(at), at)) > queue[0]:
            heappush(queue, again)
            continue
        chosen.append(at)
        for lesson in lessons[at]:
            worth[lesson] *= WORTH_AGAIN
    return chosen


def identity(words: Iterable[str]) -> str:
    """Returns a hash that is the same for the same text, however it was cut into tokens."""
    text = "".join(normalise(" ".join(words)).split())
    return blake2b(text.encode(errors="surrogatepass"), digest_size=10).hexdigest()


def _kind(tagger: Tagger, word: str) -> Hashable:
    analyses = tagger.analyzer(normalise(word)) if tagger.analyzer else ()
    return frozenset(tuple(features[-1:]) for _, features in analyses) or (word[:1].isupper(), word[-ENDING:].lower())


def _lessons(tagger: Tagger, words: Sequence[str], kinds: Iterable[Hashable]) -> Lessons:
    """Returns the risk of error that each lesson causes here. That of a well-known word is beyond teaching."""
    lessons: defaultdict[Hashable, float] = defaultdict(float)
    counts = [word.seen for word in tagger.estimates().words(words)] if tagger.token_count else [0] * len(words)
    proposed = propose(tagger, words, alternatives=False)
    for word, kind, seen, found in zip(words, kinds, counts, proposed, strict=True):
        risk = (1 - found.confidence) ** 2 / (1 + seen)  # one very uncertain word is worth many that are nearly sure
        lessons[word.lower()] += risk
        if seen < 0.9:
            lessons[kind] += KIND_WEIGHT * risk
    return lessons
