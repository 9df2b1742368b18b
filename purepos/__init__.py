"""A morphological disambiguator in the manner of PurePos. Start reading at `tagger.Tagger`."""

from purepos.constraints import Choices
from purepos.errors import CorpusError, ModelError
from purepos.formats import Record, read_corpus, write_corpus
from purepos.options import Options
from purepos.tagger import Tagger
from purepos.tokens import Analyzer, Token

__all__ = [
    "Analyzer",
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
