"""P(lemma | word, tag): the lemmas that the word was seen with, the guesses for a rare word, and their case."""

from collections import Counter
from dataclasses import dataclass
from enum import IntEnum
from functools import cache

from formulas import hashes
from formulas.corpus import TUNING, Shape, category
from formulas.edits import (
    LEAST_EDIT_PROBABILITY,
    edit_probabilities,
    inner_edits,
    share_by_edits,
    shared_length,
    stem_edit_probabilities,
)
from formulas.smoothing import LONGEST_ENDING, backwards, share_by_ending
from formulas.trust import split_at_mark, trust, trust_in_capital, trust_in_mark

WELL_KNOWN = 3  # occurrences, from which a word's lemmas are not guessed
MAX_GUESSES = 5
KINSHIP_LETTERS = 3
LEAST_RELATIVE_PROBABILITY = 0.05
LEAST_STEM_EDIT_PROBABILITY = 0.01
LEAST_UNEXPLAINED = 0.02
OTHER_SPELLING_WEIGHT = 0.3  # of "A" for "a"
ANALYZER_BOOST = 3  # of the case in which the analyzer has the lemma

Source = IntEnum("Source", "CORPUS ANALYZER EDIT RELATIVE BEFORE_MARK STEM_EDIT")
Casing = IntEnum("Casing", "ALL_LOWER AS_WRITTEN FIRST_CAPITAL AS_STORED", start=0)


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
def boost(corpus, lemma, tag):
    """A lemma of the corpus is likelier than a new one, above all in the part of speech that it had there."""
    categories = [category(entry.tag) for entry in corpus.entries_with_lemma(lemma)]
    if not categories:
        return 1
    fit = categories.count(category(tag)) / (len(categories) + 1)
    power = (1 - corpus.options.suffix_weight) / max(0.1, corpus.options.suffix_weight)
    return (TUNING.other_lemma_boost + TUNING.known_lemma_boost * fit) ** power


def guess_lemmas(corpus, word, tag, may_search):
    """The likeliest (lemma, source, probability), the tag's familiarity, and whether it searched further afield.

    The familiarity is the mean boost of the tag's own lemmas.
    """
    weights, origins = Counter(), {}
    for analysis in corpus.analyses(word):
        key = analysis.lemma.lower()
        weights[key] = max(weights[key], trust(corpus, analysis, tag))
        origins.setdefault(key, (analysis.lemma, Source.ANALYZER))
    unexplained = 1 - max(weights.values(), default=0)

    def add(lemma, source, weight):
        if lemma:
            weights[lemma.lower()] += weight
            origins.setdefault(lemma.lower(), (lemma, source))

    if split := split_at_mark(word):
        add(split[0], Source.BEFORE_MARK, unexplained * trust_in_mark(corpus, split[1]))
        unexplained *= 1 - trust_in_mark(corpus, split[1])
    unexplained = max(unexplained, LEAST_UNEXPLAINED)
    is_doubtful = may_search and unexplained > TUNING.doubtful_lemma

    def add_edits(probabilities):
        for edit, probability in probabilities.items():
            if probability >= LEAST_EDIT_PROBABILITY:
                add(edit.applied_to(word), Source.EDIT, unexplained * probability)

    def boosted_weight(key):
        """An analysis gets only a part of the boost, and less of it the less it is trusted."""
        part = TUNING.analysis_boost * min(1, 2 * weights[key]) ** 2 if origins[key][1] == Source.ANALYZER else 1
        return weights[key] * (1 + (boost(corpus, key, tag) - 1) * part)

    add_edits(edit_probabilities(corpus, word, tag))
    familiarity = sum(map(boosted_weight, weights)) / weights.total()
    if is_doubtful:
        for analysis in (analyses := corpus.analyses(word)):
            for edit, probability in stem_edit_probabilities(corpus, analysis, tag).items():
                if probability >= LEAST_STEM_EDIT_PROBABILITY:
                    add(edit.applied_to(analysis.lemma), Source.STEM_EDIT, unexplained * probability / len(analyses))
        share_by_edits(corpus, word, tag, category, TUNING.category_edit_weight, wider := Counter())
        add_edits(wider)
    for lemma, probability in relatives(corpus, word, tag).items() if is_doubtful and word.isalpha() else ():
        add(lemma, Source.RELATIVE, unexplained * TUNING.relative_weight * probability)
    boosted = Counter({key: boosted_weight(key) for key in weights})
    for key, (lemma, source) in origins.items():  # a word of the dictionary should have its lemma there too
        is_listed = any(analysis.has_lemma(lemma) for analysis in corpus.analyses(lemma))
        is_made_up = source in (Source.EDIT, Source.STEM_EDIT) and not (is_listed or corpus.entries_with_lemma(lemma))
        if is_made_up and is_doubtful and corpus.analyses(word):
            boosted[key] *= TUNING.unlisted_lemma_weight
    best = sorted(boosted, key=lambda key: (-round(boosted[key], 12), hashes.of_text(key)))[:MAX_GUESSES]
    return [(*origins[key], boosted[key] / boosted.total()) for key in best], familiarity, is_doubtful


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
    if source not in (Source.EDIT, Source.BEFORE_MARK):
        ways.append((Casing.AS_STORED, lemma, habits.total() - habits[Shape.LOWER] + 0.1))
    analysed, found = {analysis.lemma for analysis in corpus.analyses(word)}, {}
    for casing, text, weight in ways:  # of two ways to one spelling, only the first counts
        found.setdefault(text, (casing, weight * (ANALYZER_BOOST if text in analysed else 1)))
    total = sum(weight for _, weight in found.values())
    if (capital := trust_in_capital(corpus, word, shape, tag, lemma)) and len(found) > 1:
        total = (total - found[lemma.lower()][1]) / capital
        found[lemma.lower()] = Casing.ALL_LOWER, total * (1 - capital)
    return [(text, casing, weight / total) for text, (casing, weight) in found.items()]


@dataclass
class Lemma:
    text: str
    source: Source
    casing: Casing
    probability: float = 0
    seen: float = 0  # how often the word had it under this tag


def lemma_candidates(corpus, word, shape, tag, frequency, may_search):
    """The lemmas of a word that was seen `frequency` times, the likeliest first; then as `guess_lemmas`."""
    found, familiarity, has_searched = {}, 1, False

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
        guesses, guessed_familiarity, has_searched = guess_lemmas(corpus, word, tag, may_search)
        familiarity = guessed_familiarity if frequency < WELL_KNOWN else 1
        for lemma, source, probability in guesses:
            if probability < TUNING.lemma_cutoff:
                continue
            weight = TUNING.guessed_lemma_weight * probability
            for old, new, share in inner_edits(corpus, word, tag) if source != Source.RELATIVE else ():
                if lemma.lower()[:-2].startswith(old) and not (len(new) > len(old) and lemma[len(old)] == new[-1]):
                    variant = lemma[: min(len(old), len(new))] + new[len(old) :] + lemma[len(old) :]
                    add(variant, source, weight * share * boost(corpus, variant, tag) / boost(corpus, lemma, tag))
                    weight *= 1 - share
            add(lemma, source, weight)

    total = sum(lemma.probability + lemma.seen for lemma in found.values())
    for lemma in found.values():
        lemma.probability = (lemma.probability + lemma.seen) / total
    ranked = sorted(found.values(), key=lambda x: (-round(x.probability, 6), hashes.short(hashes.of_text(x.text))))
    return [lemma for lemma in ranked if lemma.probability >= TUNING.lemma_cutoff], familiarity, has_searched
