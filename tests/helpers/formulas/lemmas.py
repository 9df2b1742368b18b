"""P(lemma | word, tag): the lemmas that the word was seen with, the guesses for a rare word, and their case."""

from collections import Counter
from dataclasses import dataclass
from enum import IntEnum

from formulas import hashes
from formulas.corpus import TUNING, Shape, category
from formulas.edits import shared_length
from formulas.lemma_guesser import Guesses, Proposal, Source, guess_lemmas
from formulas.reliability import reliability_of_capital

WELL_KNOWN = 3  # occurrences, from which a word's lemmas are not guessed
OTHER_SPELLING_WEIGHT = 0.3  # of "A" for "a"
ANALYZER_BOOST = 3  # of the case in which the analyzer has the lemma

Casing = IntEnum("Casing", "ALL_LOWER AS_WRITTEN FIRST_CAPITAL AS_STORED", start=0)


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
    if (capital := reliability_of_capital(corpus, word, shape, tag, lemma)) and len(found) > 1:
        total = (total - found[lemma.lower()][1]) / capital
        found[lemma.lower()] = Casing.ALL_LOWER, total * (1 - capital)
    return [(text, casing, weight / total) for text, (casing, weight) in found.items()]


@dataclass
class Lemma:
    text: str
    source: Source
    casing: Casing
    origin: Proposal
    by_word: float  # its probability by the word alone; 1 for a lemma of the corpus
    probability: float = 0
    seen: float = 0  # how often the word had it under this tag


def lemma_candidates(corpus, word, shape, tag, frequency, may_search):
    """The lemmas of a word that was seen `frequency` times, the likeliest first; and the `Guesses`."""
    found, guesses = {}, Guesses()

    def add(own, weight, by_word=1):
        for text, casing, probability in casings(corpus, word, shape, tag, own.text, own.source):
            found.setdefault(text, Lemma(text, own.source, casing, own, by_word)).probability += weight * probability

    entries = corpus.entries_of(word)
    # The order decides only which `casing` a spelling is put down to. It is that of a saved model.
    by_lemma = sorted(entries, key=lambda entry: (entry.lemma.lower()[::-1], entry.lemma))
    for entry in sorted(by_lemma, key=lambda entry: entry.word, reverse=True):
        if entry.tag == tag and entry.speaks_for(shape):
            add(Proposal(entry.lemma, Source.CORPUS), TUNING.recased_lemma_weight)
            found[entry.lemma].seen += entries[entry] * (1 if entry.word == word else OTHER_SPELLING_WEIGHT)
        elif entry.tag == tag:
            add(Proposal(entry.lemma, Source.CORPUS), TUNING.other_case_lemma_weight)
    if frequency < WELL_KNOWN or not found:
        guesses = guess_lemmas(corpus, word, shape, tag, may_search)
        guesses = guesses if frequency < WELL_KNOWN else guesses._replace(familiarity=1, kinship=0)
        for own, probability in guesses.best:
            if probability >= TUNING.lemma_cutoff:
                add(own, TUNING.guessed_lemma_weight * probability, own.probability(guesses.unexplained))

    total = sum(lemma.probability + lemma.seen for lemma in found.values())
    for lemma in found.values():
        lemma.probability = (lemma.probability + lemma.seen) / total
    ranked = sorted(found.values(), key=lambda x: (-round(x.probability, 6), hashes.short(hashes.of_text(x.text))))
    return [lemma for lemma in ranked if lemma.probability >= TUNING.lemma_cutoff], guesses
