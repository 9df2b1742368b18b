"""The one list of a new word's lemmas: who proposes each, what speaks for it, and its probability."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from math import exp, log
from typing import NamedTuple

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
from formulas.reliability import reliability, reliability_of_mark, split_at_mark
from formulas.smoothing import LONGEST_ENDING, backwards, share_by_ending

MAX_GUESSES = 5
KINSHIP_LETTERS = 3
LEAST_CATEGORY_EDIT_PROBABILITY = 0.013
LEAST_RELATIVE_PROBABILITY = 0.05
LEAST_STEM_EDIT_PROBABILITY = 0.01
LEAST_LOOKED_UP = 0.01
LEAST_LOOKED_UP_BY_CATEGORY = 0.06
LEAST_UNEXPLAINED = 0.02

Source = IntEnum("Source", "CORPUS ANALYZER EDIT RELATIVE BEFORE_MARK STEM_EDIT")


@dataclass
class Proposal:
    text: str
    source: Source  # the first that proposed it
    evidence: Counter = field(default_factory=Counter)
    kind: int = 0  # a hash of its entry in the dictionary
    inner_edit: tuple[str, str] | None = None
    inner_share: float = 1
    kinship: int = 0  # letters, where a word that starts alike has it

    def probability(self, unexplained):
        """By the word alone."""
        evidence = self.evidence
        return evidence["reliability"] + evidence["mark"] + unexplained * (evidence["tag"] + evidence["stem"])


def relatives(corpus, word, tag):
    """The lemmas of the words of this category that start most like this one, and how many letters they match."""

    def kinship(other):
        return shared_length(backwards(word[::-1]), backwards(other[::-1]))

    peers = [e for e in corpus.entries if category(e.tag) == category(tag)]
    peers = [e for e in peers if backwards(e.word[::-1])[:KINSHIP_LETTERS] == backwards(word[::-1])[:KINSHIP_LETTERS]]
    scores = Counter()
    share_by_ending(word[::-1], [(entry.word[::-1], entry.lemma) for entry in peers], LONGEST_ENDING, 1, 1, scores)
    matched = min(len(word), max((kinship(entry.word) for entry in peers), default=0))
    likely = sorted((lemma for lemma in scores if scores[lemma] >= LEAST_RELATIVE_PROBABILITY), reverse=True)
    likely = likely if matched >= min(4, len(word) - 1) else []
    return {lemma: scores[lemma] * (matched / len(word)) ** TUNING.kinship_exponent for lemma in likely}, matched


def known_power(corpus):
    return (1 - corpus.options.suffix_weight) / max(0.1, corpus.options.suffix_weight)


def boost(corpus, own, tag, unexplained):
    """Of a lemma that the corpus has in this category. That of an analysis is a part, by its reliability."""
    categories = [category(entry.tag) for entry in corpus.entries_with_lemma(own.text)]
    whole = (1 + TUNING.known_lemma_boost * categories.count(category(tag)) / (len(categories) + 1)) ** known_power(
        corpus
    )
    part = TUNING.analysis_boost * min(1, 2 * own.probability(unexplained)) ** 2 if own.source == Source.ANALYZER else 1
    return 1 + (whole - 1) * part


def propose(corpus, word, tag, may_search):
    """The proposals, the share that the analyses leave unexplained, the tag's familiarity, and its kinship."""
    found, analyses, kinship = {}, corpus.analyses(word), 0

    def evidence(lemma, source):
        return found.setdefault(lemma.lower(), Proposal(lemma, source)).evidence if lemma else Counter()

    def add_edits(name, probabilities, least):
        for edit, probability in probabilities.items():
            if probability >= least:
                evidence(edit.applied_to(word), Source.EDIT)[name] += probability

    for analysis in analyses:
        own = evidence(analysis.lemma, Source.ANALYZER)
        own["reliability"] = max(own["reliability"], reliability(corpus, analysis, tag))
    unexplained = 1 - max((own.evidence["reliability"] for own in found.values()), default=0)
    if split := split_at_mark(word):
        evidence(split[0], Source.BEFORE_MARK)["mark"] = unexplained * reliability_of_mark(corpus, split[1])
        unexplained *= 1 - reliability_of_mark(corpus, split[1])
    unexplained = max(unexplained, LEAST_UNEXPLAINED)
    add_edits("tag", edit_probabilities(corpus, word, tag), LEAST_EDIT_PROBABILITY)
    familiarity = sum(own.probability(unexplained) * boost(corpus, own, tag, unexplained) for own in found.values())
    familiarity /= sum(own.probability(unexplained) for own in found.values())
    if may_search and unexplained > TUNING.doubtful_lemma:
        for analysis in analyses:
            for edit, probability in stem_edit_probabilities(corpus, analysis, tag).items():
                if probability >= LEAST_STEM_EDIT_PROBABILITY:
                    evidence(edit.applied_to(analysis.lemma), Source.STEM_EDIT)["stem"] += probability / len(analyses)
        share_by_edits(corpus, word, tag, category, 1, wider := Counter())
        add_edits("category", wider, LEAST_CATEGORY_EDIT_PROBABILITY)
        alike, kinship = relatives(corpus, word, tag) if word.isalpha() else ({}, 0)
        for lemma, probability in alike.items():
            evidence(lemma, Source.RELATIVE)["relative"] += probability
            found[lemma.lower()].kinship = kinship
        for own in found.values() if analyses else ():
            is_likely = own.probability(1) >= LEAST_LOOKED_UP or own.evidence["category"] >= LEAST_LOOKED_UP_BY_CATEGORY
            if own.source in (Source.EDIT, Source.STEM_EDIT) and is_likely:
                listed = [a for text in (own.text, own.text.lower()) for a in corpus.analyses(text) if a.lemma == text]
                own.kind = hashes.of_text(listed[0].features[0]) % 2**31 + 1 if listed else 0
    for own in [own for own in found.values() if own.source != Source.RELATIVE]:
        for old, new, share in inner_edits(corpus, word, tag):
            if own.text.lower()[:-2].startswith(old) and not (len(new) > len(old) and own.text[len(old)] == new[-1]):
                text = own.text[: min(len(old), len(new))] + new[len(old) :] + own.text[len(old) :]
                if (other := found.get(text.lower(), Proposal(text, Source.RELATIVE))).source == Source.RELATIVE:
                    merged = Counter({**own.evidence, "relative": other.evidence["relative"]})
                    rest = own.kind, (old, new), own.inner_share * share, other.kinship
                    found[text.lower()] = Proposal(text, own.source, merged, *rest)
                own.inner_share *= 1 - share
    return list(found.values()), unexplained, familiarity, kinship


def features(corpus, word, shape, tag, own, unexplained, has_searched):
    """In the order of `Tuning.lemma_weights`."""
    categories = [category(entry.tag) for entry in corpus.entries_with_lemma(own.text)]
    reliable, is_analysed, is_word = (
        own.evidence["reliability"],
        bool(corpus.analyses(word)),
        own.text.lower() == word.lower(),
    )
    is_unheard_of = not own.kind and not categories
    return [
        0 if reliable or own.evidence["mark"] else log(unexplained),
        reliable > 0,
        log(reliable or 1),
        *(log(1 + 100 * own.evidence[name]) for name in ("tag", "category", "stem", "relative")),
        known_power(corpus) * bool(categories),
        known_power(corpus) * log(1 + categories.count(category(tag))),
        bool(own.kind),
        log(own.inner_share),
        bool(own.inner_edit),
        is_word,
        is_word and shape == Shape.TITLE,
        log(own.evidence["relative"] + 1e-4) if own.source == Source.RELATIVE else 0,
        is_analysed and has_searched and own.source in (Source.EDIT, Source.STEM_EDIT) and is_unheard_of,
        5 * own.evidence["mark"],
        is_word * own.evidence["tag"],
        (reliable > 0) * own.evidence["tag"],
        known_power(corpus) * bool(categories) * log(1 + 100 * own.evidence["tag"]),
    ]


class Guesses(NamedTuple):
    best: Sequence[tuple[Proposal, float]] = ()
    unexplained: float = 1
    familiarity: float = 1
    kinship: int = 0
    has_searched: bool = False  # further afield


def guess_lemmas(corpus, word, shape, tag, may_search):
    """The likeliest proposals, each with its probability: a softmax of the weighted features."""
    proposals, unexplained, familiarity, kinship = propose(corpus, word, tag, may_search)
    has_searched, scores = may_search and unexplained > TUNING.doubtful_lemma, {}
    for own in proposals:
        values = features(corpus, word, shape, tag, own, unexplained, has_searched)
        scores[own.text] = sum(weight * value for weight, value in zip(TUNING.lemma_weights, values, strict=True))
    proposals.sort(key=lambda own: (-round(scores[own.text], 6), hashes.of_text(own.text.lower())))
    best = [(own, exp(scores[own.text]) / sum(map(exp, scores.values()))) for own in proposals[:MAX_GUESSES]]
    return Guesses(best, unexplained, familiarity, kinship, has_searched)
