"""Holds and stores a tagger with its dictionary, for a `hunmorph` component. This module needs no spaCy."""

import os
import warnings
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import srsly

from purepos import ModelError, Tagger
from purepos.decode.fixes import Fixes
from purepos.formats.header import Header
from purepos.formats.output import replacing
from purepos.support.collector import without_collector
from spacy_hunmorph import models
from spacy_hunmorph.analyzer import Analyzer, DictionaryNotFoundError
from spacy_hunmorph.analyzer.modes.tolerance.equivalences import Tolerance, equivalences_text
from spacy_hunmorph.analyzer.readers.locate import INSTALL_COMMAND
from spacy_hunmorph.models.credit import Credit, lemma_table_credit
from spacy_hunmorph.models.names import COMPONENT_FILE, component_folder
from spacy_hunmorph.pipeline import old_formats, stored_dictionary, tokenizer_file
from spacy_hunmorph.segmenter.segmenter import Segmenter

if TYPE_CHECKING:
    from spacy_hunmorph.humor.standardiser import Standardiser

AUTO = "auto"
NO_LANGUAGE = "xx"
HEADER = Header(b"hunmorph component\n", 4, "a hunmorph model")


@dataclass
class Bundle:
    """Holds the content of a component file."""

    tagger: Tagger
    _credit: Credit = field(default_factory=Credit)
    equivalences: str | None = None  # of spelling, where they are the user's own
    cuts: bytes | None = None  # a `SegmentationModel`, which stays packed unless another tokenizer's tokens come
    lexicon_setting: str | None = None  # a mark of the component's setting that the tagger's lexicon was read for
    _segmenter: Segmenter | None = None

    @property
    def analyzer(self) -> Analyzer | None:
        """Returns the tagger's analyzer, if it is one of ours and can be stored."""
        analyzer = self.tagger.analyzer
        return analyzer if isinstance(analyzer, Analyzer) else None

    @property
    def credit(self) -> Credit:
        """Returns what the model owes to its data, and to any table of lemmas that its analyzer holds."""
        state, credit = self.analyzer.engine.state() if self.analyzer else {}, self._credit
        for table in (part for part in state.get("several", [state]) if "lemma_table" in part):
            credit = credit.plus(lemma_table_credit(table["language"], table["release"]))
        return credit

    @credit.setter
    def credit(self, credit: Credit) -> None:
        self._credit = credit

    @property
    def segmenter(self) -> Segmenter | None:
        """Returns the segmenter that cuts text as the corpus does, if that was learned."""
        last, analyzer = self._segmenter, self.tagger.analyzer
        if self.cuts and (last is None or last.analyzer is not analyzer):
            model = last.model if last else tokenizer_file.unpack_model(self.cuts, "the component")
            last = self._segmenter = Segmenter(model, analyzer)
        return last

    @segmenter.setter
    def segmenter(self, segmenter: Segmenter) -> None:
        self.cuts, self._segmenter = segmenter.model.to_bytes(), segmenter

    @classmethod
    @without_collector()
    def create(cls, base: str | None, dictionary: str | None, language: str) -> "Bundle":
        """Opens a model to start from, or an empty one. An AUTO dictionary is the base's, or hu_HU for Hungarian."""
        if base is None:
            return cls(Tagger(open_dictionary(dictionary, language)))
        if base == models.LANGUAGE:
            if any(Path(base).glob(f"*/{COMPONENT_FILE}")):
                warnings.warn(
                    f"{base!r} means the bundled model; for the folder of that name, say ./{base}", stacklevel=2
                )
            # First, so that the dictionary can reuse the memory that unpacking takes.
            tagger = Tagger.from_bytes(models.MODEL_FILE.read_bytes(), name=models.MODEL_FILE.name)
            analyzer = open_dictionary(dictionary, base)
            if dictionary in (AUTO, models.DICTIONARY):
                tagger.adopt_analyzer(analyzer)  # the model holds this dictionary's analyses already
            elif analyzer:
                tagger.analyzer = analyzer
            return cls(tagger, models.bundled_credit())
        bundle = cls.load(component_folder(base))
        if dictionary != AUTO:
            bundle.tagger.analyzer = open_dictionary(dictionary, language)
        return bundle

    def standardiser(self, tolerant: Tolerance) -> "Standardiser | None":
        """A file of equivalences is stored with the model, which is then good on a machine without that file."""
        if not tolerant:
            return None
        from spacy_hunmorph.humor.standardiser import Standardiser

        language = self.analyzer.language if self.analyzer else None
        if tolerant is not True and (self.equivalences is None or os.path.exists(tolerant)):
            self.equivalences = equivalences_text(tolerant, language)
        return Standardiser(
            self.tagger, equivalences_text(True, language) if self.equivalences is None else self.equivalences
        )

    def open_prior(self, model: str | None, borrow_dictionary: bool) -> Tagger | None:
        """Opens a model for this one to draw on. Its credit comes along, and its dictionary where this has none."""
        if model is None:
            return None
        prior = Bundle.create(model, AUTO, NO_LANGUAGE)
        ours, theirs = self.analyzer, prior.analyzer
        if theirs and not ours and borrow_dictionary:
            self.tagger.analyzer = theirs
        elif theirs and ours and ours.to_state() == theirs.to_state():
            prior.tagger.adopt_analyzer(ours)
        self.credit = self.credit.plus(prior.credit)
        return prior.tagger

    def to_bytes(self) -> bytes:
        """Returns the component file, which docs/formats.md describes."""
        content = srsly.msgpack_dumps(
            {
                "tagger": self.tagger.to_bytes(),
                "dictionary": stored_dictionary.packed(self.analyzer),
                **self.credit._asdict(),
                "cuts": self.cuts,
                "equivalences": self.equivalences,
                "lexicon": self.tagger.fixes and self.tagger.fixes.rows,
                "lexicon_setting": self.lexicon_setting,
            }
        )
        return HEADER.sealed(content)

    @classmethod
    @without_collector()
    def from_bytes(
        cls, data: bytes, name: str = "the component", loaded: Analyzer | None = None, folder: Path | None = None
    ) -> "Bundle":
        """Reverses `to_bytes`. `name` and `folder` tell where the data was, and `loaded` may be its analyzer."""
        version, content = HEADER.unsealed(data, name, ModelError)
        with tokenizer_file.reading(name):
            parts = old_formats.current_component(srsly.msgpack_loads(content), version, lambda: _cuts_beside(folder))
            fixes = parts["lexicon"] and Fixes.checked(parts["lexicon"])
            counts, equivalences = bytes(memoryview(parts["tagger"])), parts["equivalences"]
            credit = Credit.checked(*(parts[name] for name in Credit._fields))
            cuts = parts["cuts"] and bytes(memoryview(parts["cuts"]))
            analyzer = stored_dictionary.unpacked(parts["dictionary"], loaded)
        tagger = Tagger.from_bytes(counts, analyzer, name=name)
        tagger.fixes = fixes or None
        return cls(tagger, credit, equivalences and str(equivalences), cuts, parts["lexicon_setting"])

    def save(self, folder: Path) -> None:
        """Writes the component file and its notice into a folder."""
        data = self.to_bytes()
        folder.mkdir(parents=True, exist_ok=True)
        if self.credit.notice:
            with replacing(folder / models.NOTICE_FILE.name) as file:
                file.write(self.credit.notice.encode())
        with replacing(folder / COMPONENT_FILE) as file:
            file.write(data)

    @classmethod
    def load(cls, folder: Path, loaded: Analyzer | None = None) -> "Bundle":
        """Reads what `save` wrote."""
        file = folder / COMPONENT_FILE
        return cls.from_bytes(file.read_bytes(), str(file), loaded, folder)


def _cuts_beside(folder: Path | None) -> bytes | None:
    stored = tokenizer_file.beside(folder) if folder else None
    return stored.packed if stored else None


def open_dictionary(dictionary: str | None, language: str) -> Analyzer | None:
    """Opens the dictionary that a setting names. AUTO is hu_HU for Hungarian, and else none."""
    if dictionary is None or dictionary == "none":
        return None
    if dictionary != AUTO:
        return Analyzer.load(dictionary)
    try:
        return Analyzer.load(models.DICTIONARY) if language == models.LANGUAGE else None
    except DictionaryNotFoundError:
        _warn_of_missing_dictionary()
        return None


@cache  # once a process, whatever the warning filters say
def _warn_of_missing_dictionary() -> None:
    warnings.warn(
        f"the dictionary {models.DICTIONARY} was not found, so new words are only guessed; "
        f"run `hunmorph download {models.LANGUAGE}`, or for the dictionaries of many languages {INSTALL_COMMAND}",
        stacklevel=2,
    )
