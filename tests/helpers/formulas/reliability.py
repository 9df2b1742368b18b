"""How often the corpus's rare words bore out an analysis, a mark before a suffix, and the capital of a name."""

import re
from functools import cache

from formulas.corpus import CAPITALISED, category, shape_of
from formulas.smoothing import smoothed


@cache
def reliability(corpus, analysis, tag):
    """By the signature and the tag. That backs off to the lower of two estimates, for the entry and for the affixes."""
    pairs = [(other, entry) for entry in corpus.rare_entries for other in corpus.analyses(entry.word)]

    def is_telling(a, entry):
        """Not where other affixes lead to the right lemma too, nor where these do so only in another analysis."""
        right = [other for other in corpus.analyses(entry.word) if other.has_lemma(entry.lemma)]
        return not any((other.head != a.head) == a.has_lemma(entry.lemma) for other in right)

    def by(view, tag_view, back_off, pairs=pairs):
        alike = [(a, e) for a, e in pairs if view(a) == view(analysis) and tag_view(e.tag) == tag_view(tag)]
        return smoothed(True, [other.has_lemma(entry.lemma) for other, entry in alike], back_off, 1)

    entry = by(lambda a: a.features[0], category, by(lambda a: a.outline, category, 0.5))
    telling = [pair for pair in pairs if is_telling(*pair)]
    affixes = by(lambda a: a.last_feature, category, by(lambda a: a.head, category, 0.5, telling), telling)
    judged = [(a, e) for a, e in pairs if is_telling(a, e) or not a.has_lemma(e.lemma)]
    return by(lambda a: a.signature, lambda tag: tag, min(entry, affixes), judged)


def split_at_mark(word):
    """("Erbakan", "'la"), or None unless a hyphen or an apostrophe stands before letters in lower case."""
    found = re.fullmatch(r"(.+)([-'’][^\W\d_]+)", word)
    return found.groups() if found and found[2] == found[2].lower() else None


def reliability_of_mark(corpus, suffix):
    """That the lemma is all before the mark: by the mark and the length of the suffix, and then by the suffix."""
    splits = [(*split, entry.lemma) for entry in corpus.entries if (split := split_at_mark(entry.word))]
    estimate = 0.2
    for view in (lambda text: (text[0], min(len(text), 7)), str):
        observed = [stem.lower() == lemma.lower() for stem, own, lemma in splits if view(own) == view(suffix)]
        estimate = smoothed(True, observed, estimate, 1)
    return estimate


def reliability_of_capital(corpus, word, shape, tag, lemma):
    """That a lemma which the analyzer has only as a name keeps its capital; None for any other lemma."""

    def is_name_alone(word, lemma):
        return {analysis.is_name for analysis in corpus.analyses(word) if analysis.has_lemma(lemma)} == {True}

    peers = [e for e in corpus.rare_entries if (category(e.tag), e.written_shape) == (category(tag), shape)]
    observed = [shape_of(entry.lemma) in CAPITALISED for entry in peers if is_name_alone(entry.word, entry.lemma)]
    return smoothed(True, observed, 0.8, 1) if is_name_alone(word, lemma) else None
