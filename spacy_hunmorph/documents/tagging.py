"""The one loop of `hunmorph tag`: read each file, tag it in batches, and write.

With several jobs, the first process only cuts the input into batches and writes the results in order. Workers parse,
tokenize, tag and render, since each of these takes about as long as the others.
"""

import warnings
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import cache, partial
from itertools import chain, repeat, tee
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeAlias

from purepos import Record
from purepos.formats.text import name_of
from purepos.model.text_watch import NOTICE_START
from spacy_hunmorph.documents import formats
from spacy_hunmorph.documents.batches import batches_of
from spacy_hunmorph.documents.document import Layout, Passage, opening_comments
from spacy_hunmorph.documents.inputs import Inputs, Part
from spacy_hunmorph.documents.offsets import with_token_ranges
from spacy_hunmorph.documents.opening import Listed
from spacy_hunmorph.documents.tables import lemmas
from spacy_hunmorph.documents.targets import SCREEN, Target
from spacy_hunmorph.documents.worker_count import worker_count
from spacy_hunmorph.documents.workers import Workers, until_fault
from spacy_hunmorph.pipeline.bundle import Bundle
from spacy_hunmorph.pipeline.plain_text import Cutter
from spacy_hunmorph.review.proposals import retagged

if TYPE_CHECKING:
    from spacy_hunmorph.pipeline.whole import WholePipeline

PREPARED_TOKENS = 5000

_Text: TypeAlias = tuple[Passage | None, list[Record]]  # a paragraph of a document, or a sentence of a corpus
_Result: TypeAlias = tuple[Passage | None, int, Any]  # a text's passage, its number of tokens, and its rendering


class Model(Hashable, Protocol):
    """The name of a model, from which each worker can open it."""

    def bundle(self) -> Bundle:
        """Opens the tagger and its dictionary."""

    def cutter(self, bundle: Bundle) -> Cutter:
        """Opens what cuts plain text."""

    def whole_pipeline(self, bundle: Bundle, tolerant: bool) -> "WholePipeline | None":
        """Opens the pipeline around the bundle, if it has other components."""


class Settings(NamedTuple):
    """All that a worker needs to do the same work as the first process."""

    model: Model
    layout: Layout
    format: str | None  # of the output. None is for a table that is written back with its lemmas
    tolerant: bool | str = False
    confidence: bool = False
    offsets: bool = False


class Observer(Protocol):
    """The person at the terminal."""

    def watching(self, part: Part) -> Part:
        """Returns the same file, which may be looked at as it is read."""

    def advance(self, tokens: int) -> None:
        """Hears that this many more tokens are done."""

    def show(self, records: Iterable[Record]) -> None:
        """Prints sentences as tables."""


class _Output(NamedTuple):
    target: Target
    parts: Iterator[Part]  # its files, each of which is opened when it is reached
    write: Callable[[formats.Rendered, str], None]


class Job:
    """A loaded model with the settings of one run."""

    def __init__(self, settings: Settings) -> None:
        bundle, self._settings = settings.model.bundle(), settings
        self.tagger, self._standardise = bundle.tagger, bundle.standardiser(settings.tolerant)
        if settings.format is None:
            self._writer = formats.Writer(lemmas.render, lambda *_: None, has_offsets=False)
        elif settings.format == SCREEN:
            self._writer = formats.records_writer(lambda *_: None)
        else:
            self._writer = formats.writer_of(settings.format)
        self._whole = whole = settings.model.whole_pipeline(bundle, bool(settings.tolerant))
        is_one_sentence = settings.layout.format == "sentences"

        def cutter() -> Cutter:
            return partial(whole.cut, is_one_sentence=is_one_sentence) if whole else settings.model.cutter(bundle)

        self._inputs = Inputs(cutter, bundle, settings.layout, settings.offsets or self._writer.has_offsets)
        # Each worker has a watch of its own, and so has a pipeline that parses, but the user is told only once.
        self.notices: list[str] = []
        self.tagger.watch.report = lambda notice: self.notices.append(f"{self._name}: {notice}")
        self._name, self._has_told = "", False
        warnings.filterwarnings("ignore", NOTICE_START)

    def run(self, targets: Sequence[Target], jobs: int | None, observer: Observer) -> None:
        """Tags the files of each target, and writes it. Without a number of jobs, a large input gets several."""
        # Another component may start threads or use a GPU, and neither outlives a fork.
        is_shared = self._settings.format != SCREEN and not self._whole
        jobs = jobs or (worker_count(file.source for own in targets for file in own.files) if is_shared else 1)
        if jobs > 1 and self.tagger.token_count:
            self.tagger.tag([])  # forked workers then share the estimates
        outputs: Iterator[_Output] = (self._output(target, observer) for target in targets)
        with closing(Workers(jobs)) as workers:
            if jobs > 1:
                outputs, ahead = tee(outputs)
                shared = self._shared_out(ahead, workers)
            for target, parts, write in outputs:
                results = iter(shared.__next__, None) if jobs > 1 else chain.from_iterable(map(self.results, parts))
                if target.makes_folder:
                    Path(target.path).parent.mkdir(parents=True, exist_ok=True)
                write(self._observed(results, observer), target.path)
            if jobs > 1:
                next(shared, None)  # raises the fault of a table that could not be opened ahead

    def _output(self, target: Target, observer: Observer) -> _Output:
        parts: Iterator[Part] = map(observer.watching, map(self._opened, target.files))
        if self._settings.format is None:
            part = next(parts)
            assert part.table
            return _Output(target, iter([part]), partial(lemmas.write, part.table, target.format or part.format))
        if self._settings.format == SCREEN:
            return _Output(target, parts, formats.records_writer(lambda records, _: observer.show(records)).write)
        return _Output(target, parts, self._writer.write)

    def _observed(self, results: Iterable[_Result], observer: Observer) -> formats.Rendered:
        for passage, tokens, rendering in results:
            if self.notices and not self._has_told:
                self._has_told = True
                warnings.warn(f"{self.notices[0]}; --model names another model", stacklevel=1)
            observer.advance(tokens)
            yield passage, rendering

    def _opened(self, file: Listed) -> Part:
        if self._settings.format is None:
            return self._inputs.table(file)
        part = self._inputs.part(file, self._writer.takes_passages)
        if self._settings.offsets and part.passages is None:
            raise ValueError(f"{part.name} has tokens and no running text, so --offsets has nothing to count in")
        return part

    def _shared_out(self, outputs: Iterable[_Output], workers: Workers) -> Iterator[_Result | None]:
        """Yields each output's results and then None. The workers go on to the next meanwhile, as it may be small.

        A worker gets no passage's anchor, which may be a whole file, and gives no passage back.
        """
        sent = deque[Iterable[Passage | None]]()

        def light(batch: Part) -> Part:
            sent.append(batch.passages or repeat(None))
            return batch._replace(passages=batch.passages and [replace(own, anchor=None) for own in batch.passages])

        def batches() -> Iterator[Part | None]:
            for output in outputs:
                for part in output.parts:
                    yield from map(light, batches_of(part, self._inputs, self._settings.layout.keep))
                yield None

        for answer in workers.in_order(partial(_in_worker, self._settings), batches()):
            if answer is None:
                yield None
                continue
            results, notices, faults = answer
            self.notices = self.notices or notices
            yield from ((passage, *result) for passage, result in zip(sent.popleft(), results, strict=False))
            if faults:
                raise faults[0]

    def results(self, part: Part, is_batch: bool = False) -> Iterator[_Result]:
        """Tags and renders a file or a batch. Each paragraph of a document is tagged together."""
        settings = self._settings
        if part.name != self._name:
            self._name = part.name
            self.tagger.watch.start_over()
        if part.passages is not None:
            texts: Iterator[_Text] = ((passage, self._inputs.sentences(passage)) for passage in part.passages)
        else:
            texts = ((None, [record]) for record in self._inputs.records(part))
        # Whoever writes to a pipe may be waiting for each answer.
        if self.tagger.token_count and not self._whole and (is_batch or part.name != name_of("-")):
            texts = self._prepared(texts)
        for passage, given in texts:
            records = given and self._tagged(given, is_cut_here=bool(passage and passage.records is None))
            if passage and records and not self._writer.takes_passages:
                records = with_token_ranges(records, passage.text, passage.start) if settings.offsets else records
                records[0].comments = [*opening_comments(passage), *records[0].comments]
            yield passage, sum(map(len, records)), self._writer.render(passage, records)

    def _tagged(self, given: list[Record], is_cut_here: bool) -> list[Record]:
        """A whole pipeline has labelled the text that it has cut. The tagger then only adds its notes."""
        keep, confidence = self._settings.layout.keep, self._settings.confidence
        if self._whole is None:
            return retagged(self.tagger, given, keep, confidence, self._standardise)
        labelled = given if is_cut_here else [self._whole.labelled(record, keep) for record in given]
        if confidence or self._standardise:
            noted = retagged(self.tagger, given, keep and not is_cut_here, confidence, self._standardise)
            labelled = [record.annotated(labels.tokens) for record, labels in zip(noted, labelled, strict=True)]
        return labelled if is_cut_here else list(map(self._whole.parsed, labelled))

    def _prepared(self, texts: Iterator[_Text]) -> Iterator[_Text]:
        """New words cost less when many are worked out together."""
        held, words, faults = list[_Text](), list[str](), list[Exception]()
        for text in until_fault(texts, faults):  # what stands before a fault in the input is still tagged
            held.append(text)
            words += [token.form for record in text[1] for token in record.tokens]
            if max(len(words), len(held)) >= PREPARED_TOKENS:
                self.tagger.estimates().prepare(words)
                yield from held
                held, words = [], []
        self.tagger.estimates().prepare(words)
        yield from held
        if faults:
            raise faults[0]


job_for = cache(Job)  # a forked worker finds it here, and a spawned one loads its own


def _in_worker(settings: Settings, batch: Part) -> tuple[list[tuple[int, Any]], list[str], list[Exception]]:
    job, faults = job_for(settings), list[Exception]()
    return [result[1:] for result in until_fault(job.results(batch, is_batch=True), faults)], job.notices, faults
