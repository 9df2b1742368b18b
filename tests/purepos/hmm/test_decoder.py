"""The beam search against exhaustive search, whose weights are worked out here from the raw sentences."""

import random
from collections import Counter
from itertools import product
from math import log, prod

import pytest

from purepos import Options, Tagger
from purepos.options import Tuning

EDGE = "#"
TUNING = Tuning()


def smoothed(outcomes, outcome, prior, doubt):
    if not outcomes:
        return prior
    weight = doubt * len(set(outcomes))
    return (outcomes.count(outcome) + weight * prior) / (len(outcomes) + weight)


class Reference:
    """For single-letter tags, each of which is its own construction and category."""

    def __init__(self, corpus, options):
        self.options = options
        self.events = []  # a word, its tag, the tags before it from the nearest on, and the next tag
        for pairs in corpus:
            tags = [EDGE] * 3 + [tag for _, tag in pairs] + [EDGE] * 2
            for at, word in enumerate([word for word, _ in pairs] + [None], 3):
                self.events.append((word, tags[at], tuple(tags[at - 3 : at][::-1]), tags[at + 1]))

    def transition(self, tag, history):
        probability = usual = Counter(event[1] for event in self.events)[tag] / len(self.events)
        for is_detail, levels, doubt in TUNING.backoffs:
            if not is_detail and len(levels) <= self.options.tag_order:
                seen = [event[1] for event in self.events if event[2][: len(levels)] == history[: len(levels)]]
                probability = smoothed(seen, tag, probability, doubt)
        return probability / usual

    def liking(self, word, tag, neighbour, neighbour_of, doubt):
        everyone = [neighbour_of(event) for event in self.events if event[0] and event[1] == tag]
        own = [neighbour_of(event) for event in self.events if event[:2] == (word, tag)]
        usual = everyone.count(neighbour) / len(everyone) or 1
        return smoothed(own, neighbour, usual, doubt) / usual

    def weight(self, words, tags):
        padded, span = [EDGE] * 3 + [*tags, EDGE], self.options.emission_order - 1
        weight = 1
        for at in range(3, len(padded)):
            tag, history = padded[at], tuple(padded[at - 3 : at][::-1])
            weight *= self.transition(tag, history)
            if span and tag != EDGE:
                word = words[at - 3]
                weight *= self.liking(word, tag, history[:span], lambda e: e[2][:span], TUNING.before_smoothing)
                weight *= self.liking(word, tag, padded[at + 1], lambda e: e[3], TUNING.after_smoothing)
        return weight


@pytest.mark.parametrize("seed", range(27))
def test_n_best_equals_exhaustive_search(seed):
    rng = random.Random(seed)
    options = Options(tag_order=seed % 3 + 1, emission_order=seed // 3 % 3 + 1, beam=1e30)
    corpus = [[(rng.choice("pqrst"), rng.choice("ABC")) for _ in range(rng.randint(1, 6))] for _ in range(15)]
    words = rng.choices("pqrstu", k=rng.randint(1, 5))
    tagger, reference = Tagger(options=options), Reference(corpus, options)
    tagger.learn(corpus)

    model = tagger.estimates().model
    columns = [
        {model.tagset.tags[tag][1]: probability for tag, probability in map(word.candidate, range(word.size))}
        for word in model.word_cache.words(model.word_cache.of(words))
    ]
    weights = {
        tags: reference.weight(words, tags) * prod(column[tag] for column, tag in zip(columns, tags, strict=True))
        for tags in product(*columns)
    }
    scores = {tags: log(weight / sum(weights.values())) for tags, weight in weights.items()}

    found = {tuple(token.xpos for token in tokens): score for tokens, score in tagger.nbest(words, 10)}
    assert list(found.values()) == pytest.approx(sorted(scores.values(), reverse=True)[:10], abs=1e-4)
    assert found == pytest.approx({tags: scores[tags] for tags in found}, abs=1e-4)
    assert scores[tuple(token.xpos for token in tagger.tag(words))] == pytest.approx(max(scores.values()), abs=1e-4)
