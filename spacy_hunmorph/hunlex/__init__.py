"""The hunlex compiler: a grammar and a lexicon in, a dictionary out. Start reading at `compiler`.

`tokens` and `description` parse, `expansion` merges rules into items, `network` makes those minimal, and
`affix_files`, `portable` and `allomorphs` write them for each target.
"""

from spacy_hunmorph.hunlex.compiler import Report, compile, trace
from spacy_hunmorph.hunlex.errors import DescriptionError
from spacy_hunmorph.hunlex.options import Options

__all__ = ["DescriptionError", "Options", "Report", "compile", "trace"]
