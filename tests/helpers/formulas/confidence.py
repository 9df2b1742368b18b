"""The probability that a word's chosen UPOS and FEATS are right: a logistic regression on how the choice was made."""

from math import exp, log

from formulas.corpus import CAPITALISED, Shape

CATEGORIES = ("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PRON", "PROPN", "SCONJ", "VERB", "X")
WITHOUT_RESCORER = [0.9] + [0] * 25


def logit(probability):
    return log((probability + 2e-4) / (max(0, 1 - probability) + 2e-4))


def mass_agreeing(probabilities, chosen):
    return sum(p for tag, p in probabilities.items() if (tag.upos, tag.feats) == (chosen.upos, chosen.feats))


def confidence(sentence, choices, at, coefficients):
    def posterior(at):
        return mass_agreeing(choices[at].posteriors, choices[at].tag) if 0 <= at < len(choices) else 1

    word, chosen = sentence.words[at], choices[at].tag
    out_of_context = {candidate.tag: candidate.probability for candidate in word.candidates}
    predictors = [
        logit(posterior(at) * min(1, sum(out_of_context.values()))),  # less the mass of the tags that were cut
        logit(posterior(at)),
        logit(mass_agreeing(out_of_context, chosen)),
        1 - posterior(at - 1),  # errors come in runs
        1 - posterior(at + 1),
        1,
        log(1 + word.frequency),
        word.frequency < 0.9,
        word.frequency < 3,
        bool(sentence.corpus.analyses(word.text)),
        word.shape in CAPITALISED,
        word.shape == Shape.SYMBOL,
        *(chosen.upos == name for name in CATEGORIES),
    ]
    return 1 / (1 + exp(-sum(c * predictor for c, predictor in zip(coefficients, predictors, strict=True))))
