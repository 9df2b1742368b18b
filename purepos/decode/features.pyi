from purepos.decode.context import TagTable
from purepos.model.model import Model

class FeatureExtractor:
    def __init__(
        self,
        tags: TagTable,
        model: Model,
        prior_tags: TagTable | None,
        translation: dict[tuple[int, int], int],
    ) -> None: ...
