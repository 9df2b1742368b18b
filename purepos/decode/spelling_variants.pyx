"""One place in a sentence that any of several words may fill, such as the corrections of a misspelling."""

from libc.string cimport memcpy

from purepos.model.neighbours cimport Ratio, Ratios
from purepos.model.word cimport MAX_CANDIDATES, Candidate, Word


def merge_variants(list words not None, list weights not None):
    """A word for the beam search alone; and for each of its candidates, the variant that is likeliest with that tag."""
    cdef Word word, result = Word.__new__(Word)
    cdef Candidate* candidate
    cdef int i, variant, number, before = 0, after = 0
    best = {}
    for variant in range(len(words)):
        word = <Word?>words[variant]
        for i in range(word.size):
            option = word.candidates[i].probability * weights[variant], -variant, i
            best[word.candidates[i].tag] = max(option, best.get(word.candidates[i].tag, option))
    chosen = sorted(best.values(), reverse=True)[:MAX_CANDIDATES]
    for _, variant, number in chosen:
        candidate = &(<Word>words[-variant]).candidates[number]
        before, after = before + candidate.before.count, after + candidate.after.count
    result.allocate(len(chosen), 0, before, after)
    before = after = 0
    for i, (probability, variant, number) in enumerate(chosen):
        word, candidate = <Word>words[-variant], &result.candidates[i]
        candidate[0] = word.candidates[number]
        candidate.probability = probability / chosen[0][0]
        before = move(&candidate.before, word.before, result.before, before)
        after = move(&candidate.after, word.after, result.after, after)
    return result, [-option[1] for option in chosen]


cdef int move(Ratios* ratios, const Ratio* source, const Ratio* target, int at) noexcept:
    if ratios.count:
        memcpy(<Ratio*>target + at, source + ratios.start, ratios.count * sizeof(Ratio))
    ratios.start = at
    return at + ratios.count
