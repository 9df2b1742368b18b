"""P(tags | words), by trying every path through the words' candidates."""

from itertools import product
from math import prod

from formulas.corpus import positions_in, shapes_in
from formulas.emissions import neighbour_ratios, word_of
from formulas.transitions import tag_probability, transition


class Sentence:
    def __init__(self, corpus, texts):
        self.corpus = corpus
        self.words = [word_of(corpus, text, shape) for text, shape in zip(texts, shapes_in(texts), strict=True)]
        weights = {
            tuple(candidate.tag for candidate in path): self.weight(path)
            for path in product(*(word.candidates for word in self.words))
        }
        total = sum(weights.values())
        self.paths = {tags: weight / total for tags, weight in weights.items()}
        self.best = max(self.paths, key=self.paths.get)

    def weight(self, path):
        """By Bayes' rule P(word | tag) is P(tag | word) / P(tag), times a factor that is the same on every path."""
        weight = prod(candidate.probability for candidate in path)
        for position in positions_in([word.text for word in self.words], [candidate.tag for candidate in path]):
            weight *= transition(self.corpus, position.tag, position.history[: self.corpus.options.tag_order])
            weight *= neighbour_ratios(self.corpus, position) / tag_probability(self.corpus, position.tag)
        return weight

    def posteriors(self, at):
        """P(tag | words) for each candidate of one word."""
        found = {candidate.tag: 0 for candidate in self.words[at].candidates}
        for path, probability in self.paths.items():
            found[path[at]] += probability
        return found

    def candidate(self, at, tag):
        return next(candidate for candidate in self.words[at].candidates if candidate.tag == tag)
