"""One place in a sentence that any of several words may fill, such as the corrections of a misspelling."""

from libc.string cimport memcpy

from .neighbours cimport Liking, Likings
from .word cimport MAX_CANDIDATES, Candidate, Word


def merged(list words not None, list weights not None):
    """A word for the beam search alone; and for each of its candidates, the rival that is likeliest with that tag."""
    cdef Word word, result = Word.__new__(Word)
    cdef Candidate* candidate
    cdef int i, rival, number, before = 0, after = 0
    best = {}
    for rival in range(len(words)):
        word = <Word?>words[rival]
        for i in range(word.size):
            option = word.candidates[i].probability * weights[rival], -rival, i
            best[word.candidates[i].tag] = max(option, best.get(word.candidates[i].tag, option))
    chosen = sorted(best.values(), reverse=True)[:MAX_CANDIDATES]
    for _, rival, number in chosen:
        candidate = &(<Word>words[-rival]).candidates[number]
        before, after = before + candidate.before.count, after + candidate.after.count
    result.allocate(len(chosen), 0, before, after)
    before = after = 0
    for i, (probability, rival, number) in enumerate(chosen):
        word, candidate = <Word>words[-rival], &result.candidates[i]
        candidate[0] = word.candidates[number]
        candidate.probability = probability / chosen[0][0]
        before = move(&candidate.before, word.before, result.before, before)
        after = move(&candidate.after, word.after, result.after, after)
    return result, [-option[1] for option in chosen]


cdef int move(Likings* likings, const Liking* source, const Liking* target, int at) noexcept:
    if likings.count:
        memcpy(<Liking*>target + at, source + likings.start, likings.count * sizeof(Liking))
    likings.start = at
    return at + likings.count
