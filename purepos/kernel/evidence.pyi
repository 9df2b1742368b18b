from purepos.kernel.context import TagTable
from purepos.kernel.lemmas import Lemmatizer

class Evidence:
    def __init__(
        self,
        tags: TagTable,
        lemmatizer: Lemmatizer,
        prior_tags: TagTable | None,
        translation: dict[tuple[int, int], int],
    ) -> None: ...
