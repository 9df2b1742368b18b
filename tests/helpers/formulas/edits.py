"""Edits that make a lemma: of a word's ends, of the analyzer's lemma, and just after the word's first part."""

from collections import Counter
from functools import cache
from typing import NamedTuple

from formulas.corpus import TUNING, category, construction
from formulas.smoothing import share_by_ending

LEAST_EDIT_PROBABILITY = 0.002


class Edit(NamedTuple):
    """Edit("leg", "ebbet", "ép") turns "legszebbet" into "szép"."""

    front: str = ""
    back: str = ""
    added: str = ""

    def applied_to(self, word):
        """Empty if the word lacks what is to be cut."""
        start, end = len(self.front), len(word) - len(self.back)
        fits = start <= end and word.lower().startswith(self.front) and word.lower().endswith(self.back)
        if 1 < end < len(word) and not self.added and word[end - 1] in "-'’" and word[end].isalpha():
            end -= 1  # the hyphen goes with the suffix
        return word[start:end] + self.added if fits else ""


def shared_length(first, second):
    return max(length for length in range(len(first) + 1) if second.startswith(first[:length]))


@cache
def edit_between(word, lemma, options):
    """The edit that keeps the most of the lemma's beginning, and of those the one that cuts least from the front."""
    word, lemma = word.lower(), lemma.lower()
    kept = [shared_length(word[start:], lemma) for start in range(len(word))]
    starts = [at for at in range(len(word)) if at == 0 or (options.cut_prefixes and kept[at] >= options.min_stem)]
    start = max(starts, key=kept.__getitem__)
    return Edit(word[:start], word[start + kept[start] :], lemma[kept[start] :])


def share_by_edits(corpus, word, tag, view, mass, scores):
    peers = [entry for entry in corpus.rare_entries if view(entry.tag) == view(tag)]
    examples = [(entry.word, edit_between(entry.word, entry.lemma, corpus.options)) for entry in peers]
    return share_by_ending(word, examples, corpus.options.suffix_length, TUNING.edit_smoothing, mass, scores)


def edit_probabilities(corpus, word, tag):
    """From rare words that end alike: those with this tag, of its construction, and of its category."""
    scores, mass = Counter(), 1
    for view in (lambda tag: tag, construction, category):
        mass = share_by_edits(corpus, word, tag, view, mass, scores)
    scores[Edit()] += mass + LEAST_EDIT_PROBABILITY
    return scores


def stem_edit_probabilities(corpus, analysis, tag):
    """From the rare words of this category whose lemma no analysis gave, by the ending of their nearest stem."""
    examples = []
    for entry in corpus.rare_entries:
        analyses, lemma = corpus.analyses(entry.word), entry.lemma.lower()
        if category(entry.tag) == category(tag) and analyses and not any(a.has_lemma(lemma) for a in analyses):
            nearest = max(analyses, key=lambda other: shared_length(other.lemma.lower(), lemma))
            if (shared := shared_length(stem := nearest.lemma.lower(), lemma)) >= 2:
                examples.append((nearest.head, stem, Edit("", stem[shared:], lemma[shared:])))
    scores, mass = Counter(), 1
    for alike in ([own for own in examples if own[0] == analysis.head], examples):
        pairs, longest = [own[1:] for own in alike], corpus.options.suffix_length
        mass = share_by_ending(analysis.lemma, pairs, longest, TUNING.edit_smoothing, mass, scores)
    return scores


def inner_edit(word, lemma):
    """A beginning and what it becomes: ("opge", "op") for "opgevolg" and "opvolg", or ("fel", "fel+")."""
    at = shared_length(word, lemma)
    if not 2 <= at < len(lemma):
        return None
    if lemma[at] in "+#_=|":
        return (word[:at], lemma[: at + 1]) if shared_length(word[at:], lemma[at + 1 :]) else None
    for cut in (1, 2, 3):
        if shared_length(word[at + cut :], lemma[at:]) >= 3:
            while at > 2 and word[at - 1] == word[at + cut - 1]:
                at -= 1
            return word[: at + cut], word[:at]
    return None


def inner_edits(corpus, word, tag):
    """Up to three that words of this category had, the longest beginning first, each with its probability."""
    peers = [entry for entry in corpus.entries if category(entry.tag) == category(tag)]
    seen = Counter(filter(None, (inner_edit(entry.word.lower(), entry.lemma.lower()) for entry in peers)))
    fitting = [(old, new) for old, new in seen if word.lower()[:-2].startswith(old)]
    for old, new in sorted(fitting, key=lambda edit: (-len(edit[0]), -len(edit[1])))[:3]:
        count = seen[old, new]
        yield old, new, 0.3 * count / (count + 1.5) if len(new) > len(old) else count / (count + 1)
