"""Stores a learned tokenizer: its weights with its dictionary. This module needs no spaCy."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import srsly

from purepos import ModelError
from purepos.formats.header import Header
from purepos.formats.inflating import inflate
from spacy_hunmorph import models
from spacy_hunmorph.analyzer import Analyzer, DictionaryError
from spacy_hunmorph.analyzer.engines.protocol import State
from spacy_hunmorph.models.names import component_folder
from spacy_hunmorph.pipeline import old_formats, stored_dictionary
from spacy_hunmorph.segmenter.model import SegmentationModel
from spacy_hunmorph.segmenter.segmenter import Segmenter

FILE_NAME = "tokenizer"  # spaCy's name for it, whichever tokenizer a pipeline has
HEADER = Header(b"hunmorph tokenizer\n", 2, "a hunmorph tokenizer")


class StoredTokenizer(NamedTuple):
    """Holds a file's content. The dictionary is still packed, since the tagger has mostly loaded the same one."""

    model: SegmentationModel
    packed: bytes  # the model as it is stored
    dictionary: State | None
    name: str

    def segmenter(self, loaded: Analyzer | None) -> Segmenter:
        """Returns the file's segmenter. `loaded` is the tagger's dictionary."""
        with reading(self.name):
            return Segmenter(self.model, stored_dictionary.unpacked(self.dictionary, loaded))


def pack(segmenter: Segmenter) -> bytes:
    """Returns the tokenizer file, which docs/formats.md describes."""
    analyzer = segmenter.analyzer if isinstance(segmenter.analyzer, Analyzer) else None
    model = segmenter.model.to_bytes()
    return HEADER.sealed(srsly.msgpack_dumps({"model": model, "dictionary": stored_dictionary.packed(analyzer)}))


def unpack(data: bytes, name: str) -> StoredTokenizer:
    """Reverses `pack`. `name` stands for the data in error messages."""
    _, content = HEADER.unsealed(data, name, ModelError)
    with reading(name):
        parts = srsly.msgpack_loads(content)
        return StoredTokenizer(unpack_model(parts["model"], name), parts["model"], parts["dictionary"], name)


def unpack_model(data: bytes, name: str) -> SegmentationModel:
    """Reverses `SegmentationModel.to_bytes`, of this release or an earlier one."""
    with reading(name):
        return SegmentationModel.unpacked(old_formats.current_cuts(srsly.msgpack_loads(inflate(data))))


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Turns the errors that malformed content raises into a ModelError that names the file."""
    try:
        yield
    except ModelError:
        raise
    except DictionaryError as error:  # it may say what to install
        raise ModelError(f"{name}: {error}") from None
    except (ValueError, TypeError, KeyError, AttributeError) as error:
        raise ModelError(f"{name} is damaged: {error}") from None


def segmenter_of(model: str, loaded: Analyzer | None) -> Segmenter | None:
    """Returns the learned segmenter of a saved pipeline or of "hu", if it has one. `loaded` is its dictionary."""
    if model == models.LANGUAGE:
        return Segmenter(_read(models.TOKENIZER_FILE).model, loaded)
    stored = beside(component_folder(model))
    return stored and stored.segmenter(loaded)


def beside(component: Path) -> StoredTokenizer | None:
    """Reads the learned tokenizer of the pipeline that a component's folder is in, if it has one."""
    file = component.parent / FILE_NAME
    if not file.is_file():
        return None
    with open(file, "rb") as opened:
        return _read(file) if opened.read(len(HEADER.magic)) == HEADER.magic else None


def _read(file: Path) -> StoredTokenizer:
    return unpack(file.read_bytes(), str(file))
