"""P(tag | spelling, analyses), from the rare words of the corpus: first the bridge, and then the word's ending."""

from collections import Counter
from functools import cache

from formulas.corpus import TUNING, Shape
from formulas.smoothing import share_by_ending, smoothed

LEAST_SHAPE_PROBABILITY = 0.002


def guess_tags(corpus, word, written_shape, total_mass):
    """A capital may be the word's own or its position's, so guess for each shape that the word may truly have."""
    scores = Counter()
    for shape in Shape:
        share = true_shape_probability(corpus, word, written_shape, shape)
        if share > LEAST_SHAPE_PROBABILITY:
            mass = bridge(corpus, word, shape, total_mass * share, scores)
            suffix_guesser(corpus, word, shape, mass, scores)
    return scores


def true_shape_probability(corpus, word, written_shape, shape):
    """Among words written alike, which the analyzer likewise knows as a name, a common word, both or neither."""

    def kinds(word):
        return {analysis.is_name for analysis in corpus.analyses(word)}

    alike = [e for e in corpus.guesser_entries if e.written_shape == written_shape and kinds(e.word) == kinds(word)]
    plausible = [Shape.LOWER, Shape.TITLE] if written_shape == Shape.OPENING else [written_shape]
    return smoothed(shape, [entry.true_shape for entry in alike], plausible.count(shape) / len(plausible), 1)


@cache
def suitable_analyses(corpus, word, shape):
    """A word in lower case is no name."""
    return [analysis for analysis in corpus.analyses(word) if not (shape == Shape.LOWER and analysis.is_name)]


def bridge(corpus, word, shape, mass, scores):
    """The tags of words that the analyzer describes in the same way. Returns the mass that it leaves."""
    analyses = suitable_analyses(corpus, word, shape)
    if not analyses:
        return mass
    peers = {e: suitable_analyses(corpus, e.word, shape) for e in corpus.guesser_entries if e.true_shape == shape}

    def with_the_same(view):
        return [(e.word, e.tag) for e, theirs in peers.items() if {*map(view, theirs)} == {*map(view, analyses)}]

    # The same set of signatures and the same ending; then the same set of last features; then each analysis alone.
    longest = min(corpus.options.suffix_length, TUNING.bridge_suffix_length)
    for view, letters in ((lambda a: a.signature, longest), (lambda a: a.last_feature, 0)):
        mass = share_by_ending(word, with_the_same(view), letters, TUNING.signature_set_smoothing, mass, scores)
    return sum(by_analysis(corpus, word, shape, analysis, mass / len(analyses), scores) for analysis in analyses)


def by_analysis(corpus, word, shape, analysis, mass, scores):
    """Analyses with the same last feature; then, half and half, those in which it ends alike and starts alike."""

    def meant(entry):
        """Where the corpus's lemma shows which analyses were meant, the others get no credit."""
        is_shown = any(other.has_lemma(entry.lemma) for other in corpus.analyses(entry.word))
        return [a for a in suitable_analyses(corpus, entry.word, shape) if a.has_lemma(entry.lemma) or not is_shown]

    def share(view, letters, weight, mass):
        peers = [entry for entry in corpus.guesser_entries if entry.true_shape == shape]
        examples = [(e.word, e.tag) for e in peers for a in meant(e) if getattr(a, view) == getattr(analysis, view)]
        return share_by_ending(word, examples, letters, weight, mass, scores)

    half = share("last_feature", 0, TUNING.signature_smoothing, mass) / 2
    longest = min(corpus.options.suffix_length, TUNING.bridge_suffix_length)
    return share("tail", 0, TUNING.signature_smoothing, half) + share("head", longest, TUNING.head_smoothing, half)


def suffix_guesser(corpus, word, shape, mass, scores):
    """Words of this shape that the analyzer likewise knows or does not; then the others; then the whole corpus."""

    def is_known(word):
        return bool(suitable_analyses(corpus, word, shape))

    peers = [entry for entry in corpus.guesser_entries if entry.true_shape == shape]
    for known in (is_known(word), not is_known(word)):
        examples = [(entry.word, entry.tag) for entry in peers if is_known(entry.word) == known]
        mass = share_by_ending(word, examples, corpus.options.suffix_length, TUNING.ending_smoothing, mass, scores)
    share_by_ending(word, [(entry.word, entry.tag) for entry in corpus.entries], 0, 0, mass, scores)
