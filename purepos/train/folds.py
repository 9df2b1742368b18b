"""A corpus in folds, and the models that the counts give with some of the folds subtracted."""

from collections.abc import Iterable
from functools import cache, lru_cache, reduce

from purepos.counts.corpus_counts import Counts
from purepos.counts.from_sentences import count, lemma_kinds
from purepos.counts.ledger import Ledger
from purepos.model.model import Model
from purepos.options import Options, Tuning
from purepos.support.folds import fold_positions
from purepos.support.table_cache import TableCache
from purepos.tokens import Analyzer, Token

REMEMBERED_WORDS = 1 << 16

_NOT_LEARNED = "the rescorer is fitted on sentences that the tagger has learned; call learn() first"


class Folds(list[list[list[Token]]]):
    """The sentences of each fold."""

    def __init__(
        self, counts: Counts, sentences: list[list[Token]], analyzer: Analyzer | None, options: Options
    ) -> None:
        """The counts must hold the sentences."""
        super().__init__(folds := [[sentences[at] for at in fold] for fold in fold_positions(len(sentences))])
        self._counts, self._analyzer, self._options = counts, analyzer and _remembering(analyzer), options
        self._counts_of = cache(lambda at: counts.adopted(count(folds[at], options)))

    def model_without(self, left_out: Iterable[int], tuning: Tuning) -> Model | None:
        """None if nothing remains."""
        try:
            rest = self._counts.plus(reduce(Counts.summed, map(self._counts_of, sorted(left_out))), -1)
        except ValueError:
            raise ValueError(_NOT_LEARNED) from None
        return Model(Ledger(rest), self._analyzer, self._options, tuning, TableCache()) if len(rest.lexicon) else None


def _remembering(analyzer: Analyzer) -> Analyzer:
    """A word is new to several of the models, and need be analysed only once."""
    remembering = lru_cache(REMEMBERED_WORDS)(lambda word: list(analyzer(word)))
    vars(remembering)["lemma_kind"] = lemma_kinds(analyzer)
    return remembering
