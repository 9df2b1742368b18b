from purepos.tokens import Token

class Word:
    size: int
    reading_count: int
    tokens: list[Token | None]
    text: str
    form: str
    given: object
    shape: int
    seen: float
    tags: list[int]
    is_analysed: bool
    is_corrected: bool
    is_constrained: bool
    def candidate(self, reading: int) -> tuple[int, float]: ...
    def lemma_probability(self, reading: int) -> float: ...
