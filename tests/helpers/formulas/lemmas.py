"""P(lemma | word, tag): the lemmas that the word was seen with, the guesses for a rare word, and their case."""

from collections import Counter
from dataclasses import dataclass
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from formulas import hashes
from formulas.corpus import TUNING, Shape, category, construction
from formulas.smoothing import LONGEST_ENDING, backwards, share_by_ending, smoothed

WELL_KNOWN = 3  # occurrences, from which a word's lemmas are not guessed
MAX_GUESSES = 5
KINSHIP_LETTERS = 3
LEAST_RELATIVE_PROBABILITY = 0.05
LEAST_EDIT_PROBABILITY = 0.002
LEAST_UNEXPLAINED = 0.02
OTHER_SPELLING_WEIGHT = 0.3  # of "A" for "a"
ANALYZER_BOOST = 3  # of the case in which the analyzer has the lemma

Source = IntEnum("Source", "CORPUS ANALYZER EDIT RELATIVE")
Casing = IntEnum("Casing", "ALL_LOWER AS_WRITTEN FIRST_CAPITAL AS_STORED", start=0)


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
    """From rare words that end alike: those with this tag, of its construction, and of its category.

    The rest goes to no edit. The edits of the known word that this one ends in come on top.
    """
    scores, mass = Counter(), 1
    for view in (lambda tag: tag, construction, category):
        mass = share_by_edits(corpus, word, tag, view, mass, scores)
    scores[Edit()] += mass + LEAST_EDIT_PROBABILITY
    heads, weight = corpus.head_word(word)
    for entry in heads:
        edit = edit_between(entry.word, entry.lemma, corpus.options)
        if entry.tag == tag and not edit.front:
            scores[edit] += 2 * weight
    return scores


def relatives(corpus, word, tag):
    """The lemmas of the words of this category that start most like this one, by the share of it that they match."""

    def kinship(other):
        return shared_length(backwards(word[::-1]), backwards(other[::-1]))

    peers = [e for e in corpus.entries if category(e.tag) == category(tag)]
    peers = [e for e in peers if backwards(e.word[::-1])[:KINSHIP_LETTERS] == backwards(word[::-1])[:KINSHIP_LETTERS]]
    scores = Counter()
    share_by_ending(word[::-1], [(entry.word[::-1], entry.lemma) for entry in peers], LONGEST_ENDING, 1, 1, scores)
    matched = min(1, max((kinship(entry.word) for entry in peers), default=0) / len(word))
    likely = sorted((lemma for lemma in scores if scores[lemma] >= LEAST_RELATIVE_PROBABILITY), reverse=True)
    return {lemma: scores[lemma] * matched**2 for lemma in likely}


@cache
def trust(corpus, analysis, tag):
    """How often such an analysis had the corpus's lemma: by outline, by first feature, and by signature and tag."""
    estimate = 0.5
    for view in (
        lambda analysis, tag: (analysis.outline, category(tag)),
        lambda analysis, tag: (analysis.features[0], category(tag)),
        lambda analysis, tag: (analysis.signature, tag),
    ):
        pairs = [(other, entry) for entry in corpus.rare_entries for other in corpus.analyses(entry.word)]
        observed = [other.has_lemma(e.lemma) for other, e in pairs if view(other, e.tag) == view(analysis, tag)]
        estimate = smoothed(True, observed, estimate, 1)
    return estimate


@cache
def boost(corpus, lemma, tag):
    """A lemma of the corpus is likelier than a new one, above all in the part of speech that it had there."""
    categories = [category(entry.tag) for entry in corpus.entries_with_lemma(lemma)]
    if not categories:
        return 1
    fit = categories.count(category(tag)) / (len(categories) + 1)
    power = (1 - corpus.options.suffix_weight) / max(0.1, corpus.options.suffix_weight)
    return (TUNING.other_lemma_boost + TUNING.known_lemma_boost * fit) ** power


def guess_lemmas(corpus, word, tag):
    """The likeliest (lemma, source, probability), and the tag's familiarity: the mean boost of its own lemmas."""
    weights, origins = Counter(), {}
    for analysis in corpus.analyses(word):
        key = analysis.lemma.lower()
        weights[key] = max(weights[key], trust(corpus, analysis, tag))
        origins.setdefault(key, (analysis.lemma, Source.ANALYZER))
    unexplained = max(1 - max(weights.values(), default=0), LEAST_UNEXPLAINED)
    is_doubtful = unexplained > TUNING.doubtful_lemma

    def add_edits(probabilities):
        for edit, probability in probabilities.items():
            if probability >= LEAST_EDIT_PROBABILITY and (lemma := edit.applied_to(word)):
                weights[lemma.lower()] += unexplained * probability
                origins.setdefault(lemma.lower(), (lemma, Source.EDIT))

    add_edits(edit_probabilities(corpus, word, tag))
    familiarity = sum(weight * boost(corpus, key, tag) for key, weight in weights.items()) / weights.total()
    if is_doubtful:
        share_by_edits(corpus, word, tag, category, TUNING.category_edit_weight, wider := Counter())
        add_edits(wider)
    for lemma, probability in relatives(corpus, word, tag).items() if is_doubtful and word.isalpha() else ():
        weights[lemma.lower()] += unexplained * TUNING.relative_weight * probability
        origins.setdefault(lemma.lower(), (lemma, Source.RELATIVE))
    boosted = Counter({key: weight * boost(corpus, key, tag) for key, weight in weights.items()})
    for key, (lemma, source) in origins.items():  # a word of the dictionary should have its lemma there too
        is_listed = any(analysis.has_lemma(lemma) for analysis in corpus.analyses(lemma))
        is_made_up = source == Source.EDIT and not is_listed and not corpus.entries_with_lemma(lemma)
        if is_made_up and is_doubtful and corpus.analyses(word):
            boosted[key] *= TUNING.unlisted_lemma_weight
    best = sorted(boosted, key=lambda key: (-round(boosted[key], 12), hashes.of_text(key)))[:MAX_GUESSES]
    return [(*origins[key], boosted[key] / boosted.total()) for key in best], familiarity


def casings(corpus, word, shape, tag, lemma, source):
    """Each (spelling, casing, probability) of a lemma, by what words of this shape and category proved to be."""
    if word == word.lower() and lemma == lemma.lower():
        return [(lemma, Casing.AS_STORED, 1)]
    habits = Counter(e.true_shape for e in corpus.entries if (category(e.tag), e.written_shape) == (tag.upos, shape))
    shared = shared_length(word.lower(), lemma.lower())
    ways = [
        (Casing.ALL_LOWER, lemma.lower(), habits[Shape.LOWER] + 0.2),
        (
            Casing.AS_WRITTEN,
            word[:shared] + lemma[shared:].lower(),
            habits[Shape.TITLE if shape == Shape.OPENING else shape] + 0.2,
        ),
        (Casing.FIRST_CAPITAL, lemma.capitalize(), habits[Shape.TITLE] + 0.1),
    ]
    if source != Source.EDIT:
        ways.append((Casing.AS_STORED, lemma, habits.total() - habits[Shape.LOWER] + 0.1))
    analysed, found = {analysis.lemma for analysis in corpus.analyses(word)}, {}
    for casing, text, weight in ways:  # of two ways to one spelling, only the first counts
        found.setdefault(text, (casing, weight * (ANALYZER_BOOST if text in analysed else 1)))
    total = sum(weight for _, weight in found.values())
    return [(text, casing, weight / total) for text, (casing, weight) in found.items()]


@dataclass
class Lemma:
    text: str
    source: Source
    casing: Casing
    probability: float = 0
    seen: float = 0  # how often the word had it under this tag


def lemma_candidates(corpus, word, shape, tag, frequency):
    """The lemmas of a word that was seen `frequency` times, the likeliest first, and the tag's familiarity."""
    found, familiarity = {}, 1

    def add(lemma, source, weight):
        for text, casing, probability in casings(corpus, word, shape, tag, lemma, source):
            found.setdefault(text, Lemma(text, source, casing)).probability += weight * probability

    entries = corpus.entries_of(word)
    # The order decides only which `casing` a spelling is put down to. It is that of a saved model.
    by_lemma = sorted(entries, key=lambda entry: (entry.lemma.lower()[::-1], entry.lemma))
    for entry in sorted(by_lemma, key=lambda entry: entry.word, reverse=True):
        if entry.tag == tag and entry.speaks_for(shape):
            add(entry.lemma, Source.CORPUS, TUNING.recased_lemma_weight)
            found[entry.lemma].seen += entries[entry] * (1 if entry.word == word else OTHER_SPELLING_WEIGHT)
        elif entry.tag == tag:
            add(entry.lemma, Source.CORPUS, TUNING.other_case_lemma_weight)
    if frequency < WELL_KNOWN or not found:
        guesses, guessed_familiarity = guess_lemmas(corpus, word, tag)
        familiarity = guessed_familiarity if frequency < WELL_KNOWN else 1
        for lemma, source, probability in guesses:
            if probability >= TUNING.lemma_cutoff:
                add(lemma, source, TUNING.guessed_lemma_weight * probability)

    total = sum(lemma.probability + lemma.seen for lemma in found.values())
    for lemma in found.values():
        lemma.probability = (lemma.probability + lemma.seen) / total
    ranked = sorted(found.values(), key=lambda x: (-round(x.probability, 6), hashes.short(hashes.of_text(x.text))))
    return [lemma for lemma in ranked if lemma.probability >= TUNING.lemma_cutoff], familiarity
