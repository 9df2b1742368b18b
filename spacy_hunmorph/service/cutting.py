"""Keeps the cutting of text in step with the journal."""

import threading

from spacy.language import Language

from purepos import Record, Tagger
from purepos.formats.surface import surface_tokens, text_of
from spacy_hunmorph.pipeline.plain_text import cut_by_spacy
from spacy_hunmorph.pipeline.tokenizer import segmenter_in
from spacy_hunmorph.review.mended_cuts import MendedCuts, differences
from spacy_hunmorph.segmenter.gold import RUN, Sample
from spacy_hunmorph.segmenter.segmenter import Segmenter
from spacy_hunmorph.service.journal import Entry
from spacy_hunmorph.service.learner import Learner

LEAST_LEAD = 5  # errors that a new segmenter must have spared
MEMORY = 0.98  # what is left of that lead after a sentence, so that its first errors fade


class LiveCutter:
    """A `Cutter` that learns the saved sentences when it is next used, so that saving one costs nothing.

    A stored model keeps the kind of tokenizer that it has. A project that starts from nothing has spaCy's, with the
    cuts that were mended, until a segmenter does better on sentences that neither had met. One lock guards all of it,
    since spaCy's tokenizer is not for threads.
    """

    def __init__(self, nlp: Language, learner: Learner, overlay: Segmenter | None) -> None:
        """`overlay` is the component's segmenter, which reads the tokens of spaCy's tokenizer."""
        self._nlp, self._learner, self._is_new = nlp, learner, not learner.base.token_count
        self._base, self._overlay = (None, None) if self._is_new else (segmenter_in(nlp), overlay)
        self._lock = threading.Lock()
        self._start_again()

    def __call__(self, paragraph: str) -> list[Record]:
        """The sentences of a paragraph."""
        with self._lock:
            self._catch_up()
            if self._segmenter and self._is_in_use:
                return list(self._segmenter.records(paragraph))
            return list(map(self._mended.applied, self._by_spacy(paragraph)))

    def segmenter(self) -> tuple[Segmenter | None, bool]:
        """As it is now, and whether it cuts in place of spaCy's tokenizer."""
        with self._lock:
            self._catch_up()
            return self._segmenter, self._is_in_use

    @property
    def _is_in_use(self) -> bool:
        return self._base is not None or self._lead >= LEAST_LEAD

    def _start_again(self) -> None:
        self._segmenter, self._mended, self._lead = self._base, MendedCuts(), 0.0
        self._met: list[Entry] = []
        self._untaught: list[Record] = []

    def _by_spacy(self, paragraph: str) -> list[Record]:
        # A few sentences do not show every mark that ends one, and an empty tagger takes the usual ones.
        tagger = Tagger() if self._is_new else self._learner.tagger
        with self._nlp.memory_zone():  # or spaCy would keep every word that was ever sent
            return list(cut_by_spacy(self._nlp, tagger, self._overlay, paragraph))

    def _catch_up(self) -> None:
        if not (self._base or self._is_new) or self._learner.entries == self._met:
            return
        entries, base = list(self._learner.entries), self._learner.base
        if entries[: len(self._met)] != self._met:  # a weight cannot forget
            self._start_again()
        # The base may have been trained on an earlier state of this very file.
        new = [entry.record for entry in entries[len(self._met) :] if not base.has_learned(entry.record)]
        self._met = entries
        if self._base:
            return self._teach(new)
        held = len(new) - min(len(new) // 3, 5 * RUN)  # of many at once, the last are the test
        for records in new[:held], new[held:]:
            if sum(list(map(self._compare, records))) or self._segmenter:
                self._teach(records)
            else:
                self._untaught += records

    def _compare(self, right: Record) -> int:
        """Tries both cutters on a sentence that they have not met, and returns the errors of spaCy's."""
        found = self._by_spacy(text := text_of(surface_tokens(right)))
        errors = differences(list(map(self._mended.applied, found)), right)
        if self._segmenter:
            self._lead = MEMORY * self._lead + errors - differences(list(self._segmenter.records(text)), right)
        self._mended.learn(found, right)
        return errors

    def _teach(self, records: list[Record]) -> None:
        self._untaught += records
        sample = Sample(self._untaught)
        # A few sentences with no marks do not yet show a corpus that has none.
        if sample.runs and (self._segmenter or sample.shows_spaces or len(self._untaught) >= RUN):
            segmenter = self._segmenter or Segmenter(None, self._learner.base.analyzer)
            self._segmenter, self._untaught = segmenter.having_learned(sample.runs), []
