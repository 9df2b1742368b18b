"""The one way in which the model smooths counts, and its use on the endings of words."""

from collections import Counter
from functools import cache

# Shortcuts for speed. They move a probability by about a thousandth, and are stated so that tests can be exact.
NEGLIGIBLE_MASS = 1e-3  # is not worth sharing out
FEW_EXAMPLES = 12  # an ending with no more than these is always worked out in full
SMALLEST_SHARE = 1e-4

LONGEST_ENDING = 16
WORD_START = "\x01"


def smoothed(outcome, observed, back_off, weight):
    """Witten and Bell's estimate: each distinct outcome in `observed` lends `weight` observations to the back-off."""
    if not observed:
        return back_off
    lent = weight * len(set(observed))
    return (observed.count(outcome) + lent * back_off) / (len(observed) + lent)


@cache
def backwards(word):
    """The letters from the last on, without case and with every digit as 0. The word's start is a letter too."""
    letters = "".join("0" if letter.isdigit() else letter for letter in reversed(word.lower()))
    return (letters + WORD_START)[:LONGEST_ENDING]


def share_by_ending(word, examples, longest, weight, mass, scores):
    """Add `mass` to `scores`, as the (word, outcome) examples that end like `word` suggest. Returns what is left.

    This is `smoothed` with each ending backing off to the one that is a letter shorter, down to no letters at all.
    """
    if mass <= NEGLIGIBLE_MASS:
        return mass
    ending = backwards(word)[:longest]
    levels = []  # the outcomes of the examples that share no letter with the word, one letter, two, and so on
    while examples and len(levels) <= len(ending):
        levels.append(Counter(outcome for _, outcome in examples))
        examples = [example for example in examples if backwards(example[0]).startswith(ending[: len(levels)])]
    for observed in reversed(levels):
        has_many = observed.total() > FEW_EXAMPLES
        if has_many and mass <= NEGLIGIBLE_MASS:
            break
        lent = weight * len(observed)
        each = mass / (observed.total() + lent)
        for outcome, count in observed.items():
            if not has_many or each * count >= SMALLEST_SHARE or count == max(observed.values()):
                scores[outcome] += each * count
        mass = each * lent
    return mass
