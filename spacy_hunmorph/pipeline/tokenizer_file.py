"""The stored form of a learned tokenizer: its weights with its dictionary. Needs no spaCy."""

from pathlib import Path
from typing import NamedTuple

import srsly

from purepos import ModelError
from purepos.formats.header import Header
from spacy_hunmorph import models
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.analyzer.engines.protocol import State
from spacy_hunmorph.models.names import component_folder
from spacy_hunmorph.pipeline import stored_dictionary
from spacy_hunmorph.segmenter.model import SegmentationModel
from spacy_hunmorph.segmenter.segmenter import Segmenter

FILE_NAME = "tokenizer"  # spaCy's name for it, whichever tokenizer a pipeline has
HEADER = Header(b"hunmorph tokenizer\n", 2, "a hunmorph tokenizer")


class StoredTokenizer(NamedTuple):
    """The content of a file. The dictionary is still packed, since the tagger has mostly loaded the same one."""

    model: SegmentationModel
    packed: bytes  # the model as it is stored
    dictionary: State | None
    name: str

    def segmenter(self, loaded: Analyzer | None) -> Segmenter:
        """`loaded` is the tagger's dictionary."""
        try:
            return Segmenter(self.model, stored_dictionary.unpacked(self.dictionary, loaded))
        except (ValueError, TypeError, KeyError, AttributeError) as error:
            raise ModelError(f"{self.name} is damaged: {error}") from None


def pack(segmenter: Segmenter) -> bytes:
    """The bytes of a file; docs/formats.md describes it."""
    analyzer = segmenter.analyzer if isinstance(segmenter.analyzer, Analyzer) else None
    model = segmenter.model.to_bytes()
    return HEADER.sealed(srsly.msgpack_dumps({"model": model, "dictionary": stored_dictionary.packed(analyzer)}))


def unpack(data: bytes, name: str) -> StoredTokenizer:
    """The reverse of `pack`. `name` stands for the data in error messages."""
    _, content = HEADER.unsealed(data, name, ModelError)
    try:
        parts = srsly.msgpack_loads(content)
        model, dictionary = parts["model"], parts["dictionary"]
    except (ValueError, TypeError, KeyError, AttributeError) as error:
        raise ModelError(f"{name} is damaged: {error}") from None
    return StoredTokenizer(SegmentationModel.from_bytes(model, name), model, dictionary, name)


def segmenter_of(model: str, loaded: Analyzer | None) -> Segmenter | None:
    """That of a saved pipeline or of "hu", given its tagger's dictionary. None if it has another kind of tokenizer."""
    if model == models.LANGUAGE:
        return Segmenter(_read(models.TOKENIZER_FILE).model, loaded)
    stored = beside(component_folder(model))
    return stored and stored.segmenter(loaded)


def beside(component: Path) -> StoredTokenizer | None:
    """The learned tokenizer of the pipeline that a component's folder is in, if it has one."""
    file = component.parent / FILE_NAME
    if not file.is_file():
        return None
    with open(file, "rb") as opened:
        return _read(file) if opened.read(len(HEADER.magic)) == HEADER.magic else None


def _read(file: Path) -> StoredTokenizer:
    return unpack(file.read_bytes(), str(file))
