"""The work of `hunmorph tag`, in one process or in several.

The first process only cuts the input into batches and writes the results in order. Workers parse, tokenize, tag and
format, since each of these takes about as long as the others.
"""

import io
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import chain, count, islice, repeat
from typing import Any, NamedTuple, TypeAlias, TypeVar

from purepos import Record
from purepos.annotation.proposals import retagged
from purepos.formats import conllu
from purepos.formats.conllu_lines import COLUMNS_LINE
from purepos.formats.corpus import WRITERS
from purepos.formats.sentence_ids import SentenceIds
from purepos.formats.text import name_of, tidy
from spacy_hunmorph.cli.inputs import Inputs, Part
from spacy_hunmorph.cli.options import Layers, load_cutter, load_model
from spacy_hunmorph.cli.outputs import DOCUMENT_WRITERS
from spacy_hunmorph.cli.workers import Workers
from spacy_hunmorph.documents.document import Layout, Passage, opening_comments
from spacy_hunmorph.documents.offsets import with_token_ranges

BATCH_CHARACTERS = 100_000
PASSAGE_CHARACTERS = 50  # what each counts for beside its text, so that empty ones fill a batch too
BATCH_LINES = 10_000
BATCH_SENTENCES = 500
PREPARED_TOKENS = 5000
TEXT_FORMATS = ("conllu", "purepos", "vertical", "hunpos")  # in which each sentence is written by itself
_CUT_BY_LINES = "conllu", "conllup", "purepos"  # so that workers can parse them

Batch: TypeAlias = Part | list[Record]
_Text: TypeAlias = tuple[Passage | None, list[Record]]
Item = TypeVar("Item")
Result = TypeVar("Result")


class Settings(NamedTuple):
    """All that a worker needs to do the same work as the first process."""

    model: str
    layers: Layers
    tolerant: bool | str
    keep: bool
    confidence: bool
    layout: Layout
    format: str  # of the output
    offsets: bool


class Job:
    """A loaded model with the settings of one run."""

    def __init__(self, settings: Settings) -> None:
        bundle = load_model(settings.model, settings.layers)
        self._settings, self.tagger = settings, bundle.tagger
        self._standardise, self._writer = bundle.standardiser(settings.tolerant), DOCUMENT_WRITERS.get(settings.format)
        is_exact = settings.offsets or bool(self._writer and self._writer.has_offsets)
        self._inputs = Inputs(partial(load_cutter, settings.model, bundle, True), bundle, settings.layout, is_exact)

    def workers(self, jobs: int) -> Workers:
        """For this job."""
        if jobs > 1 and self.tagger.token_count:
            self.tagger.tag([])  # forked workers then share the estimates
        return Workers(jobs)

    def files(self, sources: list[str]) -> Iterator[Part]:
        """The inputs, for any of the next three methods."""
        return self._inputs.files(sources, as_documents=self._writer is not None)

    def records(self, files: Iterable[Part], workers: Workers) -> Iterator[Record]:
        """The tagged sentences, in the order of the input."""
        if not workers.are_several:
            return chain.from_iterable(map(self.tag_batch, files))
        return chain.from_iterable(self._shared_out(_records, self._batches(files, True), workers))

    def texts(self, files: Iterable[Part], workers: Workers) -> Iterator[tuple[int, str]]:
        """Runs of sentences in one of the TEXT_FORMATS, each with its number of tokens."""
        # Under --keep it matters what "_" in FEATS means, and only the start of the file tells.
        batches = self._batches(files, self._settings.keep)
        if self._settings.format != "conllu":
            return self._shared_out(_text, batches, workers)
        ids, numbers = SentenceIds(), count()
        return (
            (tokens, "".join(conllu.joined(*parts, ids, is_first=not next(numbers)) for parts in sentences))
            for tokens, sentences in self._shared_out(_conllu_parts, batches, workers)
        )

    def rendered(self, files: Iterable[Part], workers: Workers) -> Iterator[tuple[int, Passage, Any]]:
        """For a writer of documents: each passage with its number of tokens, and what the writer has made of them."""
        if not workers.are_several:
            return chain.from_iterable(map(self.render_batch, files))
        sent = deque[Passage]()  # a worker gives back no passage, and gets none with its anchor

        def light(batch: Any) -> Part:
            sent.extend(batch.passages)
            return Part(batch.format, batch.name, passages=[replace(own, anchor=None) for own in batch.passages])

        results = chain.from_iterable(self._shared_out(_rendered, map(light, self._batches(files, False)), workers))
        return ((tokens, sent.popleft(), made) for tokens, made in results)

    def tag_batch(self, batch: Batch) -> Iterator[Record]:
        """A worker's share of the work."""
        for passage, records in self._tagged(batch):
            if passage and records:
                records = with_token_ranges(records, passage.text, passage.start) if self._settings.offsets else records
                records[0].comments = [*opening_comments(passage), *records[0].comments]
            yield from records

    def render_batch(self, batch: Batch) -> Iterator[tuple[int, Passage, Any]]:
        """The same for a writer of documents."""
        for passage, records in self._tagged(batch):
            assert passage and self._writer
            yield sum(map(len, records)), passage, self._writer.render(passage, records)

    def _tagged(self, batch: Batch) -> Iterator[_Text]:
        """What is tagged together: each paragraph of a document, and else each sentence."""
        if isinstance(batch, Part) and batch.passages is not None:
            texts: Iterator[_Text] = ((passage, self._inputs.sentences(passage)) for passage in batch.passages)
        else:
            records = self._inputs.records(batch) if isinstance(batch, Part) else batch
            texts = zip(repeat(None), ([record] for record in records))
        # Whoever writes to a pipe may be waiting for each answer.
        if self.tagger.token_count and not (isinstance(batch, Part) and batch.name == name_of("-")):
            texts = self._prepared(texts)
        keep, confidence = self._settings.keep, self._settings.confidence
        return ((own, text and retagged(self.tagger, text, keep, confidence, self._standardise)) for own, text in texts)

    def _prepared(self, texts: Iterator[_Text]) -> Iterator[_Text]:
        held, words = list[_Text](), list[str]()
        try:
            for text in texts:
                held.append(text)
                words += [token.form for record in text[1] for token in record.tokens]
                if max(len(words), len(held)) >= PREPARED_TOKENS:
                    self.tagger.estimates().prepare(words)
                    yield from held
                    held, words = [], []
        except ValueError:  # what stands before a fault in the input is still tagged
            yield from held
            raise
        self.tagger.estimates().prepare(words)
        yield from held

    def _shared_out(
        self, work: Callable[[Settings, Batch], Result], batches: Iterable[Batch], workers: Workers
    ) -> Iterator[Result]:
        return workers.in_order(partial(work, self._settings), batches)

    def _batches(self, files: Iterable[Part], parse_here: bool) -> Iterator[Batch]:
        for file in files:
            if file.passages is not None:
                passages = iter(file.passages)
                while run := _long_run(passages, lambda passage: len(passage.text) + PASSAGE_CHARACTERS):
                    yield file._replace(passages=run)
            elif file.format == "tokens" or (file.format in _CUT_BY_LINES and not parse_here):
                yield from _cut(file)
            else:
                records = self._inputs.records(file)
                while batch := list(islice(records, BATCH_SENTENCES)):
                    yield batch


job_for = cache(Job)  # a forked worker finds it here, and a spawned one loads its own


def _cut(file: Part) -> Iterator[Part]:
    """Between sentences. The line that names CoNLL-U Plus's columns is repeated in each part."""
    is_by_line = file.format in ("tokens", "purepos")
    rest, first, header = iter(file.lines), 1, list[str]()
    while lines := _long_run(rest, len) if is_by_line else _short_lines(rest):
        yield file._replace(lines=header + lines, first_line=first - len(header))
        first += len(lines)
        if file.format.startswith("conllu") and "columns" in "".join(lines):
            header = [line for line in header + lines if COLUMNS_LINE.match(tidy(line).strip())][-1:]


def _long_run(rest: Iterator[Item], size_of: Callable[[Item], int]) -> list[Item]:
    items, size = [], 0
    while size < BATCH_CHARACTERS and (item := next(rest, None)) is not None:
        items.append(item)
        size += size_of(item) + 1
    return items


def _short_lines(rest: Iterator[str]) -> list[str]:
    """A token a line. Looking at each would take a tenth of the time that the workers do."""
    lines = list(islice(rest, BATCH_LINES))
    while not _ends_sentence(lines) and (line := next(rest, None)) is not None:
        lines.append(line)
    return lines


def _ends_sentence(lines: list[str]) -> bool:
    """A blank line does, but not after a comment, which belongs to the words that follow."""
    return len(lines) > 1 and not lines[-1].strip() and lines[-2].strip()[:1] not in ("", "#")


def _records(settings: Settings, batch: Batch) -> list[Record]:
    return list(job_for(settings).tag_batch(batch))


def _rendered(settings: Settings, batch: Batch) -> list[tuple[int, Any]]:
    return [(tokens, made) for tokens, _, made in job_for(settings).render_batch(batch)]


def _text(settings: Settings, batch: Batch) -> tuple[int, str]:
    records = _records(settings, batch)
    WRITERS[settings.format](records, text := io.StringIO())
    return sum(map(len, records)), text.getvalue()


def _conllu_parts(settings: Settings, batch: Batch) -> tuple[int, list[tuple[list[str], str]]]:
    """Only the first process knows which sentence IDs are taken, so it joins the parts."""
    records = _records(settings, batch)
    return sum(map(len, records)), list(map(conllu.sentence_parts, records))
