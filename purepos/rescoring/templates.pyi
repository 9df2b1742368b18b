from purepos.hmm.model import Model
from purepos.rescoring.context import TagTable

class FeatureExtractor:
    def __init__(
        self,
        tags: TagTable,
        model: Model,
        prior_tags: TagTable | None,
        translation: dict[tuple[int, int], int],
        version: int,
    ) -> None: ...
