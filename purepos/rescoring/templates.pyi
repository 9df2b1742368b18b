from purepos.hmm.lemma_guesser import LemmaGuesser
from purepos.rescoring.context import TagTable

class FeatureExtractor:
    def __init__(
        self,
        tags: TagTable,
        lemma_guesser: LemmaGuesser,
        prior_tags: TagTable | None,
        translation: dict[tuple[int, int], int],
        version: int,
    ) -> None: ...
