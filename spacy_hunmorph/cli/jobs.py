"""The work of `hunmorph tag`, in one process or in several.

The first process only cuts the input into batches and writes the results in order. Workers parse, tokenize, tag and
format, since each of these takes about as long as the others.
"""

import io
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from functools import cache, partial
from itertools import chain, count, islice
from typing import NamedTuple, TypeAlias, TypeVar

from purepos import Record
from purepos.annotation.proposals import retagged
from purepos.formats import conllu
from purepos.formats.conllu_lines import COLUMNS_LINE
from purepos.formats.corpus import WRITERS
from purepos.formats.sentence_ids import SentenceIds
from purepos.formats.text import name_of, tidy
from spacy_hunmorph.cli.accents import AccentCheck
from spacy_hunmorph.cli.inputs import Inputs, Part
from spacy_hunmorph.cli.options import Layers, load_cutter, load_model

BATCH_CHARACTERS = 100_000
BATCH_LINES = 10_000
BATCH_SENTENCES = 500
PREPARED_TOKENS = 5000
TEXT_FORMATS = ("conllu", "purepos", "vertical", "hunpos")  # in which each sentence is written by itself

Batch: TypeAlias = Part | list[Record]
Result = TypeVar("Result")


class Settings(NamedTuple):
    """All that a worker needs to do the same work as the first process."""

    model: str
    layers: Layers
    tolerant: bool | str
    keep: bool
    confidence: bool
    format: str | None
    encoding: str | None


class Job:
    """A loaded model with the settings of one run."""

    def __init__(self, settings: Settings) -> None:
        bundle = load_model(settings.model, settings.layers)
        self._settings, self._tagger = settings, bundle.tagger
        self._standardise = bundle.standardiser(settings.tolerant)
        self._inputs = Inputs(partial(load_cutter, settings.model, bundle), bundle, settings.format, settings.encoding)

    def records(self, sources: list[str], jobs: int) -> Iterator[Record]:
        """The tagged sentences, in the order of the input."""
        if jobs == 1:
            return chain.from_iterable(map(self.tag_batch, self._files(sources)))
        return chain.from_iterable(self._shared_out(_records, sources, jobs, parse_here=True))

    def texts(self, sources: list[str], jobs: int, format: str) -> Iterator[tuple[int, str]]:
        """Runs of sentences in one of the TEXT_FORMATS, each with its number of tokens."""
        # Under --keep it matters what "_" in FEATS means, and only the start of the file tells.
        parse_here = self._settings.keep
        if format != "conllu":
            return self._shared_out(partial(_text, format), sources, jobs, parse_here)
        ids, numbers = SentenceIds(), count()
        return (
            (tokens, "".join(conllu.joined(*parts, ids, is_first=not next(numbers)) for parts in sentences))
            for tokens, sentences in self._shared_out(_conllu_parts, sources, jobs, parse_here)
        )

    def tag_batch(self, batch: Batch) -> Iterator[Record]:
        """A worker's share of the work."""
        texts = self._inputs.texts(batch) if isinstance(batch, Part) else ([record] for record in batch)
        # Whoever writes to a pipe may be waiting for each answer.
        is_live = isinstance(batch, Part) and batch.name == name_of("-")
        if self._tagger.token_count and not is_live:
            texts = self._prepared(texts)
        return chain.from_iterable(map(self._tagged, texts))

    def _files(self, sources: list[str]) -> Iterator[Part]:
        accents = AccentCheck(self._tagger)
        for file in self._inputs.files(sources):
            is_watched = file.is_plain and not self._standardise
            yield file._replace(lines=accents.watching(file.lines, file.name)) if is_watched else file

    def _prepared(self, texts: Iterator[list[Record]]) -> Iterator[list[Record]]:
        held, words = list[list[Record]](), list[str]()
        try:
            for text in texts:
                held.append(text)
                words += [token.form for record in text for token in record.tokens]
                if len(words) >= PREPARED_TOKENS:
                    self._tagger.estimates().prepare(words)
                    yield from held
                    held, words = [], []
        except ValueError:  # what stands before a fault in the input is still tagged
            yield from held
            raise
        self._tagger.estimates().prepare(words)
        yield from held

    def _tagged(self, text: list[Record]) -> list[Record]:
        return retagged(self._tagger, text, self._settings.keep, self._settings.confidence, self._standardise)

    def _shared_out(
        self, work: Callable[[Settings, Batch], Result], sources: list[str], jobs: int, parse_here: bool
    ) -> Iterator[Result]:
        if self._tagger.token_count:
            self._tagger.tag([])  # forked workers then share the estimates
        pool = ProcessPoolExecutor(jobs, initializer=_follow_parent)
        pool.submit(int)  # forks now, before a progress display starts its thread
        return _in_order(pool, partial(work, self._settings), self._batches(sources, parse_here), 3 * jobs)

    def _batches(self, sources: list[str], parse_here: bool) -> Iterator[Batch]:
        for file in self._files(sources):
            if file.is_plain or not (parse_here or file.format == "docbin"):
                yield from _cut(file)
            else:
                records = self._inputs.records(file)
                while batch := list(islice(records, BATCH_SENTENCES)):
                    yield batch


job_for = cache(Job)  # a forked worker finds it here, and a spawned one loads its own


def _cut(file: Part) -> Iterator[Part]:
    """Between sentences. The line that names CoNLL-U Plus's columns is repeated in each part."""
    is_by_line = file.format in ("text", "tokens", "purepos")
    rest, first, header = iter(file.lines), 1, list[str]()
    while lines := _long_lines(rest) if is_by_line else _short_lines(rest):
        yield file._replace(lines=header + lines, first_line=first - len(header))
        first += len(lines)
        if file.format.startswith("conllu") and "columns" in "".join(lines):
            header = [line for line in header + lines if COLUMNS_LINE.match(tidy(line).strip())][-1:]


def _long_lines(rest: Iterator[str]) -> list[str]:
    lines, size = [], 0
    while size < BATCH_CHARACTERS and (line := next(rest, None)) is not None:
        lines.append(line)
        size += len(line) + 1
    return lines


def _short_lines(rest: Iterator[str]) -> list[str]:
    """A token a line. Looking at each would take a tenth of the time that the workers do."""
    lines = list(islice(rest, BATCH_LINES))
    while not _ends_sentence(lines) and (line := next(rest, None)) is not None:
        lines.append(line)
    return lines


def _ends_sentence(lines: list[str]) -> bool:
    """A blank line does, but not after a comment, which belongs to the words that follow."""
    return len(lines) > 1 and not lines[-1].strip() and lines[-2].strip()[:1] not in ("", "#")


def _in_order(
    pool: ProcessPoolExecutor, work: Callable[[Batch], Result], batches: Iterable[Batch], ahead: int
) -> Iterator[Result]:
    """Each batch's result. Unlike `pool.map`, it does not read all first."""
    pending = deque[Future[Result]]()
    try:
        for batch in batches:
            pending.append(pool.submit(work, batch))
            while pending and (len(pending) >= ahead or pending[0].done()):
                yield pending.popleft().result()
        yield from (future.result() for future in pending)
    except BrokenExecutor:
        raise OSError("a worker process died, perhaps for lack of memory; try fewer --jobs") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Ctrl-C is the first process's to handle, and no worker outlives it, however it ends."""

    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent
        parent.join()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


def _records(settings: Settings, batch: Batch) -> list[Record]:
    return list(job_for(settings).tag_batch(batch))


def _text(format: str, settings: Settings, batch: Batch) -> tuple[int, str]:
    records = _records(settings, batch)
    WRITERS[format](records, text := io.StringIO())
    return sum(map(len, records)), text.getvalue()


def _conllu_parts(settings: Settings, batch: Batch) -> tuple[int, list[tuple[list[str], str]]]:
    """Only the first process knows which sentence IDs are taken, so it joins the parts."""
    records = _records(settings, batch)
    return sum(map(len, records)), list(map(conllu.sentence_parts, records))
