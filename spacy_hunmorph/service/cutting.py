"""Keeps the cutting of text in step with the journal."""

import threading

from spacy.language import Language

from purepos import Record
from purepos.segmentation.gold import RUN, Sample
from purepos.segmentation.segmenter import Segmenter
from spacy_hunmorph.pipeline.plain_text import cut_by_spacy
from spacy_hunmorph.pipeline.tokenizer import segmenter_in
from spacy_hunmorph.service.journal import Entry
from spacy_hunmorph.service.learner import Learner


class LiveCutter:
    """A `Cutter` that learns the saved sentences when it is next used, so that saving one costs nothing.

    A stored model keeps the kind of tokenizer that it has. A project that starts from nothing has spaCy's until its
    saved sentences show how they are cut. One lock guards all of it, since spaCy's tokenizer is not for threads.
    """

    def __init__(self, nlp: Language, learner: Learner, overlay: Segmenter | None) -> None:
        """`overlay` is the component's segmenter, which reads the tokens of spaCy's tokenizer."""
        self._nlp, self._learner, self._overlay = nlp, learner, overlay
        self._base = self._segmenter = segmenter_in(nlp)
        self._may_learn = self._base is not None or not learner.base.token_count
        self._learned: list[Entry] = []
        self._lock = threading.Lock()

    def __call__(self, paragraph: str) -> list[Record]:
        """The sentences of a paragraph."""
        with self._lock:
            if self._may_learn:
                self._catch_up()
            if self._segmenter:
                return list(self._segmenter.records(paragraph))
            with self._nlp.memory_zone():  # or spaCy would keep every word that was ever sent
                return list(cut_by_spacy(self._nlp, self._learner.tagger, self._overlay, paragraph))

    def segmenter(self) -> Segmenter | None:
        """As it is now, unless spaCy's tokenizer cuts."""
        with self._lock:
            if self._may_learn:
                self._catch_up()
            return self._segmenter

    def _catch_up(self) -> None:
        if self._learner.entries == self._learned:
            return
        entries, base = list(self._learner.entries), self._learner.base
        if entries[: len(self._learned)] != self._learned:  # a weight cannot forget, so start again
            self._segmenter, self._learned = self._base, []
        # The base may have been trained on an earlier state of this very file.
        new = (entry.record for entry in entries[len(self._learned) :] if not base.has_learned(entry.record))
        sample = Sample(new)
        if sample.runs and not (self._segmenter or sample.shows_spaces or len(entries) >= RUN):
            return  # a few sentences with no marks do not yet show a corpus that has none
        if runs := sample.runs:
            self._segmenter = (self._segmenter or Segmenter(None, base.analyzer)).having_learned(runs)
        self._learned = entries
