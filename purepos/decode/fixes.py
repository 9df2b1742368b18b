"""The user's lexicon: a list of fixes that hold whatever the model has learned. `listed_words` applies it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple, TypeAlias, cast

from purepos.decode.lexicon_sieve import without_case
from purepos.spellings.characters import Alphabet
from purepos.tokens import Token

_SHORTEST_STEM, _LONGEST_CHANGE = 3, 4  # letters; inflection may change the end of a lemma, as in "bokor" and "bokrot"
_PLAINEST = Alphabet()

# The form, the lemma, UPOS and FEATS. None is for the tagger to fill in, and a row with no form lists a lemma alone.
Row: TypeAlias = tuple[str | None, str | None, str | None, str | None]


class Listed(NamedTuple):
    """What the lexicon gives a word: it must agree with one of these."""

    tokens: tuple[Token, ...]


class Fixes:
    """The rows of a lexicon, which are checked and normalised already. It never changes."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self.rows = list(rows)
        self._by_form: dict[str, list[Row]] = {}
        self._by_stem: dict[str, list[Row]] = {}
        self.ends_by_stem: dict[str, list[str]] = {}  # each way to cut each lemma that is listed alone
        for row in self.rows:
            if form := row[0]:
                self._by_form.setdefault(form if form.isalpha() else _PLAINEST.folded(form), []).append(row)
            elif lemma := without_case(row[1] or ""):
                least = max(min(_SHORTEST_STEM, len(lemma) - 1), len(lemma) - _LONGEST_CHANGE, 1)
                self._by_stem.setdefault(lemma[:least], []).append(row)
                for size in range(least, len(lemma) + 1):
                    self.ends_by_stem.setdefault(lemma[:size], []).append(lemma[size:])
        self.forms = set(map(without_case, self._by_form))
        self._longest_stem = max(map(len, self._by_stem), default=0)

    @classmethod
    def checked(cls, stored: Iterable[Sequence[object]]) -> "Fixes":
        """Makes them of the rows in a file."""
        rows = list(map(tuple, stored))
        if {*map(len, rows)} - {4} or {*map(type, chain.from_iterable(rows))} - {str, type(None)}:
            raise ValueError("its lexicon is malformed")
        return cls(cast(list[Row], rows))

    def __len__(self) -> int:
        return len(self.rows)

    def of_form(self, form: str, is_opening: bool, alphabet: Alphabet) -> list[Row]:
        """Returns a form's rows. One in lower case also covers the form at a sentence's start and in capitals."""
        form = form if form.isalpha() else _PLAINEST.folded(form)
        if (rows := self._by_form.get(form)) or form.islower():
            return rows or []
        is_covered = form.isupper() or (is_opening and form[1:] == form[1:].lower())
        return self._by_form.get(alphabet.lower(form), []) if is_covered else []

    def lemmas_near(self, form: str) -> Iterator[Row]:
        """Yields the lemmas that are listed alone and start as the form does."""
        form = without_case(form) if self._by_stem else form
        for size in range(1, min(len(form), self._longest_stem) + 1):
            yield from self._by_stem.get(form[:size], ())
