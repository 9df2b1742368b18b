"""A morphological disambiguator in the manner of PurePos. Start reading at `tagger.Tagger`."""

from importlib import import_module
from typing import TYPE_CHECKING

from purepos.errors import CorpusError, ModelError
from purepos.formats import Record, read_corpus, write_corpus
from purepos.options import Options
from purepos.tokens import Alternative, Analyzer, Assessment, Token

if TYPE_CHECKING:
    from purepos.decode.constraints import Choices
    from purepos.tagger import Tagger
else:
    # These need numpy, which a command that only reads words should not wait for.
    _LATE = {"Choices": "decode.constraints", "Tagger": "tagger"}

    def __getattr__(name: str) -> object:
        if name not in _LATE:
            raise AttributeError(f"module 'purepos' has no attribute {name!r}")
        return getattr(import_module(f"purepos.{_LATE[name]}"), name)


__all__ = [
    "Alternative",
    "Analyzer",
    "Assessment",
    "Choices",
    "CorpusError",
    "ModelError",
    "Options",
    "Record",
    "Tagger",
    "Token",
    "read_corpus",
    "write_corpus",
]
