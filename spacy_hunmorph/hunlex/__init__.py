"""The hunlex compiler: a grammar and a lexicon in, a dictionary out. Start reading at `compiler`.

Each line imports only from the lines above it.

    errors, options
    parse/     a description's files in, rules out
    build/     rules in, a minimal network of entries and affixes out
    write/     a network in, the files of one target out
    compiler   runs the three in turn

A compilation owns all that it makes, and its caches of patterns hold only finished values, so several may run at once.
"""

from spacy_hunmorph.hunlex.compiler import Report, compile, trace
from spacy_hunmorph.hunlex.errors import DescriptionError
from spacy_hunmorph.hunlex.options import Options

__all__ = ["DescriptionError", "Options", "Report", "compile", "trace"]
