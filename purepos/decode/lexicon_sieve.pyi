from collections.abc import Callable

from purepos.model.word import Word

def without_case(text: str) -> str: ...

class LexiconSieve:
    def __init__(
        self,
        forms: set[str],
        stems: dict[str, list[str]],
        endings: set[tuple[str, str]],
        limited: Callable[[Word, str, bool], Word],
    ) -> None: ...
    def __call__(self, free: Word, form: str, is_opening: bool) -> Word: ...
