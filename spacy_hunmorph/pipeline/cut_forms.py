"""Finds the forms of a lexicon that a tokenizer would not leave whole. Their rows could never apply."""

from typing import TYPE_CHECKING

from spacy_hunmorph.segmenter.segmenter import Segmenter

if TYPE_CHECKING:
    from spacy.language import Language

_FIRST_UNSPACED = "\u0e00"  # from Thai on come the scripts that are cut between letters
_MOST_TRIED_WORDS = 5000


def cut_apart(segmenter: Segmenter | None, nlp: "Language | None", forms: list[str]) -> set[str]:
    """`nlp` is the pipeline, if its tokenizer is spaCy's. A segmenter then only splits words, such as French "du"."""
    doubtful = [form for form in forms if not form.isalpha() or form[0] >= _FIRST_UNSPACED]
    cut = set()
    if nlp is not None:
        exceptions = getattr(nlp.tokenizer, "rules", None) or {}
        cut = {form for form in (*doubtful, *filter(exceptions.__contains__, forms)) if len(nlp.tokenizer(form)) > 1}
    if segmenter is None:
        return cut
    words = [form for form in forms if form.isalpha()] if segmenter.model.clitics or segmenter.model.rules else []
    # Trying a word takes as long as tagging it does. Of a long list, the shortest are the likeliest to be contractions.
    tried = {*sorted(words, key=len)[:_MOST_TRIED_WORDS], *(doubtful if nlp is None else ())}
    return cut | {form for form in tried if len((found := segmenter.segment(form)).starts) > 1 or found.splits}
