"""The part of a corpus that teaches segmentation: runs of sentences that record their spaces."""

from collections.abc import Iterable, Iterator
from itertools import chain, pairwise

from purepos.formats.record import Record
from purepos.formats.surface import SurfaceToken, starts_paragraph, surface_tokens

RUN = 20  # sentences that stay together
MAX_TOKENS = 400_000  # more would only make fitting slower

Paragraph = list[list[SurfaceToken]]
Run = list[Paragraph]


class Sample:
    """Gathers the sentences of a corpus as they pass. Of a large corpus it keeps runs that are evenly spread."""

    def __init__(self, records: Iterable[Record] = (), max_tokens: int = MAX_TOKENS) -> None:
        self._max_tokens = max_tokens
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
        """The same records, each added as it is read."""
        for record in records:
            self.add(record)
            yield record

    @property
    def runs(self) -> list[Run]:
        """Empty if the corpus does not record its spaces."""
        self._close_run()
        return self._runs

    def _close_run(self) -> None:
        records, self._pending = self._pending, []
        self._passed += 1
        # Where every token has a space after it, the corpus lists tokens and does not give the text.
        if self._passed % self._stride or not any(map(_may_record_spaces, records)):
            return
        run = list(map(surface_tokens, records))
        if all(token.has_space for sentence in run for token in sentence):
            return
        # Real text mostly has its paragraph breaks, but some has lost them.
        starts = [at for at, record in enumerate(records) if at and starts_paragraph(record)]
        cuts = starts if len(self._runs) % 4 < 3 else []
        self._runs.append([run[start:end] for start, end in pairwise([0, *cuts, len(run)])])
        self._tokens += sum(map(len, run))
        if self._tokens > self._max_tokens and len(self._runs) > 1:
            self._runs, self._stride = self._runs[::2], 2 * self._stride
            self._tokens = sum(map(size_of, self._runs))


def size_of(run: Run) -> int:
    """In tokens."""
    return sum(map(len, chain.from_iterable(run)))


def _may_record_spaces(record: Record) -> bool:
    return "MISC" in record.columns or bool(record.comments)
