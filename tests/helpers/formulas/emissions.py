"""P(tag | word), and the likelihood ratios by which a word's neighbours change it."""

from collections import Counter
from functools import cache
from typing import NamedTuple

from formulas.corpus import TUNING, Shape, Tag, construction
from formulas.lemmas import Lemma, lemma_candidates
from formulas.smoothing import smoothed
from formulas.tag_guesser import guess_tags


class Candidate(NamedTuple):
    tag: Tag
    probability: float  # P(tag | word)
    seen: float  # how often the word had this tag
    familiarity: float
    kinship: int  # the letters that it shares with the word of this category that starts most like it
    lemmas: list[Lemma]


class Word(NamedTuple):
    text: str
    shape: Shape
    frequency: float
    candidates: list[Candidate]


def tag_counts(corpus, text, shape):
    """The same letters in a case that does not speak for this one share less than one occurrence between them."""
    entries, counts = corpus.entries_of(text), Counter()
    others = sum(count for entry, count in entries.items() if not entry.speaks_for(shape))
    other_weight = (TUNING.capitals_weight if shape == Shape.CAPITALS else TUNING.other_case_weight) / (others + 1)
    for entry, count in entries.items():
        counts[entry.tag] += count * (1 if entry.speaks_for(shape) else other_weight)
    return counts


@cache
def word_of(corpus, text, shape):
    # P(tag | word) = (count(word, tag) + lent · guess(tag)) / (count(word) + lent)
    counts = tag_counts(corpus, text, shape)
    lent = TUNING.word_smoothing * max(1, len(counts))
    total = counts.total() + lent
    guesses = guess_tags(corpus, text, shape, 1) if lent / total > TUNING.candidate_cutoff else Counter()
    scores = {tag: (counts[tag] + lent * guesses[tag]) / total for tag in [*counts, *guesses]}

    likely = [tag for tag in scores if scores[tag] >= TUNING.candidate_cutoff * max(scores.values())]
    limit = corpus.options.max_guessed + sum(count >= 1 for count in counts.values())
    tags = sorted(likely, key=lambda tag: (-round(scores[tag], 9), repr(tuple(tag))))[:limit]

    # The guessed mass is then shared out again, in favour of the tags that imply a known lemma.
    lemmas, guessed, raised = {}, {}, Counter()
    for tag in tags:
        may_search = not guessed or guessed[tags[0]].has_searched or scores[tag] > TUNING.least_searched_tag
        lemmas[tag], guessed[tag] = lemma_candidates(corpus, text, shape, tag, counts.total(), may_search)
        raised[tag] = guesses[tag] * guessed[tag].familiarity ** TUNING.familiarity_power
    scale = sum(guesses[tag] for tag in tags) / (raised.total() or 1)
    shares = {tag: (counts[tag] + lent * raised[tag] * scale) / total for tag in tags}
    candidates = [
        Candidate(tag, shares[tag], counts[tag], guessed[tag].familiarity, guessed[tag].kinship, lemmas[tag])
        for tag in tags
    ]
    return Word(text, shape, counts.total(), candidates)


def before(corpus, position):
    return tuple(map(construction, position.history[: corpus.options.emission_order - 1]))


def after(corpus, position):
    return construction(position.next_tag)


@cache
def observed_neighbours(corpus, side, own_construction, word=None):
    """What stood on that side of the words in a construction, or of one of them."""
    peers = [p for p in corpus.positions if p.word and construction(p.tag) == own_construction]
    return [side(corpus, peer) for peer in peers if word in (None, peer.word)]


def likelihood_ratio(corpus, position, side, weight):
    """P(neighbours | word, construction) / P(neighbours | construction)."""
    neighbours = side(corpus, position)
    of_all = observed_neighbours(corpus, side, construction(position.tag))
    of_word = observed_neighbours(corpus, side, construction(position.tag), position.word)
    # If no word had these neighbours then nor did this one, and `usual` cancels out.
    usual = of_all.count(neighbours) / len(of_all) or 1
    return smoothed(neighbours, of_word, usual, weight) / usual


@cache
def neighbour_ratios(corpus, position):
    if corpus.options.emission_order == 1 or position.word is None:
        return 1
    ratio = likelihood_ratio(corpus, position, before, TUNING.before_smoothing)
    return ratio * likelihood_ratio(corpus, position, after, TUNING.after_smoothing)
