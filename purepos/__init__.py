"""A morphological disambiguator in the manner of PurePos. Start reading at `tagger.Tagger`."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from purepos.decode.constraints import Choices
    from purepos.errors import CorpusError, ModelError
    from purepos.formats import Record, read_corpus, write_corpus
    from purepos.options import Options
    from purepos.tagger import Tagger
    from purepos.tokens import Alternative, Analyzer, Assessment, Token
else:
    # Each is imported when it is first used, so that a command starts at once and waits only for what it needs.
    _MODULES = {"Choices": "decode.constraints", "Tagger": "tagger", "Options": "options"}
    _MODULES |= dict.fromkeys(["CorpusError", "ModelError"], "errors")
    _MODULES |= dict.fromkeys(["Record", "read_corpus", "write_corpus"], "formats")

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'purepos' has no attribute {name!r}")
        return globals().setdefault(name, getattr(import_module(f"purepos.{_MODULES.get(name, 'tokens')}"), name))

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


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
