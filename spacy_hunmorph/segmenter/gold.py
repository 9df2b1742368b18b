"""Gathers the part of a corpus that teaches segmentation: runs of sentences that have their text."""

from collections.abc import Iterable, Iterator
from itertools import chain, pairwise

from purepos.formats.record import Record
from purepos.formats.surface import SurfaceToken, has_text, starts_paragraph, surface_tokens
from spacy_hunmorph.segmenter.characters import class_name

RUN = 20  # sentences that stay together
MAX_TOKENS = 400_000  # more would only make fitting slower

Paragraph = list[list[SurfaceToken]]
Run = list[Paragraph]


class Sample:
    """Gathers the sentences of a corpus as they pass. Of a large corpus it keeps runs that are evenly spread."""

    def __init__(self, records: Iterable[Record] = (), max_tokens: int = MAX_TOKENS, is_text: bool = False) -> None:
        """With `is_text` the sentences' spaces are known to be a text's, even if they have no comment that says so."""
        self._max_tokens, self._is_text = max_tokens, is_text
        self.shows_spaces = False  # whether any token lacks one after it
        self._runs: list[Run] = []
        self._pending: list[Record] = []
        self._tokens, self._stride, self._passed = 0, 1, 0
        for record in records:
            self.add(record)

    def add(self, record: Record) -> None:
        """Takes the next sentence of the corpus."""
        if record.rows:  # no other format has a place for spaces
            self._pending.append(record)
        if len(self._pending) == RUN:
            self._close_run()

    def watching(self, records: Iterable[Record]) -> Iterator[Record]:
        """Yields the same records, and adds each as it is read."""
        for record in records:
            self.add(record)
            yield record

    @property
    def runs(self) -> list[Run]:
        """Returns the runs. There are none if the corpus gives neither its text nor its spaces."""
        self._close_run()
        return self._runs

    def _close_run(self) -> None:
        records, self._pending = self._pending, []
        self._passed += 1
        if self._passed % self._stride or not any(map(_may_record_spaces, records)):
            return
        run = list(map(surface_tokens, records))
        tokens = list(chain.from_iterable(run))
        if not all(token.has_space for token in tokens):
            self.shows_spaces = True
        elif not (self._is_text or any(map(has_text, records)) or any(len(token.words) > 1 for token in tokens)):
            return  # it is only a list of tokens
        elif len(self._runs) % 2 == 0:
            run = list(map(_as_typed, run))
        # Real text mostly has its paragraph breaks, but some has lost them.
        starts = [at for at, record in enumerate(records) if at and starts_paragraph(record)]
        cuts = starts if len(self._runs) % 4 < 3 else []
        self._runs.append([run[start:end] for start, end in pairwise([0, *cuts, len(run)])])
        self._tokens += len(tokens)
        if self._tokens > self._max_tokens and len(self._runs) > 1:
            self._runs, self._stride = self._runs[::2], 2 * self._stride
            self._tokens = sum(map(size_of, self._runs))


def _as_typed(sentence: list[SurfaceToken]) -> list[SurfaceToken]:
    """Sets marks against their words. A corpus that spaces them all would teach that no mark is ever cut off."""
    kinds = [class_name(token.form[0]) if len(set(token.form)) == 1 else "" for token in sentence]
    return [
        token._replace(has_space=kind != "OPENER" and following not in ("FINAL", "PAUSE", "CLOSER"))
        for token, kind, following in zip(sentence, kinds, [*kinds[1:], ""], strict=True)
    ]


def size_of(run: Run) -> int:
    """Counts the tokens of a run."""
    return sum(map(len, chain.from_iterable(run)))


def _may_record_spaces(record: Record) -> bool:
    return "MISC" in record.columns or bool(record.comments)
