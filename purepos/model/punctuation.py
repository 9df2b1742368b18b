"""Tags the marks of a text for a model whose corpus has none, as the treebanks of Latin and Gothic have none.

The HMM would take a comma for a noun, and that would mislead it about the neighbours. So it never sees the marks.
"""

from collections.abc import Callable
from unicodedata import category

from purepos.spellings.marks import is_mark
from purepos.tokens import Tag, Token

_SYMBOLS = ("Sc", "So")  # Unicode's categories for such as "€" and "☺"; editors use "<" and "|" as punctuation


def mark_token(seen_tags: Callable[[str], list[Tag]], form: str) -> Token | None:
    """Returns the annotation of a mark, or None for a word. A mark that the corpus has as a word is one."""
    if not is_mark(form):
        return None
    upos = "SYM" if category(form[0]) in _SYMBOLS else "PUNCT"
    seen = seen_tags(form)
    if any(tag[0] != upos for tag in seen):
        return None
    return Token(form, form, *min(seen, key=repr, default=(upos, None, "")))
