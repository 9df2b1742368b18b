"""All that one state of a tagger gives rise to, swapped as one so that no caller sees a mixture."""

from collections.abc import Sequence

from purepos.collector import without_collector
from purepos.constraints import Choices, Constraints, Given
from purepos.counts import Counts
from purepos.kernel.lattice import Lattice
from purepos.kernel.letters import Shape, shapes
from purepos.kernel.rivals import merged
from purepos.kernel.word import Word
from purepos.model import Model
from purepos.options import Options, Tuning
from purepos.rescoring import confidence
from purepos.rescoring.layer import Layer
from purepos.rescoring.weights import Weights
from purepos.tokens import Alternative, Analyzer, Assessment, Token

LEAST_PROBABILITY = 0.0001  # of an alternative
UNLISTED = 0.01


class Estimates:
    @without_collector()
    def __init__(
        self,
        counts: Counts,
        analyzer: Analyzer | None,
        options: Options,
        tuning: Tuning,
        weights: Weights | None,
        prior: "Estimates | None",
    ) -> None:
        self.model = Model(counts, analyzer, options, tuning)
        self.layer: Layer = Layer.fitted(self.model, weights, prior.layer if prior else None, tuning)
        self.constraints = Constraints(self.model)
        self.revision = getattr(analyzer, "revision", None)
        self._calibration = weights.calibration if weights else confidence.DEFAULT

    def words(self, words: Sequence[Given]) -> list[Word]:
        if isinstance(words, str):
            raise TypeError("give the tagger a list of words, not one string")
        forms = self.model.forms.of(words)
        return self.constraints.words(words) if forms is None else self.model.forms.words(forms)

    def decode(self, words: Sequence[Given]) -> Lattice:
        return self.layer.decode(self.words(words))

    def likeliest(self, rivals: Sequence[Sequence[tuple[str, float]]]) -> list[str]:
        """For each place in a sentence, the best in context of its (word, probability) pairs."""
        texts = [own[0][0] for own in rivals]
        words, owners, kinds = self.words(texts), {}, shapes(texts)
        for at, own in enumerate(rivals):
            if len(own) > 1:
                others = [self.model.emissions.word(text, kinds[at] == Shape.OPENING) for text, _ in own]
                words[at], owners[at] = merged(others, [weight for _, weight in own])
        lattice = self.model.lattice(words)
        return [own[owners[at][lattice.chosen(at)] if at in owners else 0][0] for at, own in enumerate(rivals)]

    def token(self, word: Word, answer: int) -> Token:
        return word.tokens[answer] or self.model.make_token(word, answer)

    def assess(self, words: Sequence[Given]) -> list[Assessment]:
        lattice = self.decode(words)
        found = confidence.confidences(confidence.signs(lattice, self.model.tagset.tags), self._calibration)
        return [self._assessment(lattice, at, word, float(found[at])) for at, word in enumerate(words)]

    def _assessment(self, lattice: Lattice, at: int, given: Given, sureness: float) -> Assessment:
        word, chosen = lattice.words[at], lattice.chosen(at)
        best, shares = self.token(word, chosen), dict[Token, float]()
        for number, share in enumerate(lattice.probabilities(at)):
            token = best if word.candidate(number)[0] == word.candidate(chosen)[0] else self.token(word, number)
            shares[token] = shares.get(token, 0) + share + 0.01 * word.candidate(number)[1]  # the beam may have cut it
        agreeing = {token for token in shares if confidence.gist(token[2:]) == confidence.gist(best[2:])}
        inside = sum(shares[token] for token in agreeing)
        outside = sum(share for token, share in shares.items() if token not in agreeing)
        if not outside and (isinstance(given, Choices) or (isinstance(given, Token) and any(given[2:]))):
            sureness = 1.0  # the caller has settled it
        # Some of the doubt belongs to tags that are not among the candidates.
        scales = sureness / inside, (1 - sureness) / (outside + UNLISTED)
        others = (Alternative(token, share * scales[token not in agreeing]) for token, share in shares.items())
        ranked = sorted(others, key=lambda other: (other.token != best, -other.probability))
        return Assessment(best, sureness, (ranked[0], *(a for a in ranked[1:] if a.probability >= LEAST_PROBABILITY)))
