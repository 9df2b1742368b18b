"""Joins the network's probabilities with the linear rescorer's, and lets it add a tag that the HMM did not offer."""

from collections.abc import Sequence

import numpy as np

from purepos.hmm.lattice import Lattice
from purepos.hmm.model import Model
from purepos.hmm.word import Word
from purepos.rescoring.network import Inputs, Network
from purepos.support.letters import Shape

FLOOR = 0.01  # added to the linear rescorer's probabilities, so that it has no veto
LEAST_ADDED = 0.1  # the network's probability for a tag that is no candidate


class SecondPass:
    """A network for one model. The two probabilities are averaged as logarithms, with `share` for the network's."""

    def __init__(self, network: Network, model: Model, share: float) -> None:
        self._network, self._emissions, self._share = network, model.emissions, share
        numbers = {tag: number for number, tag in enumerate(model.tagset.tags)}
        self._tags = [numbers[tag] for tag in network.tags]
        self._columns = np.full(len(numbers) + 1, -1, np.int32)  # by the model's number of a tag
        self._columns[self._tags] = np.arange(len(self._tags))

    def revise(self, lattices: Sequence[Lattice], inputs: Inputs) -> None:
        """Changes the lattices' choices and probabilities. `inputs` are from before the linear rescorer."""
        inputs = inputs._replace(candidates=self._columns[inputs.candidates])
        everything, owners, is_known = self._network.probabilities(inputs), inputs.owners, inputs.candidates >= 0
        # A tag that was learned after the network is left to the linear rescorer.
        own = np.where(is_known, everything[owners, inputs.candidates], -1).tolist()
        everything[owners[is_known], inputs.candidates[is_known]] = 0
        others = zip(everything.argmax(axis=1).tolist(), everything.max(axis=1).tolist(), strict=True)
        first = 0
        for lattice in lattices:
            changes = {}
            for at, (word, (column, probability)) in enumerate(zip(lattice.words, others, strict=False)):
                theirs, first = own[first : first + word.size], first + word.size
                may_add = probability > LEAST_ADDED and not word.is_constrained
                if not word.is_corrected and (may_add or (word.size > 1 and theirs[lattice.chosen(at)] < 0.99)):
                    pairs = dict(zip(word.tags, zip(lattice.probabilities(at), theirs, strict=True), strict=True))
                    if may_add:
                        pairs[self._tags[column]] = 0, probability
                        word = self._widened(word, self._tags[column])
                    changes[at] = self._joined(word, [pairs[tag] for tag in word.tags])
            lattice.revise(changes)

    def _widened(self, word: Word, tag: int) -> Word:
        allowed = dict.fromkeys(word.tags, 0.0) | {tag: 0.01}
        wider = self._emissions.word(word.text, word.shape == Shape.OPENING, allowed)
        wider.form = word.form
        return wider

    def _joined(self, word: Word, pairs: list[tuple[float, float]]) -> tuple[Word, list[float], int]:
        share = self._share
        weights = [(ours + FLOOR) ** (1 - share) * (ours if theirs < 0 else theirs) ** share for ours, theirs in pairs]
        total = sum(weights) or 1
        return word, [weight / total for weight in weights], weights.index(max(weights))
