"""A tagger together with its dictionary: what a `hunmorph` component holds and stores. Needs no spaCy."""

import importlib.util
import os
import warnings
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import srsly

from purepos import ModelError, Tagger
from purepos.formats.header import Header
from purepos.formats.output import replacing
from purepos.support.collector import without_collector
from spacy_hunmorph import models
from spacy_hunmorph.analyzer import Analyzer, DictionaryError, DictionaryNotFoundError
from spacy_hunmorph.analyzer.modes.tolerance.equivalences import Tolerance, equivalences_text
from spacy_hunmorph.analyzer.readers.locate import INSTALL_COMMAND
from spacy_hunmorph.pipeline import stored_dictionary

if TYPE_CHECKING:
    from spacy_hunmorph.humor.standardiser import Standardiser

AUTO = "auto"
NO_LANGUAGE = "xx"
FILE_NAME = "model.hunmorph"
HEADER = Header(b"hunmorph component\n", 2, "a hunmorph model")


@dataclass
class Bundle:
    """The content of a component file."""

    tagger: Tagger
    notice: str = ""  # the credit that must travel with a model that grew from the bundled one
    equivalences: str | None = None  # of spelling, where they are the user's own

    @property
    def analyzer(self) -> Analyzer | None:
        """The tagger's analyzer, if it is one of ours and can be stored."""
        analyzer = self.tagger.analyzer
        return analyzer if isinstance(analyzer, Analyzer) else None

    @classmethod
    @without_collector()
    def create(cls, base: str | None, dictionary: str | None, language: str) -> "Bundle":
        """A model to start from, or an empty one. An AUTO dictionary is the base's, or hu_HU for Hungarian."""
        if base is None:
            return cls(Tagger(open_dictionary(dictionary, language)))
        if base == models.LANGUAGE:
            if any(Path(base).glob(f"*/{FILE_NAME}")):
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
            return cls(tagger, models.NOTICE_FILE.read_text("utf-8"))
        bundle = cls.load(component_folder(base))
        if dictionary != AUTO:
            bundle.tagger.analyzer = open_dictionary(dictionary, language)
        return bundle

    def standardiser(self, tolerant: Tolerance) -> "Standardiser | None":
        """A file of equivalences is stored with the model, which is then good on a machine without that file."""
        if not tolerant:
            return None
        from spacy_hunmorph.humor.standardiser import Standardiser

        if tolerant is not True and (self.equivalences is None or os.path.exists(tolerant)):
            self.equivalences = equivalences_text(tolerant, None)
        language = self.analyzer.language if self.analyzer else None
        return Standardiser(
            self.tagger, equivalences_text(True, language) if self.equivalences is None else self.equivalences
        )

    def open_prior(self, model: str | None, borrow_dictionary: bool) -> Tagger | None:
        """A model for this one to draw on. Its credit comes along, and its dictionary where this has none."""
        if model is None:
            return None
        prior = Bundle.create(model, AUTO, NO_LANGUAGE)
        ours, theirs = self.analyzer, prior.analyzer
        if theirs and not ours and borrow_dictionary:
            self.tagger.analyzer = theirs
        elif theirs and ours and ours.to_state() == theirs.to_state():
            prior.tagger.adopt_analyzer(ours)
        if prior.notice not in self.notice:
            self.notice += prior.notice
        return prior.tagger

    def to_bytes(self) -> bytes:
        """The component file; docs/formats.md describes it."""
        content = srsly.msgpack_dumps(
            {
                "tagger": self.tagger.to_bytes(),
                "dictionary": stored_dictionary.packed(self.analyzer),
                "notice": self.notice,
                "equivalences": self.equivalences,
            }
        )
        return HEADER.sealed(content)

    @classmethod
    @without_collector()
    def from_bytes(cls, data: bytes, name: str = "the component", loaded: Analyzer | None = None) -> "Bundle":
        """The reverse of `to_bytes`. `name` is for error messages, and `loaded` may be the model's analyzer."""
        _, content = HEADER.unsealed(data, name, ModelError)
        try:
            parts = srsly.msgpack_loads(content)
            counts, notice, equivalences = bytes(memoryview(parts["tagger"])), parts["notice"], parts["equivalences"]
            analyzer = stored_dictionary.unpacked(parts["dictionary"], loaded)
        except DictionaryError as error:  # it may say what to install
            raise ModelError(f"{name}: {error}") from None
        except (ValueError, TypeError, KeyError, AttributeError) as error:
            raise ModelError(f"{name} is damaged: {error}") from None
        return cls(Tagger.from_bytes(counts, analyzer, name=name), str(notice), equivalences and str(equivalences))

    def save(self, folder: Path) -> None:
        """Write the component file and its notice into a folder."""
        data = self.to_bytes()
        folder.mkdir(parents=True, exist_ok=True)
        if self.notice:
            with replacing(folder / models.NOTICE_FILE.name) as file:
                file.write(self.notice.encode())
        with replacing(folder / FILE_NAME) as file:
            file.write(data)

    @classmethod
    def load(cls, folder: Path, loaded: Analyzer | None = None) -> "Bundle":
        """Read what `save` wrote."""
        return cls.from_bytes((folder / FILE_NAME).read_bytes(), str(folder / FILE_NAME), loaded)


def component_folder(model: str) -> Path:
    """The folder of the `hunmorph` component in a saved pipeline, given by its path or its package's name."""
    found = sorted(Path(model).glob(f"*/{FILE_NAME}"))
    if not os.path.exists(model):
        spec = importlib.util.find_spec(model) if model.isidentifier() else None
        if not spec or not spec.origin:
            raise ModelError(f"no model {model!r}: give the folder of a pipeline, or 'hu' for the bundled model")
        found = sorted(Path(spec.origin).parent.glob(f"*/*/{FILE_NAME}"))
    if not found:
        raise ModelError(f"{model} is not a spaCy pipeline with a hunmorph component")
    return next((file for file in found if file.parent.name == "hunmorph"), found[0]).parent


def open_dictionary(dictionary: str | None, language: str) -> Analyzer | None:
    """The dictionary that a setting names. AUTO is hu_HU for Hungarian, and else none."""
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
        f"the dictionary {models.DICTIONARY} was not found, so new words are only guessed; run {INSTALL_COMMAND}",
        stacklevel=2,
    )
