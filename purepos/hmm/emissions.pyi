from collections.abc import Callable

from purepos.counts.tables import Numbers
from purepos.hmm.lemma_candidates import LemmaCandidates
from purepos.hmm.neighbours import Neighbours
from purepos.hmm.tag_guesser import TagGuesser
from purepos.hmm.vocabulary import Vocabularies
from purepos.hmm.word import Word
from purepos.options import Options, Tuning

class Emissions:
    prior_counts_of: Callable[[str, bool], dict[int, float]] | None
    def __init__(
        self,
        vocabularies: Vocabularies,
        guesser: TagGuesser,
        lemma_candidates: LemmaCandidates,
        before: Neighbours,
        after: Neighbours,
        ranks: Numbers,
        analyzer: Callable[[str], list[tuple[str, tuple[str, ...]]]],
        options: Options,
        tuning: Tuning,
    ) -> None: ...
    def word(
        self, text: str, is_opening: bool, allowed: dict[int, float] | None = None, is_weighted: bool = False
    ) -> Word: ...
