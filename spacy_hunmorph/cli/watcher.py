"""Shows progress, notices about the text, and tables to the person who runs `hunmorph tag`."""

from collections.abc import Iterable

from purepos import Record, Tagger
from spacy_hunmorph.cli.accents import AccentCheck
from spacy_hunmorph.cli.progress import Progress
from spacy_hunmorph.cli.tables import print_table
from spacy_hunmorph.documents.inputs import Part


class Watcher:
    """This is the command's `documents.tagging.Observer`. Without a tagger, it does not look for missing accents."""

    def __init__(self, progress: Progress, tagger: Tagger | None, shows_confidence: bool) -> None:
        self._progress, self._shows_confidence = progress, shows_confidence
        self._accents = AccentCheck(tagger) if tagger else None

    def watching(self, part: Part) -> Part:
        """Returns the same file, which is looked at as it is read."""
        return self._progress.watching(self._accents.watching(part) if self._accents else part)

    def advance(self, tokens: int) -> None:
        """Moves the progress bar."""
        self._progress.advance(tokens)

    def show(self, records: Iterable[Record]) -> None:
        """Prints a table for each sentence."""
        for record in records:
            rows = (
                (t.form, t.lemma or "", t.upos or "", t.xpos or "", (t.feats or "").replace("|", " "))
                + (notes.get("Confidence", ""),) * self._shows_confidence
                for t, notes in zip(record, record.annotations(), strict=True)
            )
            print_table(("Word", "Lemma", "UPOS", "XPOS", "Features") + ("Confidence",) * self._shows_confidence, rows)
